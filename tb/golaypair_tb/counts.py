"""Moves a core's 32-bit sample counts forward, so that a short bench can cross their wrap."""

from functools import reduce
from typing import Any

from cocotb.triggers import FallingEdge

STEP = 4096
"""The cores' rings are addressed by the low bits of these counts, so those may not move."""

# Each count is the top bits of a sample's index, as many as its register has.
_COUNTS = {
    "golay_accum": ["trigger.newest_beat"],
    "golay_detect": ["search.cell_index"],
    "golay_receiver": ["sync.frame"],
    "golay_sounder": [
        "counts.beats",
        "receiver.accumulator.trigger.newest_beat",
        "receiver.listening.detector.search.cell_index",
    ],
}


async def skip_samples(dut: Any, samples: int) -> None:
    """As if so many samples had passed. Call it once the reset is over, and before any input."""
    assert samples % STEP == 0, f"{samples} is not a multiple of {STEP}"
    if samples:
        await FallingEdge(dut.clk)
        for path in _COUNTS[dut._name]:
            if "listening" in path and not int(dut.LISTEN.value):
                continue
            count = reduce(getattr, path.split("."), dut)
            count.value = (int(count.value) + (samples << len(count) >> 32)) % (1 << len(count))
