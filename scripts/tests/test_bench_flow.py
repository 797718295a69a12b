"""The benchmark: its verdicts, its page, its budgets, and the tools on a tiny design."""

import json
from dataclasses import replace

import numpy as np
import pytest

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair_cli.main import main as golaypair
from golaypair_dev.bench import budgets, catalogue, flow, page, results, rows_baseline
from golaypair_dev.bench.export import TOP, Export
from golaypair_dev.bench.flow import Flow
from golaypair_dev.bench.main import main
from golaypair_dev.bench.row import Row, Targets
from golaypair_dev.bench.sources import bare, sources
from golaypair_tb.benches.corr import Job, corr_segment
from golaypair_tb.runner import simulate

COUNTS = {"lut": 1000, "ff": 50, "bram": 1, "dsp": 0}
ROUTED = COUNTS | {"mhz": 250.0, "seeds_mhz": [261.0, 243.0, 250.0], "gsps": 0.5}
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
        ("max_ff", 50, 49),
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

    # From here on, nothing is routed. An edit to a module that is not used is synthesized again.
    (tmp_path / "tiny.v").write_text("module unused; endmodule" + TINY)
    monkeypatch.setattr(Flow, "_route", lambda *_: pytest.fail("routed again"))
    assert main(["--only", "tiny"]) == 0
    monkeypatch.setattr(flow, "run_yosys", None)
    assert main(["--only", "greedy"]) == 1
    assert main(["--only", "greedy", "--area-only"]) == 0
    assert main(["--only", "greedy", "--one-seed"]) == 1
    assert main(["--only", "absent"]) == 2
    recorded = json.loads((tmp_path / "bench.json").read_text())
    assert recorded["tiny"] == recorded["greedy"]
    figures = recorded["tiny"]
    assert (figures["ff"], figures["bram"], figures["dsp"]) == (12, 0, 0)
    assert 12 <= figures["lut"] <= 24
    assert figures["gsps"] == pytest.approx(4 * figures["mhz"] / 1000)

    reports = [Flow(tiny, tmp_path / "bench").routes / f"route{seed}.json" for seed in (1, 2, 3)]
    routes = [json.loads(report.read_text()) for report in reports]
    rates = [round(clock["achieved"], 2) for route in routes for clock in route["fmax"].values()]
    assert (figures["seeds_mhz"], figures["mhz"]) == (rates, sorted(rates)[1])
    routed = routes[0]
    core, inputs, outputs, parity = 12, 12, 24, 6 + 2 + 1
    assert routed["utilization"]["TRELLIS_FF"]["used"] == core + inputs + outputs + parity


def test_the_cache_follows_parameters_part_and_source(tiny, tmp_path):
    wider = replace(tiny, subject=replace(tiny.core, parameters={"W": 13}))
    digests = {Flow(row, tmp_path).digest for row in (tiny, wider, replace(tiny, device="ice40"))}
    (tmp_path / "tiny.v").write_text(TINY.replace("+", "-"))
    assert len(digests | {Flow(tiny, tmp_path).digest}) == 4


@pytest.mark.parametrize(
    "name", ["harness", "_CORE_COMMANDS", "_HARNESS_COMMANDS", "_PACK_OPTIONS", "_ROUTE_OPTIONS"]
)
def test_the_cache_follows_the_harness_and_the_commands(tiny, tmp_path, monkeypatch, name):
    before = Flow(tiny, tmp_path).digest
    monkeypatch.setattr(flow, name, repr if name == "harness" else ("other",))
    assert Flow(tiny, tmp_path).digest != before


def test_the_cache_ignores_comments_and_layout(tiny, tmp_path):
    before = Flow(tiny, tmp_path).digest
    (tmp_path / "tiny.v").write_text("// A.\n" + TINY.replace("\n", ' /* "B\n */ // C.\n\n  '))
    assert Flow(tiny, tmp_path).digest == before
    assert bare('(* a = "b  //c" *)  wire/**/d; // e') == '(* a = "b  //c" *) wire d;\n'


def test_an_exported_row_is_what_the_command_writes(tmp_path):
    export = Export("802.11ad-32 --core corr --lanes 2").for_target("ice40")
    assert golaypair(["export", *export.arguments.split(), "--name", TOP, "-o", str(tmp_path)]) == 0
    written = {path.name: bare(path.read_text()) for path in tmp_path.glob("rtl/*.v")}
    measured = sources(Row("row", export, 2))
    assert measured == written | {"parent.v": measured["parent.v"]}
    assert ".BLOCK_DEPTH(16)" in measured[f"{TOP}.v"]


def test_publishing_keeps_the_rows_that_were_not_run(tmp_path, monkeypatch):
    monkeypatch.setattr(results, "PUBLISHED", tmp_path / "published.json")
    for name in ("kept", "rerun"):
        results.merge(results.PUBLISHED, name, COUNTS)
    results.merge(tmp_path / "bench.json", "rerun", ROUTED)
    assert results.publish(tmp_path / "bench.json") == {"kept": COUNTS, "rerun": ROUTED}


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
    current = {"digest": Flow(catalogue.all_rows()["gen_binary_x1"], tmp_path).digest}
    figures["gen_binary_x1"] = ROUTED | origin | current | {"seeds_mhz": [250.0]}
    page.write(figures, tmp_path, tmp_path)
    text = (tmp_path / "performance.md").read_text()
    assert "| corr_ad_x8 † | 1,000 | 50 | 1 | 0 | 250.0 | 243 to 261 | 0.50 |" in text
    assert "| gen_binary_x1 | 1,000 | 50 | 1 | 0 | 250.0 | one seed | 0.50 |" in text
    assert "`export 802.11ad-128 --core corr --lanes 8` | ≥ 290 MHz: **missed**<br>" in text
    assert "<br>≤ 6,200 LUT: met" in text
    assert "≥ 7.04 GS/s: not measured" in text
    assert "(area.png) †" in text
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
