"""Make a C header, a register page and a Python table from each rtl/*.rdl."""

import argparse
from pathlib import Path
from textwrap import fill

from peakrdl_cheader.exporter import CHeaderExporter
from systemrdl.compiler import RDLCompiler
from systemrdl.node import AddrmapNode, FieldNode, RegNode

from golaypair_dev import ROOT

_PAGE_WIDTH = 100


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
    page.write_text(_page(core, top))
    table.write_text(_table(core, top))
    return paths


def _page(core: str, top: AddrmapNode) -> str:
    """A table for each register, and so one for all the words of an array."""
    lines = [
        f"<!-- Made from rtl/{core}.rdl by `make registers`. Do not edit. -->",
        f"# The registers of [{core}]({core}.md)",
        "",
        "Registers have 32 bits, and offsets are in bytes. Bits that no table names read as 0.",
        "The manual's [terms](terms.md) apply.",
        "",
        fill(top.get_property("desc") or "", _PAGE_WIDTH),
    ]
    for register in top.registers():
        lines += ["", f"## {_title(register)}", ""]
        lines += [fill(register.get_property("desc") or "", _PAGE_WIDTH), ""]
        lines += ["| Bits | Field | Access | Reset | Meaning |", "| --- | --- | --- | --- | --- |"]
        lines += map(_row, register.fields())
    return "\n".join([*lines, ""])


def _title(register: RegNode) -> str:
    offset = f"0x{register.raw_address_offset:03X}"
    if register.is_array:
        return f"{register.inst_name}[k], at {offset} + 4 k"
    return f"{register.inst_name}, at {offset}"


def _row(field: FieldNode) -> str:
    bits = f"{field.high}:{field.low}" if field.width > 1 else f"{field.low}"
    access = ["read"] * field.is_sw_readable + ["write"] * field.is_sw_writable
    if field.get_property("woclr"):
        access[-1] = "write 1 to clear"
    reset = field.get_property("reset")
    # The description's own array sizes are only the largest that a build may have.
    if not isinstance(reset, int) or field.inst_name.endswith("_words"):
        shown = "by build"
    else:
        shown = f"0x{reset:X}" if reset > 9 else f"{reset}"
    cells = bits, f"`{field.inst_name}`", ", ".join(access), shown, field.get_property("desc") or ""
    return f"| {' | '.join(cells)} |"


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
