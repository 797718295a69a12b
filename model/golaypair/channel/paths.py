"""Picks the paths out of a response: taps that top both their neighbours and the noise."""

from __future__ import annotations

import math

import numpy as np

from golaypair.channel.layout import Layout
from golaypair.channel.results import Path
from golaypair.channel.signal import Array
from golaypair.channel.statistics import tap_limit


def decibels(size: float, reference: float) -> float:
    """The ratio of two amplitudes, kept finite."""
    return 20 * math.log10(max(size / reference, 1e-20)) if reference else 0.0


def summits(sizes: Array, least: Array, ripple: float, chip: int) -> Array:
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


def first_of_equals(sizes: Array, tops: Array, noise: float, flat: int) -> Array:
    """For each top, the first of up to `flat` taps in a row that only noise sets apart from it."""
    first, level = tops.copy(), np.ones(len(tops), bool)
    least = np.maximum(sizes[tops] - 5 * math.sqrt(noise), 0.6 * sizes[tops])
    for back in range(1, flat):
        level &= (tops >= back) & (sizes[np.maximum(tops - back, 0)] >= least)
        first[level] = tops[level] - back
    return first


def strongest_paths(
    taps: Array, lead: int, noise: Array | float, layout: Layout, count: int
) -> tuple[Path, ...]:
    """Up to `count` paths for each channel and stream, in that order.

    `noise` is its power in each tap, or in all. The burst's strongest tap is a path in any case.
    """
    sizes = np.abs(taps)
    noise = np.broadcast_to(noise, taps.shape)
    floor = np.sqrt(noise * tap_limit(taps.size, not taps.imag.any()))
    least = np.minimum(floor, float(sizes.max()) * (1 - 1e-9))
    places = []
    for link in np.ndindex(taps.shape[:2]):
        quietest = float(noise[link].min())
        tops = summits(sizes[link], least[link], 4 * math.sqrt(quietest), layout.chip)[:count]
        tops = first_of_equals(sizes[link], tops, quietest, layout.flat)
        tops = np.unique(tops)
        places += [
            (*link, tap) for tap in tops[np.argsort(-sizes[link][tops], kind="stable")].tolist()
        ]
    largest = max((sizes[place] for place in places), default=0)
    return tuple(
        Path(
            tap - lead, decibels(sizes[c, k, tap], largest), complex(taps[c, k, tap]), k + 1, c + 1
        )
        for c, k, tap in places
    )
