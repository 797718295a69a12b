"""What every bench needs inside the simulator: clock, reset, stream drivers and a time-out.

@bench
async def double(dut, job):
    harness = Harness(dut, timeout_cycles=1000)
    source = harness.source("s_axis", stall=0.3)
    output = harness.sink("m_axis", Layout(width=16), stall=0.3)
    await harness.reset()
    output.expect(frame([2 * word for word in job]))
    source.send_nowait(AxiStreamFrame(job))
    await harness.drain()
    return output.beats
"""

import gc
import logging
import pickle
import random
import warnings
from collections.abc import Awaitable, Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge, Timer
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

from golaypair.hardware.packing import Layout
from golaypair_tb.checkers import CLOCK_NS, Beat, StreamMonitor, StreamScoreboard
from golaypair_tb.errors import Comparison

warnings.filterwarnings("ignore", category=DeprecationWarning, module=r"cocotbext\.axi\..*")
_counters: list["Harness"] = []


def bench(body: Callable[[Any, Any], Awaitable[Any]]) -> Any:
    """Make `body(dut, job)` the cocotb test that `runner.simulate` runs; one to a module."""

    async def test(dut: Any) -> None:
        gc.freeze()  # or collections, and the exit, would walk all that was imported
        run = _this_run()
        for name, value in run.core.parameters.items():
            _check_parameter(dut, name, value)
        try:
            result = await body(dut, run.job)
        finally:  # also when a broken rule or the time-out cancels the bench
            counted = sum((harness.comparison for harness in _counters), Comparison())
            if _counters:
                Path("comparison.pickle").write_bytes(pickle.dumps(counted))
        assert not counted.mismatches, counted.first
        Path("result.pickle").write_bytes(pickle.dumps(result))

    test.__module__ = body.__module__
    return cocotb.test(name=body.__name__)(test)


def core_under_test() -> Any:
    """The description that was given to `runner.simulate`, with its layouts."""
    return _this_run().core


@cache
def _this_run() -> Any:
    return pickle.loads(Path("run.pickle").read_bytes())


def _check_parameter(dut: Any, name: str, value: int) -> None:
    """An override that did nothing would leave the bench testing another core."""
    bits = str(getattr(dut, name).value)
    found, asked = int(bits, 2), value + (1 << len(bits)) * (value < 0)
    assert found == asked, f"parameter {name} is {found}, not {value}"


class Output:
    """A checked output port. `sink` drives `tready`; set `sink.pause` to hold it low."""

    def __init__(
        self, dut: Any, prefix: str, layout: Layout, sink: Any = None, counting: bool = False
    ) -> None:
        self.sink = sink
        monitor = StreamMonitor(dut, prefix)
        self.beats = monitor.beats
        self.scoreboard = StreamScoreboard(dut, monitor, layout, counting)

    def expect(self, beats: Iterable[Beat]) -> None:
        """Queue the model's beats. Any beat that comes out unexpected fails the bench."""
        self.scoreboard.expect(beats)


class Harness:
    """Drives a core's `clk` and `rst`. `stall` is the chance that a port pauses on a clock.

    `monitors[prefix].beats` holds what each source has delivered, with the cycle of each beat.
    With `counting`, a wrong beat is counted, and fails the bench only when that has ended.
    """

    def __init__(self, dut: Any, timeout_cycles: int, counting: bool = False) -> None:
        self.dut = dut
        self._counting = counting
        if counting:
            _counters.append(self)
        self.monitors: dict[str, StreamMonitor] = {}
        self._outputs: list[Output] = []
        logging.getLogger(f"cocotb.{dut._name}").setLevel(logging.ERROR)  # not a line a frame
        self._drive_reset(1)
        Clock(dut.clk, CLOCK_NS, "ns", impl="gpi").start(start_high=False)
        cocotb.start_soon(self._time_out(timeout_cycles))

    @property
    def comparison(self) -> Comparison:
        """What the checked outputs have counted so far."""
        return sum((output.scoreboard.comparison for output in self._outputs), Comparison())

    def source(self, prefix: str, stall: float = 0.0) -> AxiStreamSource:
        """A source whose frames are lists of whole `tdata` words."""
        source = self._client(AxiStreamSource, prefix)
        self.monitors[prefix] = StreamMonitor(self.dut, prefix)
        if stall:
            source.set_pause_generator(stalls(stall))
            cocotb.start_soon(self._drive_junk(source.bus))
        return source

    def sink(self, prefix: str, layout: Layout, stall: float = 0.0) -> Output:
        """A checked sink. One that stalls also, now and then, waits for `tvalid`."""
        sink = self._client(AxiStreamSink, prefix)
        if stall:
            sink.set_pause_generator(_waiting_for_valid(sink.bus.tvalid, stalls(stall)))
        self._outputs.append(Output(self.dut, prefix, layout, sink, self._counting))
        return self._outputs[-1]

    def tap(self, prefix: str, layout: Layout) -> Output:
        """Check a stream between two cores without driving it."""
        self._outputs.append(Output(self.dut, prefix, layout, None, self._counting))
        return self._outputs[-1]

    async def reset(self, cycles: int = 1) -> None:
        """Pulse `rst`, and forget what the outputs still owed. Clear sources' queues first."""
        await FallingEdge(self.dut.clk)
        self._drive_reset(1)
        await ClockCycles(self.dut.clk, cycles)
        self._drive_reset(0)
        for output in self._outputs:
            output.scoreboard.pending.clear()

    async def drain(self, quiet_cycles: int = 32) -> None:
        """Wait for every expected beat, then a while longer to catch any beat too many."""
        while any(output.scoreboard.pending for output in self._outputs):
            await ClockCycles(self.dut.clk, 8)
        await ClockCycles(self.dut.clk, quiet_cycles)

    def _drive_reset(self, level: int) -> None:
        if hasattr(self.dut, "rst"):  # some private modules have none
            self.dut.rst.value = level

    def _client(self, kind: Any, prefix: str) -> Any:
        bus = AxiStreamBus.from_prefix(self.dut, prefix)
        return kind(bus, self.dut.clk, self.dut.rst, byte_lanes=1)

    async def _drive_junk(self, bus: Any) -> None:
        while True:
            await FallingEdge(self.dut.clk)
            if str(bus.tvalid.value) == "0":
                bus.tdata.value = random.getrandbits(len(bus.tdata))
                if hasattr(bus, "tlast"):
                    bus.tlast.value = random.getrandbits(1)

    async def _time_out(self, cycles: int) -> None:
        await Timer(cycles * CLOCK_NS, "ns")
        owed = "".join(
            f"; {board.name} gave {board.compared} beats and owes {len(board.pending)}"
            for board in (output.scoreboard for output in self._outputs)
        )
        raise AssertionError(f"timed out after {cycles} clocks{owed}")


def stalls(chance: float) -> Iterator[bool]:
    """Pauses for a cocotbext-axi client: single clocks, and rare runs that fill any FIFO."""
    generator = random.Random(random.getrandbits(32))
    while True:
        if generator.random() < chance / 64:
            yield from [True] * generator.randrange(64)
        yield generator.random() < chance


def _waiting_for_valid(valid: Any, pauses: Iterator[bool]) -> Iterator[bool]:
    for pause in pauses:
        while pause and str(valid.value) != "1":
            yield True
        yield pause
