"""Gives the bursts of a capture, by a search or at a known start, or says why there are none."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace

from golaypair.channel.agreement import agreement
from golaypair.channel.drift import without_drift
from golaypair.channel.explain import (
    elsewhere,
    explanation,
    more_streams,
    rough_drift,
)
from golaypair.channel.frame import Frame, Lock
from golaypair.channel.mistakes import STREAMS_ADVICE
from golaypair.channel.plan import Plan
from golaypair.channel.respond import Wishes
from golaypair.channel.search.find import Search, is_evident, is_real_near, is_whole, nearby
from golaypair.channel.search.screen import Advance
from golaypair.channel.statistics import tap_limit
from golaypair.channel.synchronise import rough_offset, synchronise
from golaypair.rings import integer

Progress = Callable[[int, str], AbstractContextManager[Advance]]

_HARMLESS_SLIP = 0.25  # samples over a burst, which the search bears


def searched(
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


def told(plan: Plan, start: int, wishes: Wishes, notes: list[str]) -> tuple[Plan, list[Frame]]:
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
        true = None if plan.shots else elsewhere(plan, start)
        if true is not None and not 0 <= true - start + frame.lock.lead < layout.width:
            notes.append(f"the burst is not at {start}, but there is one at {true}: check --start")
        elif not plan.shots and (reason := explanation(plan, start, to_beat)) and reason.actionable:
            notes.append(f"the burst at {start} is not as described: {reason.text}")
        elif not stands_out:
            check = "the shots' order and --burst" if plan.shots else "--start"
            notes.append(f"no path stands out of the noise: check PAIR and {check}")
    if not plan.shots and (streams := more_streams(plan, frame)):
        notes.append(STREAMS_ADVICE.format(streams=streams))
    return plan, [frame]
