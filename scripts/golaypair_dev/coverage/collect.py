"""Runs tests of the regression, and keeps what each simulation reached."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import pytest

from golaypair_dev import ROOT
from golaypair_dev.coverage import functional, structure
from golaypair_dev.coverage.points import Point, read_points
from golaypair_tb import runner
from golaypair_tb.benches import disturbed

TESTS = ROOT / "tb" / "tests"
_ARGUMENTS = ("--coverage-line", "--coverage-toggle", "--output-split", "0")


class CodeCoverage(runner.Observer):
    """Moves every run to Verilator. `points` holds each point that any run had, `hit` the rest."""

    def __init__(self) -> None:
        self.points: set[Point] = set()
        self.hit: set[Point] = set()
        self.runs = 0

    def before(self, run: runner.Run) -> runner.Run:
        return replace(run, simulator="verilator", build_arguments=_ARGUMENTS)

    def after(self, run: runner.Run, folder: Path, result: Any) -> None:
        self.runs += 1
        self.hit |= structure.built_blocks(run.core)
        for point, hit in read_points((folder / "coverage.dat").read_text()):
            self.points.add(point)
            if hit:
                self.hit.add(point)


class FunctionalCoverage(runner.Observer):
    def __init__(self) -> None:
        self.hit: set[tuple[str, ...]] = set()

    def after(self, run: runner.Run, folder: Path, result: Any) -> None:
        if run.bench == disturbed.__name__:
            self.hit |= {functional.bin_of(run.core, run.job.pair, seen) for seen in result}


def observe(observer: runner.Observer, tests: list[str]) -> None:
    runner.observer = observer
    if pytest.main(["-q", "--no-replay", "-m", "", *(f"{TESTS}/{test}" for test in tests)]):
        raise ValueError("the tests did not pass")
