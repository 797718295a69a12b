"""`make formal` and `make faults` fail when they should, and docs/proofs.md lists their claims."""

import os
import re
import shutil
from dataclasses import replace

import pytest

from golaypair_dev import ROOT
from golaypair_dev.prove.faults import FAULTS
from golaypair_dev.prove.main import PROOFS, main, run
from golaypair_dev.prove.proof import Method
from golaypair_dev.prove.solver import Unproved
from golaypair_tb.sources import rtl_folder

BY_NAME = {proof.name: proof for proof in PROOFS}
SKID = BY_NAME["skid"]
SPARE = next(fault for fault in FAULTS if fault.name == "skid_beats.1")
needs_abc = pytest.mark.skipif(
    not shutil.which("berkeley-abc") and not os.environ.get("CI"), reason="ABC is not installed"
)


@pytest.fixture(autouse=True)
def own_build_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_BUILD", str(tmp_path))


@needs_abc
@pytest.mark.parametrize("method", [Method.REACHABILITY, Method.PDR, Method.ABSTRACTING_PDR, 8])
def test_a_fault_is_named_and_has_waves(tmp_path, monkeypatch, method):
    skid = shutil.copytree(rtl_folder(), tmp_path / "rtl") / "golay_skid.v"
    skid.write_text(SPARE.source())
    monkeypatch.setenv("GOLAYPAIR_RTL", str(skid.parent))
    with pytest.raises(Unproved, match=r"^beats\.right_beat fails on clock \d+"):
        run(replace(SKID, methods={"": method}))
    assert " spare " in (tmp_path / "formal/skid/trace.vcd").read_text()


@needs_abc
@pytest.mark.parametrize(
    ("methods", "named"),
    [
        ({"": 2}, "cover not reached: taken_when_full"),
        ({"beats": Method.PDR}, "no method is given for input_opens"),
        ({"misspelt": Method.PDR}, "matches 'misspelt'"),
    ],
)
def test_a_proof_that_shows_too_little_fails(methods, named):
    with pytest.raises(Unproved, match=named):
        run(replace(SKID, methods=methods))


@pytest.mark.parametrize(("only", "named"), [("skid", "install berkeley-abc"), ("skip", "'skip'")])
def test_a_missing_solver_or_proof_gets_one_line(monkeypatch, capsys, only, named):
    monkeypatch.setenv("PATH", "")
    assert main(["--only", only]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert named in line


@needs_abc
@pytest.mark.parametrize(
    ("change", "status", "said"),
    [
        ({}, 0, "caught  beats.right_beat fails on clock"),
        ({"assertion": "out.valid_holds"}, 1, "escaped"),  # another assertion fails, but not this
        ({"assertion": "taken_when_full"}, 1, "checks no assertion"),  # a cover
        ({"new": "not Verilog"}, 1, "yosys failed"),
        ({"old": "spare"}, 1, "times, not once"),
    ],
)
def test_only_a_counterexample_on_its_assertion_catches_a_fault(
    monkeypatch, capsys, change, status, said
):
    monkeypatch.setattr("golaypair_dev.prove.main.FAULTS", [replace(SPARE, **change)])
    assert main(["--faults"]) == status
    assert said in capsys.readouterr().out


def test_every_fault_can_be_planted_in_todays_rtl():
    for fault in FAULTS:
        assert fault.source() != (rtl_folder() / f"{fault.module}.v").read_text()


def test_every_proof_has_a_fault_to_catch():
    assert {name for fault in FAULTS for name in fault.proofs} == set(BY_NAME)


def test_the_page_has_exactly_the_claims_with_faults_at_their_depths():
    bounds = {}
    for fault in FAULTS:
        methods = [BY_NAME[name].method_of(fault.assertion) for name in fault.proofs]
        assert methods and None not in methods, fault.name
        bounds.setdefault(fault.claim, []).extend(m for m in methods if isinstance(m, int))
    claims = [(name, f"{min(b)} clocks" if b else "Unbounded") for name, b in bounds.items()]

    page = (ROOT / "docs" / "proofs.md").read_text()
    tables = re.findall(r"^\| Name .*\n.*\n((?:\|.*\n)+)", page, re.MULTILINE)
    rows = [line.split("|") for table in tables for line in table.splitlines()]
    assert sorted((row[1].strip(" `"), row[-2].strip()) for row in rows) == sorted(claims)
