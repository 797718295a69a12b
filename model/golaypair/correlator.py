"""The matched filter of a pair, as a lattice of N butterflies.

    Ra[n] = sum over m of conj(a[m]) * x[n - (L-1-m) * samples_per_chip]

Row 1 of U_0 D_1 U_1 ... D_N U_N is (-conj(b), conj(a)) reversed, so it filters x into (-Rb, Ra).
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import rings
from golaypair.chain import MAX_N
from golaypair.pair import Pair
from golaypair.samples import as_samples, largest_part

Array = NDArray[Any]

_CHUNK = 8192  # Samples that go through all the stages together, so that they stay in cache.


def correlate(pair: Pair, x: ArrayLike, samples_per_chip: int = 1) -> tuple[Array, Array]:
    """Ra and Rb, each as long as x. A sequence that starts at 0 peaks at (L-1)*samples_per_chip.

    Single-precision input gives complex64, and anything else complex128. With a Gaussian pair and
    whole-number input the result is exact, or a ValueError says that it would not fit.
    """
    return Correlator(pair, samples_per_chip).process(x)


class Correlator:
    """`correlate` for a stream that comes in blocks. Their sizes do not change the output."""

    def __init__(self, pair: Pair, samples_per_chip: int = 1) -> None:
        self._lines = [_DelayLine(delay) for delay in _delays(pair, samples_per_chip)]
        self._gain = _gain(pair) if pair.ring == "gaussian" else None
        self._scratch: Array = np.zeros((4, _CHUNK), np.complex64)
        # Each branch holds its true value divided by a factor, which is applied at the end.
        # A matrix of units then costs one addition and one subtraction.
        first, *rest = pair.matrices
        factors = first[1]
        self._stages: list[_Rotation | _Matrix] = []
        for matrix in rest:
            scaled = factors[:, None] * matrix
            if np.allclose(abs(scaled), 1, rtol=0, atol=1e-14):
                self._stages.append(_Rotation(complex(scaled[1, 0] / scaled[0, 0])))
                factors = scaled[0]
            else:
                self._stages.append(_Matrix(scaled))
                factors = np.ones(2)
        self._rb_factor, self._ra_factor = complex(-factors[0]), complex(factors[1])

    def process(self, block: ArrayLike) -> tuple[Array, Array]:
        """Ra and Rb for the next samples. A refused block leaves the history as it was."""
        x = as_samples("x", block)
        dtype = np.promote_types(x.dtype, self._scratch.dtype)
        self._check_range(x, dtype)
        if dtype != self._scratch.dtype:
            self._scratch = self._scratch.astype(dtype)
            for line in self._lines:
                line.promote(dtype)
        ra, rb = np.empty((2, len(x)), dtype)
        for start in range(0, len(x), _CHUNK):
            chunk = slice(start, start + _CHUNK)
            self._filter(x[chunk], ra[chunk], rb[chunk])
        return ra, rb

    def _check_range(self, x: Array, dtype: np.dtype[Any]) -> None:
        largest = largest_part("x", x)
        bits = np.finfo(dtype).nmant + 1
        if self._gain and math.ceil(largest) * self._gain > 1 << bits and rings.is_integral(x):
            remedy = "pass complex128" if dtype == np.complex64 else "scale it down"
            raise ValueError(
                f"x reaches {largest:.0f} and the pair's gain is {self._gain}, "
                f"but {dtype} is exact only up to 2^{bits}: {remedy}"
            )

    def _filter(self, x: Array, ra: Array, rb: Array) -> None:
        size = len(x)
        target, spare, last, product = self._scratch[:, :size]
        ends = [line.advance(size) for line in self._lines]
        upper = ends[0][0]
        upper[:] = x
        destinations = [entering for entering, _ in ends[1:]] + [last]
        for stage, (_, lower), lower_out in zip(self._stages, ends, destinations, strict=True):
            stage.apply(upper, lower, target, lower_out, product)
            upper, target, spare = target, spare, target
        # Never in place: numpy rounds a lone in-place product differently from a long one.
        _scale(upper, self._rb_factor, rb)
        _scale(last, self._ra_factor, ra)


def correlate_coordinates(pair: Pair, x: ArrayLike, samples_per_chip: int = 1) -> NDArray[np.int64]:
    """`correlate` in the pair's own ring, exactly, which a hexagonal pair needs.

    x holds integer coordinates, shape (n, 2). The result is Ra and Rb, shape (2, n, 2).
    """
    points = np.asarray(x)
    if points.dtype.kind not in "iu" or points.shape[1:] != (2,):
        raise ValueError(f"x must be integers of shape (n, 2), not {points.dtype} {points.shape}")
    largest = max(int(points.max(initial=0)), -int(points.min(initial=0)))
    if largest * _gain(pair) >= 1 << 63:
        raise ValueError(f"x reaches {largest} and the pair's gain is {_gain(pair)}: beyond int64")

    def times(branch: Array, element: Array) -> Array:
        return np.array(rings.multiply(pair.ring, tuple(branch), tuple(element)))

    first, *rest = pair.matrix_coordinates
    upper, lower = (times(points.T.astype(np.int64), element) for element in first[1])
    for delay, matrix in zip(_delays(pair, samples_per_chip), rest, strict=True):
        lower = np.pad(lower, ((0, 0), (delay, 0)))[:, : len(points)]
        upper, lower = (times(upper, matrix[0, s]) + times(lower, matrix[1, s]) for s in (0, 1))
    return np.array([lower.T, -upper.T])


class _DelayLine:
    """A window that slides along a buffer, so that the history is seldom moved."""

    def __init__(self, delay: int) -> None:
        self._delay = delay
        self._buffer: Array = np.zeros(2 * delay + _CHUNK, np.complex64)
        self._start = 0

    def promote(self, dtype: np.dtype[Any]) -> None:
        self._buffer = self._buffer.astype(dtype)

    def advance(self, size: int) -> tuple[Array, Array]:
        """Where to write the next `size` samples, and where to read them delayed after that."""
        start, delay, buffer = self._start, self._delay, self._buffer
        if start + delay + size > len(buffer):
            buffer[:delay] = buffer[start : start + delay]
            start = 0
        self._start = start + size
        return buffer[start + delay : start + delay + size], buffer[start : start + size]


class _Rotation:
    """(upper + turn*lower, upper - turn*lower)."""

    def __init__(self, turn: complex) -> None:
        self._turn = turn

    def apply(self, upper: Array, lower: Array, out0: Array, out1: Array, product: Array) -> None:
        if self._turn == -1:
            out0, out1 = out1, out0
        elif self._turn != 1:
            lower = np.multiply(lower, self._turn, product)
        real = upper.real.dtype  # numpy adds real vectors faster than complex ones.
        np.add(upper.view(real), lower.view(real), out0.view(real))
        np.subtract(upper.view(real), lower.view(real), out1.view(real))


class _Matrix:
    """(upper, lower) times any matrix."""

    def __init__(self, matrix: Array) -> None:
        self._columns = matrix.T.tolist()

    def apply(self, upper: Array, lower: Array, out0: Array, out1: Array, product: Array) -> None:
        for out, (top, bottom) in zip((out0, out1), self._columns, strict=True):
            np.multiply(upper, top, out)
            out += np.multiply(lower, bottom, product)


def _scale(values: Array, factor: complex, out: Array) -> None:
    if factor.imag:
        np.multiply(values, factor, out)
    else:
        real = values.real.dtype
        np.multiply(values.view(real), factor.real, out.view(real))


def _delays(pair: Pair, samples_per_chip: int) -> list[int]:
    step = rings.integer("samples_per_chip", samples_per_chip)
    if step < 1:
        raise ValueError(f"samples_per_chip must be at least 1, not {step}")
    if pair.length * step > 1 << MAX_N:
        raise ValueError(f"a history of {pair.length * step} samples is over the 2^{MAX_N} limit")
    return [step << (p - 1) for p in pair.P]


def _gain(pair: Pair) -> int:
    """A bound on every coordinate in the lattice, for input coordinates of at most 1."""

    def growth(x: int, y: int) -> int:
        return abs(x) + abs(y) * (2 if pair.ring == "eisenstein" else 1)

    first, *rest = (
        [[growth(*e) for e in row] for row in m] for m in pair.matrix_coordinates.tolist()
    )
    upper, lower = first[1]
    for matrix in rest:
        upper, lower = (upper * matrix[0][s] + lower * matrix[1][s] for s in (0, 1))
    return max(upper, lower)
