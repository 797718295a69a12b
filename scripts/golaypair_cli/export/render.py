"""Turns a `Design` into the texts of an export's files."""

import re
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from string import Template
from textwrap import fill

from golaypair_cli.export.design import STREAM_BENCH, Design, Vector
from golaypair_cli.export.folder import FILE_LIST
from golaypair_cli.export.latency import measure_latency
from golaypair_cli.export.targets import Target
from golaypair_tb.sources import rtl_folder, rtl_sources


def render(design: Design, name: str, target: Target, pair_json: str) -> dict[str, str]:
    """Every file of the export whose top module is `name`, by relative path."""
    rtl = _library(design, name) | {f"rtl/{name}.v": _wrapper(design, name, target)}
    timing = [_timing(measure_latency(name, rtl))] if design.bench == STREAM_BENCH else []
    notes = [*timing, *design.notes, target.note]
    vectors = {f"tb/{stem}.mem": _memory(vector) for stem, vector in design.vectors.items()}
    facts = {
        "name": name,
        "version": version("golaypair"),
        "summary": design.summary,
        "connections": _connections({port.name: port.name for port in design.ports}),
        "ports": "\n".join(
            f"| `{p.name}` | {p.direction} | {p.width} | {p.meaning} |" for p in design.ports
        ),
        "notes": "\n".join(
            fill(f"- {note}", 100, subsequent_indent="  ") for note in filter(None, notes)
        ),
        "sources": "\n".join(f"      - {path}" for path in rtl),
        "vectors": "\n".join(f"      - {path}: {{copyto: {path}}}" for path in vectors),
        **design.constants,
        **{f"{stem}_bits": vector.bits for stem, vector in design.vectors.items()},
        **{f"{stem}_beats": len(vector.beats) for stem, vector in design.vectors.items()},
    }
    return rtl | {
        FILE_LIST: "".join(f"{path}\n" for path in rtl),
        "pair.json": pair_json + "\n",
        **{file: (rtl_folder() / file).read_text(encoding="utf-8") for file in design.attachments},
        **design.files,
        **vectors,
        f"tb/{name}_tb.v": _fill(design.bench, facts),
        f"{name}.core": _fill("fusesoc.core", facts),
        "Makefile": _fill("Makefile", facts),
        "README.md": _fill("README.md", facts),
    }


def _library(design: Design, name: str) -> dict[str, str]:
    """The sources, unchanged but for a prefix on each module, so that exports never collide."""
    sources = rtl_sources(design.core)
    modules = re.compile(rf"(?<!/)\b({'|'.join(path.stem for path in sources)})\b")
    return {
        f"rtl/{name}_{path.name}": modules.sub(rf"{name}_\1", path.read_text(encoding="utf-8"))
        for path in sources
    }


def _wrapper(design: Design, name: str, target: Target) -> str:
    attributes = target.attributes([port.name for port in design.ports])
    declarations = [
        "".join(f"    {line}\n" for line in attributes.get(p.name, ()))
        + f"    {p.direction:6} wire {f'[{p.width - 1}:0] ' if p.width > 1 else ''}{p.name}"
        for p in design.ports
    ]
    facts = {
        "name": name,
        "summary": design.summary,
        "ports": ",\n".join(declarations),
        "logic": "".join(f"  {line}\n" for line in design.logic),
        "core": f"{name}_{design.core.top}",
        "parameters": _connections(design.core.parameters),
        "connections": _connections({p.name: p.name for p in design.ports} | dict(design.wiring)),
    }
    return _fill("wrapper.v", facts)


def _connections(values: Mapping[str, object]) -> str:
    return ",\n".join(f"      .{name}({value})" for name, value in values.items())


def _memory(vector: Vector) -> str:
    lines = [f"{last:d}_{data:0{vector.bits // 4}x}\n" for data, last in vector.beats]
    return "".join(["// last_data, a beat a line\n", *lines])


def _timing(latency: int | None) -> str:
    figure = "what `make` prints," if latency is None else f"{latency} clocks"
    return (
        f"Latency is {figure} from an accepted input beat to its first output beat. "
        "One beat leaves every clock when nothing stalls."
    )


class _Template(Template):
    delimiter = "%%"  # Verilog and make both use the dollar sign.


def _fill(template: str, facts: Mapping[str, object]) -> str:
    path = Path(__file__).parent / "templates" / f"{template}.in"
    return _Template(path.read_text(encoding="utf-8")).substitute(facts)
