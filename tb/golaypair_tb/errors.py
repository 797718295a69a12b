"""What a simulation raises and reports. Kept apart so that catching it imports nothing heavy."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Mismatch:
    """A sample that differs: its values or, where those agree, its `tlast` and `tuser`.

    `model` is None for a sample too many. `ns` is the time in the waves, where there can be any.
    """

    port: str
    sample: int
    lane: int
    rtl: list[int] | dict[str, int]
    model: list[int] | dict[str, int] | None
    ns: int | None = None

    def __str__(self) -> str:
        when = "" if self.ns is None else f", {self.ns} ns"
        model = "but the model has no more samples"
        if self.model is not None:
            model = f"model {_shown(self.model)}"
        place = f"{self.port}, sample {self.sample}, lane {self.lane}{when}"
        return f"mismatch on {place}: RTL {_shown(self.rtl)}, {model}"


def _shown(values: list[int] | dict[str, int]) -> str:
    if isinstance(values, list):
        return str(values)
    return " ".join(f"{name} {value}" for name, value in values.items())


@dataclass(frozen=True)
class Comparison:
    """How many samples were held against the model, and how many of them differed."""

    samples: int = 0
    mismatches: int = 0
    first: Mismatch | None = None

    def __add__(self, other: "Comparison") -> "Comparison":
        found = [mismatch for mismatch in (self.first, other.first) if mismatch]
        first = min(found, key=lambda mismatch: mismatch.ns or 0, default=None)
        return Comparison(self.samples + other.samples, self.mismatches + other.mismatches, first)

    def __str__(self) -> str:
        return f"{self.mismatches:,} of {self.samples:,} samples differ"


class SimulationFailed(Exception):
    """The RTL did not build, broke a rule, or differed from the model.

    `folder` keeps the run's log and what `runner.replay` needs, if the simulator got that far.
    `comparison` is what had been counted, if the run counts its mismatches.
    """

    def __init__(
        self, message: str, folder: Path | None = None, comparison: Comparison | None = None
    ) -> None:
        super().__init__(message)
        self.folder = folder
        self.comparison = comparison
