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
from golaypair.channel.layout import Layout
from golaypair.channel.mistakes import mistakes, other_stream_counts
from golaypair.channel.plan import Plan
from golaypair.channel.search.find import Search, is_whole
from golaypair.channel.signal import Signal, power
from golaypair.channel.spacing import drift_by_spacing, other_spacings

_LEAST_EXCERPT = 1 << 15
_LONG_CAPTURE = 1 << 20  # Above it, the tries are made only where something can be seen.
_LONGEST_GAP = 1 << 18  # samples, as far as a gap is looked for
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
    near = _excerpt(plan, around, _side(plan))
    if plan.raw.length > _LONG_CAPTURE and _is_featureless(near.signal(), plan.layout):
        return None
    fair = (max(to_beat, _FAIR_SHARE), "")
    for advice, other in chain(mistakes(near), _respacings(plan, around)):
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
    near = _excerpt(plan, start, _side(plan))
    frame = _strongest(near)
    first = _excerpt_start(plan, start, _side(plan))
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


def _respacings(plan: Plan, around: int) -> Iterator[tuple[str, Plan]]:
    if not plan.layout.gapless or plan.layout.slots <= 2:
        wide = _excerpt(plan, around, _side(plan, _LONGEST_GAP))
        yield from other_spacings(wide)


def _side(plan: Plan, least: int = _LEAST_EXCERPT) -> int:
    """How many samples an excerpt has either way: enough to hold a whole burst."""
    return max(least, 2 * plan.layout.span)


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


def rough_drift(plan: Plan, around: int) -> float:
    """The sample clock's error in ppm, from the spacing of the blocks near sample `around`."""
    return drift_by_spacing(_excerpt(plan, around, _side(plan)))
