"""The bit-exact model of golay_receiver's search for packets: a function for each module.

A *frame* is 128 samples, counted from reset. A *lag* is a place in the frame. A *symbol* is what
one frame's correlation at the tracked lag says: how strong each sequence is, and at what phase.
Phases are in 256ths of a turn.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from golaypair.correlator import correlate
from golaypair.presets import preset

Integers = NDArray[Any]
Flags = NDArray[np.bool_]
Item = TypeVar("Item", bound=np.generic)

PAIR = preset("802.11ad-128")
FRAME = 128
FIELD = ("-b", "-a", "+b", "-a", "-b", "+a", "-b", "-a", "-b")
"""The channel estimation field. The first eight blocks are summed."""
OFFSET_BITS = 21
"""The offset is in turns a sample, times two to this power."""
DEAF_FRAMES = 17
"""The frames after a reset in which there is no candidate."""

_ENDING = ("-a", *FIELD)
_EARLY = 5  # blocks of the field that make a candidate
_HOLDOFF = 8  # frames after a candidate in which there is no other
_LEAST_STRENGTH = 23
_RAISED_LEVEL, _FIRM_LEVEL, _CLEAR_LEVEL = 36, 56, 96
_SPREADING = 32  # chips to a bit of a control payload
_SETTLED = 7  # frames at a firm level, after which the tracker is slow to move
_EARLY_MARGIN, _LATE_MARGIN = 2, 4
_NOISE = 24
_TRIALS = 3 * (2 * np.arange(16, dtype=np.int64) - 15)  # trial offsets, in phase a frame
_MEASURED = 22  # symbols from which the offset is measured
_ARCTANGENTS = (32, 19, 10, 5, 3)
_COSINES = np.array([63, 53, 36, 12], np.int64)  # of the middles of four sectors, times 64


class Track(NamedTuple):
    """An entry a frame. The strength is half of the level."""

    lag: Integers
    strength: Integers
    settled: Flags
    crowded: Flags


class Symbols(NamedTuple):
    """An entry a frame. `weights` and `phases` have a row for a and a row for b."""

    weights: Integers
    phases: Integers
    is_b: Flags
    faint: Flags
    track: Track


class Sums(NamedTuple):
    """An entry a frame: the sums to the training field's end, and to two blocks of the field."""

    head: Integers
    early: Integers
    late: Integers


class Matches(NamedTuple):
    """An entry a frame: whether a preamble ends here, `early` or `late`, and what it is like."""

    early: Flags
    late: Flags
    trial: Integers
    control: Flags


@dataclass(frozen=True)
class Sighting:
    """A candidate whose whole field has passed. It is a packet if `confirmed`, and else missed."""

    start: int
    confirmed: bool
    control: bool
    incomplete: bool
    offset: int
    strength: int


def preamble(control: bool = False) -> list[str]:
    """The blocks of a packet's training field and estimation field, such as "+a" and "-b"."""
    return [*(["+b"] * 48 + ["-b"] if control else ["+a"] * 16), *_ENDING]


def chips(blocks: Sequence[str]) -> Integers:
    """Those blocks' chips, with no quarter turns."""
    sequences = {"a": PAIR.a.real, "b": PAIR.b.real}
    return np.concatenate([int(k[0] + "1") * sequences[k[1]] for k in blocks]).astype(np.int64)


def signs(x: Integers, rotated: bool = False) -> Integers:
    """Each sample's direction as one of eight points, (I, Q) of -1, 0 or 1, for `x` of (n, 2)."""
    other = x[:, ::-1]
    points = (2 * x + other >= 0).astype(np.int64) + (2 * x - other > 0) - 1
    if rotated:
        for turns in (1, 2, 3):
            for lane in range(turns, 4):
                points[lane::4] = points[lane::4, ::-1] * [1, -1]
    return points


