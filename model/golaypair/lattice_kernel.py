"""The lattice of a binary or QPSK pair, compiled by numba. Only `compiled` imports this.

It makes the same additions as the numpy lattice, so the two agree in every bit. It is faster
because its chunks can be small enough to stay in the first-level cache.
"""

from collections.abc import Sequence
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

from golaypair.samples import aligned_zeros

Array = NDArray[Any]

_CHUNK = 512  # Parts (I and Q interleaved) that go through all the stages together.
_ALIGNMENT = 16  # Single-precision parts in a cache line.
_START, _END, _DELAY, _OLDEST = range(4)  # The columns of a delay line's record.


class Kernel:
    """Carries on a stream from the contents of its delay lines.

    `turns` are each stage's factor, then Rb's and Ra's, all as powers of j. The delay lines share
    one array, where each is a window that slides along its own span.
    """

    def __init__(self, histories: Sequence[Array], turns: Sequence[int]) -> None:
        lines, end = [], 0
        for delay in map(len, histories):
            start = end + -delay % _ALIGNMENT  # New parts then enter on a cache line.
            end = start + delay + _CHUNK * (1 + delay // _CHUNK)
            lines.append((start, end, delay, start))
        self._lines, self._turns = np.array(lines), np.array(turns)
        self._memory = aligned_zeros(end + 2 * _CHUNK, histories[0].dtype)  # Two rows of scratch.
        for line, history in zip(lines, histories, strict=True):
            self._memory[line[_START] :][: len(history)] = history

    def filter(self, parts: Array, ra: Array, rb: Array) -> None:
        if ra.dtype != self._memory.dtype:
            narrow, self._memory = self._memory, aligned_zeros(len(self._memory), ra.dtype)
            self._memory[:] = narrow
        source = parts.astype(ra.dtype, copy=False).view()
        source.flags.writeable = False  # One type, and so one compilation, for every input.
        _run(source, ra, rb, self._memory, self._lines, self._turns)


@numba.njit(inline="always")
def _copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@numba.njit(inline="always")
def _entry(memory: Array, line: Array, count: int) -> Array:
    """Where a delay line's next `count` parts go. Its window moves back if they would not fit."""
    start, end, delay, oldest = line[_START], line[_END], line[_DELAY], line[_OLDEST]
    if oldest + delay + count > end:
        _copy(memory[oldest : oldest + delay], memory[start:])
        line[_OLDEST] = oldest = start
    return memory[oldest + delay : oldest + delay + count]


@numba.njit(inline="always")
def _butterfly(upper: Array, lower: Array, turn: int, bottom: Array) -> None:
    """upper, bottom = upper + j^turn * lower, upper - j^turn * lower."""
    sign = upper.dtype.type(1 - (turn & 2))
    if turn & 1:
        for n in range(len(upper) // 2):
            i, q = upper[2 * n], upper[2 * n + 1]
            turned_i, turned_q = -sign * lower[2 * n + 1], sign * lower[2 * n]
            upper[2 * n], upper[2 * n + 1] = i + turned_i, q + turned_q
            bottom[2 * n], bottom[2 * n + 1] = i - turned_i, q - turned_q
    else:
        for n in range(len(upper)):
            part, turned = upper[n], sign * lower[n]
            upper[n], bottom[n] = part + turned, part - turned


@numba.njit(inline="always")
def _turn(source: Array, turn: int, target: Array) -> None:
    sign = source.dtype.type(1 - (turn & 2))
    if turn & 1:
        for n in range(len(source) // 2):
            target[2 * n], target[2 * n + 1] = -sign * source[2 * n + 1], sign * source[2 * n]
    else:
        for n in range(len(source)):
            target[n] = sign * source[n]


def _lattice(parts: Array, ra: Array, rb: Array, memory: Array, lines: Array, turns: Array) -> None:
    for at in range(0, len(parts), _CHUNK):
        chunk = parts[at : at + _CHUNK]
        count = len(chunk)
        upper, last = memory[-2 * _CHUNK :][:count], memory[-_CHUNK:][:count]
        _copy(chunk, upper)
        _copy(chunk, _entry(memory, lines[0], count))
        for k in range(len(lines)):
            bottom = _entry(memory, lines[k + 1], count) if k + 1 < len(lines) else last
            _butterfly(upper, memory[lines[k, _OLDEST] :], turns[k], bottom)
            lines[k, _OLDEST] += count
        _turn(upper, turns[-2], rb[at:])
        _turn(last, turns[-1], ra[at:])


# The kernel allocates nothing, so it needs no reference counts, which cost a seventh of its time.
_OPTIONS: dict[str, Any] = {"cache": True, "nogil": True, "_nrt": False}
_run = numba.njit(_lattice, **_OPTIONS)
