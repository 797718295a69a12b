"""`Frame`: one burst's samples, split into what a channel explains and what is left over."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from golaypair.channel.condition import turned
from golaypair.channel.layout import Layout
from golaypair.channel.signal import Array, Signal, energy, power
from golaypair.channel.statistics import above_noise, moving_sum

# A burst with no gaps needs a copy of its last block before it, and of its first block after it.
Guards = Literal["both", "before", "after", "none"]

_BEST_SNR = 1e12  # Less noise than this is taken to be rounding.
_BINS = 17  # over which the spectrum of the noise is smoothed
_FEWEST_SPARE = 16  # samples left over by the fit, below which they cannot tell the noise


@dataclass(frozen=True)
class Lock:
    """Where a burst is. `start` is delay 0, and the window opens `lead` samples before it."""

    start: int
    lead: int
    offset: float = 0.0
    guards: Guards = "both"


def cut(signal: Signal, layout: Layout, lock: Lock, first: int, count: int) -> Array:
    """`count` samples from delay `first` on, with the offset off and any missing guard made good.

    The response to a guard block equals that to the block it copies, so one can stand in for the
    other. Where both guards are missing, the burst's tail is what its head lacks.
    """
    signal, period = turned(signal, lock.offset, lock.start), layout.period
    if lock.guards == "both":
        return np.asarray(signal.read(lock.start + first, lock.start + first + count), complex)
    low, high = min(first, -lock.lead), max(first + count, layout.span + period - lock.lead)
    x = np.array(signal.read(lock.start + low, lock.start + high), np.complex128)
    for head, tail in guarded_ends(x[:, -lock.lead - low :], layout):
        if lock.guards == "none":
            head += tail
        head[:] = tail[:] = tail if lock.guards == "after" else head
    return x[:, first - low : first - low + count]


def guarded_ends(x: Array, layout: Layout) -> list[tuple[Array, Array]]:
    """For each run of summed blocks, its first slot and the slot after its last."""
    runs = np.split(layout.summed, np.flatnonzero(np.diff(layout.summed) > 1) + 1)

    def slot(number: int) -> Array:
        return x[:, number * layout.period : (number + 1) * layout.period]

    return [(slot(run[0]), slot(run[-1] + 1)) for run in runs]


@dataclass(frozen=True, eq=False)
class Frame:
    """The least-squares fit of a response in the window. Arrays have the channel as first axis."""

    signal: Signal
    layout: Layout
    lock: Lock

    def moved(self, **changes: Any) -> Frame:
        """The same burst under another lock."""
        lock = replace(self.lock, **changes)
        return self if lock == self.lock else Frame(self.signal, self.layout, lock)

    def rows_of(self, signal: Signal) -> Array:
        """Any signal, cut into rows as the burst is."""
        x = cut(signal, self.layout, self.lock, -self.lock.lead, self.layout.span)
        return np.take(x, self.layout.row_index, axis=1)

    @cached_property
    def rows(self) -> Array:
        return self.rows_of(self.signal)

    @cached_property
    def is_real(self) -> bool:
        return self.layout.is_real and not self.lock.offset and not self.rows.imag.any()

    @cached_property
    def times(self) -> Array:
        """When each sample of the rows was taken, counted from the middle of the burst's energy."""
        layout = self.layout
        times = layout.row_index.astype(np.float64)
        if self.lock.guards == "after":
            run = layout.slots if len(layout.summed) == layout.slots else layout.cycle
            times[:: run // layout.cycle, : layout.period] += run * layout.period
        weights = power(self.paths_model).sum(axis=0)
        return times - float((times * weights).sum() / (weights.sum() or 1))

    @cached_property
    def lags(self) -> Array:
        """The circular correlation at every lag of a row. The window comes first."""
        return self.layout.analyse(self.rows)

    @property
    def taps(self) -> Array:
        return self.lags[..., : self.layout.width]

    @cached_property
    def tap_powers(self) -> Array:
        return power(self.taps)

    @cached_property
    def peak(self) -> tuple[int, int, int]:
        """The channel, stream and index of the strongest tap."""
        channel, stream, index = np.unravel_index(self.tap_powers.argmax(), self.taps.shape)
        return int(channel), int(stream), int(index)

    @cached_property
    def residual(self) -> Array:
        """What no response in the window explains."""
        residual: Array = self.rows - self.layout.synthesise(self.taps)
        return residual

    @cached_property
    def total(self) -> float:
        return energy(self.rows)

    @cached_property
    def noise(self) -> float:
        """The power in a sample of all that is not the burst."""
        spare = self.rows.size - self.taps.size
        if spare < _FEWEST_SPARE:
            noise = float(np.quantile(self.tap_powers, 0.25)) / math.log(4 / 3) / self.layout.gain
        else:
            noise = energy(self.residual) / spare / self.recorded
        return max(noise, self._least_noise)

    @property
    def recorded(self) -> float:
        """The share of the rows that lies inside the capture."""
        first = self.lock.start - self.lock.lead
        inside = min(first + self.layout.span, self.signal.length) - max(first, 0)
        return max(inside, 1) / self.layout.span

    @property
    def _least_noise(self) -> float:
        return max(self.total / self.rows.size / _BEST_SNR, float(np.finfo(float).tiny))

    @property
    def is_clean(self) -> bool:
        """Whether the response explains the samples but for the arithmetic's own rounding."""
        return self.noise <= self._least_noise

    @property
    def tap_noise(self) -> float:
        """The noise's power in one tap."""
        return self.noise * self.layout.gain

    @cached_property
    def significant(self) -> Array:
        """Which taps stand out of the noise. The strongest always counts."""
        chosen = above_noise(self.tap_powers, self.tap_noise, self.is_real, self.layout.chip)
        chosen[self.peak] = True
        return chosen

    @cached_property
    def path_energy(self) -> float:
        """The energy in the rows of the significant taps, less that of the noise in them."""
        excess = self.tap_powers[self.significant] - self.tap_noise
        return max(float(excess.sum()), 0.0) / self.layout.gain

    @cached_property
    def paths_model(self) -> Array:
        """The rows that the significant taps alone give."""
        return self.layout.synthesise(self.taps * self.significant)

    @cached_property
    def rest(self) -> Array:
        """What the significant taps do not explain."""
        rest: Array = self.rows - self.paths_model
        return rest

    def explained_by(self, shape: Array, paths_only: bool = False) -> tuple[Array, Array]:
        """How much of `shape` each channel holds beside the response, and its standard error.

        What a change of the response could also explain is left out of the comparison.
        """
        taps = self.layout.analyse(shape)[..., : self.layout.width]
        unique = shape - self.layout.synthesise(taps * self.significant if paths_only else taps)
        left = self.rest if paths_only else self.residual
        sizes = np.maximum([energy(each) for each in unique], np.finfo(float).tiny)
        amounts = np.array([np.vdot(*each) for each in zip(unique, left, strict=True)]) / sizes
        # Noise may be far stronger at the shape's own frequencies than it is on average.
        spectrum = power(np.fft.fft(left - amounts[:, None, None] * unique)).mean(axis=1)
        spectrum = moving_sum(np.fft.fftshift(spectrum, axes=1), _BINS) / _BINS
        weights = np.fft.fftshift(power(np.fft.fft(unique)).sum(axis=1), axes=1)
        there = (spectrum * weights).sum(axis=1) / sizes / left.shape[-1] ** 2
        return amounts, np.sqrt(np.maximum(there, self.noise)) / np.sqrt(sizes)

    def real_amount(self, shape: Array, paths_only: bool = False) -> tuple[float, float]:
        """`explained_by` for one real number that all channels share."""
        amounts, errors = self.explained_by(shape, paths_only)
        weights = np.square(errors.min() / errors)
        error = float(errors.min()) / math.sqrt(weights.sum() * (1 if self.is_real else 2))
        return float(amounts.real @ weights / weights.sum()), error
