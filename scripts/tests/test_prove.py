"""`make formal` fails when it should. The proofs themselves are that target's job."""

import os
import shutil
from dataclasses import replace

import pytest

from golaypair_dev.prove.main import PROOFS, main, run
from golaypair_dev.prove.proof import Method
from golaypair_dev.prove.solver import Unproved
from golaypair_tb.sources import rtl_folder

SKID = next(proof for proof in PROOFS if proof.name == "skid")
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
    skid.write_text(skid.read_text().replace("if (s_axis_tready) spare", "spare"))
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
