"""Proves a circuit's assertions, and reaches its covers, with ABC."""

import re
import resource
import shutil
import subprocess
from collections.abc import Collection, Sequence
from pathlib import Path

from golaypair_dev.prove.circuit import AIGER, Circuit
from golaypair_dev.prove.proof import Method
from golaypair_dev.prove.trace import replay
from golaypair_dev.tools import ToolError

CPU_SECONDS = 300  # for one run of ABC: far more than any needs
_MOST_CLOCKS = 500  # to a cover
_MOST_STEPS = 32  # clocks of induction


class Unproved(Exception):
    """An assertion fails, a cover is out of reach, or ABC could not tell."""


class Refuted(Unproved):
    """ABC found a counterexample, and in its replay the assertions `labels` fail."""

    def __init__(self, labels: Sequence[str], clock: int, waves: Path) -> None:
        super().__init__(f"{', '.join(labels)} fails on clock {clock}; see {waves}")
        self.labels, self.clock = labels, clock


def find_abc() -> str:
    for name in ("berkeley-abc", "yosys-abc", "abc"):
        if program := shutil.which(name):
            return program
    raise ToolError("ABC is not installed; on Debian or Ubuntu: apt-get install berkeley-abc")


def prove(circuit: Circuit, labels: Collection[str], method: Method | int) -> None:
    outputs = [circuit.assertions[label] for label in labels]
    # Keep one of each set of outputs whose logic is alike, and merge signals that are always equal.
    reduce = ["&get", "&iso", "&put"] * (len(outputs) > 1) + ["scorr", "dc2"]
    match method:
        case int(clocks):
            _search(circuit, outputs, clocks)
        case Method.INDUCTION:
            log = _run(circuit, outputs, ["ifraig", "dc2", "orpos", f"ind -v -F {_MOST_STEPS}"])
            found = re.search(r"Completed (\d+) iter.*\nNetworks are equiv", log)
            # The base case; or, where the step fails, the search for a fault that explains it.
            _search(circuit, outputs, int(found[1]) + 1 if found else _MOST_STEPS)
            if not found:
                raise Unproved(f"no fault in {_MOST_STEPS} clocks, but the induction step fails")
        case Method.PDR | Method.ABSTRACTING_PDR:
            pdr = "pdr" if method is Method.PDR else "pdr -t"
            _expect(circuit, outputs, [*reduce, pdr], "Property proved")
        case Method.REACHABILITY:
            _expect(circuit, outputs, [*reduce, "&get", "&reachy"], "proved unreachable")


def reach_covers(circuit: Circuit, clocks: int | None) -> None:
    """A bounded proof gives its `clocks`, which must be enough to reach them."""
    labels = sorted(circuit.covers, key=circuit.covers.__getitem__)
    log = _run(circuit, circuit.covers.values(), [f"bmc3 -a -F {clocks or _MOST_CLOCKS}"])
    reached = {labels[int(index)] for index in re.findall(r"Output +(\d+) was asserted", log)}
    if not reached or reached != set(labels):
        raise Unproved(f"cover not reached: {', '.join(sorted(set(labels) - reached)) or 'none'}")


def _search(circuit: Circuit, outputs: Collection[int], clocks: int) -> None:
    commands = ["ifraig", "dc2", f"bmc3 -g -F {clocks}"]
    _expect(circuit, outputs, commands, f"No output asserted in {clocks} frames")


def _expect(
    circuit: Circuit, outputs: Collection[int], commands: Sequence[str], success: str
) -> None:
    trace = circuit.folder / "trace.cex"
    trace.unlink(missing_ok=True)
    log = _run(circuit, outputs, [*commands, f"write_cex -a {trace.name}"])
    if success in log:
        return
    if not trace.exists():
        raise Unproved(f"ABC gave no verdict; see {circuit.folder / 'abc.log'}")
    _, *inputs = re.findall(r"^[01]+", trace.read_text(), re.MULTILINE)
    waves = circuit.folder / "trace.vcd"
    raise Refuted(replay(circuit, inputs, waves), len(inputs) - 1, waves)


def _run(circuit: Circuit, outputs: Collection[int], commands: Sequence[str]) -> str:
    """ABC's words, after `commands` on the logic of these outputs under the assumptions."""
    others = {*circuit.assertions.values(), *circuit.covers.values()} - set(outputs)
    removals = [f"{how} -N {i}" for i in sorted(others)[::-1] for how in ("zeropo", "removepo")]
    script = [f"read {AIGER}", "fold", *removals, "scleanup", *commands]
    (circuit.folder / "script.abc").write_text("\n".join(script) + "\n")
    log = circuit.folder / "abc.log"
    with log.open("w") as output:
        subprocess.call(
            [find_abc(), "-s", "-f", "script.abc"],
            cwd=circuit.folder,
            stdout=output,
            stderr=subprocess.STDOUT,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS)),
        )
    return log.read_text()
