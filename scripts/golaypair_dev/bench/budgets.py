"""Quick rows whose cell counts may not grow past the ones recorded in budgets.json."""

import json
from collections.abc import Mapping
from pathlib import Path

from golaypair import Pair, preset
from golaypair.hardware.corr import corr_core
from golaypair.hardware.gen import gen_core
from golaypair_dev.bench import results
from golaypair_dev.bench.flow import Flow
from golaypair_dev.bench.row import Figures, Row

RECORD = Path(__file__).with_name("budgets.json")

_QAM = Pair([1, 2, 3], [1, 1 + 3j, 1 + 2j, 1], [1, 1 + 1j, 2 + 1j, 1])
_LONG = Pair(range(10, 0, -1), [1] * 11, [1] * 11)
_AD = preset("802.11ad-32")
ROWS = [
    Row("gen_binary", gen_core([_AD], n_max=10), 1),
    Row("gen_qam64_dsp", gen_core([_QAM], use_dsp=True), 1),
    Row("corr_two_lanes", corr_core(_AD, 8, lanes=2), 2),
    Row("corr_lut_ram", corr_core(preset("802.11ad-128"), 4, real=True), 1),
    Row("corr_block_ram", corr_core(_LONG, 8, real=True, block_depth=64), 1),
]


def overruns(name: str, counts: Figures, recorded: Mapping[str, Figures]) -> list[str]:
    """A line for each count that is above its budget, or has none."""
    budget = recorded.get(name, {})
    return [
        f"{name}: {count} {kind}, and the budget is {budget.get(kind, 'not recorded')}"
        for kind, count in counts.items()
        if kind not in budget or count > budget[kind]
    ]


def check(cache: Path) -> bool:
    """Synthesize the rows and say whether all are within budget."""
    recorded, passed = results.load(RECORD), True
    for row in ROWS:
        lines = overruns(row.name, Flow(row, cache).area(), recorded)
        print("\n".join(lines) or f"{row.name}: within budget", flush=True)
        passed &= not lines
    if not passed:
        print("If the growth is meant, run: python -m golaypair_dev bench --record-budgets")
    return passed


def record(cache: Path) -> None:
    """Make today's counts the budgets."""
    counts = {row.name: Flow(row, cache).area() for row in ROWS}
    RECORD.write_text(json.dumps(counts, indent=2) + "\n")
