"""What is typed after `make` reaches the command as it was typed."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

MAKEFILE = Path(__file__).parents[2] / "Makefile"
AWKWARD = ["it's.json", 'a "b" c.json', "-x;y&z #1,2.json", "$(shell touch hit)`touch hit`$HOME\\"]


@pytest.fixture
def make(tmp_path):
    """Runs a target with a .venv whose programs only print their arguments."""
    programs = tmp_path / ".venv" / "bin"
    programs.mkdir(parents=True)
    for name in ("golaypair", "python"):
        code = "import json, sys; print(json.dumps(sys.argv[1:]))"
        (programs / name).write_text(f"#!{sys.executable} -S\n{code}\n")
        (programs / name).chmod(0o755)

    def run(*words):
        made = ["-o", ".venv/sim.stamp", "-o", ".venv/dev.stamp"]
        line = ["make", "-s", "-f", MAKEFILE, *made, *words]
        printed = subprocess.check_output(line, cwd=tmp_path, env={"PATH": os.defpath}, text=True)
        assert not (tmp_path / "hit").exists()
        return json.loads(printed.splitlines()[0])

    return run


@pytest.mark.parametrize("text", AWKWARD)
def test_a_variable_stays_text(make, text):
    for target in ("sim", "waves"):
        given = make(target, *(f"{name}={text}" for name in ("PAIR", "LANES", "SEED", "SIM")))
        assert given[-2:] == ["--", text]
        assert {f"--{name}={text}" for name in ("lanes", "seed", "sim")} <= set(given)
    for target in ("bench", "formal", "coverage", "diagrams"):
        assert make(target, f"ONLY={text}") == ["-m", "golaypair_dev", target, f"--only={text}"]
    given = make("mutants", *(f"{name}={text}" for name in ("SEED", "ONLY", "JOBS")))
    assert given[3:] == [f"--{name}={text}" for name in ("seed", "only", "jobs")]


@pytest.mark.parametrize(
    ("words", "waves"),
    [("sim", False), ("sim WAVES=0", False), ("sim WAVES=1", True), ("waves", True)],
)
def test_waves_are_kept_only_when_asked_for(make, words, waves):
    given = make(*words.split())
    assert ("--waves" in given, given[-1]) == (waves, "examples/pairs/64qam.json")
