"""Measurements on a simulated board, by a driver that has learnt the build from the hardware."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge, Timer

from golaypair import Pair
from golaypair.estimate import Receiver
from golaypair.hardware.sounder_driver import Sounder
from golaypair_tb.benches.sounder_rig import Rig
from golaypair_tb.harness import bench
from sounder.board import Converters, dma_packet


@dataclass(frozen=True, eq=False)
class Job:
    """Each of `shots` starts by a command, unless `options` ask for an interval or the pin.

    With `unheeded_pin`, `trigger_in` also pulses before the first. With `impatient`, the pin that
    starts a burst rises again during it.
    """

    pair: Pair
    settings: Receiver
    channel: Sequence[complex]
    options: dict[str, Any] = field(default_factory=dict)
    shots: int = 2
    pace: int = 1
    unheeded_pin: bool = False
    impatient: bool = False


@dataclass(frozen=True, eq=False)
class Record:
    """`played`, `heard`, `marked` and `origin` are those of `Converters`, until after a stop."""

    parameters: dict[str, int]
    played: list[complex]
    heard: list[complex]
    marked: list[int]
    origin: int
    results: list[Any]
    events: set[str]


async def _pulse(dut: Any) -> None:
    """As short as is allowed, and off the clock's edges."""
    await FallingEdge(dut.clk)
    await Timer(2, "ns")
    dut.trigger_in.value = 1
    await ClockCycles(dut.clk, 2)
    await Timer(7, "ns")
    dut.trigger_in.value = 0


async def _result(dut: Any, rig: Rig, by_dma: bool) -> Any:
    if by_dma:
        packet = await dma_packet(dut, stall=0.3)
        assert len(packet) == await rig.call(Sounder.result_bytes)
        return await rig.call(lambda sounder: sounder.decode(packet))
    while not (dut.m_axis_tvalid.value and dut.m_axis_tlast.value):
        await RisingEdge(dut.clk)
    await ClockCycles(dut.clk, 2)
    (result,) = rig.take_results()
    return result


@bench
async def measure(dut: Any, job: Job) -> Record:
    rig = Rig(dut, None, timeout_cycles=20_000 * job.pace, stall=0)
    await rig.harness.reset()
    for _ in range(8):
        await FallingEdge(dut.clk)
        assert dut.m_axis_tx_tdata.value == 0, "the DAC is not silent after the first reset"
    core = await rig.call(lambda sounder: sounder.core)
    by_dma = core.parameters["DMA_WIDTH"] > 0
    dut.m_axis_tready.value = int(not by_dma)
    board = Converters(dut, core, job.channel, job.pace)

    def begin(sounder: Sounder) -> None:
        burst, lanes = job.settings.accum.burst, core.parameters["LANES"]
        sounder.program(job.pair, burst, job.settings, latency=lanes, **job.options)
        sounder.start()

    async def shoot() -> None:
        if job.options.get("external_trigger"):
            await _pulse(dut)
        elif not job.options.get("interval"):
            await rig.call(Sounder.transmit)

    await rig.call(begin)
    board.open()
    if job.unheeded_pin:
        await _pulse(dut)
    results = []
    for _ in range(job.shots):
        await ClockCycles(dut.clk, 20)
        await shoot()
        if job.impatient:
            await RisingEdge(dut.trigger_out)
            await _pulse(dut)
        results.append(await _result(dut, rig, by_dma))
    await rig.call(Sounder.stop)
    await ClockCycles(dut.clk, 40)
    assert board.origin is not None
    streams = [list(stream) for stream in (board.played, board.heard, board.marked)]
    events = await rig.call(Sounder.events)

    await rig.call(Sounder.start)
    await shoot()
    while dut.m_axis_tx_tdata.value == 0:
        await FallingEdge(dut.clk)
    await rig.harness.reset()
    for _ in range(20):
        await FallingEdge(dut.clk)
        assert dut.m_axis_tx_tdata.value == 0, "a reset in a burst did not silence the DAC"
    return Record(dict(core.parameters), *streams, board.origin, results, events)
