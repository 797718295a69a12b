"""golay_sequencer against `Burst.waveform`, with a stand-in that answers for golay_gen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import cocotb
import numpy as np
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamFrame

from golaypair import Pair
from golaypair.burst import Burst
from golaypair.hardware.packing import Layout
from golaypair.hardware.sequencer import sequencer_settings
from golaypair.rotate import rotate
from golaypair_tb.checkers import Beat, frame
from golaypair_tb.harness import Harness, bench, core_under_test


@dataclass(frozen=True)
class Job:
    """Each of `illegal` overrides some settings of the first burst, and must be refused."""

    pair: Pair
    bursts: Sequence[Burst]
    turns: int = 0
    stall: float = 0.0
    illegal: Sequence[Mapping[str, int]] = ()


@bench
async def play(dut: Any, job: Job) -> list[list[Beat]]:
    """Returns each burst's beats."""
    hold = int(dut.SAMPLES_PER_CHIP.value)
    core = core_under_test()
    narrow, wide = core.input_layout, core.output_layout
    samples = sum(len(burst.waveform(job.pair, hold)) for burst in job.bursts)
    harness = Harness(dut, timeout_cycles=3000 + 20 * samples)
    requests = harness.sink("m_axis_request", Layout(8, fields=1), job.stall)
    chips = harness.source("s_axis", job.stall)
    output = harness.sink("m_axis", wide, job.stall)
    answers = [narrow.pack(np.c_[x.real, x.imag]) for x in (job.pair.a, job.pair.b)]

    async def answer() -> None:
        while True:
            (s,) = (await requests.sink.recv()).tdata
            chips.send_nowait(AxiStreamFrame(answers[s]))

    async def start(settings: Mapping[str, int]) -> None:
        for name, value in settings.items():
            getattr(dut, name).value = value
        await ClockCycles(dut.clk, 3)
        dut.start.value = 1
        await ClockCycles(dut.clk, 3)  # busy for the last two, which must change nothing
        dut.start.value = 0

    async def begin(burst: Burst) -> None:
        y = np.repeat(rotate(burst.waveform(job.pair), job.turns), hold)
        output.expect(frame(wide.pack(np.c_[y.real, y.imag])))
        requests.expect(Beat(code & 1) for code in burst.codes * burst.repeats)
        await start(sequencer_settings(burst))
        assert dut.busy.value and not dut.error.value, f"{burst} did not start"

    dut.start.value, dut.turns.value = 0, job.turns
    await harness.reset()
    cocotb.start_soon(answer())
    for changes in job.illegal:
        await start({**sequencer_settings(job.bursts[0]), **changes})
        assert dut.error.value and not dut.busy.value, f"{changes} was not refused"

    await begin(job.bursts[0])
    while not output.beats:
        await RisingEdge(dut.clk)
    chips.clear()
    await harness.reset(3)
    chips.clear()

    played = []
    for burst in job.bursts:
        before = len(output.beats)
        await begin(burst)
        while dut.busy.value:
            await RisingEdge(dut.clk)
        assert not output.scoreboard.pending, "busy fell before the last beat"
        played.append(output.beats[before:])
    await harness.drain()
    return played
