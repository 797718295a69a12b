"""Every front end reads the RTL without a warning. `make lint` has Verilator at the defaults."""

import re
import subprocess

import pyslang
import pytest

from golaypair_dev.tools import run_yosys
from golaypair_tb.simulators import verilator_program
from golaypair_tb.sources import rtl_sources
from registry import gather
from synthesis import copy_sources

SOURCES = [str(path) for path in rtl_sources()]


@pytest.mark.parametrize("core", gather("CORES"), ids=lambda core: core.top)
def test_verilator_has_no_warning_at_other_parameters(verilator, core):
    words = [verilator_program(), "--lint-only", "--quiet", "-Wall", "--top-module", core.top]
    words += [f"-G{name}={value}" for name, value in core.parameters.items()]
    words += ["--default-language", "1364-2005", *rtl_sources(core)]
    done = subprocess.run(words, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_icarus_has_no_warning(icarus):
    words = ["iverilog", "-g2005", "-Wall", "-t", "null", *SOURCES]
    done = subprocess.run(words, capture_output=True, text=True)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


def test_slang_has_no_warning():
    driver = pyslang.driver.Driver()
    driver.addStandardArgs()
    files = " ".join(f'"{path}"' for path in SOURCES)
    assert driver.parseCommandLine(f"slang --std 1364-2005 -Werror {files}")
    assert driver.processOptions() and driver.parseAllSources() and driver.runFullCompilation()


def test_yosys_has_no_warning_and_infers_no_latch(tmp_path):
    commands = [
        f"read_verilog -noautowire {copy_sources(tmp_path)}",
        "hierarchy -check",
        "proc",
        "select -assert-none t:$*latch* t:$sr",
        "check -assert",  # no loop, and no wire with two drivers or none
    ]
    run_yosys(commands, tmp_path / "read.ys")
    assert re.findall(r".*Warning:.*", (tmp_path / "read.log").read_text()) == []


def test_every_lint_waiver_names_one_warning_and_ends():
    for path in rtl_sources():
        waived = set()
        for switch, name in re.findall(r"lint_(on|off)\b *(\w*)", path.read_text()):
            assert name and (name in waived) == (switch == "on"), f"{path.name}: {switch} {name}"
            waived ^= {name}
        assert not waived, path.name


def test_no_file_leaves_its_default_nettype_behind():
    for path in rtl_sources():
        text = path.read_text()
        assert "`default_nettype none" in text and text.endswith("`default_nettype wire\n"), path
