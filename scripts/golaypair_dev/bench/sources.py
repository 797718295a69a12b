"""The Verilog that a row gives to synthesis."""

import re

from golaypair_dev.bench.export import TOP, Export
from golaypair_dev.bench.row import Row
from golaypair_tb.sources import rtl_sources

# A string or a directive, or else a run of white space and comments.
_TOKEN = re.compile(r'(?P<kept>"(?:\\.|[^"\\])*"|`[^\n]*\n)|(?:\s|//[^\n]*|/\*.*?\*/)+', re.DOTALL)


def sources(row: Row) -> dict[str, str]:
    """The files by name, each as `bare` leaves it. The module `parent` instantiates the top."""
    if isinstance(row.subject, Export):
        files, instance = row.subject.sources, TOP
    else:
        files = {path.name: path.read_text(encoding="utf-8") for path in rtl_sources(row.core)}
        # An instance sets the parameters, so that they get the types a user's design gives them.
        values = ", ".join(f".{name}({value})" for name, value in row.core.parameters.items())
        instance = f"{row.core.top} #({values})"
    files = files | {"parent.v": f"module parent; {instance} u(); endmodule"}
    return {name: bare(text) for name, text in files.items()}


def bare(verilog: str) -> str:
    """The code on one line, with one space for each run of comments and white space.

    Yosys names cells after their line numbers, and names steer the placer. On one line, neither
    a comment nor the layout can change a figure. Only a directive keeps its line.
    """
    return _TOKEN.sub(lambda found: found["kept"] or " ", verilog).strip() + "\n"
