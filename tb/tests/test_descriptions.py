"""The descriptions, the file lists and the manual agree with the RTL."""

import re
import subprocess
from fnmatch import fnmatchcase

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


@pytest.mark.parametrize("core", CORES, ids=lambda core: core.top)
def test_a_cores_page_names_each_of_its_ports_and_parameters(core):
    page = (ROOT / "docs" / f"{core.top.replace('psk_', '')}.md").read_text()
    quoted = re.findall(r"`([^`]+)`", re.sub(r"(?s)```.*?```", "", page))
    patterns = set(re.findall(r"\w+\*?", " ".join(quoted)))  # such as s_axil_*
    names = [port.name for port in core.ports] + list(interface(core).parameters)
    alike = r"clk|rst|\w+_t(data|valid|ready)"  # on every core
    missing = [n for n in names if not any(fnmatchcase(n, pattern) for pattern in patterns)]
    assert [name for name in missing if not re.fullmatch(alike, name)] == []


def test_the_lists_are_current():
    stale = [path.name for path, text in lists.texts().items() if path.read_text() != text]
    assert not stale, "run `make lists`"


@pytest.mark.parametrize("top", public_cores())
def test_a_file_list_is_enough_to_build_its_core(icarus, top):
    words = ["iverilog", "-g2005", "-t", "null", "-s", top, "-c", f"rtl/{top}.f"]
    done = subprocess.run(words, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
