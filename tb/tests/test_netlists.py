"""Tests of the RTL, run unchanged on what Yosys makes of it."""

import pytest

from golaypair_tb.runner import simulate
from registry import gather
from synthesis import synthesized


@pytest.mark.parametrize(("test", "arguments"), gather("NETLISTS"))
def test_the_netlist_passes_the_same_test(icarus, monkeypatch, tmp_path, test, arguments):
    netlists = []

    def on_the_netlist(core, *rest):
        netlists.append(synthesized(core, tmp_path))
        return simulate(netlists[-1], *rest)

    monkeypatch.setitem(test.__globals__, "simulate", on_the_netlist)
    test(icarus, *arguments)
    assert netlists
