"""What the sounder's benches share: the AXI-Lite master, the driver on it, and the results."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from cocotb.task import bridge, resume
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiResp
from numpy.typing import NDArray

from golaypair.hardware.sounder import SounderCore
from golaypair.hardware.sounder_driver import Sounder
from golaypair_tb.checkers import StreamMonitor
from golaypair_tb.harness import Harness, stalls

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Result:
    """One frame of the result stream. `flags` is tuser above the stamp."""

    stamp: int
    flags: int
    taps: NDArray[np.complex128]


class Rig:
    """It is also the driver's bus: `read` and `write` block, and so must run under `call`.

    With no `core`, the driver learns the build from the hardware.
    """

    def __init__(
        self, dut: Any, core: SounderCore | None, timeout_cycles: int, stall: float
    ) -> None:
        self.harness = Harness(dut, timeout_cycles)
        self.master = AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axil"), dut.clk, dut.rst)
        self.transmitted = StreamMonitor(dut, "m_axis_tx").beats
        self._core, self._results = core, StreamMonitor(dut, "m_axis").beats
        self._sounder: Sounder | None = None
        dut.s_axis_rx_tvalid.value = 0
        dut.m_axis_tx_tready.value = dut.m_axis_tready.value = 1
        if hasattr(dut, "trigger_in"):
            dut.trigger_in.value = 0
        if stall:
            writes, reads = self.master.write_if, self.master.read_if
            for channel in (writes.aw_channel, writes.w_channel, writes.b_channel):
                channel.set_pause_generator(stalls(stall))
            for channel in (reads.ar_channel, reads.r_channel):
                channel.set_pause_generator(stalls(stall))

    def read(self, offset: int) -> int:
        reply = resume(self.master.read)(offset, 4)
        assert reply.resp == AxiResp.OKAY, f"reading {offset:#x} gave {reply.resp}"
        return int.from_bytes(reply.data, "little")

    def write(self, offset: int, value: int) -> None:
        reply = resume(self.master.write)(offset, value.to_bytes(4, "little"))
        assert reply.resp == AxiResp.OKAY, f"writing {offset:#x} gave {reply.resp}"

    async def call(self, action: Callable[[Sounder], T]) -> T:
        """Run driver calls while the simulation goes on."""

        def blocking() -> T:
            self._sounder = self._sounder or Sounder(self, self._core)
            self._core = self._sounder.core
            return action(self._sounder)

        return await bridge(blocking)()

    def take_results(self) -> list[Result]:
        """The frames since the last call. None may be incomplete."""
        results = []
        assert self._core is not None
        while self._results:
            ends = [k for k, beat in enumerate(self._results) if beat.last]
            assert ends, "a result has no tlast"
            beats = self._results[: ends[0] + 1]
            del self._results[: len(beats)]
            assert len({beat.user for beat in beats}) == 1, "tuser changed within a result"
            taps = self._core.result_layout.unpack(beat.data for beat in beats) @ [1, 1j]
            results.append(Result(beats[0].user % 2**32, beats[0].user >> 32, taps))
        return results
