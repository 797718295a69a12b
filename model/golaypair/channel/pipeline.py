"""`measure`: checks the arguments, and runs the stages in order."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from golaypair.burst import Burst
from golaypair.channel.agreement import agreement
from golaypair.channel.condition import Conditioning, mean_level, thinned
from golaypair.channel.doppler import check_map
from golaypair.channel.drift import without_drift
from golaypair.channel.explain import (
    MOST_PPM,
    elsewhere,
    explanation,
    more_streams,
    rough_drift,
)
from golaypair.channel.frame import Frame, Lock
from golaypair.channel.judge import Doubts, better_phase
from golaypair.channel.layout import Layout, lay_out
from golaypair.channel.mistakes import STREAMS_ADVICE
from golaypair.channel.plan import Plan, shot_layout
from golaypair.channel.respond import Wishes, respond
from golaypair.channel.results import Measurement, Response
from golaypair.channel.search.find import Search, is_evident, is_real_near, is_whole, nearby
from golaypair.channel.search.screen import Advance
from golaypair.channel.signal import Signal, as_signal
from golaypair.channel.statistics import tap_limit
from golaypair.channel.synchronise import rough_offset, synchronise
from golaypair.channel.waveform import cycles_per_sample
from golaypair.estimate import check_threshold, check_window
from golaypair.rings import integer
from golaypair.table import AnyPair

Progress = Callable[[int, str], AbstractContextManager[Advance]]

_PHASE_BURSTS = 4  # on which the other decimation phases are tried
_HARMLESS_SLIP = 0.25  # samples over a burst, which the search bears


def measure(
    pair: AnyPair,
    x: Any,
    burst: str | Burst,
    *,
    gap: int | None = None,
    repeats: int = 1,
    samples_per_chip: int = 1,
    streams: int | None = None,
    unipolar: bool = False,
    carrier: float | None = None,
    sample_rate: float | None = None,
    start: int | None = None,
    shots: bool = False,
    periodic: bool = False,
    threshold: float | None = None,
    offset: float | Literal["auto"] | None = None,
    drift: float | Literal["auto"] | None = None,
    taps: int | None = None,
    lead: int | None = None,
    strongest: int = 6,
    doppler: bool = False,
    scale: float = 1.0,
    skip: int = 0,
    decimate: int = 1,
    remove_dc: bool = False,
    conjugate: bool = False,
    derotate: bool = False,
    progress: Progress = lambda total, unit: nullcontext(lambda _: None),
) -> Measurement:
    """Finds the bursts in `x`, and gives each one's impulse response and how good it is.

    `x` is a vector, or a table with a row for each receive channel or shot. It is only sliced, so
    it may be a memory map. The keywords are the options of `golaypair estimate`, under whose names
    the warnings and errors speak of them. `progress(total, unit)` gives a context whose value is
    called with each step made.
    """
    raw = as_signal(x)
    if not raw.length:
        raise ValueError("x holds no samples")
    how = Conditioning(scale, skip, decimate, remove_dc, conjugate, derotate)
    kept = thinned(raw, skip, decimate)
    cycles = cycles_per_sample(carrier, sample_rate and sample_rate / decimate)
    count = 1 if streams is None else streams
    layout = lay_out(pair, burst, gap, repeats, samples_per_chip, count, unipolar and not shots)
    if shots:
        layout = shot_layout(layout, raw.channels, kept.length, unipolar, periodic)
    layout = replace(layout, on_carrier=bool(cycles))
    _check_choices(shots, periodic, start, threshold, drift, unipolar and bool(cycles))
    try:
        check_window(
            layout.width if taps is None else integer("taps", taps), integer("lead", lead or 0)
        )
        check_threshold(threshold or 0)
    except ValueError as error:
        raise ValueError(f"--{error}") from None
    if integer("--strongest", strongest) < 1:
        raise ValueError(f"--strongest must be at least 1, not {strongest}")
    if doppler:
        check_map(layout, taps or layout.taps, 1 if shots else raw.channels)
    dc = mean_level(kept) if remove_dc else None
    plan = Plan(
        raw,
        layout,
        replace(how, samples_per_turn=layout.chip),
        dc.mean(keepdims=True) if shots and dc is not None else dc,
        cycles,
        unipolar,
        shots,
        offset=_number("--offset", offset, math.pi),
        drift=_number("--drift", drift, MOST_PPM),
    )
    auto_offset = offset == "auto" or (offset is None and not (doppler or shots))
    searches = start is None and not shots
    wishes = Wishes(taps, lead, strongest, searches, auto_offset, drift, doppler)

    notes = _layout_notes(layout)
    frames: Iterable[Frame]
    if searches:
        plan, frames = _searched(plan, drift == "auto", threshold, progress, notes)
    else:
        plan, frames = _told(plan, start or 0, wishes, notes)
    responses, warnings = _responses(frames, plan, wishes)
    by_channel = isinstance(x, Signal) or (np.ndim(x) == 2 and not shots)
    axes = (slice(None) if by_channel else 0, 0 if streams is None else slice(None))
    bursts = [replace(response, taps=response.taps[axes]) for response in responses]
    return Measurement(bursts, notes + warnings, kept.length)


def _check_choices(
    shots: bool,
    periodic: bool,
    start: int | None,
    threshold: float | None,
    drift: object,
    unipolar_carrier: bool,
) -> None:
    if periodic and not shots:
        raise ValueError("--periodic needs --shots")
    if shots and (start is not None or drift is not None):
        option = "--drift" if start is None else "--start"
        raise ValueError(
            f"{option} does not go with --shots, which each start at their own trigger"
        )
    if unipolar_carrier:
        raise ValueError("--unipolar sends no negative level, so it cannot go with --carrier")
    if threshold is not None and (shots or start is not None):
        raise ValueError("--threshold is for a search, and --start and --shots make none")


def _number(option: str, value: float | str | None, most: float) -> float:
    """The value of an option that may also be "auto"."""
    if value is None or value == "auto":
        return 0.0
    if isinstance(value, str) or not abs(value) <= most:
        raise ValueError(f"{option} must be auto, or {-most:g} to {most:g}, not {value}")
    return float(value)


def _layout_notes(layout: Layout) -> list[str]:
    """A warning if the burst's own sidelobes do not cancel. A table that is no pair has its own."""
    of_b = int(layout.uses_b[layout.summed].sum())
    if 2 * of_b == len(layout.summed) and not layout.gapless or not layout.has_sidelobes:
        return []
    remedy = "send it with a --gap" if 2 * of_b == len(layout.summed) else "send a and b as often"
    return [f"this burst makes false taps at {20 * math.log10(layout.sidelobe):.0f} dB: {remedy}"]


