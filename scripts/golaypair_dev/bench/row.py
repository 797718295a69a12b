"""One benchmark row: a configured core and the figures it must reach."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from golaypair.hardware.core import Core
from golaypair_dev.bench.devices import SEEDS
from golaypair_dev.bench.export import Export

Figures = Mapping[str, Any]
"""A row's entry in bench.json: lut, ff, bram and dsp, and once it is routed, mhz (the median
of seeds_mhz) and gsps."""


class Verdict(NamedTuple):
    """A target in words, and whether it is met: None if its figure was not measured."""

    target: str
    met: bool | None


@dataclass(frozen=True, kw_only=True)
class Targets:
    """Bounds on a row's figures; None is no bound. DSP blocks are barred unless allowed here."""

    min_mhz: float | None = None
    min_gsps: float | None = None
    min_msps_per_klut: float | None = None
    max_lut: int | None = None
    max_ff: int | None = None
    min_bram: int | None = None
    max_bram: int | None = None
    max_dsp: int | None = 0

    def judge(self, figures: Figures) -> list[Verdict]:
        """Compare the figures with every bound that is set."""
        floors = [
            (self.min_mhz, figures.get("mhz"), "MHz"),
            (self.min_gsps, figures.get("gsps"), "GS/s"),
            (self.min_msps_per_klut, msps_per_klut(figures), "MS/s per 1,000 LUT"),
            (self.min_bram, figures.get("bram"), "block RAM"),
        ]
        ceilings = [
            (self.max_lut, figures.get("lut"), "LUT"),
            (self.max_ff, figures.get("ff"), "FF"),
            (self.max_bram, figures.get("bram"), "block RAM"),
            (self.max_dsp, figures.get("dsp"), "DSP"),
        ]
        return [
            Verdict(f"≥ {bound:,g} {unit}", None if value is None else value >= bound)
            for bound, value, unit in floors
            if bound is not None
        ] + [
            Verdict(f"≤ {bound:,g} {unit}", None if value is None else value <= bound)
            for bound, value, unit in ceilings
            if bound is not None
        ]


@dataclass(frozen=True)
class Row:
    """What a user gets: an export, or a description's defaults where no export offers the job.

    A description that is also measured on other parts is a function of their `target`.
    `description` is its line on the performance page, and `limit` says there which path sets its
    clock rate, if that needs saying. A row that takes over 15 minutes to route may set `seeds`
    to 1. `area_only` rows are never routed.
    """

    name: str
    subject: Export | Callable[..., Core] | Core
    samples_per_clock: int
    targets: Targets = field(default_factory=Targets)
    description: str = ""
    limit: str = ""
    seeds: int = SEEDS
    device: str = "ecp5"
    area_only: bool = False

    @property
    def core(self) -> Core:
        """The library's core, which an export has inside its wrapper."""
        if isinstance(self.subject, Export):
            return self.subject.design.core
        return self.subject if isinstance(self.subject, Core) else self.subject()


def msps_per_klut(figures: Figures) -> float | None:
    """Throughput for the area, or None if the row is not routed."""
    return 1e6 * figures["gsps"] / figures["lut"] if "gsps" in figures else None
