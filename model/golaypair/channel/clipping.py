"""Tells whether samples pile up at a converter's limit."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from golaypair.channel.condition import thinned
from golaypair.channel.frame import Frame
from golaypair.channel.plan import Plan
from golaypair.channel.signal import Array, energy, power

_LEAST_SHARE = 0.003  # of the samples in the blocks
_MANY_LEVELS = 24  # A clean burst through a few paths has fewer, and piles up at each of them.
_SURE = 6  # standard errors


class Pile(NamedTuple):
    """So many of a channel's samples are at its highest or its lowest level."""

    level: float
    share: float


def clipped(frame: Frame, plan: Plan, subtle: bool) -> Pile | None:
    """The first pile that looks like clipping. A `subtle` one counts if the fit confirms it."""
    raw = thinned(plan.raw, plan.how.skip, plan.how.decimate)
    first = 0 if plan.shots else max(plan.capture_index(frame.lock.start - frame.lock.lead), 0)
    last = raw.length if plan.shots else min(first + frame.layout.span, raw.length)
    x = raw.read(first, max(last, first + 1))
    for channel in [x] if plan.shots else x:
        values = np.ravel([channel.real, channel.imag] if channel.imag.any() else channel.real)
        least = max(5, _LEAST_SHARE * values.size * frame.layout.block / frame.layout.period)
        for sign, level in ((1, values.max()), (-1, values.min())):
            count = np.count_nonzero(values == level)
            if count < least or not level:
                continue
            counts = np.unique(sign * values, return_counts=True)[1]
            stands_out = len(counts) >= _MANY_LEVELS and count >= 4 * counts[-4:-1].mean()
            if stands_out or len(counts) == 2 or (subtle and _is_bent(frame)):
                return Pile(float(level), count / values.size)
    return None


def _is_bent(frame: Frame) -> bool:
    """Whether the larger samples fall short of the response's prediction, on one side or both."""
    model = frame.paths_model / (np.abs(frame.paths_model).max() or 1)

    def explains(shape: Array, either_sign: bool) -> bool:
        amount, error = frame.real_amount(shape)
        explained = (amount / error) ** 2 * frame.noise / (1 if frame.is_real else 2)
        sure = (abs(amount) if either_sign else -amount) > _SURE * error
        return sure and explained > 0.2 * energy(frame.residual)

    one_sided = np.square(model.real) + 0j
    return explains(model * power(model), False) or (frame.is_real and explains(one_sided, True))
