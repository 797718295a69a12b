"""When a search finds nothing: tries the usual mistakes on a part of the capture."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from golaypair.channel.agreement import agreement
from golaypair.channel.frame import Frame
from golaypair.channel.judge import drift_advice
from golaypair.channel.layout import MOST_SAMPLES, Layout
from golaypair.channel.mistakes import mistakes, other_stream_counts
from golaypair.channel.plan import Plan
from golaypair.channel.search.find import Search, is_whole
from golaypair.channel.signal import Array, Signal, power
from golaypair.channel.statistics import peak_position
from golaypair.correlator import correlate

MOST_PPM = 2000.0
_LEAST_EXCERPT = 1 << 15
_LONG_CAPTURE = 1 << 20  # Above it, the tries are made only where something can be seen.
_LONGEST_GAP = 1 << 18  # samples, as far as a gap is looked for
_TRIED_SPACINGS = 3
_TRIED_STARTS = 4
_FAIR_SHARE = 0.3


class Reason(NamedTuple):
    """Why no burst was found. It is `actionable` if the change that it names does find one."""

    text: str
    actionable: bool = True


def explanation(plan: Plan, around: int, to_beat: float = 0.0) -> Reason | None:
    """The change that finds a burst near sample `around`, in the user's terms, if there is one.

    The first change that gives a close fit wins, or else the one that explains most. Its burst must
    explain more of its samples' energy than the share `to_beat`.
    """
    near = _excerpt(plan, around, max(_LEAST_EXCERPT, 2 * plan.layout.span))
    if plan.raw.length > _LONG_CAPTURE and _is_featureless(near.signal(), plan.layout):
        return None
    fair = (max(to_beat, _FAIR_SHARE), "")
    for advice, other in chain(mistakes(near), _other_spacings(plan, around)):
        frame = _strongest(other)
        if not frame or (other.offset != plan.offset and not _sharper(other, near)):
            continue
        advice = advice.format(offset=other.offset + frame.lock.offset, streams=_heard(frame))
        agreed, share = agreement(frame), frame.path_energy / frame.total
        # Thinning or differencing a signal makes a new one, which may match by chance.
        remade = (other.how.decimate, other.unipolar) != (near.how.decimate, near.unipolar)
        if agreed.is_close and share > max(to_beat, 0.2 * remade):
            return Reason(advice)
        if not agreed.is_doubtful:
            fair = max(fair, (share, advice))
    if fair[1] or to_beat:
        return Reason(fair[1]) if fair[1] else None
    layout = plan.layout
    if layout.repeats > 1 and _strongest(
        replace(near, layout=layout.head(layout.slots // layout.repeats))
    ):
        return Reason(
            f"it holds fewer than {layout.repeats} repeats in a row: check --repeats", False
        )
    if not layout.gapless and _strongest(replace(near, layout=layout.head(1))):
        return Reason(
            "it holds blocks of this pair in another order: check --burst and --gap", False
        )
    return None


def elsewhere(plan: Plan, start: int) -> int | None:
    """Where a search near `start` finds a burst that fits closely."""
    near = _excerpt(plan, start, max(_LEAST_EXCERPT, 2 * plan.layout.span))
    frame = _strongest(near)
    first = _excerpt_start(plan, start, max(_LEAST_EXCERPT, 2 * plan.layout.span))
    return first + frame.lock.start if frame and agreement(frame).is_close else None


def more_streams(plan: Plan, frame: Frame) -> int | None:
    """How many streams an 802.11ay field holds, if that is more than it was said to."""
    told = most = len(plan.layout.pairs)
    for streams, layout in other_stream_counts(plan.layout):
        if streams > told:
            near = _excerpt(replace(plan, layout=layout), frame.lock.start, 2 * layout.span)
            fuller = _strongest(near)
            most = max(most, _heard(fuller) if fuller and agreement(fuller).is_close else 0)
    return most if most > told else None


def _heard(frame: Frame) -> int:
    """The number of the last stream that has paths of its own.

    What one stream's pair sent can be explained by another's too, but only with far more taps.
    """
    powers = frame.tap_powers * frame.significant / frame.tap_powers.max()
    energies, squares = powers.sum(axis=(0, 2)), np.square(powers).sum(axis=(0, 2))
    loud = energies >= 0.01 * energies.sum()
    taps = np.where(loud, energies**2 / np.maximum(squares, 1e-300), np.inf)
    return int(np.flatnonzero(taps <= 4 * taps.min())[-1]) + 1


def _other_spacings(plan: Plan, around: int) -> Iterator[tuple[str, Plan]]:
    if not plan.layout.gapless or plan.layout.slots <= 2:
        wide = _excerpt(plan, around, max(_LONGEST_GAP, 2 * plan.layout.span))
        for spacing in _spacings(wide):
            yield from _respaced(wide, spacing)


def _excerpt_start(plan: Plan, around: int, side: int) -> int:
    turn = 4 * plan.layout.chip
    return max(around - side, 0) // turn * turn


def _excerpt(plan: Plan, around: int, side: int) -> Plan:
    """The plan for `side` samples either way, which are held in memory."""
    how = plan.how
    first = _excerpt_start(plan, around, side) * how.decimate
    last = min(how.skip + (around + side) * how.decimate, plan.raw.length)
    raw = plan.raw.holding(first, last) if last - first <= 1 << 23 else plan.raw
    part = Signal(raw.channels, last - first, lambda i, j: raw.inside(first + i, first + j))
    return replace(plan, raw=part, anchor=0.0)


def _strongest(plan: Plan) -> Frame | None:
    """The strongest whole burst, if one of the best few starts is one."""
    if plan.how.skip >= plan.raw.length:
        return None
    return next(
        filter(is_whole, Search(plan.signal(), plan.layout).frames(most=_TRIED_STARTS)), None
    )


def _sharper(plan: Plan, other: Plan) -> bool:
    """Whether single blocks peak higher under one plan. An offset can mimic other signs."""
    first, second = (Search(each.signal(), each.layout.head(1)).strongest for each in (plan, other))
    return first > 1.05 * second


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


def _is_featureless(signal: Signal, layout: Layout) -> bool:
    """Whether the power is steady, nothing repeats and no block peaks, as in noise or payload."""
    block = max(layout.block, 64)
    x = signal.read(0, signal.length // block * block)
    levels = power(x).sum(axis=0).reshape(-1, block).mean(axis=1)
    if len(levels) < 4 or levels.max() > (1 + 10 / math.sqrt(block)) * np.median(levels):
        return False
    repeats = power(np.fft.ifft(power(np.fft.fft(x)).sum(axis=0)))[block // 2 : x.shape[1] // 2]
    if repeats.max() > 40 * repeats.mean() or repeats.mean() > 4 * levels.mean() ** 2 * x.size:
        return False
    return not Search(signal, layout.head(1)).candidates


def _respaced(plan: Plan, spacing: float) -> Iterator[tuple[str, Plan]]:
    """The two reasons for blocks at another spacing: another gap, and a drifting clock."""
    layout = plan.layout
    ppm = (spacing / layout.stride - 1) * 1e6
    if abs(ppm) <= MOST_PPM:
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


def rough_drift(plan: Plan, around: int) -> float:
    """The sample clock's error in ppm, from the spacing of the blocks near sample `around`."""
    near = _excerpt(plan, around, max(_LEAST_EXCERPT, 2 * plan.layout.span))
    errors = ((spacing / plan.layout.stride - 1) * 1e6 for spacing in _spacings(near))
    return _refined(near, next((ppm for ppm in errors if abs(ppm) <= MOST_PPM), 0.0))
