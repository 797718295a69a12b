"""Run the regression's RTL tests on a seeded sample of mutants, and fail if too many survive."""

import argparse
import csv
import sys
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from golaypair_dev.mutants import regression, sample, score, trial
from golaypair_dev.mutants.baseline import baseline, compiled_baseline
from golaypair_dev.mutants.operators import Mutant, mutants_of
from golaypair_dev.mutants.trial import Verdict
from golaypair_tb import simulators
from golaypair_tb.runner import build_folder
from golaypair_tb.sources import rtl_sources

PUBLISHED_SEED = 2612


def _run(
    args: argparse.Namespace, pool: Executor, tests: regression.Tests
) -> dict[Mutant, Verdict]:
    modules = [path.stem for path in rtl_sources()]
    wanted = args.only.split(",") if args.only else modules
    for name in wanted:
        if name not in modules:
            raise ValueError(f"no module {name!r}; the modules are {', '.join(modules)}")
    for simulator in simulators.SIMULATORS:
        simulators.choose(simulator)
    candidates = [mutant for path in rtl_sources() for mutant in mutants_of(path)]
    count = sum(map(len, tests))
    print(
        f"{len(candidates):,} possible mutants; {count} tests, first on the clean RTL", flush=True
    )
    baselines = [*pool.map(baseline, tests.icarus), *pool.map(compiled_baseline, tests.compiled)]
    judge = partial(trial.judge, baselines=baselines)
    verdicts: dict[Mutant, Verdict] = {}
    while True:  # until each broken mutant has been replaced
        sound = [m for m in candidates if m not in verdicts or verdicts[m].fate != "broken"]
        chosen = sample.choose(sound, args.seed, args.count, trial.compiles)
        chosen = [mutant for mutant in chosen if mutant.module in wanted]
        fresh = [mutant for mutant in chosen if mutant not in verdicts]
        if not fresh:
            return {mutant: verdicts[mutant] for mutant in chosen}
        for mutant, verdict in zip(fresh, pool.map(judge, fresh), strict=True):
            verdicts[mutant] = verdict
            print(f"{verdict.fate:8} line {mutant.line:3} of {mutant.name}", flush=True)


def main(argv: list[str] | None = None) -> int:
    """Exit 0 if the score is met, 1 if it is not, 2 if something could not be run."""
    parser = argparse.ArgumentParser(prog="golaypair_dev mutants", description=__doc__)
    parser.add_argument("--only", default="", metavar="MODULES", help="with commas between")
    parser.add_argument("--seed", type=int, default=PUBLISHED_SEED)
    parser.add_argument("--count", type=int, default=200, help="the size of the sample")
    parser.add_argument("--jobs", type=int, default=1, help="processes to run at once")
    args = parser.parse_args(argv)
    if args.jobs < 1:
        parser.error(f"--jobs must be 1 or more, not {args.jobs}")
    pool = ProcessPoolExecutor(args.jobs, get_context("fork"))
    try:
        reasons = score.load_reasons()
        verdicts = regression.with_tests(partial(_run, args, pool))
    except ValueError as error:
        print(f"mutants: {error}", file=sys.stderr)
        return 2
    finally:
        pool.shutdown(cancel_futures=True)
    report = build_folder() / "mutants" / "report.csv"
    with report.open("w", newline="") as file:
        rows = [(m.name, m.line, m.kind, v.fate, v.test, v.failure) for m, v in verdicts.items()]
        csv.writer(file).writerows([("mutant", "line", "kind", "fate", "test", "failure"), *rows])
    problems = score.problems(verdicts, reasons)
    print(*score.summary(verdicts, reasons), f"each verdict: {report}", *problems, sep="\n")
    return 1 if problems else 0
