"""Corners that random traffic does not reach: the ends of golay_accum's ranges."""

from dataclasses import replace

import numpy as np

from accum.bench import AccumRun
from golaypair.accum import AccumSettings
from golaypair.burst import Burst
from golaypair.hardware.accum import accum_core
from golaypair_tb.runner import simulate

ONE_BLOCK = AccumSettings(Burst(["+a"]), period=4, taps=4, lead=0)
SMALL_ACCUM = accum_core(8, 1, 16, 4, 2, history=16)


def ramp(length):
    return np.arange(4 * length).reshape(length, 4) % 100


def test_every_bit_of_repeats_counts(icarus):
    counts = [1] + [1 + (1 << bit) for bit in range(4, 16)]
    runs = [
        AccumRun(ONE_BLOCK, ramp(60), [(0, 0)], drain=False, ports={"repeats": count})
        for count in counts
    ]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    assert [len(result.responses) for result in results] == [1] + [0] * 12


def test_every_bit_of_lead_counts(icarus):
    leads = [1 << bit for bit in range(16)]
    runs = [AccumRun(replace(ONE_BLOCK, lead=lead), ramp(20), [(0, lead + 9)]) for lead in leads]
    for result in simulate(SMALL_ACCUM, "accum.bench", runs, icarus):
        assert [r.taps.tolist() for r in result.responses] == [ramp(13)[9:, :2].tolist()]


def test_every_bit_of_period_counts(icarus):
    """The second block of all but the first is still to come, and they are not late."""
    periods = [8] + [8 + (1 << bit) for bit in range(6, 20)]
    settings = [AccumSettings(Burst(["+a", "+b"]), period, 4, 0) for period in periods]
    runs = [AccumRun(each, ramp(60), [(0, 0)], drain=False) for each in settings]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    assert [len(result.responses) for result in results] == [1] + [0] * 14


def test_the_next_block_may_lie_anywhere_in_the_history(icarus):
    periods = range(4, 21)
    settings = [AccumSettings(Burst(["+a", "-b"]), period, 4, 0) for period in periods]
    runs = [AccumRun(each, ramp(30), [(0, 0)]) for each in settings]
    for period, result in zip(
        periods, simulate(SMALL_ACCUM, "accum.bench", runs, icarus), strict=True
    ):
        sums = ramp(4)[:, :2] - ramp(period + 4)[period:, 2:]
        assert [response.taps.tolist() for response in result.responses] == [sums.tolist()]


def test_every_bit_of_a_trigger_counts(icarus):
    """One that is far ahead waits, and one that is far behind is dropped."""
    indices = [(20 + (way << bit)) % 2**32 for bit in range(6, 31) for way in (1, -1)]
    runs = [AccumRun(ONE_BLOCK, ramp(64), [(20, index)], drain=False) for index in [20, *indices]]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    assert [(len(r.responses), r.dropped) for r in results] == [(1, 0)] + [(0, 0), (0, 1)] * 25


def test_every_bit_of_a_size_is_checked(icarus):
    faults = [{"taps": 4 + (1 << bit)} for bit in range(16)]
    faults += [{"block_count": 2 + (1 << bit)} for bit in range(16)]
    runs = [AccumRun(ONE_BLOCK, ramp(8), [], ports=ports) for ports in [{}, *faults]]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    assert [result.error for result in results] == [False] + [True] * 32


def test_a_trigger_on_any_clock_of_a_read_out_is_served(icarus):
    seconds = range(10, 40)
    runs = [AccumRun(ONE_BLOCK, ramp(60), [(0, 0), (at, 45)]) for at in seconds]
    for result in simulate(SMALL_ACCUM, "accum.bench", runs, icarus):
        assert [(r.index, r.late) for r in result.responses] == [(0, False), (45, False)]


def test_an_ageing_trigger_is_exact_then_late_then_dropped(icarus):
    """The manual promises the exact ones: up to HISTORY - 11 samples old."""
    runs = [AccumRun(ONE_BLOCK, ramp(50), [(20 + age, 20)]) for age in range(12)]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    late = [[response.late for response in result.responses] for result in results]
    assert late == [[False]] * 6 + [[True]] * 3 + [[]] * 3
