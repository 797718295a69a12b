"""Screens for a response with a strong path: the starts at which all the blocks peak together."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from golaypair.burst import CEF, Burst
from golaypair.channel.layout import Layout
from golaypair.channel.search.piece import CELL, Candidate, Piece, local_best
from golaypair.channel.signal import Array, power, weighted
from golaypair.channel.statistics import moving_sum, noise_limit

FEWEST_CHIPS = 256  # over which the mean power is taken
_FALSE_START = 3e-11  # the chance, for each sample of noise, that it is taken for a start
_MOST_GATHERED = 1 << 18
_LONGEST_MATRIX = 64  # slots, above which an FFT tries the offsets faster
_LONGEST_RIVAL = 24
_HALF = np.float32(math.sqrt(0.5))


def least_score(layout: Layout, real: bool) -> float:
    """The score that a start needs. It grows with the number of offsets that are tried."""
    trials = 1 if real else 1 + layout.slots * _most_turn(layout) / 1.2
    return math.log(trials / _FALSE_START)


def _most_turn(layout: Layout) -> float:
    """The largest offset that is tried, in radians a slot."""
    return min(layout.offset_range * layout.stride, math.pi)


def peaks(piece: Piece, most_score: float) -> list[Candidate]:
    """The best start in each half window. `most_score` lowers the score that it needs."""
    layout = piece.layout
    least, noise = min(least_score(layout, piece.is_real), most_score), _block_noise(piece)
    tried = _promising(piece, noise, least)
    parts = np.array_split(tried, 1 + len(tried) * layout.slots // _MOST_GATHERED)
    rows = [_scored(piece, part + piece.own.start, noise[part // CELL], least) for part in parts]
    table = np.concatenate(rows)
    if not len(table):
        return []
    table = table[local_best(table[:, 0], table[:, 1], max(layout.width // 2, 1))]
    found = (Candidate(int(row[0]), row[1], row[2], row[3], bool(row[4])) for row in table.tolist())
    return [each for each in found if not _is_outshone(piece, each)]


def _block_noise(piece: Piece) -> Array:
    """For each cell of starts, the mean power of a correlation over the burst."""
    layout = piece.layout
    # Without gaps the guards count too. With them, stay clear of a louder burst on either side.
    cells = -(-layout.span // CELL) + 1
    wide = cells + 2 * -(-layout.period // CELL) if layout.gapless else cells - 4
    wide = max(wide, FEWEST_CHIPS * layout.chip // CELL)
    sums = moving_sum(np.array([piece.cells, piece.filled]), wide)
    energies, counts = sums[:, piece.own.start // CELL + cells // 2 :][:, : len(piece.own) // CELL]
    overall = piece.cells.sum() / max(piece.filled.sum(), 1)  # for starts at the capture's very end
    mean = np.maximum(np.where(counts < 2 * CELL, overall, energies / np.maximum(counts, 1)), 1e-11)
    return np.asarray(mean * layout.pairs[0].length, np.float32)


def _promising(piece: Piece, noise: Array, least: float) -> Array:
    """The few starts in a thousand that get a closer look, counted from the piece's first."""
    slots, own = piece.layout.slots, slice(piece.own.start, piece.own.stop)
    tests = []
    if not piece.is_real:  # The blocks' powers add up whatever the offset is.
        total = piece.over_slots(piece.powers, np.ones(slots, np.int64))[own]
        tests.append((total, min(noise_limit(slots, min(0.02 / slots, 0.002)), least + slots)))
    if piece.is_real or slots > 16:  # Only their sum shows blocks that are far below the noise.
        tests.append((power(piece.folds[0][own] + piece.folds[1][own]), 0.4 * least * slots))
    passed = [total.reshape(-1, CELL) > noise[:, None] * limit for total, limit in tests]
    return np.flatnonzero(passed[0] if len(passed) == 1 else passed[0] | passed[1])


def _scored(piece: Piece, starts: Array, noise: Array, least: float) -> Array:
    """Rows of (start, strength, score, offset, paired) for the starts that pass every test."""
    layout, count = piece.layout, piece.layout.slots
    slots, uses_b, signs = np.arange(count), layout.uses_b, piece.signs
    guarded = layout.is_field and len(layout.summed) == count
    if guarded:  # The -a before the field and the -b after it add to the evidence.
        slots, uses_b, signs = np.arange(-1, count + 1), np.r_[0, uses_b, 1], np.r_[-1, signs, -1]
    inner = slice(guarded, guarded + count)
    z: Array = np.empty((3, len(starts), len(slots)), np.complex64)
    for which in (0, 1):
        z[..., uses_b == which] = _timings(piece, which, starts, slots[uses_b == which])
    z = (z * signs.astype(np.float32)).reshape(-1, len(slots))
    timing = np.arange(3).repeat(len(starts))
    starts, noise = np.tile(starts, 3), np.tile(noise, 3)
    best, turns = _best_sum(piece, z)
    # Without its guards, the field scores at most this much more.
    keep = best * len(slots) > least * noise * (count - 2 * guarded)
    if not keep.any():
        return np.zeros((0, 5))
    z, starts, noise, timing, best, turns = (
        x[keep] for x in (z, starts, noise, timing, best, turns)
    )

    agreed, own_turns = _best_sum(piece, z[:, inner]) if guarded else (best, turns)
    turns, best = np.where(best > agreed, turns, own_turns), np.maximum(best, agreed)
    left, streams = power(z[:, inner]).sum(axis=1) - agreed, len(layout.pairs)
    allowed = 2 * noise_limit(count - 1, 1e-3, piece.is_real) * noise + 0.35 * agreed
    passed = (best > least * noise) & (left <= streams * allowed)
    if count > 1 and (layout.gapless or streams == 1) and passed.any():
        passed[passed] = agreed[passed] > _best_part(z[passed, inner], turns[passed], layout.uses_b)
    if layout.is_field and streams == 1 and passed.any():  # No slot may hold the other sequence.
        apart = (_timings(piece, 1 - k, starts, np.flatnonzero(layout.uses_b == k)) for k in (0, 1))
        others = power(np.concatenate(list(apart), axis=2)).sum(axis=2)
        allowed = noise_limit(count, 1e-3, piece.is_real) * noise + 0.15 * agreed
        passed &= np.choose(timing, others) < allowed
    if layout.is_field and len(slots) <= _LONGEST_RIVAL and passed.any():
        passed[passed] = best[passed] > _best_rival(piece, starts[passed], slots)
    columns = (starts, np.sqrt(best), best / noise, turns / layout.stride, timing > 0)
    return np.asarray(np.stack(columns, axis=1)[passed])