def size(i: Integers, q: Integers) -> Integers:
    """About the magnitude: the larger part and half the smaller, each as its ones' complement."""
    i, q = np.maximum(i, ~i), np.maximum(q, ~q)
    return np.asarray(np.maximum(i, q) + (np.minimum(i, q) >> 1))


def track(i: Integers, q: Integers) -> Track:
    """Follows the lag at which Ra and Rb, of shape (2, frames, 128), keep peaking."""
    sizes = size(np.minimum(i >> 2, 31), np.minimum(q >> 2, 31)).max(axis=0)
    lags, (levels, lowest, steady) = [0, 0], np.zeros((3, len(sizes)), np.int64)
    profile, count = np.zeros(FRAME, np.int64), 0
    for frame, new in enumerate(sizes):
        profile += new - (profile >> 3)
        best, lag = int(profile.argmax()), lags[frame]
        level = levels[frame] = profile[lag]
        lowest[frame] = profile[lag % _SPREADING :: _SPREADING].min()
        moves = profile[best] > level + (level >> (1 if count == _SETTLED else 3))
        lags.append(best if moves else lags[-1])
        count = steady[frame] = 0 if moves or level < _FIRM_LEVEL else min(count + 1, _SETTLED)
    crowded = (lowest >= _RAISED_LEVEL) & (levels < _CLEAR_LEVEL)
    return Track(np.array(lags[:-2], np.int64), levels >> 1, steady == _SETTLED, crowded)


def polar(i: Integers, q: Integers) -> tuple[Integers, Integers]:
    """1.64 times the magnitude, and the phase, by CORDIC."""
    left = i < 0
    i, q, phase = np.where(left, ~i, i), np.where(left, ~q, q), left.astype(np.int64) * 128
    for shift, angle in enumerate(_ARCTANGENTS):
        way = np.where(q < 0, 1, -1)
        phase = phase - way * angle
        if shift < len(_ARCTANGENTS) - 1:
            i, q = i - way * (q >> shift), q + way * (i >> shift)
    return i, phase & 255


def symbols(points: Integers) -> Symbols:
    """A symbol for each whole frame of `signs`."""
    frames = len(points) // FRAME
    both = np.stack(correlate(PAIR, points.astype(np.float32).view(np.complex64)[:, 0]))
    both = both[:, : frames * FRAME].reshape(2, frames, FRAME)
    i, q = both.real.astype(np.int16), both.imag.astype(np.int16)
    tracked = track(i, q)
    picked = np.s_[:, np.arange(frames), tracked.lag]
    return weigh(i[picked].astype(np.int64), q[picked].astype(np.int64), tracked)


def weigh(i: Integers, q: Integers, tracked: Track) -> Symbols:
    """The symbols for Ra and Rb at the tracked lags, of shape (2, frames)."""
    magnitudes, phases = polar(i, q)
    faint = magnitudes.max(axis=0) + _NOISE < tracked.strength
    weights = np.minimum(magnitudes >> 4, 7)
    return Symbols(weights, phases, magnitudes[1] > magnitudes[0], faint, tracked)


def unwind(weights: Integers, phases: Integers) -> Integers:
    """The term (I, Q) of each frame at each trial offset: shape (frames, 16, 2)."""
    frames = np.arange(len(phases), dtype=np.int64)
    nearest: Integers = (phases[:, None] - frames[:, None] * _TRIALS & 255) >> 4
    sectors: Integers = np.stack([nearest, nearest - 4], axis=-1)  # a sine is a later cosine
    lengths = (2 * weights[:, None, None] + 1) * _COSINES[np.minimum(sectors & 7, ~sectors & 7)]
    return np.asarray(np.where(sectors + 4 & 8, -1, 1) * (lengths + 32 >> 6))


