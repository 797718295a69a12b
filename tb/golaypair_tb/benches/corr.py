"""The bench of golay_corr: streams segments of samples, each under its own configuration."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from cocotb.triggers import ClockCycles, FallingEdge
from cocotbext.axi import AxiStreamFrame
from numpy.typing import NDArray

from golaypair import Pair
from golaypair.hardware.corr import CorrCore, corr_expected
from golaypair.hardware.packing import Layout
from golaypair_tb.checkers import Beat, frame
from golaypair_tb.errors import Comparison
from golaypair_tb.harness import Harness, bench


@dataclass(frozen=True)
class Segment:
    """One frame of input words and the words due for it, after an optional configuration."""

    words: list[int]
    expected: list[int]
    config: int | None = None
    illegal: bool = False
    cut_by_reset: bool = False


@dataclass(frozen=True)
class Job:
    """`stalls` are the chances of a pause at the input and at the output.

    `counting` is that of `Harness`.
    """

    layout: Layout
    segments: Sequence[Segment]
    stalls: tuple[float, float] = (0.0, 0.0)
    seamless: bool = False
    counting: bool = False


class Result(NamedTuple):
    inputs: list[Beat]
    outputs: list[Beat]
    comparison: Comparison


def corr_segment(core: CorrCore, pair: Pair, x: NDArray[Any]) -> Segment:
    """The frame for integer coordinates `x` of shape (n, 2); zeros fill its last beat."""
    layout = core.input_layout
    x = np.vstack([x, np.zeros((-len(x) % layout.lanes, 2), x.dtype)])
    words = layout.pack(x[:, : layout.fields])
    return Segment(words, core.output_layout.pack(corr_expected(core, pair, x)))


@dataclass
class _Driver:
    dut: Any
    harness: Harness
    source: Any
    config: Any
    output: Any
    sent: int = 0

    async def accepted(self, beats: int) -> None:
        """Return half a clock after the core has taken this many beats."""
        await FallingEdge(self.dut.clk)
        while len(self.harness.monitors["s_axis"].beats) < beats:
            await FallingEdge(self.dut.clk)

    def send(self, segment: Segment) -> None:
        self.output.expect(frame(segment.expected, user=int(segment.illegal)))
        self.source.send_nowait(AxiStreamFrame(segment.words))
        self.sent += len(segment.words)

    async def in_turn(self, segments: Sequence[Segment]) -> None:
        for segment in segments:
            if segment.config is not None:
                await self.accepted(self.sent)
                self.config.send_nowait(AxiStreamFrame([segment.config]))
                await self.config.wait()
            self.send(segment)
            if segment.cut_by_reset:
                await self.reset_midway(len(segment.words))

    async def seamless(self, segments: Sequence[Segment]) -> None:
        """Offer each configuration on the very clock of the last beat before it."""
        for segment in segments:
            boundary = self.sent
            self.send(segment)
            if segment.config is not None:
                await self.accepted(boundary - 2)
                self.config.send_nowait(AxiStreamFrame([segment.config]))

    async def reset_midway(self, beats: int) -> None:
        await self.accepted(self.sent - beats // 2)
        sink = self.output.sink
        if self.dut.BACKPRESSURE.value != 0:
            sink.clear_pause_generator()
            sink.pause = True
            await ClockCycles(self.dut.clk, 20)
            assert self.dut.m_axis_tvalid.value == 1, "the output is not stalled at the reset"
        await self.harness.reset()
        sink.pause = False
        self.sent = len(self.harness.monitors["s_axis"].beats)


@bench
async def correlate(dut: Any, job: Job) -> Result:
    beats = sum(len(segment.words) + 200 for segment in job.segments)
    harness = Harness(
        dut, timeout_cycles=int(1000 + 4 * beats / (1 - max(job.stalls))), counting=job.counting
    )
    driver = _Driver(
        dut,
        harness,
        harness.source("s_axis", job.stalls[0]),
        harness.source("s_axis_config", job.stalls[0]),
        harness.sink("m_axis", job.layout, job.stalls[1]),
    )
    await harness.reset()
    await (driver.seamless if job.seamless else driver.in_turn)(job.segments)
    await harness.drain()
    assert dut.error.value == job.segments[-1].illegal, f"error is {dut.error.value} at the end"
    return Result(harness.monitors["s_axis"].beats, driver.output.beats, harness.comparison)
