"""The matched filter of a pair, as a lattice of N butterflies.

    Ra[n] = sum over m of conj(a[m]) * x[n - (L-1-m) * samples_per_chip]

Row 1 of U_0 D_1 U_1 ... D_N U_N is (-conj(b), conj(a)) reversed, so it filters x into (-Rb, Ra).
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import rings
from golaypair.chain import MAX_N
from golaypair.pair import Pair
from golaypair.samples import as_samples, largest_part

Array = NDArray[Any]
Step = Callable[[], object]

# The stages work on real vectors, I and Q interleaved, which numpy adds faster than complex ones.
_CHUNK = 1 << 15  # Parts that go through all the stages together, so that they stay in cache.
_CACHE_LINE = 64


def correlate(pair: Pair, x: ArrayLike, samples_per_chip: int = 1) -> tuple[Array, Array]:
    """Ra and Rb, each as long as x. A sequence that starts at 0 peaks at (L-1)*samples_per_chip.

    Single-precision input gives complex64, and anything else complex128. With a Gaussian pair and
    whole-number input the result is exact, or a ValueError says that it would not fit.
    """
    return Correlator(pair, samples_per_chip).process(x)


class Correlator:
    """`correlate` for a stream that comes in blocks. Their sizes do not change the output."""

    def __init__(self, pair: Pair, samples_per_chip: int = 1) -> None:
        self._lines = [_DelayLine(2 * delay) for delay in _delays(pair, samples_per_chip)]
        self._gain = _gain(pair) if pair.ring == "gaussian" else None
        self._scratch = _scratch(np.dtype(np.float32))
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
        real = np.finfo(dtype).dtype
        if real != self._scratch.dtype:
            self._scratch = _scratch(real)
            for line in self._lines:
                line.promote(real)
        parts = x.view(x.real.dtype)
        ra, rb = np.empty((2, len(parts)), real)
        whole = len(parts) - len(parts) % _CHUNK
        for span, size in ((slice(whole), _CHUNK), (slice(whole, None), len(parts) - whole)):
            if len(parts[span]):
                self._filter(*(each[span].reshape(-1, size) for each in (parts, ra, rb)))
        return ra.view(dtype), rb.view(dtype)

    def _check_range(self, x: Array, dtype: np.dtype[Any]) -> None:
        largest = largest_part("x", x)
        bits = np.finfo(dtype).nmant + 1
        if self._gain and math.ceil(largest) * self._gain > 1 << bits and rings.is_integral(x):
            remedy = "pass complex128" if dtype == np.complex64 else "scale it down"
            raise ValueError(
                f"x reaches {largest:.0f} and the pair's gain is {self._gain}, "
                f"but {dtype} is exact only up to 2^{bits}: {remedy}"
            )

    def _filter(self, chunks: Array, ra: Array, rb: Array) -> None:
        """Binds every step to its scratch rows once, then replays the steps for each chunk."""
        end = _CHUNK + chunks.shape[1]
        lower, spare = self._scratch[:2, :end]  # With room in front for a delay line's output.
        top, *products = self._scratch[2:, _CHUNK:end]
        upper = entry = lower[_CHUNK:]
        steps: list[Step] = []
        for line, stage in zip(self._lines, self._stages, strict=True):
            exchange, delayed = line.attach(lower)
            steps += [exchange, *stage.steps(upper, delayed, top, spare[_CHUNK:], products)]
            upper, lower, spare = top, spare, lower
        for chunk, ra_chunk, rb_chunk in zip(chunks, ra, rb, strict=True):
            entry[:] = chunk
            for step in steps:
                step()
            _scaling(upper, self._rb_factor, rb_chunk)()
            _scaling(lower[_CHUNK:], self._ra_factor, ra_chunk)()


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
    """Holds the history in a window that slides along a buffer, so that it is seldom moved."""

    def __init__(self, delay: int) -> None:
        self._delay = delay
        self._buffer: Array = np.zeros(2 * delay + _CHUNK, np.float32)
        self._start = 0

    def promote(self, dtype: np.dtype[Any]) -> None:
        self._buffer = self._buffer.astype(dtype)

    def attach(self, row: Array) -> tuple[Step, Array]:
        """A step that delays row[_CHUNK:] by putting history in front of it, and the result."""
        count = min(self._delay, len(row) - _CHUNK)
        step = partial(self._exchange, row[_CHUNK - count : _CHUNK], row[-count:])
        return step, row[_CHUNK - count : -count]

    def _exchange(self, leaving: Array, entering: Array) -> None:
        start, delay, buffer, count = self._start, self._delay, self._buffer, len(entering)
        leaving[:] = buffer[start : start + count]
        if start + delay + count > len(buffer):
            buffer[:delay] = buffer[start : start + delay]
            start = 0
        buffer[start + delay : start + delay + count] = entering
        self._start = start + count


class _Rotation:
    """top, bottom = upper + turn*lower, upper - turn*lower. `top` may be `upper`."""

    def __init__(self, turn: complex) -> None:
        self._turn = turn

    def steps(
        self, upper: Array, lower: Array, top: Array, bottom: Array, products: list[Array]
    ) -> list[Step]:
        plus, minus = (np.subtract, np.add) if self._turn == -1 else (np.add, np.subtract)
        turning = []
        if self._turn not in (1, -1):
            turning, lower = [_scaling(lower, self._turn, products[0])], products[0]
        return [*turning, partial(minus, upper, lower, bottom), partial(plus, upper, lower, top)]


class _Matrix:
    """top, bottom = (upper, lower) times any matrix. `top` may be `upper`."""

    def __init__(self, matrix: Array) -> None:
        self._columns = matrix.T.tolist()

    def steps(
        self, upper: Array, lower: Array, top: Array, bottom: Array, products: list[Array]
    ) -> list[Step]:
        steps: list[Step] = []
        for out, column in ((bottom, self._columns[1]), (top, self._columns[0])):
            steps += map(_scaling, (upper, lower), column, products)
            steps.append(partial(np.add, *products, out))
        return steps


def _scaling(parts: Array, factor: complex, out: Array) -> Step:
    """Never use it in place: numpy then rounds a block of one sample differently."""
    if not factor.imag:
        return partial(np.multiply, parts, factor.real, out)
    pairs = np.promote_types(out.dtype, np.complex64)
    return partial(np.multiply, parts.view(pairs), factor, out.view(pairs))


def _scratch(dtype: np.dtype[Any]) -> Array:
    """Five rows that start on cache lines, where vector stores are fastest."""
    size = 5 * 2 * _CHUNK * dtype.itemsize
    memory = np.empty(size + _CACHE_LINE, np.uint8)
    return memory[-memory.ctypes.data % _CACHE_LINE :][:size].view(dtype).reshape(5, -1)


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
