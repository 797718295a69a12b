"""`Signal`: samples that are read on demand, so that a capture need not fit in memory."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair.rings import EXACT_LIMIT

Array = NDArray[Any]

_BLOCK = 1 << 16
_RANGE = 1e60  # Samples beyond it, or within its inverse, have products that a float may not hold.


@dataclass(frozen=True)
class Signal:
    """Channels of equal length. `inside(start, stop)` has the shape (channels, stop - start)."""

    channels: int
    length: int
    inside: Callable[[int, int], Array]

    def read(self, start: int, stop: int) -> Array:
        """Any range of samples, with silence before and after the capture."""
        first, last = max(start, 0), min(stop, self.length)
        if first >= last:
            return np.zeros((self.channels, stop - start), np.complex128)
        samples = self.inside(first, last)
        if (first, last) == (start, stop):
            return samples
        padded = np.zeros((self.channels, stop - start), samples.dtype)
        padded[:, first - start : last - start] = samples
        return padded

    def blocks(self) -> Iterator[Array]:
        """The whole signal, in pieces."""
        step = max(_BLOCK // self.channels, 1)
        for start in range(0, self.length, step):
            yield self.inside(start, min(start + step, self.length))

    def mapped(self, change: Callable[[Array, int], Array]) -> Signal:
        """This signal after `change(samples, index of the first)`, in double precision."""

        def inside(start: int, stop: int) -> Array:
            return change(np.asarray(self.inside(start, stop), np.complex128), start)

        return Signal(self.channels, self.length, inside)

    def holding(self, start: int, stop: int) -> Signal:
        """The same signal, with one range kept in memory for the reads that fall inside it."""
        start, stop = max(start, 0), min(stop, self.length)
        kept = np.asarray(self.read(start, max(start, stop)), np.complex128)

        def inside(first: int, last: int) -> Array:
            if start <= first and last <= stop:
                return kept[:, first - start : last - start]
            return self.inside(first, last)

        return Signal(self.channels, self.length, inside)


def as_signal(x: Any) -> Signal:
    """A vector, or a table with a channel in each row. Anything with a `shape` is only sliced."""
    if isinstance(x, Signal):
        return x
    source = x if hasattr(x, "shape") else np.asarray(x)
    shape = tuple(source.shape)
    if len(shape) not in (1, 2) or 0 in shape[:-1]:
        raise ValueError(f"x must be a vector or a table of samples, not of shape {shape}")

    def inside(start: int, stop: int) -> Array:
        rows = np.asarray(source[start:stop] if len(shape) == 1 else source[:, start:stop])
        if rows.dtype.kind not in "iufc":
            raise ValueError(f"x must hold numbers, not {rows.dtype}")
        if rows.dtype.kind in "iu" and max(int(rows.max()), -int(rows.min())) > EXACT_LIMIT:
            raise ValueError("x holds integers of more than 53 bits, which would not stay exact")
        kind = np.complex64 if rows.dtype.char in "efF" else np.complex128
        samples = np.ascontiguousarray(np.atleast_2d(rows), kind)
        if not np.isfinite(samples.view(samples.real.dtype)).all():
            index = int(np.argmin(np.isfinite(samples).all(axis=0)))
            raise ValueError(f"x must be finite, and sample {start + index} is not")
        return samples

    return Signal(shape[0] if len(shape) == 2 else 1, shape[-1], inside)


def largest_part(x: Array) -> float:
    """The largest |I| or |Q|, which must be 0 or within the range that can be worked with."""
    parts = np.ascontiguousarray(x).view(x.real.dtype)
    largest = float(max(parts.max(), -parts.min()))
    if largest and not 1 / _RANGE < largest < _RANGE:
        raise ValueError(f"the samples reach {largest:.3g}: bring them nearer to 1 with --scale")
    return largest


def power(values: Array) -> Array:
    """The squared magnitudes."""
    squares: Array = np.square(values.real) + np.square(values.imag)
    return squares


def weighted(weights: Array, rows: Array) -> Array:
    """`weights @ rows`. BLAS would wake threads that spin for longer than such small sums take."""
    sums: Array = np.einsum("ij,...jk->...ik", weights, rows)
    return sums


def energy(values: Array) -> float:
    """The sum of the squared magnitudes."""
    return float(power(values).sum())
