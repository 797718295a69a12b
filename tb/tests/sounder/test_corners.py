"""Corners that random traffic does not reach: the sounder's control on awkward clocks."""

import pytest

from golaypair.hardware.core import Core
from watching import parameters_of, watch


@pytest.mark.parametrize("channels", [("aw", "w"), ("ar",)])
def test_a_reset_on_any_clock_of_an_access_ends_it(icarus, channels):
    """Each access has 20 clocks, and one clock of reset comes a clock later in each."""
    valids = [f"s_axil_{channel}valid" for channel in channels]
    quiet = dict.fromkeys([f"s_axil_{name}" for name in ("awvalid", "wvalid", "arvalid")], 0)
    levels = {0: quiet | {"s_axil_bready": 0, "s_axil_rready": 0, "mapped": 1, "writable": 1}}
    after = []
    for age in range(9):
        start = 20 * age + 1
        levels[start] = dict.fromkeys(valids, 1)
        levels[start + age] = levels.get(start + age, {}) | {"rst": 1}
        levels[start + age + 1] = quiet | {"rst": 0}
        after += range(start + age + 1, start + 20)
    ports = ["write", *(f"s_axil_{name}" for name in ("wready", "arready", "bvalid", "rvalid"))]
    trace = watch(Core("golay_axil", {}), levels, 181, ports, icarus)
    assert {trace[clock][port] for clock in after for port in ports} == {0}
    assert any(clock["s_axil_bvalid"] or clock["s_axil_rvalid"] for clock in trace)


@pytest.mark.parametrize("module", ["golay_sounder_dac", "golay_dma", "golay_skid"])
def test_a_stage_that_is_reset_while_stalled_offers_nothing(icarus, module):
    levels = {0: {"s_axis_tvalid": 0, "s_axis_tdata": 0, "m_axis_tready": 0}}
    levels[0] |= {} if module == "golay_skid" else {"s_axis_tlast": 0}
    levels |= {2: {"s_axis_tvalid": 1}, 8: {"rst": 1}, 9: {"rst": 0, "s_axis_tvalid": 0}}
    levels |= {12: {"m_axis_tready": 1}}
    trace = watch(Core(module, {}), levels, 16, ["m_axis_tvalid"], icarus)
    valid = [clock["m_axis_tvalid"] for clock in trace]
    assert (valid[:3], valid[8], valid[9:]) == ([0] * 3, 1, [0] * 7)


@pytest.mark.parametrize("name", ["P", "WEIGHTS"])
def test_the_default_pair_is_that_of_the_correlator(icarus, tmp_path, name):
    sizes = [{"N": N} for N in (3, 4, 8)]
    sounders, correlators = (
        [Core(top, N) for N in sizes] for top in ("golay_sounder", "golay_corr")
    )
    found = parameters_of(sounders, f"CORR_{name}", tmp_path, icarus)
    assert found == parameters_of(correlators, name, tmp_path, icarus)


def test_the_sounder_counts_its_wait_for_verdicts_from_the_configuration(icarus):
    """The correlator is busy with the configuration from clock 6 to clock 19."""
    inputs = dict.fromkeys(["start", "stop", "fault", "sending"], 0) | {"config_ready": 1}
    levels = {0: inputs, 2: {"start": 1}, 3: {"start": 0}}
    levels |= {6: {"config_ready": 0}, 20: {"config_ready": 1}}
    trace = watch(
        Core("golay_sounder_control", {}), levels, 45, ["config_valid", "judging"], icarus
    )
    taken, judged = ([clock[port] for clock in trace].index(1) for port in trace[0])
    assert (taken, judged) == (5, 20 + 16)


@pytest.mark.parametrize("lanes", [1, 4])
def test_every_bit_of_the_interval_counts(icarus, lanes):
    intervals = [low * lanes + (1 << bit) for bit in range(7, 32) for low in (0, 3)]
    inputs = {"external": 0, "trigger_in": 0, "received": 1, "running": 0}
    levels = {}
    for k, interval in enumerate([3 * lanes, *intervals]):
        levels |= {12 * k: inputs | {"interval": interval}, 12 * k + 2: {"running": 1}}
    core = Core("golay_sounder_shots", {"LANES": lanes})
    fired = [clock["fire"] for clock in watch(core, levels, 12 * 51, ["fire"], icarus)]
    assert [sum(fired[at + 2 : at + 12]) for at in range(0, len(fired), 12)] == [3] + [1] * 50


def test_the_longest_interval_ends(icarus):
    """The timer is set just short of it."""
    inputs = {"external": 0, "trigger_in": 0, "received": 1, "running": 0, "interval": 2**32 - 1}
    levels = {0: inputs, 2: {"running": 1}, 5: {"elapsed": 2**32 - 4}}
    trace = watch(Core("golay_sounder_shots", {}), levels, 14, ["fire"], icarus)
    assert [k for k, clock in enumerate(trace) if clock["fire"]] == [3, 10]


def test_the_counts_and_the_stamp_carry_through_every_bit(icarus):
    """The counts are set just short of their wrap."""
    inputs = {"received": 0, "lost": 0, "launched": 0, "delay": 0xFEDCBA, "clear": 1}
    near = {"beats": 2**31 - 1, "dropped": 2**32 - 1, "received": 1, "lost": 1}
    levels = {0: inputs, 1: {"clear": 0}, 4: near}
    ports = ["samples", "dropped", "stamp"]
    trace = watch(Core("golay_sounder_counts", {"LANES": 2}), levels, 7, ports, icarus)
    assert [tuple(clock.values()) for clock in trace[4:]] == [
        (2**32 - 2, 2**32 - 1, 0xFEDCBA),
        (0, 0, 0xFEDCBA - 2),
        (2, 1, 0xFEDCBA),
    ]
