"""`golaypair.estimate.estimate`, done by the simulated sounder."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from golaypair import Pair
from golaypair.burst import Burst
from golaypair.detect import CELL
from golaypair.estimate import Estimate, Receiver, estimate, receiver
from golaypair.hardware.sounder import (
    SounderCore,
    listening_history,
    power_of_two,
    sounder_core,
    sounder_settings,
)
from golaypair.samples import as_samples
from golaypair_tb import simulators
from golaypair_tb.benches.sounder_listen import Job
from golaypair_tb.bulk import WIDEST_FIELD
from golaypair_tb.bulk_sounder import listen_in_bulk
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import simulate

_LEAST_WIDTH = 12


def run_sounder(
    pair: Pair,
    x: ArrayLike,
    burst: Burst,
    lanes: int = 1,
    simulator: str | None = None,
    *,
    settings: Receiver | None = None,
) -> list[Estimate]:
    """The bursts that a sounder sized for the job finds in `x`, which holds whole numbers.

    Raises `SimulationFailed` unless every position and tap equals the model's.
    """
    settings = settings or receiver(pair, burst)
    samples = as_samples("x", x).astype(np.complex128)
    for index in np.flatnonzero(samples != np.round(samples)):
        raise ValueError(f"the RTL takes whole numbers, and x[{index}] is {samples[index]}")
    if lanes < 1:
        raise ValueError(f"lanes must be a power of two, not {lanes}")
    expected = estimate(pair, samples, burst, settings)

    # The RTL's window is whole beats; silence after the capture completes the last one.
    accum = settings.accum
    taps = max(4, -(-accum.taps // lanes)) * lanes
    padded = replace(settings, accum=replace(accum, taps=taps))
    parts = samples.view(np.float64)
    largest = int(max(parts.max(initial=0), -1 - parts.min(initial=0)))
    core = _core_for(pair, padded, max(_LEAST_WIDTH, largest.bit_length() + 1), lanes)
    sounder_settings(core, pair, padded, listen=True)  # refuses here, not inside the simulator
    stream = np.pad(samples, (0, max(settings.detect.delay, taps) + 2 * lanes))
    job = Job(core, pair, padded, stream, _pace(padded, lanes))
    if simulators.choose(simulator) == "verilator" and core.result_layout.width <= WIDEST_FIELD:
        heard = listen_in_bulk(job)
    else:
        heard = simulate(core, "sounder_listen", job, simulator)

    if heard.dropped or any(result.flags for result in heard.results):
        raise SimulationFailed(f"golay_sounder lost results; its events: {sorted(heard.events)}")
    latest = len(samples) - 1 - (accum.windows - 1) * accum.period
    found = [
        Estimate(result.stamp - settings.peak_delay, result.taps[: accum.taps], accum.lead)
        for result in heard.results
        if result.stamp <= latest
    ]
    _compare(found, expected)
    return found


def _core_for(pair: Pair, settings: Receiver, in_width: int, lanes: int) -> SounderCore:
    accum = settings.accum
    largest_gain = accum.windows * int(sum(abs(x.view(np.float64)).sum() for x in (pair.a, pair.b)))
    core = sounder_core(
        pair,
        in_width,
        lanes,
        runtime_delays=False,
        runtime_weights=False,
        samples_per_chip=settings.samples_per_chip,
        max_taps=power_of_two(accum.taps),
        max_blocks=power_of_two(max(2, len(accum.burst.blocks))),
        max_span_log2=max(1, settings.detect.span_log2),
        history=power_of_two(listening_history(settings, lanes) + 2 * accum.taps),
    )
    out_width = max(core.parameters["OUT_WIDTH"], in_width + largest_gain.bit_length())
    return replace(core, parameters={**core.parameters, "OUT_WIDTH": out_width})


def _pace(settings: Receiver, lanes: int) -> int:
    """Clocks a beat, so that each result is summed and read before the next burst can be found."""
    accum, detect = settings.accum, settings.detect
    clocks = (accum.windows + 3) * accum.taps // lanes + 8 * accum.windows + 64
    shortest_interval = (detect.delay + CELL * detect.holdoff) // lanes
    return max(-(-clocks // shortest_interval), -(-accum.taps // accum.period))


def _compare(found: list[Estimate], expected: list[Estimate]) -> None:
    starts, wanted = ([burst.start for burst in bursts] for bursts in (found, expected))
    if starts != wanted:
        raise SimulationFailed(f"golay_sounder found bursts at {starts}, the model at {wanted}")
    for rtl, model in zip(found, expected, strict=True):
        for tap in np.flatnonzero(rtl.taps != model.taps):
            raise SimulationFailed(
                f"golay_sounder, burst at {rtl.start}, tap {tap}: "
                f"RTL {rtl.taps[tap]}, model {model.taps[tap]}"
            )
