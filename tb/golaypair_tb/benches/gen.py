"""Sends commands to either generator, and checks every beat and the error flag."""

from typing import Any

from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamFrame

from golaypair_tb.checkers import Beat
from golaypair_tb.harness import Harness, bench
from golaypair_tb.run_gen import GenJob

_LONGEST_PIPELINE = 600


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
