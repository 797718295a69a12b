"""Plays samples into golay_receiver, and records what comes out. `run_receiver` checks it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import cocotb
import numpy as np
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamFrame
from numpy.typing import NDArray

from golaypair.fixed_receiver import WINDOW
from golaypair.hardware.receiver import ReceiverCore
from golaypair_tb.checkers import StreamMonitor
from golaypair_tb.counts import skip_samples
from golaypair_tb.harness import Harness, bench, stalls

QUIET_CLOCKS = WINDOW + 256
"""No result takes longer than this to begin, once its samples are in."""


class Take(NamedTuple):
    """Whole beats of samples, of shape (n, 2), and a reset: at once if `cut`, else at rest."""

    x: NDArray[np.int64]
    cut: bool = False


class Job(NamedTuple):
    """`stalls` are the chances of a pause at the input and at the output.

    Under cocotb, each take's first sample has the index `first_index`.
    """

    core: ReceiverCore
    takes: Sequence[Take]
    stalls: tuple[float, float] = (0.0, 0.0)
    squelch: int = 0
    first_index: int = 0


class Recording(NamedTuple):
    """A take's beats, of shape (n, 2), their `tlast`, and the port `missed` at its end."""

    values: NDArray[np.int64]
    last: NDArray[np.bool_]
    missed: int


@bench
async def receive(dut: Any, job: Job) -> list[Recording]:
    layout, recordings = job.core.input_layout, []
    clocks = sum(len(take.x) // layout.lanes + 3 * QUIET_CLOCKS for take in job.takes)
    harness = Harness(dut, timeout_cycles=round(2 * clocks / (1 - max(job.stalls))))
    source, output = harness.source("s_axis", job.stalls[0]), StreamMonitor(dut, "m_axis")
    cocotb.start_soon(_take_beats(dut, job.stalls[1]))
    dut.squelch.value = job.squelch
    await harness.reset()
    for take in job.takes:
        if job.first_index:
            await ClockCycles(dut.clk, 3)  # for the reset to pass through the core
            await skip_samples(dut, job.first_index)
        await source.send(AxiStreamFrame(layout.pack(take.x)))
        await source.wait()
        seen = -1
        while not take.cut and seen < len(output.beats):
            seen = len(output.beats)
            await ClockCycles(dut.clk, QUIET_CLOCKS)
        if take.cut:
            await harness.reset()
            await ClockCycles(dut.clk, 1)
        values = job.core.output_layout.unpack(beat.data for beat in output.beats)
        last = np.array([beat.last for beat in output.beats], np.bool_)
        recordings.append(Recording(values.reshape(-1, 2), last, int(dut.missed.value)))
        output.beats.clear()
        if not take.cut:
            await harness.reset()
    return recordings


async def _take_beats(dut: Any, stall: float) -> None:
    for pause in stalls(stall):
        dut.m_axis_tready.value = not pause
        await RisingEdge(dut.clk)
