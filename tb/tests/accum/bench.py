"""Checks golay_accum against its model. The job is a list of runs, with a reset before each."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from cocotb.triggers import RisingEdge
from numpy.typing import NDArray

from correlations import play
from golaypair.accum import AccumSettings, Accumulator
from golaypair.hardware.accum import accum_ports
from golaypair_tb.checkers import StreamMonitor
from golaypair_tb.counts import skip_samples
from golaypair_tb.harness import Harness, bench, core_under_test, stalls


@dataclass(frozen=True)
class AccumRun:
    """`triggers` holds (samples sent when it is given, its index), in order.

    `ports` overrides setting ports. Nothing is read until `read_from` samples have been sent.
    Without `drain` the next reset cuts in. The first sample has the index `first_index`.
    """

    settings: AccumSettings
    samples: NDArray[Any]
    triggers: list[tuple[int, int]]
    idle: float = 0.0
    stall: float = 0.0
    read_from: int = 0
    drain: bool = True
    ports: Mapping[str, int] = field(default_factory=dict)
    first_index: int = 0


@dataclass(frozen=True)
class Response:
    """One output frame. Unless it is `late`, it has been compared with the model."""

    index: int
    taps: NDArray[Any]
    overflow: bool
    late: bool


@dataclass(frozen=True)
class AccumResult:
    responses: list[Response]
    dropped: int
    error: bool


@bench
async def accum(dut: Any, runs: list[AccumRun]) -> list[AccumResult]:
    harness = Harness(dut, timeout_cycles=sum(10 * len(run.samples) + 5000 for run in runs))
    monitor = StreamMonitor(dut, "m_axis")
    results = []
    for run in runs:
        for name, value in {**accum_ports(run.settings), **run.ports}.items():
            getattr(dut, name).value = value
        dut.s_axis_tvalid.value = dut.trigger_valid.value = dut.m_axis_tready.value = 0
        await harness.reset()
        await skip_samples(dut, run.first_index)
        monitor.beats.clear()
        dropped = await _drive(dut, run)
        responses = _responses(dut, monitor, run)
        if run.drain:
            assert len(responses) + dropped == len(run.triggers), "a trigger vanished"
        results.append(AccumResult(responses, dropped, bool(int(dut.error.value))))
    return results


async def _drive(dut: Any, run: AccumRun) -> int:
    triggers, pauses = list(run.triggers), stalls(run.stall)
    dropped = quiet = 0
    async for sent in play(dut, run.samples, run.idle):
        dropped += int(dut.dropped.value)
        fire = bool(triggers) and sent >= triggers[0][0]
        dut.trigger_valid.value = int(fire)
        dut.trigger_index.value = triggers.pop(0)[1] if fire else 0xBAD
        dut.m_axis_tready.value = int(sent >= run.read_from and not next(pauses))
    while run.drain and quiet < 16:
        await RisingEdge(dut.clk)
        dropped += int(dut.dropped.value)
        quiet = 0 if int(dut.busy.value) else quiet + 1
        dut.trigger_valid.value = 0
        dut.m_axis_tready.value = int(not next(pauses))
    return dropped


def _responses(dut: Any, monitor: StreamMonitor, run: AccumRun) -> list[Response]:
    layout = core_under_test().output_layout
    responses, first = [], 0
    for end, beat in enumerate(monitor.beats, start=1):
        if not beat.last:
            continue
        beats, first = monitor.beats[first:end], end
        assert {other.user for other in beats} == {beat.user}, "tuser changed inside a frame"
        taps = layout.unpack(other.data for other in beats)
        got = Response(beat.user % 2**32, taps, bool(beat.user >> 32 & 1), bool(beat.user >> 33))
        assert len(taps) == run.settings.taps, f"a frame of {len(taps)} taps"
        if not got.late:
            place = (got.index - run.first_index) % 2**32
            (sums,) = Accumulator(run.settings, 0, layout.width).process(run.samples, [place])
            wrong = (taps != sums.taps).any(axis=1).nonzero()[0]
            assert not len(wrong), f"trigger {got.index}: taps {wrong} differ from the model"
            assert got.overflow == sums.overflow, f"trigger {got.index}: overflow {got.overflow}"
        responses.append(got)
    assert not run.drain or first == len(monitor.beats), "a frame without tlast"
    return responses
