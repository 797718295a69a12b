"""The recipes for boards: each one's export is simulated, and its notebook code drives it."""

import re
import shlex

import numpy as np
import pytest

from golaypair.hardware.core import Core
from golaypair_cli.main import main
from golaypair_dev import ROOT
from golaypair_tb.runner import simulate
from sounder.recipe_bench import Job


def run(page, paths, simulator, folder):
    text = (ROOT / "docs" / "recipes" / page).read_text()
    blocks = dict(re.findall(r"```(sh|py)\n(.*?)```", text, re.DOTALL))
    assert main(shlex.split(blocks["sh"].replace("\\\n", ""))[1:]) == 0
    export = folder / "sounder"
    sources = tuple(export / name for name in (export / "files.f").read_text().split())
    job = Job(blocks["py"], [paths.get(delay, 0) for delay in range(max(paths) + 1)])
    printed = simulate(Core("sounder", {}, sources), "sounder.recipe_bench", job, simulator)
    return printed, re.findall(r"# prints: (.*)", blocks["py"])


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_pynq_recipe(icarus, tmp_path):
    printed, promised = run("pynq.md", {0: 0.6, 20: 0.06j}, icarus, tmp_path)
    assert printed == promised


def test_the_ultrasound_recipe(icarus, tmp_path):
    printed, (promised,) = run("ultrasound_board.md", {130: 50, 400: -200}, icarus, tmp_path)
    assert all(line.endswith(promised) for line in printed)
    assert np.diff([int(re.search(r"\d+", line)[0]) for line in printed]).tolist() == [8000]
