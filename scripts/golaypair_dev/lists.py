"""Rewrite each public core's file list, rtl/CORE.f, and golaypair.core from the sources."""

import argparse
from collections.abc import Iterable
from pathlib import Path
from string import Template
from textwrap import fill

from golaypair.hardware.core import Core
from golaypair_dev import ROOT
from golaypair_dev.interfaces import interface
from golaypair_dev.toml import read_toml
from golaypair_tb.sources import public_cores, rtl_sources

TEMPLATE = Path(__file__).with_name("golaypair.core.in")


def texts() -> dict[Path, str]:
    """What each of those files should hold."""
    tops = public_cores()
    sources = {top: _names(Core(top, {})) for top in tops}
    found = {top: interface(Core(top, {})) for top in tops}
    # FuseSoC has no type for a wide vector, and the tools would cut an `int` to 32 bits.
    integers = {top: [p for p in i.parameters if p not in i.vectors] for top, i in found.items()}
    fusesoc = Template(TEMPLATE.read_text()).substitute(
        version=read_toml(ROOT / "pyproject.toml")["project"]["version"],
        library="\n".join(f"      - {name}" for name in _names(None)),
        filesets="\n".join(
            f"  {top}:\n    file_type: verilogSource-2005\n{_listing('files', sources[top])}"
            for top in tops
        ),
        targets="\n".join(
            f"  {top}:\n    <<: *lint\n    description: Verilator -Wall on {top}\n"
            f"    filesets: [{top}]\n    toplevel: {top}\n{_listing('parameters', integers[top])}"
            for top in tops
        ),
        parameters="\n".join(
            f'  "{name}": {{datatype: int, paramtype: vlogparam}}'
            for name in sorted(set().union(*integers.values()))
        ),
    )
    lists = {ROOT / "rtl" / f"{top}.f": "".join(f"{n}\n" for n in sources[top]) for top in tops}
    return lists | {ROOT / "golaypair.core": fusesoc}


def _names(core: Core | None) -> list[str]:
    return [f"rtl/{path.name}" for path in rtl_sources(core)]


def _listing(key: str, items: Iterable[str]) -> str:
    return fill(f"    {key}: [{', '.join(items)}]", 100, subsequent_indent=" " * 6)


def main(argv: list[str] | None = None) -> int:
    argparse.ArgumentParser(prog="golaypair_dev lists", description=__doc__).parse_args(argv)
    for path, text in texts().items():
        if path.read_text() != text:
            path.write_text(text)
            print(path)
    return 0
