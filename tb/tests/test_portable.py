"""More front ends read the RTL, at its default parameters. `make lint` has Verilator's."""

import subprocess

import pyslang

from golaypair_tb.sources import rtl_sources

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


def test_no_file_leaves_its_default_nettype_behind():
    for path in rtl_sources():
        text = path.read_text()
        assert "`default_nettype none" in text and text.endswith("`default_nettype wire\n"), path