def chain(training: Integers, closing: Integers, blocks: Sequence[Integers]) -> Sums:
    """The sums along a preamble, given each frame's term as each of its parts."""
    head = training.copy()
    for frame in range(1, len(head)):
        head[frame] += head[frame - 1] - (head[frame - 1] >> 2)
    early = _later(head) + closing
    for block in blocks[: _EARLY + 1]:
        early = _later(early) + block
    late = early
    for block in blocks[_EARLY + 1 :]:
        late = _later(late) + block
    return Sums(head, early, late)


def match(heard: Symbols) -> Matches:
    """Sums the symbols as a preamble that ends at each frame, at each trial offset."""
    votes, control = 3, np.zeros(len(heard.is_b), np.bool_)
    for frame, is_b in enumerate(heard.is_b.tolist()):
        control[frame] = votes > 3
        votes = min(votes + 1, 7) if is_b else max(votes - 1, 0)

    a, b = map(unwind, heard.weights, heard.phases)
    terms, chosen = {"+a": a, "-a": -a, "+b": b, "-b": -b}, control[:, None, None]
    sums = chain(np.where(chosen, b, a), np.where(chosen, -b, a), [terms[k] for k in _ENDING])
    radii = 2 * heard.weights.max(axis=0) + 1
    totals = chain(radii, radii, [radii] * len(_ENDING))

    early, late = (size(sums[..., 0], sums[..., 1]) for sums in sums[1:])
    early_need, late_need = ((total >> 1) + (total >> 2) for total in totals[1:])
    head = _later(totals.head, _EARLY + 2)
    balanced = (totals.early >> 2 < head) & (head <= totals.early >> 1)
    return Matches(
        early=balanced & (early.max(axis=1) >= early_need + _EARLY_MARGIN),
        late=late.max(axis=1) >= late_need + _LATE_MARGIN,
        trial=late.argmax(axis=1),
        control=_later(control, len(_ENDING)),
    )


def measure(heard: Symbols, last: int, trial: int, control: bool) -> tuple[int, bool]:
    """The offset of the preamble that ends at frame `last`, and whether its field lacks a block."""
    blocks = preamble(control)[-_MEASURED:]
    coarse, residue, before = int(_TRIALS[trial]), 0, None
    for frame, block in enumerate(blocks, start=last - _MEASURED + 1):
        is_b, phase = block[1] == "b", None
        if heard.is_b[frame] == is_b:
            phase = int(heard.phases[int(is_b), frame]) + 128 * (block[0] == "-")
        if heard.track.lag[frame] != heard.track.lag[frame - 1]:
            residue = 0
        elif phase is not None and before is not None:
            residue += (phase - before - coarse + 128) % 256 - 128
        before = phase
    return 64 * coarse + 3 * residue, bool(heard.faint[last - len(FIELD) + 1 : last + 1].any())


def sync(x: Integers, rotated: bool = False, squelch: int = 0) -> list[Sighting]:
    """What golay_receiver_sync decides for the samples `x`, of shape (n, 2), after a reset."""
    if len(x) < FRAME:
        return []
    heard = symbols(signs(x, rotated))
    matches, found, free = match(heard), [], DEAF_FRAMES
    loud = heard.track.strength >= max(_LEAST_STRENGTH, squelch)
    for frame in np.flatnonzero(matches.early & loud & ~heard.track.crowded).tolist():
        last = frame + len(FIELD) - _EARLY
        if frame >= free and last < len(loud):
            free, control = frame + _HOLDOFF + 1, bool(matches.control[last])
            offset, incomplete = measure(heard, last, matches.trial[last], control)
            start = FRAME * (frame - _EARLY) + int(heard.track.lag[frame]) + 1
            confirmed, strength = bool(matches.late[last]), int(heard.track.strength[frame])
            if confirmed or heard.track.settled[frame]:
                found.append(Sighting(start, confirmed, control, incomplete, offset, strength))
    return found


def _later(values: NDArray[Item], frames: int = 1) -> NDArray[Item]:
    return np.concatenate([np.zeros_like(values[:frames]), values[: max(len(values) - frames, 0)]])
