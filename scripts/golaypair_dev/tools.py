"""Runs the YoWASP tools, one at a time on a machine."""

import subprocess
import sys
import tempfile
from pathlib import Path

from filelock import FileLock


class ToolError(Exception):
    """Yosys or nextpnr is missing, or failed."""


def exclusive(name: str) -> FileLock:
    """The machine-wide lock of that name."""
    return FileLock(Path(tempfile.gettempdir()) / f"golaypair-{name}.lock")


def run_tool(tool: str, arguments: list[str], log: Path) -> None:
    """Run a tool in its log's folder. The tools are sandboxed, so paths must be relative."""
    program = Path(sys.executable).with_name(f"yowasp-{tool}")
    if not program.exists():
        raise ToolError(f"{program.name} is not installed; `make bench` installs it")
    with log.open("w") as output:
        status = subprocess.call(
            [program, *arguments], cwd=log.parent, stdout=output, stderr=subprocess.STDOUT
        )
    if status:
        errors = [line for line in log.read_text().splitlines() if "ERROR" in line]
        raise ToolError(f"{tool} failed: {errors[0] if errors else f'status {status}'} ({log})")


def run_yosys(commands: list[str], script: Path) -> None:
    """Save the commands as a script and run it, with the log beside it."""
    script.write_text("\n".join(commands) + "\n")
    run_tool("yosys", ["-s", script.name], script.with_suffix(".log"))
