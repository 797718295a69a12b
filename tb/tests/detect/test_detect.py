from dataclasses import replace

import numpy as np
import pytest

from detect.bench import DetectRun
from golaypair.detect import DetectSettings
from golaypair.hardware.detect import detect_core
from golaypair_tb.runner import simulate

SETTINGS = DetectSettings(use_b=False, threshold=40, span_log2=1, holdoff=0)


def spikes(places, length=512, size=1000, column=0):
    samples = np.ones((length, 4), dtype=np.int64)
    samples[places, column] = size
    return samples


def with_rival(place, size):
    samples = spikes([100], size=1024)
    samples[place, 2] = size
    return DetectRun(replace(SETTINGS, threshold=32), samples)


def random_runs(width, seed, length):
    """Thresholds near the peaks of noise, so that a level off by one changes the reports."""
    rng = np.random.default_rng(seed)
    runs = []
    for number, bits in enumerate([width, 2, width // 2, width - 1]):
        samples = rng.integers(-(1 << bits - 1), 1 << bits - 1, (length, 4))
        samples >>= rng.integers(0, 3, (length, 1))
        settings = DetectSettings(bool(number & 1), 17 + number // 2, number % 3, number % 2)
        runs.append(DetectRun(settings, samples, idle=0.3 * (number > 1)))
    return runs


@pytest.mark.parametrize(("lanes", "width"), [(1, 20), (2, 7), (8, 20), (32, 8), (4, 33)])
def test_random_input_matches_the_model(icarus, lanes, width):
    runs = random_runs(width, seed=lanes, length=768)
    results = simulate(detect_core(width, lanes), "detect.bench", runs, icarus)
    assert sum(len(result.found) for result in results) >= 5


def test_the_rule_case_by_case(simulator):
    rising = spikes([40, 70, 300], size=[1000, 1500, 1000])
    full_scale = np.full((512, 4), -(1 << 19))
    cases = [
        (DetectRun(SETTINGS, spikes([0, 223, 400])), [0, 223, 400]),
        (DetectRun(SETTINGS, spikes([100], size=-(1 << 19)), idle=0.5), [100]),
        (DetectRun(SETTINGS, spikes([100], column=3)), []),
        (DetectRun(replace(SETTINGS, use_b=True), spikes([100], column=3)), [100]),
        (DetectRun(SETTINGS, spikes([97, 99, 110])), [97]),  # the earliest wins a tie
        (DetectRun(SETTINGS, rising), [70, 300]),
        (with_rival(130, 1792), [100]),  # 12 steps stronger
        (with_rival(130, 1856), []),
        (with_rival(96, 1856), []),
        (with_rival(191, 1856), []),
        (with_rival(95, 1856), [100]),
        (with_rival(192, 1856), [100]),
        (DetectRun(replace(SETTINGS, holdoff=4), spikes([0, 223])), [0]),
        (DetectRun(replace(SETTINGS, holdoff=4), spikes([0, 224])), [0, 224]),
        (DetectRun(replace(SETTINGS, holdoff=99), spikes([0, 400]), drain=False), [0]),
        (DetectRun(SETTINGS, spikes([0, 430]), drain=False), [0]),  # reset with a report in flight
        (DetectRun(SETTINGS, 0 * full_scale), []),
        (DetectRun(replace(SETTINGS, span_log2=3), full_scale), []),
        (DetectRun(SETTINGS, spikes([100]), enable=False), []),
        (DetectRun(replace(SETTINGS, span_log2=4), spikes([0], length=640)), []),
    ]
    results = simulate(detect_core(20, 8), "detect.bench", [run for run, _ in cases], simulator)
    assert [result.found for result in results] == [found for _, found in cases]
    assert [result.error for result in results] == [False] * (len(cases) - 1) + [True]
