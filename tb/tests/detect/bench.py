"""Checks golay_detect against its model. The job is a list of runs, with a reset before each."""

from dataclasses import asdict, dataclass
from typing import Any

from cocotb.triggers import RisingEdge
from numpy.typing import NDArray

from correlations import play
from golaypair.detect import Detector, DetectSettings
from golaypair_tb.counts import skip_samples
from golaypair_tb.harness import Harness, bench

_DRAIN_CLOCKS = 40


@dataclass(frozen=True)
class DetectRun:
    """`idle` is the chance of a clock without input. Without `drain` the next reset cuts in.

    The first sample has the index `first_index`.
    """

    settings: DetectSettings
    samples: NDArray[Any]
    idle: float = 0.0
    enable: bool = True
    drain: bool = True
    first_index: int = 0


@dataclass(frozen=True)
class DetectResult:
    found: list[int]
    error: bool


@bench
async def detect(dut: Any, runs: list[DetectRun]) -> list[DetectResult]:
    harness = Harness(dut, timeout_cycles=sum(10 * len(run.samples) + 100 for run in runs))
    return [await _run(dut, harness, run) for run in runs]


async def _run(dut: Any, harness: Harness, run: DetectRun) -> DetectResult:
    for name, value in asdict(run.settings).items():
        getattr(dut, name).value = int(value)
    dut.enable.value = int(run.enable)
    dut.s_axis_tvalid.value = 0
    await harness.reset()
    await skip_samples(dut, run.first_index)

    found: list[int] = []

    def watch() -> None:
        if int(dut.found_valid.value):
            found.append(int(dut.found_index.value))

    async for _ in play(dut, run.samples, run.idle):
        watch()
    for _ in range(_DRAIN_CLOCKS * run.drain):
        await RisingEdge(dut.clk)
        watch()

    error = bool(int(dut.error.value))
    expected = Detector(run.settings).process(run.samples) if run.enable and not error else []
    expected = [(run.first_index + place) % 2**32 for place in expected]
    if not run.drain:
        expected = expected[: len(found)]
    assert found == expected, f"RTL found {found}, model {expected}"
    return DetectResult(found, error)
