"""Corners that random traffic does not reach: the ends of golay_accum's ranges."""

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


def test_an_ageing_trigger_is_exact_then_late_then_dropped(icarus):
    """The manual promises the exact ones: up to HISTORY - 11 samples old."""
    runs = [AccumRun(ONE_BLOCK, ramp(50), [(20 + age, 20)]) for age in range(12)]
    results = simulate(SMALL_ACCUM, "accum.bench", runs, icarus)
    late = [[response.late for response in result.responses] for result in results]
    assert late == [[False]] * 6 + [[True]] * 3 + [[]] * 3
