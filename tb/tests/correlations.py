"""Drives the input of the cores that follow golay_corr, which has no `tready`."""

import random
from collections.abc import AsyncIterator
from typing import Any

from cocotb.triggers import RisingEdge
from numpy.typing import NDArray

from golaypair_tb.harness import core_under_test


async def play(dut: Any, samples: NDArray[Any], idle: float) -> AsyncIterator[int]:
    """Sends `samples`, with junk on idle clocks. Yields the number sent after every clock."""
    layout = core_under_test().input_layout
    edge = RisingEdge(dut.clk)
    for beat, word in enumerate(layout.pack(samples)):
        while random.random() < idle:
            dut.s_axis_tvalid.value = 0
            dut.s_axis_tdata.value = random.getrandbits(len(dut.s_axis_tdata))
            await edge
            yield beat * layout.lanes
        dut.s_axis_tvalid.value = 1
        dut.s_axis_tdata.value = word
        await edge
        yield (beat + 1) * layout.lanes
    dut.s_axis_tvalid.value = 0
