"""Make a C header, a register page and a Python table from each rtl/*.rdl."""

import argparse
from pathlib import Path

from peakrdl_cheader.exporter import CHeaderExporter
from peakrdl_markdown.exporter import MarkdownExporter  # type: ignore[import-untyped]
from systemrdl.compiler import RDLCompiler
from systemrdl.node import AddrmapNode

from golaypair_dev import ROOT

_SHOWN_WORDS = 2  # of each array on a page, which would otherwise list every word


def elaborate(core: str = "golay_sounder", **parameters: int) -> AddrmapNode:
    compiler = RDLCompiler()
    compiler.compile_file(str(ROOT / "rtl" / f"{core}.rdl"))
    return compiler.elaborate(parameters=dict(parameters)).top


def generate(root: Path) -> list[Path]:
    """Write the three files of each description under `root`."""
    cores = sorted(path.stem for path in (ROOT / "rtl").glob("*.rdl"))
    return [path for core in cores for path in _generate(core, root)]


def _generate(core: str, root: Path) -> list[Path]:
    header, page, table = paths = [
        root / f"rtl/{core}.h",
        root / f"docs/{core}_registers.md",
        root / f"model/golaypair/hardware/{core.removeprefix('golay_')}_registers.py",
    ]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
    top = elaborate(core)
    CHeaderExporter().export(top, str(header))
    arrays = [name for name in top.inst.parameters_dict if name.endswith("_WORDS")]
    short = elaborate(core, **dict.fromkeys(arrays, _SHOWN_WORDS))
    MarkdownExporter().export(short, str(page), input_files=[f"rtl/{core}.rdl"])
    table.write_text(_table(core, top))
    return paths


def _table(core: str, top: AddrmapNode) -> str:
    lines = [
        f'"""Made from rtl/{core}.rdl by `make registers`. Do not edit."""',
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
