"""Corners that random traffic does not reach: the ends of ranges, and resets on awkward clocks."""

from dataclasses import replace

import numpy as np
import pytest

from accum.bench import AccumRun
from detect.bench import DetectRun
from golaypair import Pair
from golaypair.accum import AccumSettings
from golaypair.burst import Burst
from golaypair.detect import DetectSettings
from golaypair.hardware.accum import accum_core
from golaypair.hardware.core import Bits, Core
from golaypair.hardware.corr import corr_core
from golaypair.hardware.detect import detect_core
from golaypair_tb.benches.trace import Script
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import elaborate, simulate

SHORT = Pair([1], [1, 1], [1, 1])
ONE_BLOCK = AccumSettings(Burst(["+a"]), period=4, taps=4, lead=0)
SMALL_ACCUM = accum_core(8, 1, 16, 4, 2, history=16)


def ramp(length):
    return np.arange(4 * length).reshape(length, 4) % 100


def watch(core, levels, clocks, ports, simulator):
    return simulate(core, "trace", (Script(clocks, levels), ports), simulator)


def test_every_bit_of_repeats_counts(icarus):
    counts = [1] + [1 + (1 << bit) for bit in range(4, 16)]
    runs = [
        AccumRun(ONE_BLOCK, ramp(60), [(0, 0)], drain=False, ports={"repeats": count})
        for count in counts
    ]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    assert [len(result.responses) for result in results] == [1] + [0] * 12


def test_an_ageing_trigger_is_exact_then_late_then_dropped(icarus):
    """The manual promises the exact ones: up to HISTORY - 11 samples old."""
    runs = [AccumRun(ONE_BLOCK, ramp(50), [(20 + age, 20)]) for age in range(12)]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    late = [[response.late for response in result.responses] for result in results]
    assert late == [[False]] * 6 + [[True]] * 3 + [[]] * 3


def test_the_longest_span_averages_all_of_its_cells(icarus):
    """A loud first cell hides the peak in cell 3 from a mean of 8 cells, but not the next peak."""
    samples = np.ones((19 * 32, 4), dtype=np.int64)
    samples[:32, 2], samples[[100, 400], 0] = 100, 40
    run = DetectRun(DetectSettings(False, threshold=40, span_log2=2, holdoff=0), samples)
    assert simulate(detect_core(8, max_span_log2=2), "detect.bench", [run], icarus)[0].found == [
        400
    ]


def test_a_limit_below_zero_or_above_the_highest_level(icarus):
    faint = np.zeros((320, 4), dtype=np.int64)
    faint[3, 0] = 1
    loud = np.random.default_rng(1).integers(-(1 << 61), 1 << 61, (128, 4))
    runs = [
        DetectRun(DetectSettings(False, threshold=0, span_log2=3, holdoff=0), faint),
        DetectRun(DetectSettings(False, threshold=255, span_log2=0, holdoff=0), loud),
    ]
    assert [result.found for result in simulate(detect_core(62), "detect.bench", runs, icarus)] == [
        [3],
        [],
    ]


@pytest.mark.parametrize("width", [45, 48])
def test_antilog_of_every_level(icarus, width):
    levels = range(512)
    powers = simulate(
        Core("golay_antilog", {"WIDTH": width}), "detect.antilog_bench", levels, icarus
    )
    assert powers == [(8 + level % 8) * 2 ** (level // 8) % 2**width for level in levels]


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
