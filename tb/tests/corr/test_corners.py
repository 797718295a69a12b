"""Corners that random traffic does not reach: golay_corr's resets and its widest codes."""

from dataclasses import replace

import pytest

from golaypair import Pair
from golaypair.hardware.core import Bits
from golaypair.hardware.corr import corr_core
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import elaborate
from watching import watch

SHORT = Pair([1], [1, 1], [1, 1])


@pytest.mark.parametrize(("lanes", "loaded"), [(1, False), (1, True), (16, False)])
def test_a_beat_offered_on_the_clock_of_a_reset_is_dropped(icarus, lanes, loaded):
    idle = {"s_axis_tvalid": 0, "rst": 0}
    levels = {
        0: {"s_axis_tvalid": 0, "s_axis_config_tvalid": 0, "s_axis_tdata": 1, "m_axis_tready": 1},
        1: {"s_axis_tvalid": 1},
        12: {"rst": 1},
        13: idle,
        25: {"s_axis_tvalid": 1},
        26: idle,
    }
    core = corr_core(SHORT, 8, lanes, runtime_weights=loaded)
    valid = [clock["m_axis_tvalid"] for clock in watch(core, levels, 45, ["m_axis_tvalid"], icarus)]
    assert (valid[12], sum(valid[13:25]), sum(valid[25:])) == (1, 0, 1)


def test_no_beat_is_accepted_while_a_reset_lasts(icarus):
    levels = {0: {"s_axis_tvalid": 0, "s_axis_config_tvalid": 0}, 3: {"rst": 1}, 7: {"rst": 0}}
    trace = watch(corr_core(SHORT, 8), levels, 10, ["s_axis_tready"], icarus)
    assert [clock["s_axis_tready"] for clock in trace[3:]] == [1, 0, 0, 0, 0, 1, 1]


def test_a_reset_clears_the_correlators_error_at_once(icarus):
    levels = {
        0: {"s_axis_tvalid": 0, "s_axis_config_tvalid": 1, "s_axis_config_tdata": 0},
        20: {"rst": 1, "s_axis_config_tvalid": 0},
        21: {"rst": 0},
    }
    trace = watch(corr_core(SHORT, 8, runtime_weights=True), levels, 35, ["error"], icarus)
    assert [clock["error"] for clock in trace[20:]] == [1] + [0] * 14


@pytest.mark.parametrize("kind", [4, 8])
def test_the_high_bits_of_a_kind_are_checked(icarus, kind):
    core = corr_core(SHORT, 8)
    with pytest.raises(SimulationFailed, match="KIND_must_be_0_1_or_2"):
        elaborate(replace(core, parameters={**core.parameters, "KIND": Bits(kind, 8)}), icarus)
