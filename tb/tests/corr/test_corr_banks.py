"""A run-time delay at each way that its RAM is cut into banks and slices."""

from dataclasses import replace

import numpy as np
import pytest

from golaypair import Pair
from golaypair.hardware.corr import corr_config, corr_core
from golaypair_tb.benches.corr import Job, corr_segment
from golaypair_tb.runner import simulate


@pytest.mark.parametrize(
    ("samples_per_chip", "lanes", "tap_depth"),
    [
        pytest.param(8, 1, 0, id="two banks"),
        pytest.param(12, 1, 0, id="four banks, not full"),
        pytest.param(9, 1, 0, id="delays that the banks do not divide"),
        pytest.param(32, 2, 0, id="four banks in two lanes"),
        pytest.param(16, 1, 24, id="banks behind a shift register"),
    ],
)
def test_each_stage_takes_each_delay(icarus, samples_per_chip, lanes, tap_depth):
    pairs = [Pair(P, [1] * 4, [1, -1, 1, 1]) for P in ([1, 2, 3], [3, 1, 2], [2, 3, 1])]
    options = {"samples_per_chip": samples_per_chip, "tap_depth": tap_depth}
    core = corr_core(pairs[0], 8, lanes, runtime_delays=True, **options)
    inputs = np.random.default_rng(1).integers(-128, 128, (3, 8 * samples_per_chip + 8, 2))
    segments = [
        replace(corr_segment(core, pair, x), config=corr_config(core, pair))
        for pair, x in zip(pairs, inputs, strict=True)
    ]
    beats = simulate(core, "corr", Job(core.output_layout, segments), icarus).outputs
    assert len(beats) * lanes == inputs.size // 2
