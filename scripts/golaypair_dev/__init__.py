"""The maintainers' tools. They work on a checkout, and are not in the wheel."""

from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]


def gather(tool: str, name: str) -> list[Any]:
    """Every core's entries for a tool: "bench", "ROWS" joins ROWS of each bench/rows_*.py."""
    paths = sorted((Path(__file__).parent / tool).glob(f"{name.lower()}_*.py"))
    modules = (import_module(f"{__name__}.{tool}.{path.stem}") for path in paths)
    return [entry for module in modules for entry in getattr(module, name)]
