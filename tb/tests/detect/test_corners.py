"""Corners that random traffic does not reach: the ends of golay_detect's ranges."""

import numpy as np
import pytest

from detect.bench import DetectRun
from golaypair.detect import DetectSettings
from golaypair.hardware.core import Core
from golaypair.hardware.detect import detect_core
from golaypair_tb.runner import simulate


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


def test_long_silence_gives_no_report_at_the_lowest_threshold(icarus):
    samples = np.zeros((40 * 32, 4), dtype=np.int64)
    samples[3, 0] = 1
    run = DetectRun(DetectSettings(False, threshold=0, span_log2=1, holdoff=0), samples)
    assert simulate(detect_core(8, 8), "detect.bench", [run], icarus)[0].found == [3]


def test_every_bit_of_holdoff_counts(icarus):
    holdoffs = [1] + [1 + (1 << bit) for bit in range(3, 24)]
    samples = np.ones((8 * 32, 4), dtype=np.int64)
    samples[[0, 160], 0] = 100
    runs = [DetectRun(DetectSettings(False, 40, 0, holdoff), samples) for holdoff in holdoffs]
    results = simulate(detect_core(8, 32), "detect.bench", runs, icarus)
    assert [result.found for result in results] == [[0, 160]] + [[0]] * 21


def test_a_peak_in_the_last_blind_cell_does_not_hide_the_next(icarus):
    """At a cell a clock, the hold-off ends before, between and after a peak and a weaker one."""
    samples = np.zeros((10 * 32, 4), dtype=np.int64)
    samples[[0, 5 * 32, 6 * 32], 0] = 100, 100, 50
    runs = [DetectRun(DetectSettings(False, 0, 0, holdoff), samples) for holdoff in (3, 4, 5)]
    results = simulate(detect_core(8, 32), "detect.bench", runs, icarus)
    assert [result.found for result in results] == [[0, 160], [0, 192], [0]]


def test_every_bit_of_threshold_and_span_counts(icarus):
    samples = np.ones((6 * 32, 4), dtype=np.int64)
    samples[70, 0] = 100
    thresholds = [30, 30 + 32, 30 + 64, 30 + 128]
    runs = [DetectRun(DetectSettings(False, each, 0, 0), samples) for each in thresholds]
    runs += [DetectRun(DetectSettings(False, 30, span_log2, 0), samples) for span_log2 in (2, 4, 8)]
    results = simulate(detect_core(8, 32, max_span_log2=1), "detect.bench", runs, icarus)
    assert [result.found for result in results] == [[70]] + [[]] * 6
    assert [result.error for result in results] == [False] * 4 + [True] * 3


@pytest.mark.parametrize("width", [45, 48])
def test_antilog_of_every_level(icarus, width):
    levels = range(512)
    powers = simulate(
        Core("golay_antilog", {"WIDTH": width}), "detect.antilog_bench", levels, icarus
    )
    assert powers == [(8 + level % 8) * 2 ** (level // 8) % 2**width for level in levels]
