"""Runs either generator against the model, checking every beat and the error flag."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamFrame
from numpy.typing import NDArray

from golaypair import Pair, rings
from golaypair.hardware.core import Core
from golaypair.hardware.gen import gen_command, gen_core, gen_expected, gen_layout
from golaypair.hardware.packing import Layout
from golaypair_tb.checkers import Beat
from golaypair_tb.harness import Harness, bench
from golaypair_tb.runner import simulate

_LONGEST_PIPELINE = 600


@dataclass(frozen=True)
class Order:
    """A command, and the beats that must answer it."""

    command: int
    beats: Sequence[Beat]


@dataclass(frozen=True)
class GenJob:
    """`interrupted` is sent first, and cut short by a reset while the output is stalled."""

    layout: Layout
    orders: Sequence[Order]
    stall: float = 0.0
    interrupted: Sequence[Order] = ()


def gen_order(core: Core, pair: Pair, r: int, s: int) -> Order:
    """M_rs from the model. A sample too large for the core is zero, and marks its beat."""
    layout = gen_layout(core)
    expected = gen_expected(core, pair, r, s)
    values = np.stack([expected.real, expected.imag], axis=1).astype(np.int64)[:, : layout.fields]
    limit = 1 << (layout.width - 1)
    too_large = ((values < -limit) | (values >= limit)).any(axis=1)
    values[too_large] = 0
    words = layout.pack(values)
    marks = too_large.reshape(len(words), -1)
    beats = [Beat(word, k == len(words) - 1, int(marks[k].any())) for k, word in enumerate(words)]
    return Order(gen_command(core, pair, r, s), beats)


def run_gen(
    pair: Pair, lanes: int = 1, simulator: str | None = None, waves: bool = False, seed: int = 1
) -> NDArray[np.complex128]:
    """a and b as the RTL gave them, shape (2, L).

    Integer pairs come out at their own size, in Cartesian form; others as 16-bit I/Q.
    """
    core = gen_core([pair], lanes)
    job = GenJob(gen_layout(core), [gen_order(core, pair, 0, s) for s in (0, 1)])
    _, beats = simulate(core, "gen", job, simulator, waves, seed)
    values = job.layout.unpack(beat.data for beat in beats).reshape(2, -1, 2)[:, : pair.length]
    axis = rings.W if pair.ring == "eisenstein" else 1j
    return np.asarray(values[..., 0] + axis * values[..., 1], dtype=np.complex128)


@bench
async def generate(dut: Any, job: GenJob) -> tuple[list[Beat], list[Beat]]:
    """Returns the commands as they were accepted, and the beats that answered them."""
    beats = [beat for order in job.orders for beat in order.beats]
    work = len(beats) + sum(len(order.beats) for order in job.interrupted)
    harness = Harness(dut, timeout_cycles=(40 if job.stall else 2) * work + 4 * _LONGEST_PIPELINE)
    source = harness.source("s_axis", stall=job.stall)
    output = harness.sink("m_axis", job.layout, stall=job.stall)
    await harness.reset()

    if job.interrupted:
        for order in job.interrupted:
            source.send_nowait(AxiStreamFrame([order.command]))
            output.expect(order.beats)
        while len(output.beats) < 3:
            await RisingEdge(dut.clk)
        output.sink.clear_pause_generator()
        output.sink.pause = True
        await ClockCycles(dut.clk, 20)
        assert dut.m_axis_tvalid.value and not dut.m_axis_tready.value, "the port did not stall"
        source.clear()
        await harness.reset()
        output.sink.pause = False
        output.beats.clear()
        harness.monitors["s_axis"].beats.clear()

    for order in job.orders:
        source.send_nowait(AxiStreamFrame([order.command]))
    output.expect(beats)
    await harness.drain(quiet_cycles=8)
    marked = any(beat.user for beat in beats)
    assert dut.error.value == marked, f"error is {dut.error.value}, not {marked:d}"
    return harness.monitors["s_axis"].beats, output.beats
