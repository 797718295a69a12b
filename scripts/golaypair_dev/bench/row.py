"""One benchmark row: a configured core and the figures it must reach."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from golaypair.hardware.core import Core

Figures = Mapping[str, Any]
"""A row's entry in bench.json: lut, ff, bram and dsp, with mhz and gsps once it is routed."""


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
    """A core to measure. `description` is its line on the performance page.

    `area_only` rows are never routed.
    """

    name: str
    core: Core
    samples_per_clock: int
    targets: Targets = field(default_factory=Targets)
    description: str = ""
    device: str = "ecp5"
    area_only: bool = False


def msps_per_klut(figures: Figures) -> float | None:
    """Throughput for the area, or None if the row is not routed."""
    return 1e6 * figures["gsps"] / figures["lut"] if "gsps" in figures else None
