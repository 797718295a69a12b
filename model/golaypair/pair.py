"""`Pair`: the permutation and the unitary matrices that define a standard complementary pair."""

from __future__ import annotations

import cmath
import math
import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair import rings
from golaypair.chain import chain_product, complex_chain_product
from golaypair.rings import EXACT_LIMIT, Coefficient, Eisenstein, Ring, integer

Point = tuple[int, int]


@dataclass(frozen=True, init=False)
class Pair:
    """A complementary pair of length 2^N, by eq. 3.

    P is a permutation of 1..N. C and S hold the N+1 matrices [[C, S], [-conj(S), conj(C)]].
    They are stored as `complex`, or all as `Eisenstein` if any is given so.
    """

    P: tuple[int, ...]
    C: tuple[Coefficient, ...]
    S: tuple[Coefficient, ...]

    def __init__(
        self, P: Iterable[int], C: Iterable[Coefficient], S: Iterable[Coefficient]
    ) -> None:
        order = permutation(P)
        given = {"C": _listed("C", C), "S": _listed("S", S)}
        hexagonal = any(isinstance(value, Eisenstein) for value in given["C"] + given["S"])
        object.__setattr__(self, "P", order)
        for name, values in given.items():
            if len(values) != len(order) + 1:
                raise ValueError(
                    f"{name} has {len(values)} values, but P = {list(order)} needs {len(order) + 1}"
                )
            checked = (_coefficient(f"{name}[{k}]", v, hexagonal) for k, v in enumerate(values))
            object.__setattr__(self, name, tuple(checked))
        for k, (c, s) in enumerate(zip(self.C, self.S, strict=True)):
            if not c and not s:
                raise ValueError(f"matrix {k} is all zero: C[{k}] = 0 and S[{k}] = 0")
        if not 0 < self.peak < math.inf:
            raise ValueError(f"C and S give a peak of {self.peak}, beyond the range of a float")

    @classmethod
    def from_delays(cls, delays: Iterable[int], weights: Iterable[complex]) -> Pair:
        """The pair of the 802.11ad delay and weight recursion, reversed in time as its tables are.

        The delays are 1, 2, 4, ... in any order, and every weight has magnitude 1.
        """
        D = [integer("a delay", delay) for delay in _listed("delays", delays)]
        if not D or sorted(D) != [1 << k for k in range(len(D))]:
            raise ValueError(f"delays must be 1, 2, 4, ... once each, in any order, not {D}")
        given = _listed("weights", weights)
        if len(given) != len(D):
            raise ValueError(f"weights has {len(given)} values, but delays = {D} needs {len(D)}")
        # Each step of the recursion is a matrix of our form times a phase on its second output.
        # That phase passes through the delays, so it is worked back from 1 at the end.
        phase = 1 + 0j
        S = []
        for k in reversed(range(len(D))):
            weight = complex(_coefficient(f"weights[{k}]", given[k], hexagonal=False))
            if not math.isclose(abs(weight), 1):
                raise ValueError(f"weights[{k}] must have magnitude 1, not {given[k]}")
            S.append(-phase)
            phase *= weight if k == len(D) - 1 else -weight
        sign = 1 if len(D) % 2 else -1
        return cls([d.bit_length() for d in D], [sign] + [1] * len(D), [sign * phase, *S[::-1]])

    @property
    def N(self) -> int:
        return len(self.P)

    @property
    def length(self) -> int:
        return 1 << self.N

    @cached_property
    def ring(self) -> Ring:
        """The exact arithmetic that the coefficients allow, or "complex" for floating point."""
        if isinstance(self.C[0], Eisenstein):
            return "eisenstein"
        parts = (part for z in map(complex, self.C + self.S) for part in (z.real, z.imag))
        exact = all(part.is_integer() and abs(part) <= EXACT_LIMIT for part in parts)
        return "gaussian" if exact else "complex"

    @cached_property
    def coordinates(self) -> tuple[tuple[Point, Point], ...]:
        """((Cx, Cy), (Sx, Sy)) for each matrix: x + y*j, or x + y*w in the Eisenstein ring."""
        self._require_exact_ring()
        return tuple((_point(c), _point(s)) for c, s in zip(self.C, self.S, strict=True))

    @property
    def peak(self) -> float:
        """The summed autocorrelation at lag 0: an exact `int` unless the ring is "complex"."""
        if self.ring == "complex":
            sizes = (math.hypot(abs(c), abs(s)) for c, s in zip(self.C, self.S, strict=True))
            return math.prod(size * size for size in sizes)
        return math.prod(sum(norms) for norms in self._norms())

    @property
    def matrices(self) -> NDArray[np.complex128]:
        """U_0 .. U_N in Cartesian form, shape (N+1, 2, 2)."""
        rows = zip(map(complex, self.C), map(complex, self.S), strict=True)
        return np.array([[[c, s], [-s.conjugate(), c.conjugate()]] for c, s in rows])

    @property
    def matrix_coordinates(self) -> NDArray[np.int64]:
        """U_0 .. U_N in the ring's coordinates, shape (N+1, 2, 2, 2) with (x, y) last."""
        conj = partial(rings.conjugate, self.ring)
        rows = [[[c, s], [conj((-s[0], -s[1])), conj(c)]] for c, s in self.coordinates]
        return np.array(rows, dtype=np.int64)

    @cached_property
    def a(self) -> NDArray[np.complex128]:
        """M_00, read-only."""
        return _read_only(self.sequence(0, 0))

    @cached_property
    def b(self) -> NDArray[np.complex128]:
        """M_01, read-only."""
        return _read_only(self.sequence(0, 1))

    @cached_property
    def mate(self) -> Pair:
        """(M_10, M_11): the pair whose two cross-correlations with this one cancel at every lag."""
        C, S = self.C, self.S
        return Pair(self.P, [-S[0].conjugate(), *C[1:]], [C[0].conjugate(), *S[1:]])

    def sequence(self, r: int = 0, s: int = 0) -> NDArray[np.complex128]:
        """M_rs in Cartesian form; exact for Gaussian integers."""
        if self.ring == "eisenstein":
            x, y = self.sequence_coordinates(r, s).T
            return np.asarray(x + y * rings.W)
        if self.ring == "gaussian":
            self._require_exact_symbols()
        return complex_chain_product(self.P, self.matrices, r, s)

    def sequence_coordinates(self, r: int = 0, s: int = 0) -> NDArray[np.int64]:
        """M_rs in the ring's coordinates, shape (L, 2)."""
        self._require_exact_ring()
        self._require_exact_symbols()
        multiply = partial(rings.multiply_points, self.ring)
        return chain_product(self.P, self.matrix_coordinates, r, s, multiply)

    def _norms(self) -> list[tuple[int, int]]:
        return [(rings.norm(self.ring, c), rings.norm(self.ring, s)) for c, s in self.coordinates]

    def _require_exact_ring(self) -> None:
        if self.ring == "complex":
            raise ValueError("this pair's coefficients are not integers, so it has no coordinates")

    def _require_exact_symbols(self) -> None:
        largest = math.prod(max(norms) for norms in self._norms())
        if largest > EXACT_LIMIT**2:
            raise ValueError(
                f"C and S give symbols of up to {math.isqrt(largest).bit_length()} bits; "
                "only 53 bits stay exact"
            )


