"""Measure line, toggle and functional coverage; fail on an unreached line or an empty bin."""

import argparse
import sys
from pathlib import Path

from golaypair_dev.coverage import collect, report
from golaypair_dev.toml import read_toml
from golaypair_tb import simulators
from golaypair_tb.runner import build_folder

PLAN = Path(__file__).with_name("plan.toml")


def main(argv: list[str] | None = None) -> int:
    """Exit 0 if there is no hole, 1 if there is one, 2 if something could not be run."""
    parser = argparse.ArgumentParser(prog="golaypair_dev coverage", description=__doc__)
    parser.add_argument("--only", choices=("code", "functional"))
    only = parser.parse_args(argv).only
    plan = read_toml(PLAN)
    figures, problems = [], []
    try:
        if only != "functional":
            simulators.choose("verilator")
            collect.observe(code := collect.CodeCoverage(), plan["code_tests"])
            reasons = {
                name: group["reason"] for group in plan["exclude"] for name in group["names"]
            }
            found = report.code_report(code.points, code.hit, reasons)
            missed = build_folder() / "coverage_missed.txt"
            missed.write_text("".join(f"{line}\n" for line in found.missed))
            figures += [f"{code.runs} runs; the points they missed: {missed}", *found.figures]
            problems += found.problems
        if only != "code":
            bins = collect.fill_bins(plan["fill_no_bins"])
            figures.append(report.share("functional bins", [b for b in bins if bins[b]], bins))
            problems += [f"empty bin: {b.module}: {b.name}" for b in bins if not bins[b]]
    except ValueError as error:
        print(f"coverage: {error}", file=sys.stderr)
        return 2
    print(*problems, *figures, sep="\n")
    return 1 if problems else 0
