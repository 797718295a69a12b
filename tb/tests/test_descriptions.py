"""The descriptions, the file lists and the manual agree with the RTL."""

import subprocess

import pytest

from golaypair_dev import ROOT, lists
from golaypair_dev.interfaces import interface
from golaypair_tb.sources import public_cores
from registry import gather

CORES = gather("CORES")


def test_every_public_core_is_described():
    assert sorted({core.top for core in CORES}) == public_cores()


@pytest.mark.parametrize("core", CORES, ids=lambda core: core.top)
def test_a_description_has_the_ports_and_parameters_of_the_rtl(core):
    found = interface(core)
    assert [port[:3] for port in core.ports] == found.ports
    assert core.parameters.items() <= found.parameters.items()


def test_the_lists_are_current():
    stale = [path.name for path, text in lists.texts().items() if path.read_text() != text]
    assert not stale, "run `make lists`"


@pytest.mark.parametrize("top", public_cores())
def test_a_file_list_is_enough_to_build_its_core(icarus, top):
    words = ["iverilog", "-g2005", "-t", "null", "-s", top, "-c", f"rtl/{top}.f"]
    done = subprocess.run(words, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
