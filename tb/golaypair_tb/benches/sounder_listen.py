"""Plays a capture into a listening golay_sounder, and collects the results."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamFrame
from numpy.typing import NDArray

from golaypair import Pair
from golaypair.estimate import Receiver
from golaypair.hardware.sounder import SounderCore
from golaypair.hardware.sounder_driver import Sounder
from golaypair_tb.benches.sounder_rig import Result, Rig
from golaypair_tb.counts import skip_samples
from golaypair_tb.harness import bench
from golaypair_tb.progress import report_progress

_PIPELINE = 200  # clocks; more than a sample takes to become a trigger


@dataclass(frozen=True, eq=False)
class Job:
    """A beat of `x` goes in every `pace` clocks. `unread` takes no result until it is all in.

    Its first sample has the index `first_index`.
    """

    core: SounderCore
    pair: Pair
    settings: Receiver
    x: NDArray[np.complex128]
    pace: int = 1
    rx_turns: int = 0
    unread: bool = False
    first_index: int = 0


@dataclass(frozen=True)
class Heard:
    results: list[Result]
    dropped: int
    events: set[str]


@bench
async def listen(dut: Any, job: Job) -> Heard:
    words = job.core.rx_layout.pack(np.c_[job.x.real, job.x.imag])
    settle = _PIPELINE + 16 * job.settings.accum.taps // job.core.parameters["LANES"]
    rig = Rig(dut, job.core, 10_000 + job.pace * len(words) + 2 * settle, stall=0)
    source = rig.harness.source("s_axis_rx")
    delivered = rig.harness.monitors["s_axis_rx"].beats

    def pauses() -> Iterator[bool]:
        for clock in count():
            if clock % 1024 == 0:
                report_progress(len(delivered), len(words))
            yield clock % job.pace != 0

    def begin(sounder: Sounder) -> None:
        burst = job.settings.accum.burst
        sounder.program(job.pair, burst, job.settings, listen=True, rx_turns=job.rx_turns)
        sounder.start()

    await rig.harness.reset()
    await rig.call(begin)
    await skip_samples(dut, job.first_index)
    dut.m_axis_tready.value = int(not job.unread)
    source.set_pause_generator(pauses())
    source.send_nowait(AxiStreamFrame(words))
    await source.wait()
    await ClockCycles(dut.clk, _PIPELINE)
    dut.m_axis_tready.value = 1
    await ClockCycles(dut.clk, settle)
    await rig.call(Sounder.stop)

    assert not rig.transmitted, "the sounder transmitted unasked"
    samples = await rig.call(Sounder.samples)
    due = job.first_index + len(words) * job.core.parameters["LANES"]
    assert samples == due % 2**32, f"SAMPLES reads {samples}"
    return Heard(
        rig.take_results(), await rig.call(Sounder.dropped), await rig.call(Sounder.events)
    )
