"""Turns a core and its harness into one AIGER circuit, with an output for each property."""

import json
import shutil
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from golaypair_dev import ROOT
from golaypair_dev.prove.proof import Proof
from golaypair_dev.tools import run_yosys
from golaypair_tb.runner import simulate
from golaypair_tb.sources import rtl_sources

HARNESSES = ROOT / "tb" / "formal"
AIGER, AIGER_TEXT, WIRE_MAP = "circuit.aig", "circuit.aag", "circuit.map"


@dataclass(frozen=True)
class Circuit:
    """`assertions` and `covers` map a label to the output that rises if it fails, or is reached."""

    folder: Path
    assertions: Mapping[str, int]
    covers: Mapping[str, int]


def build(proof: Proof, folder: Path) -> Circuit:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(HARNESSES, folder)
    (folder / "parameters.vh").write_text(_header(proof))
    top = f"prove_{proof.harness}"
    stand_ins = [f"stand_in/{module}.v" for module in proof.stand_ins]
    checkers = [f"checkers/{path.name}" for path in sorted(folder.glob("checkers/*.v"))]
    own = tuple(folder / name for name in (*stand_ins, f"{top}.v"))
    needed = rtl_sources(replace(proof.core, extra_sources=own))
    library = [path for path in needed if path not in own]
    # No pass may choose a value for an X, or for a register that has no initial one.
    keep_unknowns = ["setundef -undriven -anyseq", "formalff -clk2ff -ff2anyinit"]
    commands = [
        f"read_verilog -defer {' '.join(Path(shutil.copy(p, folder)).name for p in library)}",
        f"read_verilog -formal -sv -defer {' '.join([*checkers, *stand_ins])} {top}.v",
        f"hierarchy -check -top {top}",
        *(f"cutpoint t:*\\{module} t:*\\{module}\\*" for module in proof.absent),
        "proc -norom",
        "setattr -unset init *golay_*",
        "flatten",
        "setattr -unset keep",
        "chformal -lower",
        "opt_clean",
        "memory_collect",
        *keep_unknowns,
        "opt_expr -fine",
        "opt_merge",
        "wreduce",
        "opt_expr -fine",
        "opt_clean",
        *(f"cutpoint {cut.value}" for cut in proof.cuts),
        "memory_map -formal",
        *keep_unknowns,
        "opt_clean",
        "select -write covers.txt t:$cover",
        "techmap -map cover_as_assertion.v t:$cover",
        "techmap",
        "setundef -anyseq",
        "formalff -anyinit2ff -fine",
        "aigmap",
        "opt_clean",
        f"write_aiger -zinit -no-startoffset -ywmap circuit.json {AIGER}",
        f"write_aiger -zinit -no-startoffset -ascii -vmap {WIRE_MAP} {AIGER_TEXT}",
    ]
    run_yosys(commands, folder / "build.ys")
    covers = {line.split("/", 1)[1] for line in (folder / "covers.txt").read_text().split()}
    paths = json.loads((folder / "circuit.json").read_text())["asserts"]
    outputs = {".".join(path).replace("\\", ""): index for index, path in enumerate(paths)}
    return Circuit(
        folder,
        assertions={label: index for label, index in outputs.items() if label not in covers},
        covers={label: outputs[label] for label in covers},
    )


def _header(proof: Proof) -> str:
    """Every value as a localparam, and `CORE as the module with its parameters."""
    core = proof.core
    values = {**core.parameters, **proof.constants}
    if proof.timed:
        # Only a guess as far as the proof goes: it fails unless every beat takes this long.
        values["LATENCY"] = simulate(core, "latency", None, "icarus")
    overrides = ", ".join(f".{name}({name})" for name in core.parameters)
    lines = [f"localparam {name} = {value!r};" for name, value in values.items()]
    lines += [f"`define {core.top.upper()}", f"`define CORE {core.top} #({overrides})"]
    return "\n".join(lines) + "\n"
