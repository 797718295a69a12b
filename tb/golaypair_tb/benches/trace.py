"""Drives any core from a script, and records its ports on every clock. It checks nothing."""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from cocotb.triggers import FallingEdge, RisingEdge

from golaypair_tb.harness import Harness, bench

Values = Mapping[str, int]
Trace = list[dict[str, int | None]]
"""What each rising edge saw, from the first after reset. None is an unknown value."""


@dataclass(frozen=True)
class Script:
    """A channel is what precedes `valid` and `ready` in its ports' names, such as `s_axis_t`.

    `levels` gives inputs their values from a clock on. `sends` has the beats of each input
    channel, as the first clock on which to offer it and its values by suffix. `stalls` has, for
    each output channel, which of the clocks with `valid` high find `ready` low. `wires` gives an
    input the value that an output had a clock earlier while `valid` was high, or else zero.
    """

    clocks: int
    levels: Mapping[int, Values] = field(default_factory=dict)
    sends: Mapping[str, Sequence[tuple[int, Values]]] = field(default_factory=dict)
    stalls: Mapping[str, Sequence[int]] = field(default_factory=dict)
    wires: Mapping[str, str] = field(default_factory=dict)


@bench
async def record(dut: Any, job: tuple[Script, Iterable[str]]) -> Trace:
    """The job is the script and the ports to record."""
    script, watched = job
    idle = {f"{channel}valid": 0 for channel in script.sends}
    for name, value in {**script.levels.get(0, {}), **idle}.items():
        dut[name].value = value
    return await play(Harness(dut, timeout_cycles=script.clocks + 10), script, watched)


async def play(harness: Harness, script: Script, watched: Iterable[str]) -> Trace:
    """One clock of reset, with the inputs as they are, and then the script."""
    dut = harness.dut
    queues = {channel: deque(beats) for channel, beats in script.sends.items()}
    offers = dict.fromkeys(script.stalls, 0)
    looped = dict.fromkeys(script.wires, 0)

    def drive(values: Values) -> None:
        for name, value in values.items():
            dut[name].value = value

    def read(name: str) -> int | None:
        bits = str(dut[name].value)
        return int(bits, 2) if set(bits) <= {"0", "1"} else None

    await harness.reset()
    trace: Trace = []
    for clock in range(script.clocks):
        await FallingEdge(dut.clk)
        drive({**script.levels.get(clock, {}), **looped})
        due = {name: queue for name, queue in queues.items() if queue and queue[0][0] <= clock}
        drive({f"{channel}valid": channel in due for channel in queues})
        for channel, queue in due.items():
            drive({channel + suffix: value for suffix, value in queue[0][1].items()})
        for channel, stalls in script.stalls.items():
            valid = bool(read(f"{channel}valid"))
            drive({f"{channel}ready": not (valid and offers[channel] in stalls)})
            offers[channel] += valid

        await RisingEdge(dut.clk)
        trace.append({name: read(name) for name in watched})
        for channel, queue in due.items():
            if not hasattr(dut, f"{channel}ready") or read(f"{channel}ready"):
                queue.popleft()
        for name, source in script.wires.items():
            looped[name] = read(source.replace("data", "valid")) and read(source) or 0
    return trace
