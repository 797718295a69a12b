"""Each illegal parameter stops elaboration and names itself, and its legal neighbour builds."""

import re

import pytest

from golaypair.hardware.core import Bits, Core
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import elaborate
from golaypair_tb.sources import rtl_sources
from registry import LANES, gather

RULES = dict(gather("REFUSALS"))
CASES = [pytest.param(top, rule, id=f"{top}-{rule.name}") for top in RULES for rule in RULES[top]]


def core_with(top, rule, value):
    parameters = rule.others or {}
    name = rule.parameter or re.match(r"[A-Z]+(_[A-Z][A-Z0-9]*)*", rule.name)[0]
    if isinstance(parameters.get(name), Bits):
        value = Bits(value, parameters[name].width)
    return Core(top, parameters | {name: value})


@pytest.mark.parametrize(("top", "rule"), CASES)
def test_a_rule_refuses_what_is_illegal_and_no_more(icarus, top, rule):
    for value in rule.illegal:
        with pytest.raises(SimulationFailed, match=rf"golay_error_{rule.name}\b"):
            elaborate(core_with(top, rule, value), icarus)
    for value in rule.legal:
        elaborate(core_with(top, rule, value), icarus)


def test_verilator_names_the_parameter_too(verilator):
    with pytest.raises(SimulationFailed, match=f"golay_error_{LANES.name}"):
        elaborate(core_with("golay_corr", LANES, 3), verilator)


def test_every_refusal_in_the_rtl_has_a_rule():
    """Each is tested through a core that holds its file, so two of one name are both covered."""
    tested = {
        (path.name, rule.name)
        for top in RULES
        for path in rtl_sources(Core(top, {}))
        for rule in RULES[top]
    }
    written = {
        (path.name, name)
        for path in rtl_sources()
        for name in re.findall(r"golay_error_(\w+)", path.read_text())
    }
    assert written and not written - tested
