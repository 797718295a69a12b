"""When a search finds nothing: tries the usual mistakes on a part of the capture."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from golaypair.channel.agreement import agreement
from golaypair.channel.condition import mean_level, thinned
from golaypair.channel.judge import STRAY, drift_advice
from golaypair.channel.layout import MOST_SAMPLES, Layout
from golaypair.channel.plan import Plan
from golaypair.channel.search.find import Search, is_whole
from golaypair.channel.signal import Array, Signal, energy, power
from golaypair.channel.statistics import peak_position
from golaypair.correlator import correlate

MOST_PPM = 2000.0
_LEAST_EXCERPT = 1 << 15
_LONG_CAPTURE = 1 << 20  # Above it, the tries are made only where something can be seen.
_LONGEST_GAP = 1 << 18  # samples, as far as a gap is looked for
_TRIED_SPACINGS = 3
_TRIED_OFFSETS = 3  # either side


class Reason(NamedTuple):
    """Why no burst was found. It is `actionable` if the change that it names does find one."""

    text: str
    actionable: bool = True


def explanation(plan: Plan, around: int, to_beat: float = 0.0) -> Reason | None:
    """The change that finds a burst near sample `around`, in the user's terms, if there is one.

    That burst must explain more of its samples' energy than the share `to_beat`.
    """
    near = _excerpt(plan, around, max(_LEAST_EXCERPT, 2 * plan.layout.span))
    if plan.raw.length > _LONG_CAPTURE and _is_featureless(near.signal(), plan.layout):
        return None
    for advice, other in _mistakes(near):
        # Thinning or differencing a signal makes a new one, which may match by chance.
        remade = (other.how.decimate, other.unipolar) != (near.how.decimate, near.unipolar)
        found = _strength(other) > max(to_beat, 0.2 * remade)
        if found and (other.offset == near.offset or _sharper(other, near)):
            return Reason(advice)
    if plan.layout.gapless and plan.layout.slots > 2:
        return None
    wide = _excerpt(plan, around, max(_LONGEST_GAP, 2 * plan.layout.span))
    for spacing in _spacings(wide):
        tried = [(_strength(other), advice) for advice, other in _respaced(wide, spacing)]
        strength, advice = max(tried, default=(0.0, ""))
        if strength > to_beat:
            return Reason(advice)
    if not to_beat and _strength(replace(near, layout=plan.layout.head(1))):
        text = "it holds blocks of this pair in another order: check --burst, --gap and --repeats"
        return Reason(text, actionable=False)
    return None


def _excerpt(plan: Plan, around: int, side: int) -> Plan:
    """The plan for `side` samples either way, which are held in memory."""
    how, turn = plan.how, 4 * plan.layout.chip
    first = max(around - side, 0) // turn * turn * how.decimate
    last = min(how.skip + (around + side) * how.decimate, plan.raw.length)
    raw = plan.raw.holding(first, last) if last - first <= 1 << 23 else plan.raw
    part = Signal(raw.channels, last - first, lambda i, j: raw.inside(first + i, first + j))
    return replace(plan, raw=part, anchor=0.0)


def _strength(plan: Plan) -> float:
    """The share of its samples' energy that the strongest burst explains, or 0 for none."""
    if plan.how.skip >= plan.raw.length:
        return 0.0
    frame = next(filter(is_whole, Search(plan.signal(), plan.layout).frames()), None)
    return frame.path_energy / frame.total if frame and agreement(frame).stray <= STRAY else 0.0


def _sharper(plan: Plan, other: Plan) -> bool:
    """Whether single blocks peak higher under one plan. An offset can mimic other signs."""
    first, second = (Search(each.signal(), each.layout.head(1)).strongest for each in (plan, other))
    return first > 1.05 * second


def _mistakes(plan: Plan) -> Iterator[tuple[str, Plan]]:
    """Other ways to read the capture, the likeliest first."""
    how, layout = plan.how, plan.layout
    kept = thinned(plan.raw, how.skip, how.decimate)
    x, level = kept.read(0, kept.length), mean_level(kept)
    is_complex = bool(x.imag.any())

    def reading(**changes: object) -> Plan:
        return replace(plan, how=replace(how, **changes), dc=level)  # type: ignore[arg-type]

    def toggle(option: str) -> str:
        return f"{'leave out' if getattr(how, option) else 'give'} --{option}"

    if not how.remove_dc and energy(level) * kept.length > 0.01 * energy(x):
        size = float(np.abs(level).max())
        yield f"it has a DC offset of about {size:.3g}: give --remove-dc", reading(remove_dc=True)
    rotation = f"it has {'no' if how.derotate else 'a'} pi/2 rotation: {toggle('derotate')}"
    if is_complex or how.derotate:
        for samples in {1, layout.chip}:
            yield rotation, reading(derotate=not how.derotate, samples_per_turn=samples)
    if is_complex:
        swap = f"I and Q {'are not' if how.conjugate else 'are'} swapped: {toggle('conjugate')}"
        if how.derotate or not layout.is_real:
            yield swap, reading(conjugate=not how.conjugate)
        if not how.derotate or not layout.is_real:
            both = reading(conjugate=not how.conjugate, derotate=not how.derotate)
            yield f"{rotation}; and {swap}", both
    for phase in sorted({how.decimate * quarter // 4 for quarter in (1, 2, 3)} - {0}):
        skip = how.skip + phase
        yield f"the chips peak on other samples: give --skip {skip}", reading(skip=skip)
    if not plan.cycles_per_sample and layout.chip == 1:
        for derotate in (how.derotate, not how.derotate)[: 1 + is_complex]:
            advice = f"a chip lasts more samples: give --decimate {2 * how.decimate}"
            advice += f", and {toggle('derotate')}" * (derotate != how.derotate)
            yield advice, reading(decimate=2 * how.decimate, derotate=derotate)
    if not is_complex and not layout.gapless and not plan.unipolar:
        apart = replace(layout, stride=2 * layout.period)
        yield "it is unipolar: give --unipolar", replace(plan, layout=apart, unipolar=True)
    if is_complex:
        for step in range(1, _TRIED_OFFSETS + 1):
            for offset in plan.offset + np.array([2, -2]) * step * layout.offset_range:
                advice = f"its carrier offset is beyond the search: give --offset {offset:.3g}"
                yield advice, replace(plan, offset=float(offset))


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
        ppm = _refined(plan, ppm) + plan.drift
        yield drift_advice(ppm), replace(plan, drift=ppm)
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
