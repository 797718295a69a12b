"""Gives golay_antilog one level a clock, and returns the powers."""

from cocotb.clock import Clock
from cocotb.triggers import FallingEdge

from golaypair_tb.harness import bench

LATENCY = 2


@bench
async def antilog(dut, levels):
    Clock(dut.clk, 10, "ns").start()
    powers = []
    for level in [*levels, *[0] * LATENCY]:
        await FallingEdge(dut.clk)
        powers.append(dut.power.value)
        dut.level.value = level
    return [int(power) for power in powers[LATENCY:]]
