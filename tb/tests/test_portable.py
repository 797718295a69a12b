"""Every front end reads the RTL without a warning. `make lint` has Verilator at the defaults."""

import re
import subprocess

import pyslang
import pytest

from golaypair import Eisenstein, Pair
from golaypair.hardware.accum import accum_core
from golaypair.hardware.corr import corr_core
from golaypair.hardware.detect import detect_core
from golaypair.hardware.gen import gen_core
from golaypair.hardware.sequencer import sequencer_core
from golaypair.hardware.sounder import sounder_core
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair_dev.tools import run_yosys
from golaypair_tb.simulators import verilator_program
from golaypair_tb.sources import rtl_folder, rtl_sources
from synthesis import copy_sources

SOURCES = [str(path) for path in rtl_sources()]
BINARY = Pair([1, 2], [1, 1, 1], [1, -1, 1])
QAM16 = Pair([2, 1], [1, 3 + 1j, 1], [1j, 1 - 3j, -1])
HEXAGONAL = Pair([2, 1], [1, Eisenstein(1, 1), 1], [Eisenstein(0, 1), Eisenstein(2, -1), -1])
POLYPHASE = Pair([1, 2], [0.6, 1, 0.3j], [0.8j, 0.1, 1])


@pytest.mark.parametrize(
    "core",
    [
        gen_core([HEXAGONAL], 4, cartesian=True),
        gen_core([POLYPHASE], 2, backpressure=False),
        gen_core([BINARY], 8, M=12),
        corr_core(QAM16, 8, 4, runtime_delays=True, runtime_weights=True),
        corr_core(HEXAGONAL, 8, 2),
        corr_core(POLYPHASE, 8),
        corr_core(BINARY, 8, real=True, drop=1, backpressure=False),
        accum_core(9, 8),
        detect_core(8, 32),
        sequencer_core(3, 4, max_blocks=3, samples_per_chip=3),
        sounder_core(QAM16, 8, 4, rotate=True),
    ],
    ids=lambda core: core.top,
)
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


def test_the_c_header_agrees_with_the_driver(tmp_path):
    facts = {f"offsetof(golay_sounder_t, {name})": offset for name, offset in OFFSETS.items()}
    for register, fields in FIELDS.items():
        for name, (low, bits) in fields.items():
            field = f"GOLAY_SOUNDER__{register}__{name.upper()}"
            facts |= {f"{field}_bp": low, f"{field}_bw": bits, f"{field}_bm": 2**bits - 1 << low}
    prints = "".join(f'printf("%lu\\n", (unsigned long){fact});\n' for fact in facts)
    includes = '#include "golay_sounder.h"\n#include <stddef.h>\n#include <stdio.h>\n'
    source, program = tmp_path / "offsets.c", tmp_path / "offsets"
    source.write_text(f"{includes}int main(void) {{\n{prints}}}\n")
    strict = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
    subprocess.run(["cc", *strict, "-I", rtl_folder(), source, "-o", program], check=True)
    printed = map(int, subprocess.check_output([program]).split())
    assert dict(zip(facts, printed, strict=True)) == facts
