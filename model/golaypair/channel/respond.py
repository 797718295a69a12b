"""Turns a burst that was found into its `Response`: corrects it, sums it and has it judged."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from golaypair.channel.agreement import agreement
from golaypair.channel.as_sounder import as_sounder
from golaypair.channel.doppler import doppler_map, lead_for_targets, map_noise, targets
from golaypair.channel.drift import without_drift
from golaypair.channel.floor import path_floor
from golaypair.channel.frame import Frame, Lock
from golaypair.channel.judge import Doubts, doubts, snr_db
from golaypair.channel.paths import decibels, first_of_equals, strongest_paths
from golaypair.channel.plan import Plan
from golaypair.channel.results import Response
from golaypair.channel.signal import Array, power
from golaypair.channel.summation import with_mates
from golaypair.channel.synchronise import synchronise, without_dc
from golaypair.estimate import default_lead

_HARMFUL_TURN = 0.5  # radians over the burst


@dataclass(frozen=True)
class Wishes:
    """What the user asked for that bears on the result, and not on the search."""

    taps: int | None
    lead: int | None
    strongest: int
    find_start: bool
    auto_offset: bool
    drift: float | str | None
    doppler: bool


def respond(frame: Frame, plan: Plan, wishes: Wishes) -> tuple[Response, Doubts]:
    """The burst's response, with taps of the shape (channels, streams, delays)."""
    drift = None
    if wishes.drift is not None:
        measure = wishes.drift == "auto"
        frame, plan, drift = without_drift(
            frame, plan, measure=measure, find_start=wishes.find_start
        )
    if plan.how.remove_dc and not plan.unipolar:
        frame = _level_free(frame, plan, wishes)
    layout, agreed = frame.layout, agreement(frame)
    found = doubts(frame, plan, agreed, not wishes.doppler, drift_known=drift is not None)

    lock, offset = frame.lock, plan.offset + frame.lock.offset * wishes.auto_offset
    if wishes.auto_offset and _is_harmless(frame):
        lock = replace(lock, offset=0.0)
    elif not wishes.auto_offset:
        plain = layout.is_field and len(layout.summed) == layout.slots  # as the sounder sums it
        lock = replace(lock, offset=0.0, guards="both" if plain else lock.guards)
        if lock != frame.lock and not wishes.doppler:
            found |= _left_in(frame.lock, lock, plan)
            frame = frame.moved(offset=0.0, guards=lock.guards)
            agreed = agreement(frame)
    if wishes.find_start:
        frame = _on_first_of_equals(frame)
        if not (lock.offset or plan.offset or plan.drift or wishes.doppler):
            frame = as_sounder(frame)
        lock = replace(lock, start=frame.lock.start, lead=frame.lock.lead)
    if wishes.doppler and wishes.find_start:
        frame = frame.moved(lead=lead_for_targets(frame.signal, layout, lock))
    count, lead = _window(frame, wishes)
    taps, mates = with_mates(frame.signal, layout, lock, -lead, count)
    trusted = _clear_of_false_taps(frame, np.arange(count) - lead)
    if wishes.taps is None and wishes.lead is None:
        taps = taps * trusted + 0
    elif not layout.periodic and max(lead, count - lead - layout.chip) > layout.clear:
        found["window"] = (
            f"taps more than {layout.clear} samples from a path may be false, "
            "as the next block reaches them: give fewer --taps, or a longer --gap"
        )

    cells, noise, snr = None, frame.tap_noise, snr_db(frame)
    if wishes.doppler:
        cells = doppler_map(frame.signal, layout, lock, -lead, count)
        paths, noise = targets(cells * trusted, layout, lead, wishes.strongest), map_noise(cells)
        received = sum(abs(path.value) ** 2 for path in paths) * layout.chip_power / layout.gain
        snr = decibels(math.sqrt(1.5 * received), math.sqrt(noise))  # The taper costs that factor.
    else:
        floor = path_floor(frame, plan, taps, mates)
        paths = strongest_paths(taps * trusted, lead, floor, layout, wishes.strongest)
    largest = float(power(taps if cells is None else cells).max())
    response = Response(
        start=plan.capture_index(lock.start),
        lead=lead,
        taps=taps,
        gain=layout.gain,
        paths=paths,
        snr_db=snr,
        noise_db=decibels(math.sqrt(noise), math.sqrt(largest)),
        fit=agreed.fit,
        offset=offset,
        drift=drift,
        doppler_map=cells,
    )
    return response, found


def _level_free(frame: Frame, plan: Plan, wishes: Wishes) -> Frame:
    unit = plan.unit_dc()
    frame = without_dc(frame, unit)
    if plan.shots:
        return frame
    again = synchronise(frame, find_start=wishes.find_start, find_offset=bool(frame.lock.offset))
    return frame if again is frame else without_dc(again, unit)


def _on_first_of_equals(frame: Frame) -> Frame:
    """A chip that is held for several samples gives that many equal taps, but for the noise."""
    layout, (channel, stream, index) = frame.layout, frame.peak
    sizes = np.abs(frame.taps[channel, stream])
    shift = int(first_of_equals(sizes, np.array([index]), frame.tap_noise, layout.flat)[0]) - index
    if not shift or index != frame.lock.lead:
        return frame
    lead = frame.lock.lead + shift * (frame.lock.lead != layout.lead)
    return frame.moved(start=frame.lock.start + shift, lead=lead)


def _is_harmless(frame: Frame) -> bool:
    """Whether the offset changes no tap more than noise does, so that the sums can stay exact."""
    if not 0 < abs(frame.lock.offset) * frame.layout.span < _HARMFUL_TURN:
        return False
    change = np.abs(frame.moved(offset=0.0).taps) - np.abs(frame.taps)
    return bool(np.square(change).max() < 4 * frame.tap_noise)


def _left_in(measured: Lock, applied: Lock, plan: Plan) -> Doubts:
    """What a fixed offset leaves uncorrected."""
    if abs(measured.offset) * plan.layout.span > _HARMFUL_TURN:
        offset = plan.offset + measured.offset
        return {
            "offset": f"the carrier offset is {offset:.3g} radians a sample, not {plan.offset:g}, "
            f"which makes false taps: give --offset {f'{offset:.5g}' if plan.offset else 'auto'}"
        }
    if measured.guards != applied.guards:
        return {
            "guards": "the field lacks the -a before it or the -b after it, which makes false "
            "taps: leave out --offset to have that made good"
        }
    return {}


def _window(frame: Frame, wishes: Wishes) -> tuple[int, int]:
    """How many taps to give, and how many of them precede delay 0."""
    layout, needed = frame.layout, frame.lock.lead
    count = wishes.taps or layout.taps
    if wishes.lead is not None:
        return count, wishes.lead
    if wishes.taps is None:
        return count, needed
    usual = default_lead(count, layout.chip) if wishes.find_start else 0
    moved_earlier = needed > (layout.lead if wishes.find_start else 0)
    return count, max(usual, needed) if moved_earlier and needed < count else usual


def _clear_of_false_taps(frame: Frame, delays: Array) -> Array:
    """Which delays are near enough to every path that no other block reaches them."""
    layout = frame.layout
    if layout.periodic:
        return np.ones(len(delays), bool)
    paths = np.flatnonzero(frame.significant.any(axis=(0, 1))) - frame.lock.lead
    reach = layout.clear + (layout.chip - 1) * (not layout.gapless)
    in_window = (delays >= -frame.lock.lead) & (delays < layout.width - frame.lock.lead)
    return np.asarray(in_window | (delays >= paths[-1] - reach) & (delays <= paths[0] + reach))
