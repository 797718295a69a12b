"""Where several paths could be delay 0, takes the one that golay_sounder takes.

Software and hardware then give the same start and the same window whenever the sounder is right.
"""

from __future__ import annotations

import numpy as np

from golaypair.burst import CODES, Burst
from golaypair.channel.frame import Frame
from golaypair.detect import CELL
from golaypair.estimate import estimate, receiver

_RIVAL = 0.4  # of the strongest tap's power
_SPAN_CHIPS = 128  # The sounder takes an earlier path only if it is at least this far ahead.


def as_sounder(frame: Frame) -> Frame:
    """The frame with the sounder's start, if the sounder's window holds the whole response."""
    layout, lock = frame.layout, frame.lock
    if frame.taps.size > layout.width or layout.stride > layout.period or layout.on_carrier:
        return frame
    powers, paths = frame.tap_powers[0, 0], np.flatnonzero(frame.significant)
    far_ahead = paths < lock.lead - _SPAN_CHIPS * layout.chip
    choices = paths[far_ahead | (powers[paths] >= _RIVAL * powers.max())]
    fits = (paths[0] >= choices - layout.lead) & (paths[-1] < choices - layout.lead + layout.width)
    starts = set((choices[fits] + lock.start - lock.lead).tolist()) - {lock.start}
    if not starts or len(layout.summed) < layout.slots:
        return frame

    codes = (layout.uses_b + 1 - layout.signs[0])[: layout.slots // layout.repeats]
    gap = (layout.period - layout.block) // layout.chip
    burst = Burst((CODES[code] for code in codes), gap, layout.repeats)
    arrival = lock.start - lock.lead + int(paths[0])
    first = arrival // CELL * CELL
    x = np.array(frame.signal.read(first, lock.start + layout.span + layout.width)[0])
    x[: arrival - first] = 0  # The sounder would still be deaf after the burst before.
    try:
        found = estimate(layout.pairs[0], x, burst, receiver(layout.pairs[0], burst, layout.chip))
    except ValueError:  # The burst is beyond what the sounder can be set to.
        return frame
    for start in starts & {first + each.start for each in found}:
        return frame.moved(start=start, lead=layout.lead)
    return frame
