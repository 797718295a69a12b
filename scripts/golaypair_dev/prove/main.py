"""Run the proofs of tb/formal, reach their covers, and fail unless all hold."""

import argparse
import os
import re
import sys
from collections.abc import Sequence

from golaypair_dev import gather
from golaypair_dev.prove.circuit import build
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


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="golaypair_dev formal", description=__doc__)
    parser.add_argument("--only", help="a proof's name, or `quick` for those that CI runs")
    only = parser.parse_args(arguments).only
    chosen = [p for p in PROOFS if only in (None, p.name) or (only == "quick" and p.quick)]
    failures = 0
    try:
        if not chosen:
            raise ToolError(f"{only!r} is not quick, {', '.join(p.name for p in PROOFS)}")
        find_abc()
    except ToolError as error:
        print(f"make formal: {error}", file=sys.stderr)
        return 2
    for proof in chosen:
        start = _cpu_seconds()
        try:
            verdict = f"ok      {run(proof)}"
        except (Unproved, ToolError, SimulationFailed) as error:
            verdict = f"FAILED  {error}"
            failures += 1
        print(f"{proof.name:24} {_cpu_seconds() - start:4.0f} s  {verdict}", flush=True)
    print(f"formal: {len(chosen) - failures} passed, {failures} failed")
    return int(failures > 0)
