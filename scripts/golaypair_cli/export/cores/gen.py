"""The generator for one fixed pair."""

import numpy as np

from golaypair import Pair
from golaypair.hardware.gen import (
    gen_command,
    gen_command_width,
    gen_core,
    gen_expected,
    gen_layout,
)
from golaypair_cli.export.design import Design, Vector, frames, ring_notes, without
from golaypair_cli.export.targets import Target

_OPEN = {"m_axis_tuser": "", "error": ""}
_REQUEST = "Asks for one sequence: 0 is a, 1 is b, 2 is M_10, 3 is M_11. Bits 7:2 are ignored"


def design(pair: Pair, lanes: int, target: Target, no_backpressure: bool) -> Design:
    """Its vectors ask for all four sequences, back to back."""
    core = gen_core([pair], lanes, backpressure=not no_backpressure, target=target.name)
    layout, bits = gen_layout(core), gen_command_width(core)
    sequences = [gen_expected(core, pair, r, s) for r in (0, 1) for s in (0, 1)]
    expected = frames(layout, *(np.stack([z.real, z.imag], axis=1) for z in sequences))

    values = "rounded, and scaled to the word" if pair.ring == "complex" else "exact integers"
    notes = [f"Symbols are {values}.", "Sequences follow each other with no idle clock."]
    if pair.length < lanes:
        notes.append("Zeros fill the lanes beyond the end of the sequence.")
    return Design(
        core,
        summary=f"Generates the sequences of a Golay pair of length {pair.length}.",
        ports=[
            port._replace(width=8, meaning=_REQUEST) if port.name == "s_axis_tdata" else port
            for port in without(core.ports, _OPEN)
        ],
        logic=[
            "// The core's command for this pair, less its two low bits, which are r and s.",
            f"localparam [{bits - 3}:0] PAIR = {bits - 2}'h{gen_command(core, pair) >> 2:x};",
            "wire [5:0] unused = s_axis_tdata[7:2];",
        ],
        wiring={"s_axis_tdata": "{PAIR, s_axis_tdata[1:0]}", **_OPEN},
        vectors={"stimulus": Vector(8, [(k, False) for k in range(4)]), "expected": expected},
        constants={"backpressure": core.parameters["BACKPRESSURE"]},
        notes=notes + ring_notes(core),
    )
