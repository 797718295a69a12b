"""`make coverage`: how points merge, which holes fail it, and the functional bins."""

import pytest

from golaypair.hardware.core import Core
from golaypair.hardware.rotate import rotate_core
from golaypair_dev.coverage import functional, report, structure
from golaypair_dev.coverage.points import Point, read_points
from golaypair_tb.benches.trace import Script
from golaypair_tb.runner import elaborate, simulate
from golaypair_tb.sources import public_cores

SOURCE = """module golay_m #(parameter W = 1) (input wire clk, input wire a, output reg q);
  function f(input x);
    f = x;
  endfunction
  if (W < 1) begin : bad
    golay_error_W_must_be_positive stop ();
  end else if (W > 1) begin : wide
    always @(posedge clk) if (a) q <= 1;
  end
endmodule
"""


@pytest.fixture
def library(tmp_path, monkeypatch):
    (tmp_path / "golay_m.v").write_text(SOURCE)
    monkeypatch.setenv("GOLAYPAIR_RTL", str(tmp_path))


def test_instances_of_one_bit_are_one_point():
    def line(signal, count):
        keys = {"f": "/a/golay_m.v", "l": 3, "n": 9, "t": "toggle", "o": signal, "h": "top"}
        return (
            "C '" + "".join(f"\x01{key}\x02{value}" for key, value in keys.items()) + f"' {count}\n"
        )

    point = Point("golay_m", 3, 9, "toggle", "q[2]:0->1")
    text = "# SystemC::Coverage-3\n" + line("lane[0].q[2]:0->1", 0) + line("lane[1].q[2]:0->1", 10)
    assert list(read_points(text)) == [(point, False), (point, True)]


@pytest.mark.parametrize(("W", "problems"), [(1, 1), (2, 0)])
def test_a_generate_block_that_no_run_built_is_a_hole(library, W, problems):
    found = report.code_report(set(), structure.built_blocks(Core("golay_m", {"W": W})), {})
    assert [problem[:19] for problem in found.problems] == ["not reached: line 7"] * problems


def test_a_line_must_be_hit_or_excluded_and_a_toggle_need_not(library):
    taken, missed = (Point("golay_m", 8, 27, "line", arm) for arm in ("if", "else"))
    points = {taken, missed, Point("golay_m", 3, 1, "line", "block")}
    points.add(Point("golay_m", 1, 1, "toggle", "q:1->0"))
    hit = {taken} | structure.built_blocks(Core("golay_m", {"W": 2}))
    names = ["golay_m: f()", "golay_m: always @(posedge clk) if (a) q <= 1; (else)"]

    bare = report.code_report(points, hit, {})
    assert [problem.partition(" of ")[2] for problem in bare.problems] == names
    assert bare.figures[1:] == [
        "reachable lines and branches: 1 of 3, 33.3%",
        "toggles: 0 of 1, 0.0%",
    ]
    reasons = dict.fromkeys(names, "why")
    assert not report.code_report(points, hit, reasons).problems
    assert "not needed" in report.code_report(points, hit | {missed}, reasons).problems[0]


def test_a_bin_is_filled_only_by_its_own_situation(icarus, tmp_path, monkeypatch):
    """The last of three beats stalls, and no reset comes."""
    marks = functional.instrument(tmp_path)
    monkeypatch.setenv("GOLAYPAIR_RTL", str(tmp_path / "rtl"))
    beats = [(2, {"data": 0, "user": 0, "last": k == 2}) for k in range(3)]

    def filled(stalls):
        script = Script(12, {0: {"turns": 0}}, {"s_axis_t": beats}, {"m_axis_t": stalls})
        simulate(rotate_core(4), "trace", (script, []), icarus)
        return [each[:2] for each, mark in marks.items() if mark.exists()]

    assert filled([0]) == []
    assert filled([2]) == [("golay_rotate", "stall on the last beat")]


def test_the_bins_name_signals_that_exist(icarus, tmp_path, monkeypatch):
    functional.instrument(tmp_path)
    monkeypatch.setenv("GOLAYPAIR_RTL", str(tmp_path / "rtl"))
    for name in public_cores():
        elaborate(Core(name, {}), icarus)
