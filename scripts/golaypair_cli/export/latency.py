"""Measures an export's latency, which follows from too many parameters to restate here."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from golaypair.hardware.core import Core
from golaypair_tb import simulators
from golaypair_tb.runner import simulate


def measure_latency(top: str, rtl: Mapping[str, str]) -> int | None:
    """Clocks from the first beat in to the first beat out; None without a simulator."""
    quickest = next(filter(simulators.is_installed, ("icarus", "verilator")), None)
    if quickest is None:
        return None
    with tempfile.TemporaryDirectory() as scratch:
        sources = {Path(scratch, Path(name).name): text for name, text in rtl.items()}
        for path, text in sources.items():
            path.write_text(text, encoding="utf-8")
        return int(simulate(Core(top, {}, tuple(sources)), "latency", None, quickest))
