"""Synthesis, packing and routing of one row, cached on everything that decides the result."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property, partial
from importlib.metadata import version
from pathlib import Path
from statistics import median_low
from typing import Any

from filelock import FileLock

from golaypair_dev.bench.devices import DEVICES, REQUESTED_MHZ
from golaypair_dev.bench.harness import Port, harness
from golaypair_dev.bench.row import Figures, Row
from golaypair_dev.bench.sources import sources
from golaypair_dev.tools import run_tool, run_yosys

# The harness is synthesized around a black box, which the core's finished netlist then replaces.
_HARNESS_COMMANDS = (
    "read_verilog harness.v",
    "{synthesis} -top harness",
    "delete =core",
    "read_json core.json",
    "hierarchy -top harness",
    "flatten",
    "opt_clean",
    "write_json harness.json",
)
_CORE_COMMANDS = (
    "read_verilog -defer {files}",
    "hierarchy -top parent",
    "delete parent",
    "hierarchy -auto-top",
    "rename -top core",
    "{synthesis} -top core",
    # Places in the source move with edits to code that the netlist does not use.
    "setattr -unset src",
    "setattr -mod -unset src",
    "delete t:$scopeinfo",
    "write_json core.json",
)
_PACK_OPTIONS = ("--pack-only",)
_ROUTE_OPTIONS = ("--freq", str(REQUESTED_MHZ), "--timing-allow-fail")
# Stands for every core's ports when the harness's form goes into a digest.
_SOME_PORTS = [Port("clk", "input", 1), Port("x", "input", 9), Port("y", "output", 99)]


class Flow:
    """A row's sources as they are now, and the folders under `cache` for what the tools make.

    Synthesis is cached on the sources, and routing on the netlist. So an edit that leaves a row's
    netlist as it was costs no route. `digest` changes with anything that could change a figure.
    """

    def __init__(self, row: Row, cache: Path) -> None:
        self._row, self._cache = row, cache
        self._device = DEVICES[row.device]
        self._sources = sources(row)
        self.tools = {
            tool: version(f"yowasp-{tool}") for tool in ("yosys", *self._device.nextpnr[:1])
        }
        part = (self._device.synthesis, self._device.nextpnr, self._device.cells, self.tools)
        self._routing = (part, _HARNESS_COMMANDS, _ROUTE_OPTIONS)
        self.folder = cache / _digest(self._sources, part, _CORE_COMMANDS, _PACK_OPTIONS)
        self.digest = _digest(self.folder.name, self._routing, harness(_SOME_PORTS))

    def area(self) -> Figures:
        """Cell counts of the core alone."""
        return _cached(self.folder / "area.json", self._synthesize)

    def speed(self, seeds: int) -> Figures:
        """The clock rate of that same netlist in the harness, at placer seeds 1 to `seeds`."""
        rates = [self._rate(seed) for seed in range(1, seeds + 1)]
        mhz = median_low(rates)
        gsps = round(mhz * self._row.samples_per_clock / 1000, 5)
        return {"mhz": mhz, "seeds_mhz": rates, "gsps": gsps}

    def critical_path(self, seed: int) -> list[str]:
        """The slowest path between registers of a finished route, a line for each net on it."""
        paths = _read(self.routes / f"route{seed}.json")["critical_paths"]
        steps = next(p["path"] for p in paths if "<async>" not in (p["from"], p["to"]))
        lines, elapsed = [], 0.0
        for step in steps:
            elapsed += step["delay"]
            if step["type"] == "routing" and step["delay"] > 0:
                lines.append(f"{elapsed:5.2f} ns (wire {step['delay']:.2f})  {step['net'][:100]}")
        logic = sum(step["delay"] for step in steps if step["type"] != "routing")
        end = steps[-1]["to"]
        return [*lines, f"{elapsed:5.2f} ns (cells {logic:.2f}) {end['cell'][:90]}.{end['port']}"]

    @cached_property
    def routes(self) -> Path:
        """The folder of this netlist's routes."""
        return self._cache / _digest(self._harness_files, self._routing)

    @cached_property
    def _harness_files(self) -> dict[str, str]:
        self.area()
        core = self._netlist()
        ports = [Port(name, p["direction"], len(p["bits"])) for name, p in core["ports"].items()]
        return {"core.json": json.dumps({"modules": {"core": core}}), "harness.v": harness(ports)}

    def _synthesize(self) -> Figures:
        self._yosys(self._sources, _CORE_COMMANDS, self.folder / "core.ys")
        cells = Counter(cell["type"] for cell in self._netlist()["cells"].values())
        if self._device.nextpnr:
            packed = self._nextpnr("core.json", self.folder / "pack.json", *_PACK_OPTIONS)
            used = {name: use["used"] for name, use in packed["utilization"].items()}
            cells = Counter({**cells, **used})
        return {
            figure: sum(count for name, count in cells.items() if re.fullmatch(pattern, name))
            for figure, pattern in self._device.cells.items()
        }

    def _rate(self, seed: int) -> float:
        return float(_cached(self.routes / f"speed{seed}.json", partial(self._route, seed))["mhz"])

    def _route(self, seed: int) -> Figures:
        if seed == 1:
            self._yosys(self._harness_files, _HARNESS_COMMANDS, self.routes / "harness.ys")
        report = self.routes / f"route{seed}.json"
        routed = self._nextpnr("harness.json", report, *_ROUTE_OPTIONS, "--seed", str(seed))
        (clock,) = routed["fmax"].values()
        return {"mhz": round(clock["achieved"], 2)}

    def _netlist(self) -> Any:
        return _read(self.folder / "core.json")["modules"]["core"]

    def _yosys(self, files: dict[str, str], commands: tuple[str, ...], script: Path) -> None:
        for name, text in files.items():
            script.with_name(name).write_text(text, encoding="utf-8")
        facts = {"files": " ".join(files), "synthesis": self._device.synthesis}
        run_yosys([command.format(**facts) for command in commands], script)

    def _nextpnr(self, netlist: str, report: Path, *options: str) -> Any:
        tool, *part = self._device.nextpnr
        arguments = [*part, "--json", netlist, "--report", report.name, *options]
        run_tool(tool, arguments, report.with_suffix(".log"))
        return _read(report)


def _digest(*recipe: object) -> str:
    return hashlib.sha256(repr(recipe).encode()).hexdigest()[:12]


def _cached(result: Path, compute: Callable[[], Figures]) -> Figures:
    """The figures in `result`. Of two runs that want them, one computes and the other waits."""
    result.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(result.with_suffix(".lock")):
        if not result.exists():
            result.write_text(json.dumps(compute()))
        return dict(_read(result))


def _read(path: Path) -> Any:
    return json.loads(path.read_text())
