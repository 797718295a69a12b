"""Plays the same frames through a stream core after each kind of reset, with and without stalls."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cocotb
from cocotb.triggers import ClockCycles, RisingEdge
from cocotbext.axi import AxiStreamFrame

from golaypair.hardware.packing import Layout
from golaypair_tb.checkers import Beat
from golaypair_tb.harness import Harness, bench, stalls

STALLS = ("flowing", "stalled")
RESETS = ("none", "idle", "flowing", "stalled")

Situation = tuple[str, str]
"""Whether a frame was stalled; and the reset just before it, by what the output was then doing."""


@dataclass(frozen=True)
class Job:
    """`frames` go in, and must bring out `expected`: two frames or more."""

    layout: Layout
    frames: Sequence[list[int]]
    expected: Sequence[Beat]


@bench
async def disturb(dut: Any, job: Job) -> set[Situation]:
    """Returns the situations in which the ports showed a whole frame coming out."""
    harness = Harness(dut, timeout_cycles=10_000 + 200 * len(job.expected))
    source, output = harness.source("s_axis"), harness.sink("m_axis", job.layout)
    if hasattr(dut, "s_axis_config_tvalid"):
        dut.s_axis_config_tvalid.value = 0
    seen: set[Situation] = set()
    cocotb.start_soon(_watch(dut, seen))

    def send(chance: float) -> None:
        source.set_pause_generator(stalls(chance))
        output.sink.set_pause_generator(stalls(chance))
        output.expect(job.expected)
        for words in job.frames:
            source.send_nowait(AxiStreamFrame(words))

    for chance, reset in itertools.product((0.0, 0.7), RESETS[1:]):
        await harness.reset()
        if reset != "idle":
            send(0.0)
            before = len(output.beats)
            while len(output.beats) == before:
                await RisingEdge(dut.clk)
            if reset == "stalled":
                output.sink.set_pause_generator(itertools.repeat(True))
                await ClockCycles(dut.clk, 8)
            source.clear()
            await harness.reset()
        send(chance)
        await harness.drain(quiet_cycles=8)
    return seen


async def _watch(dut: Any, seen: set[Situation]) -> None:
    port = dut.m_axis_tvalid, dut.m_axis_tready, dut.m_axis_tlast
    stall, reset, doing = "flowing", "none", "idle"
    while True:
        await RisingEdge(dut.clk)
        valid, ready, last = (str(signal.value) == "1" for signal in port)
        if dut.rst.value:
            stall, reset, doing = "flowing", doing, "idle"
        elif valid and not ready:
            stall = doing = "stalled"
        elif valid and last:
            seen.add((stall, reset))
            stall, reset, doing = "flowing", "none", "idle"
        elif valid:
            doing = "flowing"
