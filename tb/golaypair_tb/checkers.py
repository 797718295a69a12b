"""The stream monitor, which also enforces the AXI-Stream rules, and the scoreboard."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from cocotb.simtime import get_sim_time
from cocotb.triggers import RisingEdge
from cocotb_bus.monitors import Monitor

from golaypair.hardware.packing import Layout
from golaypair_tb.errors import Comparison, Mismatch
from golaypair_tb.progress import report_progress

CLOCK_NS = 10


@dataclass(frozen=True)
class Beat:
    """One transfer. `cycle` is the clock on which it was seen."""

    data: int
    last: bool = False
    user: int = 0
    cycle: int = field(default=0, compare=False)


def frame(words: Sequence[int], user: int = 0) -> list[Beat]:
    """Beats with `tlast` on the final one."""
    return [Beat(word, index == len(words) - 1, user) for index, word in enumerate(words)]


class StreamMonitor(Monitor):  # type: ignore[misc]
    """Records the transfers on one port in `beats`, and fails the bench on a broken rule.

    The rules: `tvalid` and `tready` are never X; a valid beat has no X; a stalled beat stays
    valid and unchanged; `tvalid` is low on the clock after a reset.
    """

    def __init__(self, dut: Any, prefix: str) -> None:
        self.name = prefix
        self.beats: list[Beat] = []
        self._clock, self._reset = dut.clk, dut.rst
        self._valid, self._ready, self._data, self._last, self._user = (
            getattr(dut, f"{prefix}_t{signal}", None)
            for signal in ("valid", "ready", "data", "last", "user")
        )
        super().__init__(callback=self.beats.append)

    def _read(self, signal: Any, absent: int = 0) -> int:
        if signal is None:
            return absent
        bits = str(signal.value)
        try:
            return int(bits, 2)
        except ValueError:
            raise self._broken(f"{signal._name} is {bits}") from None

    def _broken(self, rule: str) -> AssertionError:
        where = f"beat {len(self.beats)}, {get_sim_time('ns'):.0f} ns"
        return AssertionError(f"{self.name} at {where}: {rule}")

    async def _monitor_recv(self) -> None:
        edge = RisingEdge(self._clock)
        stalled: Beat | None = None
        was_reset = started = False
        while True:
            await edge
            if str(self._reset.value) == "1":
                stalled, was_reset, started = None, True, True
                continue
            if not started:
                continue
            valid, ready = self._read(self._valid), self._read(self._ready, absent=1)
            if valid and was_reset:
                raise self._broken("tvalid is high straight after reset")
            was_reset = False
            if not valid:
                if stalled:
                    raise self._broken("tvalid fell before the beat was taken")
                continue
            beat = Beat(
                self._read(self._data),
                bool(self._read(self._last)),
                self._read(self._user),
                int(get_sim_time("ns")) // CLOCK_NS,
            )
            if stalled and beat != stalled:
                raise self._broken("the beat changed while stalled")
            stalled = None if ready else beat
            if ready:
                self._recv(beat)


class StreamScoreboard:
    """Compares every beat of one port with the beats given to `expect`, in order.

    It fails the bench at the first wrong beat, unless it is `counting` them in `comparison`.
    """

    def __init__(
        self, dut: Any, monitor: StreamMonitor, layout: Layout, counting: bool = False
    ) -> None:
        self.pending: deque[Beat] = deque()
        self.compared = 0
        self.name = monitor.name
        self._layout, self._counting = layout, counting
        self._wrong = Comparison()
        monitor.add_callback(self._compare)

    @property
    def comparison(self) -> Comparison:
        return Comparison(self.compared * self._layout.lanes) + self._wrong

    def expect(self, beats: Iterable[Beat]) -> None:
        self.pending.extend(beats)

    def _compare(self, got: Beat) -> None:
        expected = self.pending.popleft() if self.pending else None
        if got != expected:
            found = self._mismatches(got, expected)
            if not self._counting:
                raise AssertionError(str(found[0]))
            self._wrong += Comparison(0, len(found), found[0])
        self.compared += 1
        if self.compared % 512 == 0:
            report_progress(self.compared, self.compared + len(self.pending))

    def _mismatches(self, got: Beat, expected: Beat | None) -> list[Mismatch]:
        values = self._layout.unpack([got.data]).tolist()
        wanted: list[Any] = [None] * len(values)
        if expected and got.data == expected.data:
            values, wanted = ([{"tlast": int(b.last), "tuser": b.user}] for b in (got, expected))
        elif expected:
            wanted = self._layout.unpack([expected.data]).tolist()
        first, ns = self.compared * self._layout.lanes, got.cycle * CLOCK_NS
        return [
            Mismatch(self.name, first + lane, lane, rtl, model, ns)
            for lane, (rtl, model) in enumerate(zip(values, wanted, strict=True))
            if rtl != model
        ]
