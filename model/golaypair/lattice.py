"""The matched filters of a standard pair, as a lattice of N butterflies.

Row 1 of U_0 D_1 U_1 ... D_N U_N is (-conj(b), conj(a)) reversed, so it filters x into (-Rb, Ra).
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from golaypair import compiled
from golaypair.pair import Pair
from golaypair.samples import aligned_zeros

if TYPE_CHECKING:
    from golaypair.lattice_kernel import Kernel

Array = NDArray[Any]
Step = Callable[[], object]

# The stages work on real vectors, I and Q interleaved, which numpy adds faster than complex ones.
_CHUNK = 1 << 15  # Parts that go through all the stages together, so that they stay in cache.
_QUARTER_TURNS = (1, 1j, -1, -1j)


class Lattice:
    """Gives Ra and Rb for a stream."""

    def __init__(self, pair: Pair, samples_per_chip: int) -> None:
        self._lines = [_DelayLine(samples_per_chip << p) for p in pair.P]
        self._scratch = _scratch(np.float32)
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
        self._turns = self._quarter_turns()
        self._kernel: Kernel | None = None

    def filter(self, x: Array, out: Array) -> None:
        """Writes Ra and Rb for the next samples into the two rows of `out`, in its precision."""
        parts = x.view(x.real.dtype)
        ra, rb = out.view(out.real.dtype)
        if self._turns and not self._kernel and (kernel := compiled.kernel_for(len(x))):
            self._kernel = kernel([line.history for line in self._lines], self._turns)
        if self._kernel:
            self._kernel.filter(parts, ra, rb)
        else:
            self._filter_in_chunks(parts, ra, rb)

    def _quarter_turns(self) -> list[int] | None:
        """Every factor as a power of j, for a lattice that has only such and so only adds."""
        factors = [stage.turn if isinstance(stage, _Rotation) else 0 for stage in self._stages]
        factors += [self._rb_factor, self._ra_factor]
        if all(factor in _QUARTER_TURNS for factor in factors):
            return [_QUARTER_TURNS.index(factor) for factor in factors]
        return None

    def _filter_in_chunks(self, parts: Array, ra: Array, rb: Array) -> None:
        if ra.dtype != self._scratch.dtype:
            self._scratch = _scratch(ra.dtype)
            for line in self._lines:
                line.promote(ra.dtype)
        whole = len(parts) - len(parts) % _CHUNK
        for span, size in ((slice(whole), _CHUNK), (slice(whole, None), len(parts) - whole)):
            if len(parts[span]):
                self._filter(*(each[span].reshape(-1, size) for each in (parts, ra, rb)))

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


class _DelayLine:
    """Holds the history in a window that slides along a buffer, so that it is seldom moved."""

    def __init__(self, delay: int) -> None:
        self._delay = delay
        self._buffer: Array = np.zeros(2 * delay + _CHUNK, np.float32)
        self._start = 0

    @property
    def history(self) -> Array:
        return self._buffer[self._start : self._start + self._delay]

    def promote(self, dtype: DTypeLike) -> None:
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
        self.turn = turn

    def steps(
        self, upper: Array, lower: Array, top: Array, bottom: Array, products: list[Array]
    ) -> list[Step]:
        plus, minus = (np.subtract, np.add) if self.turn == -1 else (np.add, np.subtract)
        turning = []
        if self.turn not in (1, -1):
            turning, lower = [_scaling(lower, self.turn, products[0])], products[0]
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


def _scratch(dtype: DTypeLike) -> Array:
    return aligned_zeros(5 * 2 * _CHUNK, dtype).reshape(5, -1)
