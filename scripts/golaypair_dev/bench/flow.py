"""Synthesis, packing and routing of one row, cached on everything that decides the result."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

from golaypair_dev.bench.devices import DEVICES, REQUESTED_MHZ, SEED
from golaypair_dev.bench.harness import Port, harness
from golaypair_dev.bench.row import Figures, Row
from golaypair_dev.tools import exclusive, run_tool, run_yosys
from golaypair_tb.sources import rtl_sources


class Flow:
    """A row's sources as they are now, and a folder under `cache` for what the tools make."""

    def __init__(self, row: Row, cache: Path) -> None:
        self._row = row
        self._device = DEVICES[row.device]
        self._sources = {path.name: path.read_text() for path in rtl_sources(row.core)}
        # An instance sets the parameters, so that they get the types a user's design gives them.
        values = ", ".join(f".{name}({value})" for name, value in row.core.parameters.items())
        self._sources["parent.v"] = f"module parent; {row.core.top} #({values}) u(); endmodule\n"
        self.tools = {
            tool: version(f"yowasp-{tool}") for tool in ("yosys", *self._device.nextpnr[:1])
        }
        recipe = (self._sources, self._device, self.tools, SEED, REQUESTED_MHZ)
        self.digest = hashlib.sha256(repr(recipe).encode()).hexdigest()[:12]
        self.folder = cache / self.digest

    def area(self) -> Figures:
        """Cell counts of the core alone."""
        return self._cached("area.json", self._synthesize)

    def speed(self) -> Figures:
        """Clock rate and throughput of that same netlist, routed in the harness."""
        self.area()
        mhz = self._cached("speed.json", self._route)["mhz"]
        return {"mhz": mhz, "gsps": round(mhz * self._row.samples_per_clock / 1000, 5)}

    def critical_path(self) -> list[str]:
        """The slowest routed path between registers, a line for each net on it."""
        paths = self._read("route.json")["critical_paths"]
        steps = next(p["path"] for p in paths if "<async>" not in (p["from"], p["to"]))
        lines, elapsed = [], 0.0
        for step in steps:
            elapsed += step["delay"]
            if step["type"] == "routing" and step["delay"] > 0:
                lines.append(f"{elapsed:5.2f} ns (wire {step['delay']:.2f})  {step['net'][:100]}")
        logic = sum(step["delay"] for step in steps if step["type"] != "routing")
        end = steps[-1]["to"]
        return [*lines, f"{elapsed:5.2f} ns (cells {logic:.2f}) {end['cell'][:90]}.{end['port']}"]

    def _cached(self, name: str, compute: Callable[[], Figures]) -> Figures:
        result = self.folder / name
        if not result.exists():
            with exclusive("bench"):
                if not result.exists():
                    self.folder.mkdir(parents=True, exist_ok=True)
                    result.write_text(json.dumps(compute()))
        return dict(self._read(name))

    def _read(self, name: str) -> Any:
        return json.loads((self.folder / name).read_text())

    def _synthesize(self) -> Figures:
        for name, text in self._sources.items():
            (self.folder / name).write_text(text)
        commands = [
            f"read_verilog -defer {' '.join(self._sources)}",
            "hierarchy -top parent",
            "delete parent",
            "hierarchy -auto-top",
            "rename -top core",
            f"{self._device.synthesis} -top core",
            "write_json core.json",
            "select core",
            "write_rtlil -selected core.il",
        ]
        run_yosys(commands, self.folder / "core.ys")
        cells = Counter(cell["type"] for cell in self._netlist()["cells"].values())
        if self._device.nextpnr:
            packed = self._nextpnr("core.json", "pack", ["--pack-only"])["utilization"]
            cells = Counter({**cells, **{name: use["used"] for name, use in packed.items()}})
        return {
            figure: sum(count for name, count in cells.items() if re.fullmatch(pattern, name))
            for figure, pattern in self._device.cells.items()
        }

    def _route(self) -> Figures:
        ports = [
            Port(name, port["direction"], len(port["bits"]))
            for name, port in self._netlist()["ports"].items()
        ]
        (self.folder / "harness.v").write_text(harness(ports))
        commands = [
            "read_verilog harness.v",
            f"{self._device.synthesis} -top harness",
            "delete =core",
            "read_rtlil core.il",
            "hierarchy -top harness",
            "flatten",
            "opt_clean",
            "write_json harness.json",
        ]
        run_yosys(commands, self.folder / "harness.ys")
        options = ["--freq", str(REQUESTED_MHZ), "--seed", str(SEED), "--timing-allow-fail"]
        (clock,) = self._nextpnr("harness.json", "route", options)["fmax"].values()
        return {"mhz": round(clock["achieved"], 2)}

    def _netlist(self) -> Any:
        return self._read("core.json")["modules"]["core"]

    def _nextpnr(self, netlist: str, step: str, options: list[str]) -> Any:
        tool, *part = self._device.nextpnr
        arguments = [*part, "--json", netlist, "--report", f"{step}.json", *options]
        run_tool(tool, arguments, self.folder / f"{step}.log")
        return self._read(f"{step}.json")
