"""Corners that random traffic does not reach: the sounder's control on awkward clocks."""

import pytest

from golaypair.hardware.core import Core
from watching import watch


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
