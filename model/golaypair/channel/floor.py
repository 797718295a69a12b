"""The level, tap by tap, that a path must stand out from."""

from __future__ import annotations

import math

import numpy as np

from golaypair.channel.frame import Frame
from golaypair.channel.plan import Plan
from golaypair.channel.signal import Array, power
from golaypair.channel.statistics import SMOOTHED_CHIPS, moving_sum

_IMAGE = 0.03  # of a path's power, for a block of one chip with one cycle in it


def path_floor(frame: Frame, plan: Plan, taps: Array, mates: Array) -> Array:
    """The power of what is no path. `mates` are the same sums as `taps`, for the mate."""
    return np.asarray(np.maximum(_noise(frame, mates), _image(taps, plan)))


def _noise(frame: Frame, mates: Array) -> Array:
    """The power of the noise in each tap of each channel, and of any misfit.

    No path shows in the mate's sum, but a misfit shows there as much as in the taps.
    """
    layout, left = frame.layout, power(frame.residual).sum(axis=(1, 2))
    shares = np.ones(len(left)) if frame.is_clean else left / (left.mean() or 1)
    floor = frame.tap_noise * np.maximum(shares, 1e-6)[:, None, None]
    if layout.gapless or len(layout.pairs) > 1:
        return floor
    stretch = 2 * SMOOTHED_CHIPS * layout.chip
    return np.asarray(np.maximum(floor, 0.7 * moving_sum(power(mates), stretch) / stretch))


def _image(taps: Array, plan: Plan) -> Array:
    """A floor over the false taps near a path, where a chip has no whole number of half cycles.

    The carrier's mirror image then turns from chip to chip, and the filter lets a little through.
    """
    layout = plan.layout
    cycles = min(plan.cycles_per_sample, 0.5 - plan.cycles_per_sample) * layout.chip
    if abs(turn := math.sin(2 * math.pi * cycles)) < 1e-6:
        return np.zeros(1)
    share = _IMAGE * min((turn / cycles) ** 2, 1) / layout.pairs[0].length
    return share * moving_sum(power(taps), 2 * layout.block + 1) / layout.chip
