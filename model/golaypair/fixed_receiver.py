"""The bit-exact model of golay_receiver, from the search onwards: a function for each module.

It knows nothing of clocks, so it serves every packet. The core may have to miss some.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from golaypair.fixed_sync import FIELD, FRAME, OFFSET_BITS, Integers, Sighting, chips, sync

TAPS = FRAME
WINDOW = FRAME * len(FIELD)
MIXER_GAIN = float(np.prod(np.sqrt(1 + 0.25 ** np.arange(1, 6))))

_ARCTANGENTS = (151, 80, 41, 20, 10)  # of 1/2 to 1/32, in 2048ths of a turn
_GUARD = 2


@dataclass(frozen=True, eq=False)
class Result:
    """What the core sends for one packet. `taps` has the shape (128, 2)."""

    sighting: Sighting
    clipped: bool
    taps: Integers


def mix(x: Integers, step: int, phase: int = 0) -> Integers:
    """`x`, of shape (n, 2), turned back by `phase + n * step`, and times `MIXER_GAIN`."""
    eighth = 1 << OFFSET_BITS - 3
    angle = eighth - phase - step * np.arange(len(x), dtype=np.int64) >> OFFSET_BITS - 11
    quarters, rest = angle >> 9 & 3, (angle & 511) - 256
    i, q = np.where(quarters & 1, x.T[::-1], x.T).astype(np.int64) << _GUARD
    i, q = np.where(quarters + 1 & 2, ~i, i), np.where(quarters & 2, ~q, q)
    for shift, arctangent in enumerate(_ARCTANGENTS, start=1):
        way = np.where(rest < 0, -1, 1)
        i, q, rest = i - way * (q >> shift), q + way * (i >> shift), rest - way * arctangent
    return np.stack([i, q], axis=1) >> _GUARD


def sum_taps(window: Integers) -> Integers:
    """The field's eight correlations, summed by direct convolution. Sample 1 is at tap 0."""
    return np.stack([np.correlate(part, chips(FIELD[:-1])) for part in window[1:].T], axis=1)


def receive(
    x: Integers, width: int, rotated: bool = False, lead: int = 16, squelch: int = 0
) -> tuple[Sequence[Result], int]:
    """The results for `x`, of shape (n, 2), and the number of packets that were cut short."""
    sightings, results = sync(x, rotated, squelch), []
    quarter = int(rotated) << OFFSET_BITS - 2
    for sighting in filter(lambda sighting: sighting.confirmed, sightings):
        first = sighting.start - lead - 1
        window = x[first : first + WINDOW]
        clipped = bool((np.maximum(window, ~window) == (1 << width - 1) - 1).any())
        mixed = mix(window, sighting.offset + quarter, first % 4 * quarter)
        results.append(Result(sighting, clipped, sum_taps(mixed)))
    return results, len(sightings) - len(results)
