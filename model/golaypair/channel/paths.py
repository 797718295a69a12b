"""Picks the paths out of a response: taps that top both their neighbours and the noise."""

from __future__ import annotations

import math

import numpy as np

from golaypair.channel.results import Path
from golaypair.channel.signal import Array
from golaypair.channel.statistics import tap_limit


def decibels(size: float, reference: float) -> float:
    """The ratio of two amplitudes, kept finite."""
    return 20 * math.log10(max(size / reference, 1e-20)) if reference else 0.0


def summits(sizes: Array, least: float, ripple: float, chip: int) -> Array:
    """Where `sizes` has a maximum above `least`, strongest first.

    Within a chip of a higher one, a maximum needs a dip of more than `ripple` between the two.
    """
    if sizes.any():  # Equal taps must stay equal after a correction has rounded them.
        step = sizes.max() * 2.0**-36
        sizes = np.round(sizes / step) * step
    padded = np.pad(sizes, chip)
    before, after = padded[chip - 1 : -chip - 1], padded[chip + 1 :][: len(sizes)]
    tops = np.flatnonzero((sizes > before) & (sizes >= after) & (sizes >= least))
    heights, alone = sizes[tops], np.ones(len(tops), bool)
    for side in (-1, 1):
        dip = heights
        for distance in range(1, chip + 1):
            other = padded[tops + chip + side * distance]
            higher = other >= heights if side < 0 else other > heights
            alone &= ~higher | (dip < 0.9 * heights - ripple)
            dip = np.minimum(dip, other)
    return np.asarray(tops[alone][np.argsort(-heights[alone], kind="stable")])


def strongest_paths(
    taps: Array, lead: int, noise: float, chip: int, count: int
) -> tuple[Path, ...]:
    """Up to `count` paths for each channel and stream, in that order.

    `noise` is the power in a tap. The burst's strongest tap is a path in any case.
    """
    sizes = np.abs(taps)
    largest = float(sizes.max())
    floor = math.sqrt(noise * tap_limit(taps.size, not taps.imag.any()))
    least = min(floor, largest * (1 - 1e-9))
    return tuple(
        Path(
            tap - lead, decibels(sizes[c, k, tap], largest), complex(taps[c, k, tap]), k + 1, c + 1
        )
        for c, k in np.ndindex(taps.shape[:2])
        for tap in summits(sizes[c, k], least, 4 * math.sqrt(noise), chip)[:count].tolist()
    )
