"""More front ends read the RTL, at its default parameters. `make lint` has Verilator's."""

import re
import subprocess

import pyslang
from synthesis import copy_sources

from bench.tools import run_yosys
from golaypair_tb.sounder_registers import FIELDS, OFFSETS
from golaypair_tb.sources import rtl_folder, rtl_sources

SOURCES = [str(path) for path in rtl_sources()]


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
