"""A soak of golay_detect, with pauses, resets, new settings and wraps of its count."""

import random
from pathlib import Path

import numpy as np
import pytest

from golaypair.detect import CELL, Detector, DetectSettings
from golaypair.hardware.core import Core
from golaypair.hardware.detect import detect_core
from golaypair.hardware.packing import Layout
from golaypair_tb.bulk import Words, bulk_run
from soak.draws import SIZES, STALLS, first_index, spread

WIDTH = 14
DETECTOR = detect_core(WIDTH, 4)
WRAPPED = Core("soak_detect", DETECTOR.parameters, (Path(__file__).with_name("soak_detect.v"),))


def noise_and_peaks(rng, length):
    """Its level changes now and then, and its peaks are of any size up to full scale."""
    noise, limit = np.random.default_rng(rng.getrandbits(32)), 1 << WIDTH - 1
    shifts = np.repeat(noise.integers(0, WIDTH, length // 2048 + 1), 2048)[:length, None]
    x = noise.integers(-limit, limit, (length, 4)) >> shifts
    peaks = noise.integers(0, length, length // 200)
    x[peaks, noise.integers(0, 4, len(peaks))] <<= noise.integers(1, 6, len(peaks))
    return x.clip(-limit, limit - 1)


@pytest.mark.parametrize("samples", SIZES)
def test_the_detector_equals_its_model(verilator, samples):
    rng = random.Random(samples)
    played = reports = resets = wraps = 0
    with bulk_run(WRAPPED, Layout(32, fields=1)) as rtl:
        while played < samples:
            x, cut = noise_and_peaks(rng, CELL * spread(rng, 1 << 12)), rng.random() < 0.5
            first = first_index(rng, len(x), CELL)
            use_b, span_log2, threshold = rng.randrange(2), rng.randrange(4), rng.randint(16, 48)
            holdoff = spread(rng, 100) - 1
            word = first | holdoff << 32 | threshold << 56 | span_log2 << 64 | use_b << 68
            frames = [Words.of([word], 72, config=True), Words.of_samples(DETECTOR.input_layout, x)]
            found = rtl.play(frames, None, (rng.choice(STALLS), 0), cut).values[:, 0]

            settings = DetectSettings(bool(use_b), threshold, span_log2, holdoff)
            expected, places = Detector(settings).process(x), ((found - first) % 2**32).tolist()
            assert places == expected[: len(places)], f"after {played} samples"
            assert all(cut and place > len(x) - 512 for place in expected[len(places) :])
            if not cut:
                rtl.play([], None, cut_by_reset=True)
            played, reports, resets = played + len(x), reports + len(places), resets + cut
            wraps += bool(places) and places[0] < 2**32 - first <= places[-1]
    print(
        f"golay_detect: {played:,} samples, {reports:,} reports, {resets:,} resets, {wraps:,} wraps"
    )
    assert resets > 2 and wraps > 2 and reports > samples // 10_000
