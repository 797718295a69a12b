"""The targets for the model's timings, which bench.json keeps under one name."""

import platform
from importlib.metadata import version
from typing import NamedTuple

from golaypair_dev.bench import model_timings
from golaypair_dev.bench.row import Figures

NAME = "model"


class Timing(NamedTuple):
    """A figure in words, and the open interval in which it must lie."""

    description: str
    above: float | None = None
    below: float | None = None

    @property
    def target(self) -> str:
        bounds = ((">", self.above), ("<", self.below))
        return ", ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)

    def met(self, value: float) -> bool:
        return (self.above is None or value > self.above) and (
            self.below is None or value < self.below
        )


TIMINGS = {
    "sequence_speedup": Timing("Length 2^20: speed over eq. 3 evaluated literally", above=40),
    "sequence_memory_ratio": Timing("Length 2^20: peak memory over the result's size", below=3),
    "correlate_speedup": Timing(
        "`correlate`, 2^22 complex64 samples, length 128: speed over two `oaconvolve`", above=3
    ),
    "correlate_blocks_time_ratio": Timing("The same in blocks of 65,536: time over one call's"),
    "correlate_tenfold_time_ratio": Timing("Ten times the input: time over one call's", 7, 14),
    "complementary_65536_seconds": Timing("`complementary` at length 65,536, in seconds"),
    "identify_65536_seconds": Timing("`identify` at length 65,536, in seconds"),
}


def measure() -> Figures:
    """The timings, and the versions that they were taken with."""
    tools = {"Python": platform.python_version()} | {n: version(n) for n in ("numpy", "scipy")}
    timings = {name: round(value, 3) for name, value in model_timings.measure().items()}
    return {**timings, "tools": tools}
