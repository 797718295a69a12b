"""Runs a notebook's code on a simulated board, with a stand-in for the parts of `pynq` it uses."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import cocotb
import numpy as np
from cocotb.task import bridge, resume

from golaypair_tb.benches.sounder_rig import Rig
from golaypair_tb.harness import bench
from sounder.board import Converters, dma_packet


@dataclass(frozen=True)
class Job:
    code: str
    channel: Sequence[complex]


class ReceiveChannel:
    """An AXI DMA in simple mode: it takes one packet for each transfer."""

    def __init__(self, dut: Any) -> None:
        self._dut = dut
        dut.m_axis_tready.value = 0

    @resume
    async def transfer(self, buffer: Any) -> None:
        self._buffer, self._packet = buffer, cocotb.start_soon(dma_packet(self._dut))

    @resume
    async def wait(self) -> None:
        packet = await self._packet
        self._buffer.view(np.uint8)[: len(packet)] = list(packet)


@bench
async def notebook(dut: Any, job: Job) -> list[str]:
    """Returns the lines that the code printed."""
    rig = Rig(dut, None, timeout_cycles=40_000, stall=0)
    overlay = SimpleNamespace(
        sounder_0=SimpleNamespace(mmio=rig),
        axi_dma_0=SimpleNamespace(recvchannel=ReceiveChannel(dut)),
    )
    sys.modules["pynq"] = SimpleNamespace(Overlay=lambda bitstream: overlay, allocate=np.zeros)
    await rig.harness.reset()
    Converters(dut, await rig.call(lambda sounder: sounder.core), job.channel).open()
    printed: list[str] = []
    await bridge(exec)(job.code, {"print": printed.append})
    return printed
