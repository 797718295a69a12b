"""Takes the drift of the sample clock off one burst."""

from __future__ import annotations

from dataclasses import replace

from golaypair.channel.frame import Frame
from golaypair.channel.plan import Plan
from golaypair.channel.search.find import nearby
from golaypair.channel.spacing import MOST_PPM
from golaypair.channel.statistics import peak_position
from golaypair.channel.synchronise import SIGNIFICANT, drift_left, synchronise

_MOST_STEPS = 6


def without_drift(
    frame: Frame, plan: Plan, *, measure: bool, find_start: bool
) -> tuple[Frame, Plan, float]:
    """The burst at the transmitter's rate, the plan that gives it, and the drift in ppm.

    A drift that the noise could have made is reported, and left in.
    """
    ppm = plan.drift
    for _ in range(_MOST_STEPS):
        step, error = drift_left(frame, plan.cycles_per_sample) if measure else (0.0, 0.0)
        ppm = max(-MOST_PPM, min(plan.drift + step, MOST_PPM))
        if not plan.drift and (abs(ppm) <= SIGNIFICANT * error or frame.is_clean):
            return frame, plan, 0.0 if frame.is_clean else ppm
        # The new samples can fall anywhere between the old, so let one fall on the main path.
        # A radio is often sampled too slowly for that: its offset wraps a part of its band.
        fraction = 0.0
        if find_start and frame.is_real and frame.layout.chip == 1:
            index = frame.peak[2]
            fraction = peak_position(frame.lags[frame.peak[:2]], index) - index
        if abs(step) <= max(error, 1e-3) and abs(fraction) < 0.02:
            break
        rate = 1 + 1e-6 * plan.drift
        time = plan.anchor + (frame.lock.start + fraction - round(plan.anchor)) * rate
        if find_start:  # The main path was timed in the middle of the burst.
            time -= 1e-6 * (ppm - plan.drift) * frame.layout.extent / 2
        plan = replace(plan, drift=ppm, anchor=time)
        signal = nearby(plan.signal(), plan.layout, round(time))
        moved = Frame(signal, plan.layout, replace(frame.lock, start=round(time)))
        frame = synchronise(moved, find_start=find_start, find_offset=bool(frame.lock.offset))
    return frame, plan, ppm
