"""The options that only some cores take. Imports nothing heavy, so that --help is instant."""

from importlib import import_module
from pathlib import Path
from typing import NamedTuple

MAX_SAMPLES = 1 << 16  # of one sequence, so that the vectors stay small
_SUFFIX = "_options"


class Option(NamedTuple):
    """A number above 0, of that `kind`, if it has a `metavar`; else a switch. `zero` allows 0.

    Cores may share a flag.
    """

    flag: str
    help: str
    metavar: str | None = None
    default: float | None = None
    kind: type = int
    zero: bool = False

    @property
    def keyword(self) -> str:
        """Its name among the arguments of a core's `design`."""
        return self.flag.removeprefix("--").replace("-", "_")


IN_WIDTH = Option("--in-width", "bits of I and of Q at the input", "BITS", 12)
NO_BACKPRESSURE = Option("--no-backpressure", "for an output that never stalls")
REAL = Option("--real", "the input is I alone")
ROTATE = Option("--rotate", "a rotator on the input, for pi/2-BPSK")
SAMPLES_PER_CHIP = Option("--samples-per-chip", "a chip lasts K samples", "K", 1)


def options_by_core() -> dict[str, tuple[Option, ...]]:
    """OPTIONS of each file cores/CORE_options.py."""
    paths = sorted(Path(__file__).with_name("cores").glob(f"*{_SUFFIX}.py"))
    return {
        path.stem.removesuffix(_SUFFIX): import_module(f"{__package__}.cores.{path.stem}").OPTIONS
        for path in paths
    }
