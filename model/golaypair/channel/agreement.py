"""Tests of whether a frame's blocks tell of one and the same channel."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from golaypair.channel.frame import Frame
from golaypair.channel.signal import Array, energy, power
from golaypair.channel.statistics import noise_limit

_TESTED_TAPS = 4
_DISAGREEMENT = 0.15  # of the signal's power: what phase noise and a changing gain may take
STRAY = 0.3  # of the paths' energy, above which another signal is suspected
_MOST_STRAY = 1.5


@dataclass(frozen=True)
class Agreement:
    """`fit` is 1 if the blocks are equal. `excess` is the difference that noise cannot explain."""

    fit: float
    excess: float
    """As a share of the signal's power."""
    stray: float
    """What comes with every block and is no copy of it, as a share of the paths' energy."""
    rough: float
    """What is left under the strongest path's blocks and is unlike noise, as the same share."""

    @property
    def is_doubtful(self) -> bool:
        """Whether so much is left over that the capture may have been read wrongly."""
        return self.stray > STRAY or self.rough > 0.05

    @property
    def is_close(self) -> bool:
        return max(self.stray, self.rough, self.excess) < 0.03

    @property
    def holds(self) -> bool:
        return self.excess <= _DISAGREEMENT and self.stray <= _MOST_STRAY


def leftovers(frame: Frame, tap: tuple[int, int, int]) -> tuple[Array, Array]:
    """What the paths leave over under each chip of one tap, and those chips: (blocks, length)."""
    layout, (channel, stream, index) = frame.layout, tap
    places = index + layout.period * np.arange(layout.cycle)[:, None]
    places = places + np.arange(0, layout.block, layout.chip)
    left = np.take(frame.rest[channel], places, axis=1, mode="wrap").reshape(-1, places.shape[1])
    chips = layout.sequences[stream, layout.uses_b[layout.summed]]
    return left, chips * layout.signs[stream, layout.summed, None]


def agreement(frame: Frame) -> Agreement:
    """Compares the blocks at the strongest taps, and over the whole response."""
    layout, blocks = frame.layout, len(frame.layout.summed)
    powers = (frame.tap_powers * frame.significant).ravel()
    tested = np.argsort(powers)[-min(_TESTED_TAPS, int(frame.significant.sum())) :]
    errors = 0.0
    for channel, stream, index in zip(*np.unravel_index(tested, frame.taps.shape), strict=True):
        left, chips = leftovers(frame, (channel, stream, index))
        errors += blocks * energy((left * chips.conj()).sum(axis=1)) / layout.gain
    at_taps = (float(powers[tested].sum()) / layout.gain, errors, len(tested))

    def by_block(values: Array) -> Array:
        shift = -frame.peak[2] if layout.gapless else 0
        return np.asarray(
            np.roll(values.sum(axis=0), shift, axis=1).reshape(blocks, -1).sum(axis=1)
        )

    sizes = by_block(power(frame.paths_model))
    gains = power(by_block(frame.rest * frame.paths_model.conj())) / np.maximum(sizes, 1e-300)
    overall = (float(sizes.sum()), float(gains.sum()), 1)

    # A misfit counts as noise in the frame, and must not excuse itself. The gaps show the noise.
    left, quiet = leftovers(frame, frame.peak)[0], _quiet(frame)
    noise = frame.noise if quiet is None else min(frame.noise, 2 * quiet)
    fit, excess = 1.0, 0.0
    for signal, error, count in (at_taps, overall):
        signal = max(signal, 1e-300)
        allowed = noise * noise_limit(count * (blocks - 1), 1e-4, frame.is_real)
        fit, excess = min(fit, signal / (signal + error)), max(excess, (error - allowed) / signal)
    paths = max(overall[0], 1e-300)
    stray = _stray_energy(frame, left, quiet) / paths
    if quiet is not None:
        rough = (energy(left) - 2 * quiet * left.size) * layout.chip / paths
    else:  # With one sample a chip, noise is nearly white.
        alike = abs(np.vdot(left[:, 1:], left[:, :-1]))
        rough = energy(left) / paths * (layout.chip == 1 and alike > 0.5 * energy(left))
    return Agreement(min(fit, 1 / (1 + stray)), excess, stray, max(rough, 0))


def _quiet(frame: Frame) -> float | None:
    """The power that is left over away from the strongest path, if there are gaps to tell."""
    away = np.roll(frame.rest[frame.peak[0]], -frame.peak[2], axis=1)[:, frame.layout.block :]
    if frame.layout.gapless or away.size < 16:
        return None
    return float(energy(away) / away.size / frame.recorded)


def _stray_energy(frame: Frame, left: Array, quiet: float | None) -> float:
    """Noise differs from block to block and goes on in the gaps. Another signal's blocks do not."""
    layout = frame.layout
    left = left * layout.signs[frame.peak[1], layout.summed, None]
    excesses = []
    for which in (0, 1):
        same = left[layout.uses_b[layout.summed] == which]
        if len(same) > 1:
            noise = energy(same - same.mean(axis=0)) / (same.size - same.shape[1])
        elif len(same) and quiet is not None:
            noise = quiet
        else:
            continue
        allowed = noise_limit(same.shape[1], 1e-4, frame.is_real) * noise / len(same)
        excesses.append(energy(same.mean(axis=0)) - allowed)
    return max(min(excesses, default=0), 0) * len(left) * layout.chip


def resemblance(frame: Frame) -> float:
    """How far the sums of the a's and of the b's match at their own spacing, and at no other.

    Hum and narrow noise match themselves at many spacings, so they score little.
    """
    layout, (channel, stream, _) = frame.layout, frame.peak
    of_a, of_b = layout.halves(frame.rows)[channel, stream]
    size = len(of_a)
    windowed = np.fft.fft(np.fft.ifft(of_a)[: layout.width], size)
    matches = power(np.fft.ifft(windowed.conj() * of_b / (frame.tap_powers[frame.peak] or 1)))
    most = min(max(layout.block, 128 * layout.chip), (size - 1) // 2)
    others = np.concatenate([matches[1 : most + 1], matches[size - most :]])
    if not len(others) or matches[0] < 0.5 * others.max():
        return 0.0
    return float(matches[0] / max(np.quantile(others, 0.75) / math.log(4), 1e-300))
