"""golay_sounder's refusals, its error flags, and a stop or a reset with an output stalled."""

from dataclasses import dataclass
from typing import Any

import pytest
from cocotb.triggers import ClockCycles, RisingEdge

from golaypair import Pair
from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair.hardware.sounder import SounderCore, register_word
from golaypair.hardware.sounder_driver import Sounder, SounderError
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair_tb.benches.sounder_rig import Result, Rig
from golaypair_tb.harness import bench

_OVERFLOW, _BAD_PAIR = 1, 4
_TAPS = 16


@dataclass(frozen=True)
class Job:
    """The core has two lanes, and sums too narrow for 32 repeats at full scale."""

    core: SounderCore
    pair: Pair


class Script:
    def __init__(self, dut: Any, job: Job) -> None:
        self.dut, self.job = dut, job
        self.rig = Rig(dut, job.core, timeout_cycles=30_000, stall=0)

    async def start(self, repeats: int = 1, pair: Pair | None = None, **spoiled: int) -> None:
        """Program a good measurement, overwrite the registers in `spoiled`, and start."""
        burst = named_burst("pair", gap=64, repeats=repeats)

        def action(sounder: Sounder) -> None:
            sounder.program(
                pair or self.job.pair, burst, receiver(self.job.pair, burst, taps=_TAPS)
            )
            for register, word in spoiled.items():
                self.rig.write(OFFSETS[register], word)
            sounder.start()

        await self.rig.call(action)

    async def command(self, name: str) -> None:
        await self.rig.master.write_dword(OFFSETS["COMMAND"], register_word("COMMAND", {name: 1}))

    async def expect(self, *events: str) -> None:
        await ClockCycles(self.dut.clk, 4)
        found = await self.rig.call(Sounder.events)
        assert found == set(events), f"the events are {found}, not {events}"

    async def measure(self) -> list[Result]:
        await self.rig.call(Sounder.transmit)
        while await self.rig.call(Sounder.status) != {"running"}:
            pass
        return self.rig.take_results()

    async def flags(self) -> list[int]:
        return [result.flags for result in await self.measure()]

    async def illegal_settings(self) -> None:
        for register, word, event in (
            ("CORR", 0x01010101, "bad_pair"),
            ("BURST", 0x00000002, "bad_burst"),
            ("WINDOW", _TAPS + 1, "bad_burst"),
            ("DETECT", 0xF00, "bad_detect"),
        ):
            with pytest.raises(SounderError, match=rf"\['{event}'\]"):
                await self.start(1, self.job.pair, **{register: word})
        await self.start(GAP=3)
        await self.command("transmit")
        await self.expect("bad_burst")
        assert not self.rig.transmitted, "a burst went out with a gap of part of a beat"

    async def untimely_commands(self) -> None:
        await self.start()
        await self.rig.call(lambda sounder: sounder.interrupt_on("dropped"))
        await self.command("start")
        await ClockCycles(self.dut.clk, 8)
        assert not self.dut.irq.value, "a masked event raised irq"
        await self.rig.call(lambda sounder: sounder.interrupt_on("refused"))
        await self.rig.master.write_dword(OFFSETS["EVENTS"], register_word("EVENTS", {"ready": 1}))
        await ClockCycles(self.dut.clk, 8)
        assert self.dut.irq.value, "an enabled event did not raise irq"
        await self.expect("refused")
        await self.rig.call(Sounder.stop)
        assert not self.dut.irq.value, "irq stayed high"
        await self.command("transmit")
        await self.expect("refused")

    async def marked_results(self) -> None:
        measured = ("ready", "delivered", "transmitted")
        await self.start(GEN=0)
        assert await self.flags() == [_BAD_PAIR]
        await self.expect(*measured, "damaged", "bad_pair")
        await self.start(repeats=32)
        assert await self.flags() == [_OVERFLOW]
        await self.expect(*measured, "damaged")

    async def stop_while_stalled(self) -> None:
        for port, doing in (("m_axis_tx", "transmitting"), ("m_axis", "measuring")):
            valid, ready = (getattr(self.dut, f"{port}_t{name}") for name in ("valid", "ready"))
            await self.start()
            self.rig.transmitted.clear()
            ready.value = 0
            await self.command("transmit")
            while not valid.value:
                await RisingEdge(self.dut.clk)
            await self.command("stop")
            await ClockCycles(self.dut.clk, 50)
            assert doing in await self.rig.call(Sounder.status), f"the stop cut {port} short"
            ready.value = 1
            await self.rig.call(Sounder.stop)
            assert 2 * len(self.rig.transmitted) == 2 * (self.job.pair.length + 64)
            assert [len(result.taps) for result in self.rig.take_results()] == [_TAPS]

    async def start_as_it_stops(self) -> None:
        """A start on any clock around the end of a stop is refused, or loads the pair."""
        pair = self.job.pair
        negated = Pair(pair.P, [-pair.C[0], *pair.C[1:]], [-pair.S[0], *pair.S[1:]])
        await self.start(pair=negated)
        (expected,) = await self.measure()
        assert expected.taps.any()
        accepted = set()
        for clocks in range(12, 20):
            await self.rig.call(Sounder.stop)
            await self.rig.call(Sounder.start)
            self.dut.m_axis_tready.value = 0
            await self.command("transmit")
            await RisingEdge(self.dut.m_axis_tvalid)
            await self.command("stop")
            await ClockCycles(self.dut.clk, 80)  # the burst ends, and only the result is left
            self.dut.m_axis_tready.value = 1
            await ClockCycles(self.dut.clk, clocks)
            await self.command("start")
            await ClockCycles(self.dut.clk, 60)
            self.rig.take_results()
            running = await self.rig.call(Sounder.status) == {"running"}
            accepted.add(running)
            if running:
                (result,) = await self.measure()
                assert (result.taps == expected.taps).all(), f"a start {clocks} clocks on"
        assert accepted == {False, True}, "the starts did not straddle the end of the stop"
        await self.rig.call(Sounder.stop)

    async def reset_while_stalled(self) -> None:
        await self.start()
        self.dut.m_axis_tready.value = 0
        await self.command("transmit")
        await RisingEdge(self.dut.m_axis_tvalid)
        await self.rig.harness.reset()
        self.dut.m_axis_tready.value = 1
        await self.expect()
        await self.start()
        assert await self.flags() == [0]


@bench
async def provoke(dut: Any, job: Job) -> None:
    script = Script(dut, job)
    await script.rig.harness.reset()
    lowest = -(1 << job.core.parameters["IN_WIDTH"] - 1)
    (dut.s_axis_rx_tdata.value,) = job.core.rx_layout.pack([[lowest, lowest]] * 2)
    dut.s_axis_rx_tvalid.value = 1
    await script.illegal_settings()
    await script.untimely_commands()
    await script.marked_results()
    await script.stop_while_stalled()
    await script.start_as_it_stops()
    await script.reset_while_stalled()
