"""Keeps each build under a key of all that it depends on, so that none is made twice."""

import hashlib
import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from golaypair.hardware.core import Core
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.simulators import verilator_program
from golaypair_tb.sources import CHECKOUT, rtl_sources

_INTERMEDIATE = ("*.o", "*.a", "*.d", "*.cpp", "*.h", "*.gch")
_LONGEST_BUILD = 24 * 3600  # seconds


def build_folder() -> Path:
    """GOLAYPAIR_BUILD, else `build/` in a checkout, else the user's cache."""
    default = CHECKOUT / "build" if CHECKOUT else user_cache_path("golaypair")
    return Path(os.environ.get("GOLAYPAIR_BUILD") or default).resolve()


def build_once(
    core: Core, simulator: str, options: object, build: Callable[[list[Path], Path], None]
) -> Path:
    """The folder in which `build(sources, log)` has run, keyed on all that it depends on."""
    sources = rtl_sources(core)
    digest = _digest(core.parameters, options, [path.read_bytes() for path in sources])
    folder = build_folder() / "sim" / f"{core.top}-{simulator}-{digest}"
    folder.mkdir(parents=True, exist_ok=True)
    log = folder / "build.log"
    with FileLock(folder / "lock"):
        if not (folder / "built").exists():
            try:
                build(sources, log)
            except Exception as error:
                cause = _build_error(log) or error
                raise SimulationFailed(f"{core.top} did not build: {cause} ({log})") from error
            (folder / "built").touch()
    return folder


def _build_error(log: Path) -> str | None:
    """The parameters that the core refused, since other errors follow from them; else the first."""
    text = log.read_text() if log.exists() else ""
    refusals = dict.fromkeys(re.findall(r"golay_error_\w+", text))
    errors = (line for line in text.splitlines() if "error" in line.lower())
    return ", ".join(refusals) or next(errors, None)


@contextmanager
def shared_runtime(folder: Path, options: object) -> Iterator[None]:
    """Around a Verilator build in `folder`, of which only the program is kept.

    Verilator's own library takes longer to compile than most models, and depends on `options`
    alone. Its objects are lent to the build, dated so that make takes them as they are.
    """
    program = Path(verilator_program() or "")
    store = build_folder() / "sim" / f"runtime-{_digest(program, program.stat().st_mtime, options)}"
    store.mkdir(parents=True, exist_ok=True)
    later = time.time() + _LONGEST_BUILD
    for path in store.glob("*.o"):
        os.utime(shutil.copy(path, folder), (later, later))
    yield
    for path in folder.glob("verilated*.o"):
        if not (store / path.name).exists():
            path.replace(store / path.name)
    for pattern in _INTERMEDIATE:
        for path in folder.glob(pattern):
            path.unlink()


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr((sys.prefix, *parts)).encode()).hexdigest()[:12]
