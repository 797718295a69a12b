"""The search behind `psk.nearest`: the Davis-Jedwab word that best matches noisy symbols.

A word's phases are an affine function of the bits of n, plus M/2 times a path's quadratic form.
The path touches only the top bit plane of the phases. So each lower plane is a first-order
Reed-Muller word, which a Hadamard transform decodes, and a short list of the best is kept. For the
top plane, a tree search finds the best path and signs over the whole list.
"""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_LIST = 32  # Choices of the lower planes that are kept.
_SCOUTS = 16  # Branches that are followed first, to set a score by which to prune the others.
_BATCH = 1 << 16  # Values in the branches that are then followed together.
_PRODUCT = 1 << 17  # BLAS gives a larger matrix product to threads, which stall on a busy machine.
_HARD = 1e-5  # Symbols this near to the constellation are hard decisions.


class _Match(NamedTuple):
    """The sum of `signs` times the values of one row."""

    score: float
    row: int
    signs: Array


def best_phases(M: int, symbols: NDArray[np.complex128]) -> NDArray[np.int64]:
    """The decoded word's phases, for 2^N symbols whose largest magnitude is 1."""
    lower = _lower_planes(M, symbols)
    points = np.exp(1j * math.tau * np.arange(M) / M)

    def completed(choices: Array) -> NDArray[np.int64]:
        match = _top_plane((symbols * points[choices].conj()).real)
        return np.asarray((choices[match.row] + M // 2 * (match.signs < 0)) % M)

    # The first choice is that of Davis and Jedwab's decoder, which is certain to be right if hard
    # decisions are within half the code's Lee or Hamming distance of a word.
    hard = _turns(M, symbols).round().astype(np.int64) % M
    if abs(symbols - points[hard]).max() < _HARD:
        word = completed(lower[:1])
        errors = _lee(hard - word, M)
        if 4 * errors.sum() < len(word) or 8 * np.count_nonzero(errors) < len(word):
            return word
    return completed(lower)


def _turns(M: int, symbols: Array) -> Array:
    return np.asarray(np.angle(symbols) * (M / math.tau))


def _lee(difference: Array, modulus: int) -> Array:
    """The size of a phase difference, the shorter way round."""
    return np.asarray(abs((difference + modulus / 2) % modulus - modulus / 2))


def _lower_planes(M: int, symbols: Array) -> Array:
    """The likeliest affine parts below the top plane, a row each. Row 0 is the greedy choice."""
    bits = np.arange(len(symbols))[:, None] >> np.arange(len(symbols).bit_length() - 1) & 1
    received, weights = _turns(M, symbols), abs(symbols)
    words = np.zeros((1, len(symbols)), np.int64)
    for plane in range(M.bit_length() - 2):
        modulus = 2 << plane
        scores = _hadamard(weights * (modulus / 4 - _lee(received - words, modulus)))
        scores = np.stack([scores, -scores], axis=-1)
        scores[0].flat[scores[0].argmax()] = np.inf
        best = np.argsort(-scores, axis=None, kind="stable")[:_LIST]
        parents, slopes, constants = np.unravel_index(best, scores.shape)
        words = words[parents] + ((bits[slopes] @ bits.T + constants[:, None]) << plane)
    return words % M


def _hadamard(rows: Array) -> Array:
    """Each row's correlation with every Walsh function, in the order of their indices."""
    for _ in range(rows.shape[1].bit_length() - 1):
        even, odd = rows[:, 0::2], rows[:, 1::2]
        rows = np.concatenate([even + odd, even - odd], axis=1)
    return rows


def _top_plane(values: Array) -> _Match:
    """The standard binary sequence, and the row of `values`, that correlate best."""
    length = values.shape[1]
    # A path and its reverse give the same words, so one bit need never be the start.
    starts = _leading(length)[: max(1, length.bit_length() - 2)]
    match = _descend(values[:, starts].reshape(-1, length), -math.inf)
    assert match  # Nothing can be pruned by a score of minus infinity.
    row, start = divmod(match.row, len(starts))
    signs = np.empty(length)
    signs[starts[start]] = match.signs
    return _Match(match.score, row, signs)


def _descend(values: Array, floor: float) -> _Match | None:
    """The best match above `floor`, among paths that start at the top bit of the column index.

    Given the next bit q of the path, a word's second half is its first half times (-1)^q, or
    minus that. So a branch adds the halves of a row in those columns where they agree, subtracts
    them in the others, and is left with the same problem at half the length. No word under a branch
    can score more than the sum of its magnitudes.
    """
    half = values.shape[1] // 2
    if half == 1:
        scores = abs(values).sum(axis=1)
        row = int(scores.argmax())
        signs = np.where(values[row] < 0, -1, 1)
        return _Match(scores[row], row, signs) if scores[row] > floor else None
    columns, selection = _branches(half)
    first, second = values[:, :half], values[:, half:]
    folded = np.concatenate([first + second, first - second], axis=1)
    step = max(1, _PRODUCT // selection.size)
    pieces = (abs(folded[at : at + step]) @ selection for at in range(0, len(folded), step))
    bounds = np.concatenate(list(pieces)).ravel()
    waiting = np.flatnonzero(bounds > floor)
    waiting = waiting[np.argsort(-bounds[waiting])]
    best, count = None, _SCOUTS
    while len(waiting):
        rows, branches = np.divmod(waiting[:count], len(columns))
        if match := _descend(folded[rows[:, None], columns[branches]], floor):
            subtracted, places = np.divmod(columns[branches[match.row]], half)
            signs = np.empty((2, half))
            signs[:, places] = match.signs, match.signs * (1 - 2 * subtracted)
            floor, best = match.score, _Match(match.score, int(rows[match.row]), signs.ravel())
        waiting, count = waiting[count:], _BATCH // half
        waiting = waiting[bounds[waiting] > floor]
    return best


@cache
def _branches(half: int) -> tuple[Array, Array]:
    """The columns of (sums, differences) that each branch takes: as indices, and as a matrix."""
    subtracting = np.arange(half) >= half // 2
    sides = half * np.array([subtracting, ~subtracting])
    columns = (_leading(half)[:, None] + sides).reshape(-1, half)
    selection = np.zeros((2 * half, len(columns)))
    np.put_along_axis(selection, columns.T, 1, axis=0)
    return columns, selection


@cache
def _leading(length: int) -> Array:
    """For each bit of an index, the order of the indices that makes it the top bit."""
    n = np.arange(length)
    return np.array([np.argsort(n >> q & 1, kind="stable") for q in range(length.bit_length() - 1)])
