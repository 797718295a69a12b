"""Places a burst's start on its strongest path, and its window round the whole response."""

from __future__ import annotations

import math

import numpy as np

from golaypair.channel.frame import Frame
from golaypair.channel.layout import Layout
from golaypair.channel.signal import Array, energy, power
from golaypair.channel.statistics import SMOOTHED_CHIPS, above_noise, moving_sum, tap_limit
from golaypair.channel.summation import with_mates

_SPURS = 2  # times the largest spur, which a path outside the window must exceed
_RINGING = 1e-7  # Filters ring at about this share of the strongest path's power, far ahead of it.


def _around(frame: Frame) -> tuple[Array, Array | float]:
    """The power at each delay within a window's length of the start, and the noise's there.

    No path shows in the mate's sum, but the false taps beyond the gap and all misfit do. Without
    a gap, the lags far from any path show how large the spurs of a misfit get.
    """
    layout, width, lock = frame.layout, frame.layout.width, frame.lock
    if layout.gapless:
        taps = np.take(frame.lags, lock.lead + np.arange(-width, width + 1), axis=2, mode="wrap")
        far = power(layout.analyse(frame.residual)[..., 2 * width : -width])
        spurs = _SPURS * float(far.max(initial=0)) / tap_limit(taps.size, frame.is_real)
        return power(taps).reshape(-1, 2 * width + 1), spurs
    own, mate = power(with_mates(frame.signal, layout, lock, -width, 2 * width + 1))
    stretch = SMOOTHED_CHIPS * layout.chip
    stray = moving_sum(mate[:, 0], stretch) / stretch if len(layout.pairs) == 1 else 0.0
    return own.reshape(-1, 2 * width + 1), stray


def _strongest(powers: Array) -> int:
    """The delay of the strongest tap of `_around`, or of the first of equals."""
    best = powers.max(axis=0)
    return int(np.argmax(best >= best.max() * (1 - 1e-9))) - len(best) // 2


def on_strongest(frame: Frame) -> Frame:
    """The frame that starts at the strongest path within a window's length."""
    return frame.moved(start=frame.lock.start + _strongest(_around(frame)[0]))


def _by_lead(powers: Array) -> Array:
    """How much of `_around`'s power the window holds, for each number of leading taps."""
    width = powers.shape[1] // 2
    sums = np.concatenate([[0], np.cumsum(powers.sum(axis=0))])
    return np.asarray(sums[2 * width : width : -1] - sums[width:0:-1])


def lead_among(enough: Array, usual: int, layout: Layout) -> int:
    """Of the leads that hold the response, the usual one, or else one near it.

    That leaves room before the first arrival, where weaker ones may lie in the noise.
    """
    room = min(max(layout.lead, len(enough) // 8), len(enough) // 2)
    return usual if usual in enough else int(enough[room if usual < enough[0] else -1 - room])


def with_window(frame: Frame, find_start: bool) -> Frame:
    """Slides the window from its usual place only as far as the response needs."""
    layout, width = frame.layout, frame.layout.width
    (powers, stray), usual = _around(frame), layout.lead if find_start else 0
    shift = _strongest(powers)
    if find_start and shift and -frame.lock.lead <= shift < width - frame.lock.lead:
        lead = usual if frame.lock.lead == usual else frame.lock.lead + shift
        return frame.moved(start=frame.lock.start + shift, lead=lead)
    if layout.has_sidelobes:
        return frame

    # What lies outside the window counts as noise, so the noise is known only in the fullest one.
    held, fullest = _by_lead(powers), frame
    if held.max() - held[frame.lock.lead] > 0.2 * energy(frame.residual) * layout.gain:
        fullest = min(frame, frame.moved(lead=int(held.argmax())), key=lambda each: each.noise)
    noise = fullest.tap_noise
    slack = noise * (5 * math.sqrt(2 * powers.size) + 0.5 * (frame.rows.size - frame.taps.size))
    floor = np.maximum(max(noise, _RINGING * powers.max()), stray)
    paths = _by_lead(powers * above_noise(powers, floor, frame.is_real, layout.chip))
    paths[held < held[fullest.lock.lead] - slack] = -np.inf
    margin = noise * tap_limit(powers.size, frame.is_real) + 1e-13 * held.max()
    lead = lead_among(np.flatnonzero(paths >= paths.max() - margin), usual, layout)
    slid = frame.moved(lead=lead)
    # A neighbouring burst can look like more of the response, but then the fit gets worse.
    outwards = abs(lead - usual) > abs(frame.lock.lead - usual)
    return frame if outwards and slid.noise > 1.5 * frame.noise else slid
