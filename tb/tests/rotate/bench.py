"""golay_rotate against its model: every value of `turns`, with a reset in mid-frame before each."""

import random
from typing import Any

import numpy as np
from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamFrame
from numpy.typing import NDArray

from golaypair.rotate import rotate
from golaypair_tb.checkers import frame
from golaypair_tb.harness import Harness, bench, core_under_test


@bench
async def turn(dut: Any, frames: list[NDArray[np.complex128]]) -> int:
    """Returns the number of beats compared."""
    lanes = int(dut.LANES.value)
    core = core_under_test()
    narrow, wide = core.input_layout, core.output_layout
    harness = Harness(dut, timeout_cycles=2000 + 40 * sum(map(len, frames)))
    source = harness.source("s_axis", stall=0.3)
    output = harness.sink("m_axis", wide, stall=0.3 * int(dut.BACKPRESSURE.value))

    def send(x: NDArray[np.complex128], turns: int) -> None:
        negate = [random.getrandbits(1) for _ in range(len(x) // lanes)]
        y = rotate(x, turns) * np.repeat(1 - 2 * np.array(negate), lanes)
        output.expect(frame(wide.pack(np.c_[y.real, y.imag])))
        source.send_nowait(AxiStreamFrame(narrow.pack(np.c_[x.real, x.imag]), tuser=negate))

    compared = 0
    await harness.reset()
    for turns in range(4):
        dut.turns.value = turns
        send(frames[0], turns)
        await ClockCycles(dut.clk, 9)
        source.clear()
        await harness.reset()
        before = len(output.beats)
        for x in frames:
            send(x, turns)
        await harness.drain()
        compared += len(output.beats) - before
    return compared
