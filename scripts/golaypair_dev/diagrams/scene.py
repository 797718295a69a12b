"""A short simulation of one core, and what a timing diagram shows of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from golaypair.hardware.core import Core
from golaypair_dev import ROOT
from golaypair_tb.benches.trace import Script, Trace
from golaypair_tb.runner import simulate

START = 64  # by when any core here is ready after its reset


@dataclass(frozen=True)
class Row:
    """A port, which matters only while the port `valid` is high. With `show` it is a bus."""

    port: str
    show: Callable[[int], str] | None = None
    valid: str | None = None
    note: str = ""

    @property
    def title(self) -> str:
        return f"{self.port}{self.note and f' ({self.note})'}"


@dataclass(frozen=True)
class Event:
    """The clock on which all of `ports` are high, after `skip` earlier ones."""

    ports: Sequence[str]
    skip: int = 0

    def clock(self, trace: Trace) -> int:
        clocks = [k for k, seen in enumerate(trace) if all(seen[port] for port in self.ports)]
        if len(clocks) <= self.skip:
            raise ValueError(f"{' and '.join(self.ports)} came only {len(clocks)} times")
        return clocks[self.skip]


@dataclass(frozen=True)
class Scene:
    """`latencies` has the two events of each, under the name that the core's page gives it.

    Nothing is drawn before the clock `opening`.
    """

    core: Core
    script: Script
    rows: Sequence[Row]
    latencies: Mapping[str, tuple[Event, Event]]
    opening: int = START

    @property
    def picture(self) -> Path:
        return ROOT / "docs" / "timing" / f"{self.core.top}.png"

    def simulate(self) -> Trace:
        ports = {port for row in self.rows for port in (row.port, row.valid) if port}
        trace: Trace = simulate(self.core, "trace", (self.script, sorted(ports)), "icarus")
        return trace

    def measure(self) -> dict[str, int]:
        """Each latency, in clocks."""
        trace = self.simulate()
        return {name: b.clock(trace) - a.clock(trace) for name, (a, b) in self.latencies.items()}
