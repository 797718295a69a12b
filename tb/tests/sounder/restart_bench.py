"""A `start` on the very clock that golay_sounder stops carries no detection into the new run."""

from dataclasses import dataclass
from itertools import count
from typing import Any

import cocotb
from cocotb.triggers import ClockCycles

from golaypair import Pair
from golaypair.burst import named_burst
from golaypair.detect import CELL
from golaypair.estimate import receiver
from golaypair.hardware.sounder import SounderCore, register_word
from golaypair.hardware.sounder_driver import Sounder
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair_tb.benches.sounder_rig import Rig
from golaypair_tb.harness import bench

_PIPELINE = 80  # clocks; more than a sample takes to become a trigger


@dataclass(frozen=True)
class Job:
    """The pair is one beat long."""

    core: SounderCore
    pair: Pair


@bench
async def restart(dut: Any, job: Job) -> None:
    rig, lanes = Rig(dut, job.core, timeout_cycles=30_000, stall=0), job.core.parameters["LANES"]
    burst = named_burst("pair", gap=64)

    def program(sounder: Sounder) -> None:
        sounder.program(job.pair, burst, receiver(job.pair, burst, taps=4 * lanes), listen=True)
        # Every second cell is then a detection, no measurement ends, and the burst is short.
        for register, word in {"DETECT": 0, "HOLDOFF": 0, "PERIOD": 0xFFFFF, "GAP": 0}.items():
            rig.write(OFFSETS[register], word)

    async def command(name: str) -> None:
        await rig.master.write_dword(OFFSETS["COMMAND"], register_word("COMMAND", {name: 1}))

    async def status_after_restart(wait: int, lag: int) -> set[str]:
        """A stalled burst holds up a stop, and is let go `lag` clocks into the write of `start`."""
        await rig.call(Sounder.stop)
        await rig.call(Sounder.start)
        dut.s_axis_rx_tvalid.value, dut.m_axis_tx_tready.value = 1, 0
        await command("transmit")
        await command("stop")
        await ClockCycles(dut.clk, _PIPELINE + wait)
        assert "measuring" in await rig.call(Sounder.status), "nothing was detected"
        starting = cocotb.start_soon(command("start"))
        await ClockCycles(dut.clk, lag)
        dut.s_axis_rx_tvalid.value, dut.m_axis_tx_tready.value = 0, 1
        await starting
        await ClockCycles(dut.clk, _PIPELINE)
        return await rig.call(Sounder.status)

    await rig.harness.reset()
    (dut.s_axis_rx_tdata.value,) = job.core.rx_layout.pack(job.pair.sequence_coordinates(0, 0))
    await rig.call(program)
    for too_late in count(1):
        if await status_after_restart(0, too_late) == {"stopped"}:
            break
    assert too_late > 1, "no start came after the stop"
    for wait in range(2 * CELL // lanes):
        status = await status_after_restart(wait, too_late - 1)
        assert status == {"running"}, f"with no input, the sounder is {sorted(status)}"
