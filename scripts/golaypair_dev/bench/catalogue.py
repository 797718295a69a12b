"""Every row: those of the rows_*.py modules, and those derived for other parts and for the plot."""

from functools import partial

from golaypair_dev import gather
from golaypair_dev.bench import scaling
from golaypair_dev.bench.devices import DEVICES
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row, Targets

_ICE40 = ("gen_binary_x1", "corr_ad_x1")


def main_rows() -> list[Row]:
    """The rows of the rows_*.py modules, those with a target of their own first."""
    return sorted(gather("bench", "ROWS"), key=lambda row: row.targets == Targets())


def other_part_rows() -> list[Row]:
    """Yosys's Xilinx counts for each one-lane core, and the two smallest routed on iCE40."""
    one_lane = [row for row in main_rows() if row.name.endswith("_x1")]
    return [_moved(row, "xc7", area_only=True) for row in one_lane] + [
        _moved(row, "ice40", area_only=False) for row in one_lane if row.name in _ICE40
    ]


def all_rows() -> dict[str, Row]:
    return {row.name: row for row in (*main_rows(), *other_part_rows(), *scaling.ROWS)}


def _moved(row: Row, device: str, area_only: bool) -> Row:
    subject, target = row.subject, DEVICES[device].target
    if isinstance(subject, Export):
        subject = subject.for_target(target)
    elif callable(subject):
        subject = partial(subject, target=target)
    name, free = f"{row.name}_{device}", Targets(max_dsp=None)
    return Row(name, subject, row.samples_per_clock, free, device=device, area_only=area_only)
