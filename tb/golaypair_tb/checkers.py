"""The stream monitor, which also enforces the AXI-Stream rules, and the scoreboard."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from cocotb.simtime import get_sim_time
from cocotb.triggers import RisingEdge
from cocotb_bus.monitors import Monitor

from golaypair.hardware.packing import Layout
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
    """Compares every beat of one port with the beats given to `expect`, in order."""

    def __init__(self, dut: Any, monitor: StreamMonitor, layout: Layout) -> None:
        self.pending: deque[Beat] = deque()
        self.compared = 0
        self.name = monitor.name
        self._layout = layout
        monitor.add_callback(self._compare)

    def expect(self, beats: Iterable[Beat]) -> None:
        self.pending.extend(beats)

    def _compare(self, got: Beat) -> None:
        expected = self.pending.popleft() if self.pending else None
        if got != expected:
            raise AssertionError(f"mismatch on {self.name}, {self._describe(got, expected)}")
        self.compared += 1
        if self.compared % 512 == 0:
            report_progress(self.compared, self.compared + len(self.pending))

    def _describe(self, got: Beat, expected: Beat | None) -> str:
        lane = 0
        values = self._layout.unpack([got.data]).tolist()
        if expected is None:
            detail = f"RTL {values[0]}, but the model has no more samples"
        elif got.data != expected.data:
            wanted = self._layout.unpack([expected.data]).tolist()
            lane = next(k for k in range(len(values)) if values[k] != wanted[k])
            detail = f"RTL {values[lane]}, model {wanted[lane]}"
        else:
            detail = (
                f"RTL tlast {got.last:d} tuser {got.user}, "
                f"model tlast {expected.last:d} tuser {expected.user}"
            )
        sample = self.compared * self._layout.lanes + lane
        return f"sample {sample}, lane {lane}, {got.cycle * CLOCK_NS} ns: {detail}"
