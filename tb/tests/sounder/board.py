"""The parts around a sounder on a board, as their manuals describe them."""

import random
from collections.abc import Sequence
from itertools import count
from typing import Any

import cocotb
import numpy as np
from cocotb.triggers import RisingEdge

from golaypair.hardware.sounder import SounderCore


class Converters:
    """A DAC that plays `tdata` whatever `tvalid` says, a channel, and an ADC one beat behind.

    Both take a beat every `pace` clocks. The ADC is valid from `open` on, and `origin` is then the
    number of samples played so far. `marked` has `trigger_out` for each beat played.
    """

    def __init__(self, dut: Any, core: SounderCore, channel: Sequence[complex], pace: int = 1):
        self.played: list[complex] = []
        self.heard: list[complex] = []
        self.marked: list[int] = []
        self.origin: int | None = None
        self._open = False
        cocotb.start_soon(self._run(dut, core, channel, pace))

    def open(self) -> None:
        self._open = True

    async def _run(self, dut: Any, core: SounderCore, channel: Sequence[complex], pace: int):
        tx, rx = core.tx_layout, core.rx_layout
        paths = [(delay + tx.lanes, gain) for delay, gain in enumerate(channel) if gain]
        for clock in count():
            strobe, now = clock % pace == 0, len(self.played)
            dut.m_axis_tx_tready.value = int(strobe)
            dut.s_axis_rx_tvalid.value = int(strobe and self._open)
            if strobe and self._open:
                self.origin = now if self.origin is None else self.origin
                echoes = [
                    sum(gain * self.played[n - delay] for delay, gain in paths if n >= delay)
                    for n in range(now, now + rx.lanes)
                ]
                parts = np.rint([[y.real, y.imag][: rx.fields] for y in echoes])
                (dut.s_axis_rx_tdata.value,) = rx.pack(parts)
                self.heard += (parts @ [1, 1j][: rx.fields]).tolist()
            await RisingEdge(dut.clk)
            if strobe:
                self.played += (tx.unpack([int(dut.m_axis_tx_tdata.value)]) @ [1, 1j]).tolist()
                self.marked.append(int(dut.trigger_out.value) if hasattr(dut, "trigger_out") else 0)


async def dma_packet(dut: Any, stall: float = 0.0) -> bytes:
    """One transfer of a DMA engine: it obeys `tkeep` and `tlast`, and never looks at `tuser`."""
    packet, size = b"", len(dut.m_axis_tkeep)
    while True:
        ready = random.random() >= stall
        dut.m_axis_tready.value = int(ready)
        await RisingEdge(dut.clk)
        if ready and dut.m_axis_tvalid.value:
            keep, last = int(dut.m_axis_tkeep.value), bool(dut.m_axis_tlast.value)
            kept = keep.bit_length()
            assert keep == 2**kept - 1 and (kept == size or last and kept), f"tkeep is {keep:b}"
            packet += int(dut.m_axis_tdata.value).to_bytes(size, "little")[:kept]
            if last:
                dut.m_axis_tready.value = 0
                return packet
