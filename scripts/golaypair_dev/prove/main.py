"""Run the proofs of tb/formal, reach their covers, and fail unless all hold."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Sequence
from functools import partial

from golaypair_dev import gather
from golaypair_dev.prove.circuit import build
from golaypair_dev.prove.faults import FAULTS, NotCaught, catch
from golaypair_dev.prove.proof import Proof
from golaypair_dev.prove.solver import Unproved, find_abc, prove, reach_covers
from golaypair_dev.tools import ToolError
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import build_folder

PROOFS: list[Proof] = gather("prove", "PROOFS")


def run(proof: Proof) -> str:
    """A line on what was shown, or `Unproved`."""
    circuit = build(proof, build_folder() / "formal" / proof.name)
    left = set(circuit.assertions)
    shown: dict[str, int] = {}
    for pattern, method in proof.methods.items():
        labels = {label for label in left if re.search(pattern, label)}
        if not labels:
            raise Unproved(f"no assertion is left that matches {pattern!r}")
        left -= labels
        if method is not None:
            prove(circuit, labels, method)
            how = f"for {method} clocks" if isinstance(method, int) else f"by {method.value}"
            shown[how] = shown.get(how, 0) + len(labels)
    if left:
        raise Unproved(f"no method is given for {', '.join(sorted(left))}")
    bounds = [method for method in proof.methods.values() if isinstance(method, int)]
    reach_covers(circuit, min(bounds, default=None))
    counts = ", ".join(f"{count} {how}" for how, count in shown.items())
    return f"assertions: {counts}; covers: {len(circuit.covers)}"


def _cpu_seconds() -> float:
    return sum(os.times()[:4])


def _jobs(only: str | None, plant: bool) -> list[tuple[str, Callable[[], str]]]:
    """The title and the work of each line of the report."""
    proofs = {proof.name: proof for proof in PROOFS}
    if only not in {None, "quick", *proofs, *(fault.claim for fault in FAULTS)}:
        raise ToolError(f"{only!r} is not quick, a claim of docs/proofs.md, {', '.join(proofs)}")
    if plant:
        return [
            (f"{fault.name:26} {name:20}", partial(catch, fault, proofs[name]))
            for fault in FAULTS
            for name in fault.proofs
            if only in (None, fault.claim, name) or (only == "quick" and fault.quick)
        ]
    claimed = {name for fault in FAULTS if fault.claim == only for name in fault.proofs}
    return [
        (f"{name:24}", partial(run, proof))
        for name, proof in proofs.items()
        if only in (None, name) or name in claimed or (only == "quick" and proof.quick)
    ]


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="golaypair_dev formal", description=__doc__)
    parser.add_argument("--only", help="a proof, a claim, or `quick` for what CI runs")
    parser.add_argument(
        "--faults", action="store_true", help="plant each claim's faults, and fail if one escapes"
    )
    args = parser.parse_args(arguments)
    target, good = ("faults", "caught") if args.faults else ("formal", "ok")
    try:
        jobs = _jobs(args.only, args.faults)
        find_abc()
    except ToolError as error:
        print(f"make {target}: {error}", file=sys.stderr)
        return 2
    failures = 0
    for title, job in jobs:
        start = _cpu_seconds()
        try:
            verdict = f"{good:6}  {job()}"
        except (Unproved, NotCaught, ToolError, SimulationFailed) as error:
            verdict = f"FAILED  {error}"
            failures += 1
        print(f"{title} {_cpu_seconds() - start:4.0f} s  {verdict}", flush=True)
    print(f"{target}: {len(jobs) - failures} passed, {failures} failed")
    return int(failures > 0)
