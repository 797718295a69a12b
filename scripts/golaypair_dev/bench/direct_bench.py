"""The cocotb bench of the baseline, which has no `tready`: words in, words out."""

import random
from typing import Any

from cocotb.triggers import ClockCycles, RisingEdge

from golaypair_tb.checkers import StreamMonitor
from golaypair_tb.harness import Harness, bench


@bench
async def direct(dut: Any, words: list[int]) -> list[int]:
    harness, output = Harness(dut, 4 * len(words) + 100), StreamMonitor(dut, "m_axis")
    dut.s_axis_tvalid.value = 0
    await harness.reset()
    for word in words:
        for valid in [0] * random.randrange(2) + [1]:
            dut.s_axis_tdata.value, dut.s_axis_tvalid.value = word, valid
            await RisingEdge(dut.clk)
    dut.s_axis_tvalid.value = 0
    await ClockCycles(dut.clk, 32)
    return [beat.data for beat in output.beats]