def _searched(
    plan: Plan, auto_drift: bool, threshold: float | None, progress: Progress, notes: list[str]
) -> tuple[Plan, Iterator[Frame]]:
    """The plan that the search settles on, and its bursts. `notes` grows as they come."""

    def search(plan: Plan) -> Search:
        signal = plan.signal()
        with progress(signal.length, "sample") as advance:
            return Search(signal, plan.layout, threshold, advance)

    found = search(plan)
    if plan.how.derotate and plan.layout.chip > 1:  # golay_rotate turns at every sample.
        other = replace(plan, how=replace(plan.how, samples_per_turn=1))
        plan, found = max((plan, found), (other, search(other)), key=lambda each: each[1].strongest)
    if auto_drift:
        first = next(found.frames(), None)
        if first:
            ppm = without_drift(first, plan, measure=True, find_start=True)[1].drift
        else:
            ppm = rough_drift(plan, found.loudest)
        if abs(ppm) * 1e-6 * plan.layout.span > _HARMLESS_SLIP:
            plan = replace(plan, drift=ppm)
            found = search(plan)

    return plan, _whole_bursts(found, plan, progress, notes)


def _whole_bursts(
    found: Search, plan: Plan, progress: Progress, notes: list[str]
) -> Iterator[Frame]:
    """The bursts that the capture holds whole. `notes` gets the others, or why there are none."""
    cut_short, reason, any_whole = [], None, False
    with progress(len(found.candidates), "candidate") as advance:
        for frame in found.frames(advance):
            if not is_whole(frame):
                cut_short.append(frame.lock.start)
                continue
            # A burst that is read wrongly can still match a part of itself.
            if not any_whole and agreement(frame).is_doubtful:
                reason = explanation(plan, frame.lock.start, 1.2 * frame.path_energy / frame.total)
                if reason:
                    break
            if not any_whole and (streams := more_streams(plan, frame)):
                notes.append(STREAMS_ADVICE.format(streams=streams))
            any_whole = True
            yield frame
    if found.below_threshold:
        return
    if not any_whole:
        reason = reason or explanation(plan, found.loudest)
    cut_short = [] if reason and reason.actionable else cut_short + found.unfinished()
    for start in sorted(map(plan.capture_index, cut_short)):
        end = "begins" if start < 0 else "ends"
        notes.append(f"the capture {end} inside the burst at {start}, which is left out")
    if reason and not cut_short:
        notes.append(f"no burst was found in the capture, but {reason.text}")
    elif not cut_short and (length := plan.signal().length) < plan.layout.extent:
        notes.append(f"the burst takes {plan.layout.extent} samples, and the capture has {length}")


