"""`measure`: checks the arguments, and runs the stages in order."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from golaypair.burst import Burst
from golaypair.channel.condition import Conditioning, mean_level, thinned
from golaypair.channel.doppler import check_map
from golaypair.channel.frame import Frame
from golaypair.channel.judge import Doubts, better_phase
from golaypair.channel.layout import Layout, lay_out
from golaypair.channel.locate import Progress, searched, told
from golaypair.channel.plan import Plan, shot_layout
from golaypair.channel.respond import Wishes, respond
from golaypair.channel.results import Measurement, Response
from golaypair.channel.signal import Signal, as_signal
from golaypair.channel.spacing import MOST_PPM
from golaypair.channel.waveform import cycles_per_sample
from golaypair.estimate import check_threshold, check_window
from golaypair.rings import integer
from golaypair.table import AnyPair

_PHASE_BURSTS = 4  # on which the other decimation phases are tried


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
    cycles = cycles_per_sample(carrier, sample_rate and sample_rate / decimate, unipolar)
    count = 1 if streams is None else streams
    layout = lay_out(pair, burst, gap, repeats, samples_per_chip, count, unipolar and not shots)
    if shots:
        layout = shot_layout(layout, raw.channels, kept.length, unipolar, periodic)
    layout = replace(layout, on_carrier=bool(cycles))
    _check_choices(shots, periodic, start, threshold, drift)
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
        plan, frames = searched(plan, drift == "auto", threshold, progress, notes)
    else:
        plan, frames = told(plan, start or 0, wishes, notes)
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
) -> None:
    if periodic and not shots:
        raise ValueError("--periodic needs --shots")
    if shots and (start is not None or drift is not None):
        option = "--drift" if start is None else "--start"
        raise ValueError(
            f"{option} does not go with --shots, which each start at their own trigger"
        )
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
