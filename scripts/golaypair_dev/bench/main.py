"""Measure the cores and the model, record the figures in build/bench.json, fail on a miss."""

import argparse
import sys
from pathlib import Path

from golaypair_dev import ROOT
from golaypair_dev.bench import budgets, catalogue, model, page, results
from golaypair_dev.bench.devices import SEEDS
from golaypair_dev.bench.flow import Flow
from golaypair_dev.bench.row import Row, Verdict
from golaypair_dev.tools import ToolError
from golaypair_tb.runner import build_folder

DOCS = ROOT / "docs"


def _measure_row(row: Row, seeds: int, record: Path, cache: Path) -> list[Verdict]:
    """With no seeds, only the area is measured."""
    flow = Flow(row, cache)
    figures = dict(flow.area())
    counts = ", ".join(f"{count:,} {kind.upper()}" for kind, count in figures.items())
    print(f"{row.name}: {counts} (logs in {flow.folder})", flush=True)
    seeds = 0 if row.area_only else min(seeds, row.seeds)
    if seeds:
        figures |= flow.speed(seeds)
        rates = figures["seeds_mhz"]
        print(f"  MHz by seed: {', '.join(map(str, rates))} (logs in {flow.routes})")
        rate = f"  {figures['mhz']} MHz, {figures['gsps']} GS/s; critical path:"
        print(rate, *flow.critical_path(1 + rates.index(figures["mhz"])), sep="\n    ")
    # A quick look must not displace a routed result, or a fuller one of the same design.
    before = results.load(record).get(row.name, {})
    fuller = len(before.get("seeds_mhz", ())) > seeds
    if not (fuller and (not seeds or before["digest"] == flow.digest)):
        results.merge(record, row.name, figures | {"digest": flow.digest, "tools": flow.tools})
    return row.targets.judge(figures)


def _measure_model(record: Path) -> list[Verdict]:
    figures = model.measure()
    results.merge(record, model.NAME, figures)
    print(f"{model.NAME}:", *(f"{name} {figures[name]}" for name in model.TIMINGS), sep="\n    ")
    return [
        Verdict(f"{name} {timing.target}", timing.met(figures[name]))
        for name, timing in model.TIMINGS.items()
        if timing.target
    ]


def _measure(only: str, seeds: int, record: Path, cache: Path) -> bool:
    rows = catalogue.all_rows()
    known = [*rows, model.NAME]
    names = only.split(",") if only else known if seeds else list(rows)
    for name in names:
        if name not in known:
            raise ValueError(f"no row {name!r}; the rows are {', '.join(known)}")
    missed = []
    for name in names:
        if name == model.NAME:
            verdicts = _measure_model(record)
        else:
            verdicts = _measure_row(rows[name], seeds, record, cache)
        for target, met in verdicts:
            if met is not None:
                print(f"  {'met' if met else 'MISSED'}: {target}", flush=True)
        missed += [f"{name} {target}" for target, met in verdicts if met is False]
    if missed:
        print(f"missed: {'; '.join(missed)}")
    return not missed


def main(argv: list[str] | None = None) -> int:
    """Exit 0 if all is met, 1 on a missed target or budget, 2 if something could not be run."""
    parser = argparse.ArgumentParser(prog="golaypair_dev bench", description=__doc__)
    add = parser.add_mutually_exclusive_group().add_argument
    add("--area-only", action="store_true", help="skip place and route")
    add("--one-seed", action="store_true", help=f"route at one placer seed, not {SEEDS}")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--only", default="", metavar="NAMES", help="rows, or `model`, with commas between")
    add("--page", action="store_true", help="publish bench.json in docs/performance.md")
    add("--check-budgets", action="store_true", help="fail if a small core has grown")
    add("--record-budgets", action="store_true", help="accept the small cores' present sizes")
    args = parser.parse_args(argv)
    record, cache = build_folder() / "bench.json", build_folder() / "bench"
    passed = True
    try:
        if args.page:
            page.write(results.publish(record), DOCS, cache)
        elif args.record_budgets:
            budgets.record(cache)
        elif args.check_budgets:
            passed = budgets.check(cache)
        else:
            seeds = 0 if args.area_only else 1 if args.one_seed else SEEDS
            passed = _measure(args.only, seeds, record, cache)
    except (ToolError, ValueError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    return 0 if passed else 1
