"""`make mutants`: what it changes, what it chooses, and what it counts as a kill."""

from collections import Counter

import pytest

from golaypair_dev.mutants import score
from golaypair_dev.mutants.baseline import baseline
from golaypair_dev.mutants.operators import Mutant, mutants_of
from golaypair_dev.mutants.regression import with_tests
from golaypair_dev.mutants.sample import choose
from golaypair_dev.mutants.trial import Verdict, compiles, judge
from golaypair_tb.sources import rtl_folder, rtl_sources

SOURCE = """module m #(parameter W = 1 + 2) (input wire clk, rst, input wire signed [W-1:0] a);
  reg q;  // a + b
  always @(posedge clk) if (rst) q <= 1'b0; else q <= q && -a < 0;
endmodule
"""
ROTATE = "tb/tests/rotate/test_rotate.py::test_rtl_matches_the_model[5-2-False]"


def mutants_in(folder, source):
    (folder / "m.v").write_text(source)
    return mutants_of(folder / "m.v")


def test_each_kind_is_made_and_comments_and_defaults_are_spared(tmp_path):
    changes = [
        ("sign", "signed", ""),
        ("width", "W-1", "(W-1)-1"),
        ("condition", "(rst)", "(!(rst))"),
        ("condition", "(rst)", "(1'b1 || (rst))"),
        ("reset", "(rst)", "((1'b0 && rst))"),
        ("reset", "q <= 1'b0", "if (1'b0) q <= 1'b0"),
        ("reset", "1'b0", "1'b1"),
        ("operator", "&&", "||"),
        ("condition", "< 0", "<= 0"),
        ("sign", "-a", "a"),
    ]
    made = [(mutant.kind, mutant.text) for mutant in mutants_in(tmp_path, SOURCE)]
    assert made == [(kind, SOURCE.replace(old, new)) for kind, old, new in changes]


def test_names_do_not_depend_on_position(tmp_path):
    before, after = (mutants_in(tmp_path, text) for text in (SOURCE, "// more\n\n" + SOURCE))
    assert [(m.name, m.line + 2) for m in before] == [(m.name, m.line) for m in after]


def test_the_sample_is_seeded_spans_the_rtl_and_replaces_what_does_not_compile():
    every = [mutant for path in rtl_sources() for mutant in mutants_of(path)]
    first = choose(every, 1, 200, lambda _: True)
    assert first == choose(every[::-1], 1, 200, lambda _: True)
    assert first != choose(every, 2, 200, lambda _: True)
    assert {mutant.module for mutant in first} == {mutant.module for mutant in every}
    assert sorted(n >= 20 for n in Counter(m.kind for m in first).values()) == [True] * 5
    again = choose(every, 1, 200, lambda mutant: mutant != first[0])
    assert len(again) == len(first) >= 200 and set(first) - set(again) == {first[0]}


@pytest.mark.parametrize(
    ("survivors", "explained", "problem"),
    [(1, 0, None), (2, 2, None), (2, 1, "fewer than 95%"), (0, 1, "killed, though")],
)
def test_what_fails_the_run(survivors, explained, problem):
    mutants = [Mutant(str(k), "m", "sign", 1, "") for k in range(20)]
    verdicts = {
        m: Verdict("survived" if k < survivors else "killed") for k, m in enumerate(mutants)
    }
    reasons = {str(k): "why" for k in range(explained)}
    found = score.problems(verdicts, reasons)
    assert [line[: len(problem)] for line in found] == [problem] * bool(problem)
    *gaps, raw, counted = score.summary(verdicts, reasons)
    assert len(gaps) == max(survivors - explained, 0)
    assert f"killed {20 - survivors} of 20" in raw and f" of {20 - explained}:" in counted


def test_every_reason_is_for_a_mutant_that_exists():
    names = {mutant.name for path in rtl_sources() for mutant in mutants_of(path)}
    assert not score.load_reasons().keys() - names


def test_no_test_that_needs_a_third_party_file_takes_part():
    tests = with_tests(lambda tests: tests, "tb/tests/receiver/test_figures.py")
    assert tests.compiled and not [test for test in tests.compiled if "recording" in test]


def test_only_a_test_that_fails_or_hangs_is_a_kill(icarus, tmp_path, monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_BUILD", str(tmp_path))
    with_tests(lambda _: judge_four_mutants(monkeypatch), ROTATE)


def judge_four_mutants(monkeypatch):
    source, clean = (rtl_folder() / "golay_rotate.v").read_text(), baseline(ROTATE)

    def adding(code):
        return Mutant(code, "golay_rotate", "", 1, source.replace("endmodule", f"{code} endmodule"))

    assert judge(adding("wire idle = !clk;"), [clean]).fate == "survived"
    assert judge(adding("nonsense"), [clean]).fate == "broken"
    assert not compiles(adding("nonsense"))
    assert "m_axis_tlast is X" in judge(adding("assign m_axis_tlast = 1;"), [clean]).failure
    monkeypatch.setattr("golaypair_dev.mutants.limits.SPARE_SECONDS", 2 - 5 * clean.seconds)
    assert judge(adding("reg r = 0; initial forever r = !r;"), [clean]).fate == "killed"


def test_a_test_that_does_not_pass_on_the_clean_rtl_stops_the_run(icarus, tmp_path, monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_BUILD", str(tmp_path))
    monkeypatch.setenv("GOLAYPAIR_RTL", str(tmp_path))
    with pytest.raises(ValueError, match="does not pass on the clean RTL"):
        with_tests(lambda _: baseline(ROTATE), ROTATE)
