"""Measures how far apart the blocks are, which shows another gap or a drifting clock."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from importlib.util import find_spec

import numpy as np

from golaypair.channel.judge import drift_advice
from golaypair.channel.layout import MOST_SAMPLES, Layout
from golaypair.channel.plan import Plan
from golaypair.channel.signal import Array, power
from golaypair.channel.statistics import peak_position
from golaypair.correlator import correlate

MOST_PPM = 2000.0
_TRIED_SPACINGS = 3


def other_spacings(plan: Plan) -> Iterator[tuple[str, Plan]]:
    """Advice for each likely spacing, and the plan that follows it."""
    for spacing in _spacings(plan):
        yield from _respaced(plan, spacing)


def drift_by_spacing(plan: Plan) -> float:
    """The sample clock's error in ppm, or 0 if no spacing is near the layout's."""
    errors = ((spacing / plan.layout.stride - 1) * 1e6 for spacing in _spacings(plan))
    return _refined(plan, next((ppm for ppm in errors if abs(ppm) <= MOST_PPM), 0.0))


def _correlations(plan: Plan) -> tuple[int, list[Array]]:
    """The transforms of Ra and Rb, padded so that their products do not wrap."""
    signal, layout = plan.signal(), plan.layout
    x = signal.read(0, max(signal.length, 1))
    x = x[int(np.argmax(power(x).sum(axis=1)))]
    size = 1 << (2 * len(x) - 1).bit_length()
    outputs = correlate(layout.pairs[0], x / (np.abs(x).max() or 1), layout.chip)
    return len(x), [np.fft.fft(output, size) for output in outputs]


def _spacings(plan: Plan) -> list[float]:
    """The likeliest distances from a block to the next, where that is of the other sequence."""
    layout = plan.layout
    changes = np.flatnonzero(np.diff(layout.uses_b))
    if not len(changes):
        return []
    length, spectra = _correlations(plan)
    which = layout.uses_b[changes[0]]
    matches = np.fft.ifft(spectra[1 - which] * spectra[which].conj())[:length]
    sizes = np.abs(matches)
    sizes[: layout.block - 1] = 0
    spacings: list[float] = []
    least = max(0.4 * sizes.max(), 7 * math.sqrt(power(matches).mean()))
    while len(spacings) < _TRIED_SPACINGS and sizes.max() > least:
        first = int(np.argmax(sizes > max(least, 0.7 * sizes.max())))
        lag = first + int(sizes[first : first + layout.block].argmax())
        spacings.append(peak_position(matches, lag))
        sizes[max(lag - layout.chip, 0) : lag + layout.chip + 1] = 0
    return spacings


def _respaced(plan: Plan, spacing: float) -> Iterator[tuple[str, Plan]]:
    """The two reasons for blocks at another spacing: another gap, and a drifting clock."""
    layout = plan.layout
    ppm = (spacing / layout.stride - 1) * 1e6
    if abs(ppm) <= MOST_PPM and find_spec("scipy"):  # Trying it takes the resampler.
        ppm = _refined(plan, ppm)
        if abs(ppm) * 1e-6 * layout.span > 0.1:
            yield drift_advice(ppm + plan.drift), replace(plan, drift=ppm + plan.drift)
    sent = layout.stride // layout.period
    gap = round(spacing / sent / layout.chip) - layout.pairs[0].length
    period = layout.block + gap * layout.chip
    if gap > 0 and period != layout.period and period * sent * layout.slots <= MOST_SAMPLES:
        spaced = replace(layout, period=period, stride=period * sent, cycle=1, gapless=False)
        yield (
            f"the blocks have a gap of {gap} chips: give --gap {gap}",
            replace(plan, layout=spaced),
        )


def _refined(plan: Plan, ppm: float) -> float:
    """A long train shows its drift better, between repeats that are further and further apart."""
    layout: Layout = plan.layout
    if layout.repeats < 2:
        return ppm
    length, spectra = _correlations(plan)
    matches = np.fft.ifft(power(spectra[0]) + power(spectra[1]))[:length]
    cycle, apart = layout.slots // layout.repeats * layout.stride, 1
    while (
        apart <= layout.repeats // 2
        and (lag := round(apart * cycle * (1 + 1e-6 * ppm))) + 3 < length
    ):
        lag += int(np.abs(matches[lag - 2 : lag + 3]).argmax()) - 2
        ppm = (peak_position(matches, lag) / (apart * cycle) - 1) * 1e6
        apart *= 2
    return ppm