def permutation(P: Iterable[int]) -> tuple[int, ...]:
    """P as a tuple, checked to be a permutation of 1..N with N at least 1."""
    order = [integer("each entry of P", entry) for entry in _listed("P", P)]
    if not order or sorted(order) != list(range(1, len(order) + 1)):
        raise ValueError(f"P must be a permutation of 1..{len(order) or 'N'}, not {order}")
    return tuple(order)


def _listed(name: str, values: Iterable[Any]) -> list[Any]:
    if isinstance(values, str | dict | set) or not np.iterable(values):
        raise ValueError(f"{name} must be a list, not {values!r}")
    return list(values)


def _coefficient(name: str, value: Any, hexagonal: bool) -> Coefficient:
    if isinstance(value, Eisenstein):
        if max(abs(value.x), abs(value.y)) > EXACT_LIMIT:
            raise ValueError(f"{name} = {value} is too large: only 53 bits stay exact")
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Complex):
        raise ValueError(f"{name} must be a number, not {value!r}")
    if isinstance(value, numbers.Integral) and abs(int(value)) > EXACT_LIMIT:
        raise ValueError(f"{name} = {value} is too large: only 53 bits stay exact")
    number = complex(value) + 0j  # Adding zero clears a negative zero.
    if not cmath.isfinite(number):
        raise ValueError(f"{name} must be finite, not {value}")
    if not hexagonal:
        return number
    if number.imag or not number.real.is_integer():
        raise ValueError(f"{name} = {value} is not an Eisenstein integer, as the others are")
    return Eisenstein(int(number.real))


def _point(value: Coefficient) -> Point:
    if isinstance(value, Eisenstein):
        return value.x, value.y
    return int(value.real), int(value.imag)


def _read_only(array: NDArray[np.complex128]) -> NDArray[np.complex128]:
    array.flags.writeable = False
    return array