def _told(plan: Plan, start: int, wishes: Wishes, notes: list[str]) -> tuple[Plan, list[Frame]]:
    """The burst that is known to begin at `start`."""
    layout, length = plan.layout, plan.signal().length
    if not plan.shots and not 0 <= integer("--start", start) <= length - layout.extent:
        if length < layout.extent:
            raise ValueError(
                f"the burst takes {layout.extent} samples, and the capture has {length}"
            )
        raise ValueError(
            f"--start must be 0 to {length - layout.extent}, "
            f"so that the capture holds the whole burst, not {start}"
        )

    def locked(plan: Plan) -> Frame:
        signal = nearby(plan.signal(), layout, start)
        frame = Frame(signal, layout, Lock(start, 0))
        if plan.shots:
            return frame
        turns = not is_real_near(signal, layout, start)
        if turns:
            frame = frame.moved(offset=rough_offset(signal, layout, start, 0))
        frame = synchronise(frame, find_start=False, find_offset=turns)
        return frame.moved(lead=0) if wishes.doppler else frame

    plans = [replace(plan, anchor=start)]
    if plan.how.derotate and layout.chip > 1:
        plans.append(replace(plans[0], how=replace(plan.how, samples_per_turn=1)))
    if wishes.drift == "auto":
        plans += [replace(each, drift=rough_drift(each, start)) for each in plans]
    plan, frame = plans[0], locked(plans[0])
    for other in plans[1:]:
        if (better := locked(other)).path_energy > 1.1 * frame.path_energy:
            plan, frame = other, better

    agreed = agreement(frame)
    stands_out = frame.tap_powers[frame.peak] > frame.tap_noise * tap_limit(
        frame.taps.size, frame.is_real
    ) or is_evident(frame, math.inf)
    if not wishes.doppler and not (stands_out and agreed.holds and not agreed.is_doubtful):
        to_beat = 1.2 * frame.path_energy / (frame.total or 1) * agreed.holds
        reason = None if plan.shots else explanation(plan, start, to_beat)
        true = None if plan.shots else elsewhere(plan, start)
        if true is not None and not 0 <= true - start + frame.lock.lead < layout.width:
            notes.append(f"the burst is not at {start}, but there is one at {true}: check --start")
        elif reason and reason.actionable:
            notes.append(f"the burst at {start} is not as described: {reason.text}")
        elif not stands_out:
            check = "the shots' order and --burst" if plan.shots else "--start"
            notes.append(f"no path stands out of the noise: check PAIR and {check}")
    if not plan.shots and (streams := more_streams(plan, frame)):
        notes.append(STREAMS_ADVICE.format(streams=streams))
    return plan, [frame]


def _responses(
    frames: Iterable[Frame], plan: Plan, wishes: Wishes
) -> tuple[list[Response], list[str]]:
    """The responses in order of time, and one warning for each kind of doubt."""
    responses = []
    samples: list[Frame] = []
    earliest: dict[str, tuple[int, str]] = {}
    counts: Counter[str] = Counter()
    for frame in frames:
        response, doubts = respond(frame, plan, wishes)
        responses.append(response)
        samples += [frame] * (len(samples) < _PHASE_BURSTS and plan.how.decimate > 1)
        counts.update(doubts.keys())
        for cause, text in doubts.items():
            earliest[cause] = min(
                earliest.get(cause, (response.start, text)), (response.start, text)
            )
    warnings = []
    for cause, (start, text) in earliest.items():
        others = f" and {counts[cause] - 1} more" * (counts[cause] > 1)
        warnings.append(f"in the burst at {start}{others}, " * (len(responses) > 1) + text)
    phase: Doubts = better_phase(samples, plan)
    return sorted(responses, key=lambda response: response.start), [*phase.values(), *warnings]
