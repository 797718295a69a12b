"""The two other ways into a design: FuseSoC, and a cocotb bench of the user's own."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from golaypair_tb import simulators
from golaypair_tb.sources import rtl_sources

ROOT = Path(__file__).resolve().parents[2]


def run(folder, *line, **variables):
    environment = {name: value for name, value in (os.environ | variables).items() if value}
    return subprocess.run(line, cwd=folder, env=environment, capture_output=True, text=True)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture
def fusesoc(tmp_path):
    """Runs a target on a copy of the core, in `tmp_path`."""
    for part in ("rtl", "tb/fusesoc"):
        shutil.copytree(ROOT / part, tmp_path / part)
    shutil.copy(ROOT / "golaypair.core", tmp_path)
    (tmp_path / "fusesoc.conf").write_text("[main]\ncache_root = cache\n")
    program = Path(sys.executable).with_name("fusesoc")
    line = [program, "--config", "fusesoc.conf", "--cores-root", ".", "run", "--clean", "--target"]
    return lambda target, *rest: run(
        tmp_path, *line, target, *(rest or ["golaypair"]), **simulators.environment("verilator")
    )


def test_the_core_file_lists_the_library():
    listed = re.findall(r"- rtl/(\S+)", (ROOT / "golaypair.core").read_text())
    assert listed == [path.name for path in rtl_sources()]


def test_fusesoc_lint_passes_and_can_fail(fusesoc, tmp_path):
    if not simulators.verilator_program():
        pytest.skip("Verilator is not installed")
    result = fusesoc("lint")
    assert result.returncode == 0, result.stdout + result.stderr
    edit(tmp_path / "rtl/golay_sounder.v", "endmodule", "wire stray;\nendmodule")
    assert fusesoc("lint").returncode != 0


def test_fusesoc_sim_passes_and_can_fail(fusesoc, tmp_path, icarus):
    result = fusesoc("sim")
    assert result.returncode == 0 and "PASS" in result.stdout, result.stdout + result.stderr
    edit(tmp_path / "tb/fusesoc/golay_corr_tb.v", "7'b1101111", "7'b1101110")
    result = fusesoc("sim")
    assert result.returncode != 0 and "FAIL: sample" in result.stdout + result.stderr


def test_fusesoc_offers_a_public_core_with_its_parameters(fusesoc, verilator):
    result = fusesoc("golay_rotate", "golaypair", "--LANES", "4")
    assert result.returncode == 0, result.stdout + result.stderr
    result = fusesoc("golay_rotate", "golaypair", "--LANES", "3")
    assert result.returncode != 0 and "LANES_must_be" in result.stdout + result.stderr


@pytest.mark.parametrize("core", ["corr", pytest.param("sounder", marks=pytest.mark.long)])
def test_an_export_runs_from_its_own_core_file(fusesoc, command, icarus, verilator, core):
    command.ok(f"export 802.11ad-32 --core {core} --name mine --target xilinx -o out")
    for target in ("lint", "sim"):
        result = fusesoc(target, "mine")
        assert result.returncode == 0, result.stdout + result.stderr
    assert "PASS" in result.stdout


def test_the_example_bench_passes_and_can_fail(tmp_path, icarus):
    folder = shutil.copytree(ROOT / "examples/own_bench", tmp_path / "mine")
    line = (tmp_path, sys.executable, folder / "peak_bench.py", icarus)
    result = run(*line, GOLAYPAIR_BUILD="build")
    assert result.stdout == "300 samples match; Ga starts at 50\n", result.stderr
    edit(folder / "peak_finder.v", "? -q : q", "? q : q")
    result = run(*line, GOLAYPAIR_BUILD="build")
    assert result.returncode != 0 and "mismatch" in result.stderr
