"""Measure the cores, record the figures in build/bench.json and fail on a missed target."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from bench import results
from bench.flow import Flow
from bench.row import Row
from bench.tools import ToolError

ROOT = Path(__file__).resolve().parents[2]
RESULTS = ROOT / "build" / "bench.json"
CACHE = ROOT / "build" / "bench"


def all_rows() -> dict[str, Row]:
    modules = sorted(Path(__file__).parent.glob("rows_*.py"))
    return {row.name: row for path in modules for row in import_module(f"bench.{path.stem}").ROWS}


def measure(row: Row, area_only: bool) -> bool:
    flow = Flow(row, CACHE)
    figures = dict(flow.area())
    print(f"{row.name}: {figures}  (logs in {flow.folder})", flush=True)
    if not area_only:
        figures |= flow.speed()
        print(
            f"  {figures['mhz']} MHz, {figures['gsps']} GS/s", *flow.critical_path(), sep="\n    "
        )
    if not area_only or "mhz" not in results.load(RESULTS).get(row.name, {}):
        results.merge(RESULTS, row.name, figures | {"digest": flow.digest, "tools": flow.tools})
    verdicts = row.targets.judge(figures)
    for target, met in verdicts:
        if met is not None:
            print(f"  {'met' if met else 'MISSED'}: {target}")
    return all(met is not False for _, met in verdicts)


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("--only", default="")
    parser.add_argument("--area-only", action="store_true")
    args = parser.parse_args()
    rows = all_rows()
    try:
        names = args.only.split(",") if args.only else rows
        return 0 if all([measure(rows[name], args.area_only) for name in names]) else 1
    except ToolError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
