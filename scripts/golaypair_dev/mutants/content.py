"""What a verdict depends on, and a store of verdicts under those keys."""

import ast
import hashlib
import os
import pickle
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from golaypair_dev import ROOT
from golaypair_tb.runner import build_folder
from golaypair_tb.sources import rtl_folder

_IMPORT_ROOTS = [ROOT / name for name in ("model", "tb", "tb/tests", "scripts")]


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


def sources_digest(python_modules: Iterable[str], rtl_modules: Iterable[str]) -> str:
    """Covers these modules, and every Python file of the project that they import."""
    files: set[Path] = set()
    pending = {path for name in python_modules for path in _files_of(name)}
    while pending:
        files |= pending
        pending = {path for file in pending for path in _imported_by(file)} - files
    paths = [*sorted(files), *(rtl_folder() / f"{name}.v" for name in sorted(rtl_modules))]
    return digest([path.exists() and path.read_bytes() for path in paths])


def _files_of(name: str) -> list[Path]:
    parts = name.split(".")
    stems = [root.joinpath(*parts[: k + 1]) for root in _IMPORT_ROOTS for k in range(len(parts))]
    return [p for stem in stems for p in (stem / "__init__.py", Path(f"{stem}.py")) if p.exists()]


@cache
def _imported_by(file: Path) -> set[Path]:
    names = []
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names += [package + alias.name for alias in node.names]
    if "registry.gather" in names:  # which imports them by name
        names += [f"{path.parent.name}.cases" for path in ROOT.glob("tb/tests/*/cases.py")]
    return {path for name in names for path in _files_of(name)}


class Store:
    """A file a key under build/mutants/, so that jobs share it and an interrupted run resumes."""

    def __init__(self, name: str) -> None:
        self.folder = build_folder() / "mutants" / name
        self.folder.mkdir(parents=True, exist_ok=True)

    def get(self, key: object) -> Any:
        path = self.folder / digest(key)
        return pickle.loads(path.read_bytes()) if path.exists() else None

    def put(self, key: object, value: object) -> None:
        draft = self.folder / f"draft-{os.getpid()}"
        draft.write_bytes(pickle.dumps(value))
        draft.replace(self.folder / digest(key))
