"""The usual mistakes in describing a capture, each as the plan that mends it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from golaypair.channel.condition import mean_level, thinned
from golaypair.channel.layout import Layout, lay_out
from golaypair.channel.plan import Plan
from golaypair.channel.signal import Signal, energy

STREAMS_ADVICE = "the field seems to be that of --streams {streams}: give that"
_TRIED_OFFSETS = 5  # either side
_TRIED_CHANNELS = 8


def mistakes(plan: Plan) -> Iterator[tuple[str, Plan]]:
    """Advice, and the plan that follows it, likeliest first. Its fields are filled in later."""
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
    for _, other in other_stream_counts(layout):
        yield STREAMS_ADVICE, replace(plan, layout=other)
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
    for factor in (2, 4, 3, 8) if not plan.cycles_per_sample and layout.chip == 1 else ():
        for derotate in (how.derotate, not how.derotate)[: 1 + is_complex]:
            advice = f"a chip lasts more samples: give --decimate {factor * how.decimate}"
            advice += f", and {toggle('derotate')}" * (derotate != how.derotate)
            yield advice, reading(decimate=factor * how.decimate, derotate=derotate)
    if plan.unipolar or not (is_complex or layout.gapless):
        other = replace(layout, stride=layout.period * (1 if plan.unipolar else 2))
        advice = "not unipolar: leave out" if plan.unipolar else "unipolar: give"
        yield f"it is {advice} --unipolar", replace(plan, layout=other, unipolar=not plan.unipolar)
    for channel in range(min(plan.raw.channels, _TRIED_CHANNELS) * (plan.raw.channels > 1)):
        dc = None if plan.dc is None else plan.dc[channel : channel + 1]
        advice = f"the other channels drown channel {channel + 1}: give --channel {channel + 1}"
        yield advice, replace(plan, raw=_one_channel(plan.raw, channel), dc=dc)
    for step in range(1, _TRIED_OFFSETS + 1) if is_complex else ():
        for offset in plan.offset + np.array([1.8, -1.8]) * step * layout.offset_range:
            advice = "its carrier offset is beyond the search: give --offset {offset:.5g}"
            yield advice, replace(plan, offset=float(offset))


def other_stream_counts(layout: Layout) -> Iterator[tuple[int, Layout]]:
    """The same field of 802.11ay at each of its other sizes."""
    for streams in (8, 4, 2) if layout.name else ():
        if streams != len(layout.pairs):
            with suppress(ValueError):  # Only the standard's pairs have more than two streams.
                sent = (layout.name or "", None, layout.repeats, layout.chip, streams)
                yield (
                    streams,
                    replace(lay_out(layout.pairs[0], *sent), on_carrier=layout.on_carrier),
                )


def _one_channel(raw: Signal, channel: int) -> Signal:
    return Signal(1, raw.length, lambda start, stop: raw.inside(start, stop)[channel : channel + 1])
