"""`TablePair`: a pair of any length, known only by its two sequences."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.pair import Pair
from golaypair.rings import EXACT_LIMIT, Ring, is_integral
from golaypair.samples import as_sequences


@dataclass(frozen=True, init=False, eq=False)
class TablePair:
    """Two sequences of one length, kept as read-only copies.

    They need not be complementary: `complementary(a, b)` says whether they are.
    """

    a: NDArray[np.complex128]
    b: NDArray[np.complex128]

    def __init__(self, a: ArrayLike, b: ArrayLike) -> None:
        both = as_sequences(a, b) + 0  # Adding zero clears a negative zero.
        both.flags.writeable = False
        object.__setattr__(self, "a", both[0])
        object.__setattr__(self, "b", both[1])
        if not 0 < self.peak < math.inf:
            raise ValueError(f"a and b give a peak of {self.peak}, beyond the range of a float")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TablePair) and same_sequences(self, other)

    def __hash__(self) -> int:
        return hash(self._parts().tobytes())

    @property
    def length(self) -> int:
        return len(self.a)

    @cached_property
    def ring(self) -> Ring:
        """The arithmetic that the symbols allow: exact "gaussian", or floating "complex"."""
        parts = self._parts()
        return "gaussian" if abs(parts).max() <= EXACT_LIMIT and is_integral(parts) else "complex"

    @cached_property
    def peak(self) -> float:
        """The summed autocorrelation at lag 0: an exact `int` unless the ring is "complex"."""
        parts = self._parts()
        with np.errstate(over="ignore"):
            energy = float(np.square(parts).sum())
        if self.ring == "complex":
            return energy
        return int(energy) if energy < EXACT_LIMIT else sum(int(x) ** 2 for x in parts.tolist())

    @cached_property
    def mate(self) -> TablePair:
        """(-b, a), conjugated and reversed in time, as `Pair.mate` is."""
        return TablePair(-self.b[::-1].conj(), self.a[::-1].conj())

    def _parts(self) -> NDArray[np.float64]:
        return np.concatenate([self.a, self.b]).view(np.float64)


AnyPair = Pair | TablePair


def same_sequences(first: AnyPair, second: AnyPair) -> bool:
    """Whether two pairs have the same a and the same b, however each is described."""
    return (
        first.length == second.length
        and np.array_equal(first.a, second.a)
        and np.array_equal(first.b, second.b)
    )
