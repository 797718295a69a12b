"""How large noise gets, for the tests that tell a signal from it."""

import math
from statistics import NormalDist

import numpy as np

from golaypair.channel.signal import Array

_FALSE_TAP = 1e-4  # the chance that noise puts a tap above the floor, in one response
SMOOTHED_CHIPS = 32


def noise_limit(terms: float, chance: float, real: bool = False) -> float:
    """What a sum of `terms` powers of Gaussian noise, each of mean 1, exceeds with this chance."""
    if terms <= 0:
        return 0.0
    if terms == 1:
        return NormalDist().inv_cdf(chance / 2) ** 2 if real else -math.log(chance)
    spread = (2 if real else 1) / (9 * terms)  # Wilson and Hilferty's cube of a normal variable
    return terms * (1 - spread - NormalDist().inv_cdf(chance) * math.sqrt(spread)) ** 3


def tap_limit(taps: int, real: bool) -> float:
    """The power, over the noise's, that a tap needs to be a path among so many."""
    return noise_limit(1, _FALSE_TAP / taps, real)


def above_noise(powers: Array, noise: Array | float, real: bool, chip: int) -> Array:
    """Which taps stand out, alone or as part of a stretch that is louder than the noise."""
    alone = powers > noise * tap_limit(powers.size, real)
    # Clipped, so that one strong path does not carry its neighbours with it.
    level = moving_sum(np.minimum(powers / noise, 6), SMOOTHED_CHIPS * chip)
    chosen: Array = alone | (level > (2.8 if real else 2.5) * SMOOTHED_CHIPS * chip)
    return chosen


def moving_sum(values: Array, count: int) -> Array:
    """Sums of `count` values centred on each, along the last axis, with zeros past the ends."""
    size = values.shape[-1]
    sums = np.zeros((*values.shape[:-1], size + count + 1), np.result_type(values, np.float64))
    sums[..., count // 2 + 1 : count // 2 + 1 + size] = values
    np.cumsum(sums, axis=-1, out=sums)
    return np.asarray(sums[..., count:-1] - sums[..., :size])


def peak_position(values: Array, index: int) -> float:
    """Where, within a sample of `index`, the band-limited curve through `values` is largest."""
    near = np.arange(max(index - 64, 0), min(index + 65, len(values)))
    places = index + np.linspace(-1, 1, 129)
    return float(places[np.abs(np.sinc(places[:, None] - near) @ values[near]).argmax()])
