"""The benchmark: its verdicts, its page, its budgets, and the tools on a tiny design."""

import json
from dataclasses import replace

import numpy as np
import pytest

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair_dev.bench import budgets, catalogue, page, results, rows_baseline
from golaypair_dev.bench.flow import Flow
from golaypair_dev.bench.main import main
from golaypair_dev.bench.row import Row, Targets
from golaypair_tb.benches.corr import Job, corr_segment
from golaypair_tb.runner import simulate

COUNTS = {"lut": 1000, "ff": 50, "bram": 1, "dsp": 0}
ROUTED = COUNTS | {"mhz": 250.0, "gsps": 0.5}
# Its two outputs are equal, so a harness that let synthesis see inside would fold them to nothing.
TINY = """
module tiny #(parameter W = 1) (input clk, input [W-1:0] x, output [W-1:0] y, output [W-1:0] z);
  reg [W-1:0] total;
  always @(posedge clk) total <= total + x;
  assign {y, z} = {total, total};
endmodule
"""


@pytest.fixture
def tiny(tmp_path):
    (tmp_path / "tiny.v").write_text(TINY)
    return Row("tiny", Core("tiny", {"W": 12}, (tmp_path / "tiny.v",)), samples_per_clock=4)


@pytest.mark.parametrize(
    ("bound", "reached", "beyond"),
    [
        ("min_mhz", 250, 251),
        ("min_gsps", 0.5, 0.51),
        ("min_msps_per_klut", 500, 501),
        ("min_bram", 1, 2),
        ("max_lut", 1000, 999),
        ("max_bram", 1, 0),
    ],
)
def test_each_target_is_met_up_to_its_bound(bound, reached, beyond):
    for value, met in ((reached, True), (beyond, False)):
        assert [v.met for v in Targets(max_dsp=None, **{bound: value}).judge(ROUTED)] == [met]


def test_dsp_blocks_are_barred_and_an_unrouted_rate_is_not_met():
    assert [v.met for v in Targets(min_mhz=1).judge(COUNTS | {"dsp": 1})] == [None, False]


def test_a_row_is_measured_recorded_and_judged(tiny, tmp_path, monkeypatch, capsys):
    rows = {"tiny": tiny, "greedy": replace(tiny, name="greedy", targets=Targets(min_mhz=5000))}
    monkeypatch.setattr(catalogue, "all_rows", lambda: rows)
    monkeypatch.setenv("GOLAYPAIR_BUILD", str(tmp_path))
    assert main(["--only", "tiny"]) == 0
    assert "core.y" in capsys.readouterr().out.split("critical path")[1]

    monkeypatch.setattr(
        "golaypair_dev.bench.flow.run_tool", None
    )  # From here on, all comes from the cache.
    assert main(["--only", "greedy"]) == 1
    assert main(["--only", "greedy", "--area-only"]) == 0
    assert main(["--only", "absent"]) == 2
    recorded = json.loads((tmp_path / "bench.json").read_text())
    assert recorded["tiny"] == recorded["greedy"]
    figures = recorded["tiny"]
    assert (figures["ff"], figures["bram"], figures["dsp"]) == (12, 0, 0)
    assert 12 <= figures["lut"] <= 24
    assert figures["gsps"] == pytest.approx(4 * figures["mhz"] / 1000)

    routed = json.loads((tmp_path / "bench" / figures["digest"] / "route.json").read_text())
    core, inputs, outputs, parity = 12, 12, 24, 6 + 2 + 1
    assert routed["utilization"]["TRELLIS_FF"]["used"] == core + inputs + outputs + parity


def test_the_cache_follows_parameters_part_and_source(tiny, tmp_path):
    wider = replace(tiny, core=replace(tiny.core, parameters={"W": 13}))
    digests = {Flow(row, tmp_path).digest for row in (tiny, wider, replace(tiny, device="ice40"))}
    (tmp_path / "tiny.v").write_text(TINY.replace("+", "-"))
    assert len(digests | {Flow(tiny, tmp_path).digest}) == 4


def test_a_count_above_its_budget_or_without_one_is_an_overrun():
    assert not budgets.overruns("row", COUNTS | {"ff": 49}, {"row": COUNTS})
    assert budgets.overruns("row", COUNTS | {"dsp": 1}, {"row": COUNTS}) == [
        "row: 1 dsp, and the budget is 0"
    ]
    assert len(budgets.overruns("new", COUNTS, {"row": COUNTS})) == 4
    assert list(results.load(budgets.RECORD)) == [row.name for row in budgets.ROWS]


def test_the_page_tells_met_from_missed_from_absent(tmp_path):
    origin = {"digest": "old", "tools": {"yosys": "9.9"}}
    figures = {"corr_ad_x8": ROUTED | origin, "area_corr_n3_x1": COUNTS | origin}
    page.write(figures, tmp_path, tmp_path)
    text = (tmp_path / "performance.md").read_text()
    assert "| corr_ad_x8 | 1,000 | 50 | 1 | 0 | 250.0 | 0.50 |" in text
    assert "≥ 275 MHz: **missed**<br>≤ 0 DSP: met" in text
    assert "≥ 7.04 GS/s: not measured" in text
    assert "changed since: corr_ad_x8, area_corr_n3_x1." in text
    assert "yosys 9.9" in text
    assert (tmp_path / "area.png").exists()


def test_the_baseline_and_its_rival_equal_direct_convolution(icarus):
    pair, (lattice, direct) = rows_baseline.PAIR, (row.core for row in rows_baseline.ROWS)
    full_scale = np.where(pair.a.real[:, None] * [1, -1] > 0, -2048, 2047)
    x = np.vstack([full_scale, np.random.default_rng(1).integers(-2048, 2048, (40, 2))])
    columns = [np.convolve(part, s.real[::-1])[: len(x)] for s in (pair.a, pair.b) for part in x.T]
    words = simulate(direct, "golaypair_dev.bench.direct_bench", Layout(12).pack(x), icarus)
    assert np.array_equal(Layout(20, fields=4).unpack(words).T, columns)
    assert np.array_equal(run_lattice(lattice, pair, x, icarus).T, columns)


def run_lattice(core, pair, x, simulator):
    job = Job(core.output_layout, [corr_segment(core, pair, x)])
    beats = simulate(core, "corr", job, simulator).outputs
    return core.output_layout.unpack(beat.data for beat in beats)
