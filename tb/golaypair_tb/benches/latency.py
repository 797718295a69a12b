"""Counts the clocks from one beat into any stream core to its first beat out."""

from typing import Any

from cocotb.triggers import RisingEdge
from cocotbext.axi import AxiStreamFrame

from golaypair_tb.checkers import StreamMonitor
from golaypair_tb.harness import Harness, bench


@bench
async def latency(dut: Any, _: None) -> int:
    harness = Harness(dut, timeout_cycles=10_000)
    source, output = harness.source("s_axis"), StreamMonitor(dut, "m_axis")
    dut.m_axis_tready.value = 1
    await harness.reset()
    source.send_nowait(AxiStreamFrame([0]))
    while not output.beats:
        await RisingEdge(dut.clk)
    return output.beats[0].cycle - harness.monitors["s_axis"].beats[0].cycle
