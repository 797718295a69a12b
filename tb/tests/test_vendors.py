"""Yosys takes each kind of export for four vendors' parts, and puts its memories in their RAM."""

import json
import re
import shlex

import pytest

from golaypair_cli.main import main
from golaypair_dev.tools import run_yosys
from registry import gather

VENDORS = {  # the value of --target, the synthesis, and the cells that are RAM
    "xilinx": ("xilinx", "synth_xilinx -family xc7 -flatten", r"RAM\w+"),
    "intel": ("intel", "synth_intel_alm", r"MISTRAL_(MLAB|M10K)"),
    "gowin": ("ecp5", "synth_gowin", r"RAM16S\w*|S?DPX?9?B?|SPX?9?"),
    "ice40": ("ice40", "synth_ice40", r"SB_RAM40_4K\w*"),
}
EXPORTS = ["--core gen", "--core corr", "--core sounder", *gather("EXPORTS", optional=True)]
QUICK = {
    ("--core sounder", "ice40"),
    ("--core corr --lanes 16 --real --in-width 2", "ice40"),
    ("--core gen", "ice40"),
    ("--core corr", "gowin"),
    ("--core gen", "intel"),
}


def synthesize(folder, vendor, options, whole):
    """The memories that found no RAM, as (words, bits in a word), and the number of RAM cells."""
    target, synthesis, ram = VENDORS[vendor]
    words = ["export", "802.11ad-128", *shlex.split(options), "--target", target, "--name", "top"]
    assert main([*words, "-o", str(folder)]) == 0
    commands = [
        f"read_verilog -defer {' '.join((folder / 'files.f').read_text().split())}",
        f"{synthesis} -top top -run :map_ffram",
        "json -o left.json t:$mem_v2",
        *[f"{synthesis} -top top -run map_ffram:"] * whole,
        "tee -o cells.json stat -json",
    ]
    run_yosys(commands, folder / "vendor.ys")
    left = [
        (int(cell["parameters"]["SIZE"], 2), int(cell["parameters"]["WIDTH"], 2))
        for module in json.loads((folder / "left.json").read_text())["modules"].values()
        for cell in module["cells"].values()
        if int(cell["parameters"]["WR_PORTS"], 2)
    ]
    cells = json.loads((folder / "cells.json").read_text())["design"]["num_cells_by_type"]
    return left, sum(count for name, count in cells.items() if re.fullmatch(ram, name))


@pytest.mark.parametrize(
    ("options", "vendor", "whole"),
    [
        *((options, vendor, False) for options, vendor in sorted(QUICK)),
        *(pytest.param(o, v, True, marks=pytest.mark.long) for o in EXPORTS for v in VENDORS),
    ],
)
def test_every_memory_becomes_ram(tmp_path, options, vendor, whole):
    """The quick cases stop when the RAMs are mapped, and the long ones go on to the last LUT."""
    left, rams = synthesize(tmp_path, vendor, options, whole)
    assert left == [] and rams > 0


def test_a_memory_in_registers_would_be_seen(tmp_path, monkeypatch):
    monkeypatch.setitem(VENDORS, "ice40", ("ice40", "synth_ice40 -nobram", VENDORS["ice40"][2]))
    left, rams = synthesize(tmp_path, "ice40", "--core gen", whole=False)
    assert left and not rams
