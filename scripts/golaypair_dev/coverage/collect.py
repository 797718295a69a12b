"""Runs tests of the regression, and keeps what each simulation reached."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import pytest

from golaypair_dev import ROOT
from golaypair_dev.coverage import functional, structure
from golaypair_dev.coverage.points import Point, read_points
from golaypair_tb import runner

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


def observe(observer: runner.Observer, tests: list[str]) -> None:
    runner.observer = observer
    if pytest.main(["-q", "--no-replay", "-m", "", *(f"{TESTS}/{test}" for test in tests)]):
        raise ValueError("the tests did not pass")


def fill_bins(left_out: list[str]) -> dict[functional.Bin, bool]:
    """Whether each bin is filled by the tests of `make test`, all but those `left_out`."""
    folder = runner.build_folder() / "bins"
    marks = functional.instrument(folder)
    words = [sys.executable, "-m", "pytest", "-q", "--no-replay", "-n", "auto", str(TESTS)]
    words += [f"--ignore={TESTS / name}" for name in left_out]
    if subprocess.call(words, env=os.environ | {"GOLAYPAIR_RTL": str(folder / "rtl")}):
        raise ValueError("the tests did not pass")
    return {each: mark.exists() for each, mark in marks.items()}