def _timings(piece: Piece, which: int, starts: Array, slots: Array) -> Array:
    """Ra or Rb in these slots, for a path on the sample, half before it and half after it."""
    places = starts[:, None] + slots * piece.layout.stride
    on, before, after = (piece.r[which].take(places + side) for side in (0, -1, 1))
    return np.array([on, (on + before) * _HALF, (on + after) * _HALF])


@lru_cache(maxsize=16)
def _trials(count: int, most_turn: float) -> tuple[Array, Array, Array | None]:
    """The turns a slot to try, which bins of an FFT they are, and for few slots their matrix."""
    size = 4 * count if count < _LONGEST_MATRIX else 2 << (count - 1).bit_length()
    turns = 2 * np.pi * np.fft.fftfreq(size)
    within = abs(turns) <= most_turn + 1e-9
    if count >= _LONGEST_MATRIX and most_turn:
        return turns[within], within, None
    matrix = np.exp(-1j * np.outer(turns[within], np.arange(count))).astype(np.complex64)
    return turns[within], within, matrix


def _best_sum(piece: Piece, z: Array) -> tuple[Array, Array]:
    """For each row, the largest power of its sum over its length, and the turn that gives it."""
    count = z.shape[1]
    turns, within, matrix = _trials(count, 0 if piece.is_real else _most_turn(piece.layout))
    if matrix is None:
        powers = power(np.fft.fft(z, len(within))[:, within].T)
    else:
        powers = power(weighted(matrix, np.ascontiguousarray(z.T)))
    return powers.max(axis=0) / count, turns[powers.argmax(axis=0)]


def _best_part(z: Array, turns: Array, uses_b: Array) -> Array:
    """The best score of a part of the blocks: up to half at either end, the a's, or the b's."""
    count = z.shape[1]
    z = z * np.exp(-1j * np.outer(turns, np.arange(count)))
    sizes = np.arange(1, count // 2 + 1)
    scores = [power(np.cumsum(each[:, : len(sizes)], axis=1)) / sizes for each in (z, z[:, ::-1])]
    for chosen in (uses_b == 0, uses_b == 1):
        if 0 < chosen.sum() <= 0.6 * count:
            scores.append(power(z[:, chosen].sum(axis=1, keepdims=True)) / chosen.sum())
    return np.asarray(np.hstack(scores).max(axis=1))


@lru_cache(maxsize=4)
def _rivals(count: int) -> Array:
    """Every run of `count` blocks, as codes, in the 802.11 fields that are no estimation field."""
    trains = [
        ("+a",) * count + ("-a", *CEF[:4]),  # the single-carrier short training field
        ("+b",) * count + ("-b", "-a", *CEF[:4]),  # the control one
        ("+a", "-b", "+a", "+b", "+a") * count,  # the training subfields of 802.11ad
        ("+a", "-b", "+a", "+b", "+a", "-b") * count,  # and of 802.11ay
    ]
    codes = [Burst(train).codes for train in trains]
    runs = {each[at : at + count] for each in codes for at in range(len(each) - count + 1)}
    return np.array(sorted(runs))


def _best_rival(piece: Piece, starts: Array, slots: Array) -> Array:
    """The best score of the same slots as another field, which in noise can resemble this one."""
    codes = _rivals(len(slots))
    both = np.stack([_timings(piece, which, starts, slots) for which in (0, 1)], axis=2)
    z = both[:, :, codes & 1, np.arange(len(slots))] * (1 - (codes & 2)).astype(np.float32)
    scores = _best_sum(piece, z.reshape(-1, len(slots)))[0]
    return np.asarray(scores.reshape(3, len(starts), -1).max(axis=(0, 2)))


def _is_outshone(piece: Piece, candidate: Candidate) -> bool:
    """Whether a far stronger peak lies among the blocks, of which this start is a sidelobe."""
    layout = piece.layout
    among = slice(candidate.start, candidate.start + layout.span - layout.period + 1)
    largest = max(float(power(r[among]).max()) for r in piece.r)
    own_and_noise = 4 * len(layout.pairs) / layout.slots + 18 / candidate.score
    return largest > candidate.strength**2 * own_and_noise
