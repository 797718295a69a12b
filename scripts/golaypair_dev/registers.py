"""Make the sounder's C header, register page and Python table from rtl/golay_sounder.rdl."""

import argparse
from pathlib import Path

from peakrdl_cheader.exporter import CHeaderExporter
from peakrdl_markdown.exporter import MarkdownExporter  # type: ignore[import-untyped]
from systemrdl.compiler import RDLCompiler
from systemrdl.node import AddrmapNode

from golaypair_dev import ROOT

DESCRIPTION = ROOT / "rtl" / "golay_sounder.rdl"
HEADER = "rtl/golay_sounder.h"
PAGE = "docs/golay_sounder_registers.md"
TABLE = "model/golaypair/hardware/sounder_registers.py"


def elaborate(**parameters: int) -> AddrmapNode:
    compiler = RDLCompiler()
    compiler.compile_file(str(DESCRIPTION))
    return compiler.elaborate(parameters=dict(parameters)).top


def generate(root: Path) -> list[Path]:
    """Write the three files under `root`."""
    header, page, table = paths = [root / name for name in (HEADER, PAGE, TABLE)]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
    top = elaborate()
    CHeaderExporter().export(top, str(header))
    short = elaborate(BLOCK_WORDS=2, GEN_WORDS=2, CORR_WORDS=2)  # the page lists every word
    MarkdownExporter().export(short, str(page), input_files=[f"rtl/{DESCRIPTION.name}"])
    table.write_text(_table(top))
    return paths


def _table(top: AddrmapNode) -> str:
    lines = [
        f'"""Made from rtl/{DESCRIPTION.name} by `make registers`. Do not edit."""',
        "",
        "OFFSETS = {",
        *(f'    "{r.inst_name}": 0x{r.raw_address_offset:03X},' for r in top.registers()),
        "}",
        "",
        "# The lowest bit and the width of each field.",
        "FIELDS = {",
    ]
    for register in top.registers():
        lines.append(f'    "{register.inst_name}": {{')
        lines += [f'        "{f.inst_name}": ({f.low}, {f.width}),' for f in register.fields()]
        lines.append("    },")
    return "\n".join([*lines, "}", ""])


def main(argv: list[str] | None = None) -> int:
    argparse.ArgumentParser(prog="golaypair_dev registers", description=__doc__).parse_args(argv)
    print(*generate(ROOT), sep="\n")
    return 0
