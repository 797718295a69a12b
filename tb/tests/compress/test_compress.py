"""golay_compress and its model, against direct convolution with the pair and with its mate."""

import numpy as np
import pytest

from corr.test_corr import random_pair
from golaypair import Pair, compress, preset
from golaypair.hardware.compress import compress_core, compress_expected
from golaypair.hardware.core import Core
from golaypair.hardware.corr import corr_core, corr_expected
from golaypair_dev import ROOT
from golaypair_tb.bulk import Words, bulk_run
from golaypair_tb.runner import simulate

AD = preset("802.11ad-128")
EXACT = ["sign", "unit", "general", "hexagonal"]


def stimulus(core, pair, noise_beats=30):
    """Columns xa.I, xa.Q, xb.I, xb.Q: noise, then full scale matched to each row of the matrix."""
    given = core.parameters
    limit = 1 << given["IN_WIDTH"] - 1
    rng = np.random.default_rng(pair.N)
    parts = [rng.integers(-limit, limit, (noise_beats * given["LANES"], 4))]
    for row, turn in ((pair, 1), (pair, -1), (pair.mate, 1j), (pair.mate, -1j)):
        a, b = (
            turn * (1 + 0.01j) * taps.repeat(given["SAMPLES_PER_CHIP"]) for taps in (row.a, row.b)
        )
        parts.append(np.where(np.c_[a.real, a.imag, b.real, b.imag] > 0, limit - 1, -limit))
    x = np.vstack(parts) * [1, 1 - given["REAL"], 1, 1 - given["REAL"]]
    return np.pad(x, [(0, -len(x) % given["LANES"]), (0, 0)])


def convolved(pair, x, samples_per_chip=1):
    """`corr_expected` of an exact core is direct convolution."""
    sums = []
    for row in (pair, pair.mate):
        core = corr_core(row, 24, samples_per_chip=samples_per_chip)
        sums.append(
            corr_expected(core, row, x[:, :2])[:, :2] + corr_expected(core, row, x[:, 2:])[:, 2:]
        )
    return np.hstack(sums)


def run(core, x, expected, simulator, stalls=(0.3, 0.3)):
    """In two frames, so that the history is seen to run on across `tlast`."""
    words = core.input_layout.pack(x[:, :: 1 + core.parameters["REAL"]])
    due, half = core.output_layout.pack(expected), len(words) // 2
    frames = [(words[:half], due[:half]), (words[half:], due[half:])]
    stalls = (stalls[0], stalls[1] * core.parameters["BACKPRESSURE"])
    inputs, outputs = simulate(
        core, "compress.bench", (core.output_layout, frames, stalls), simulator
    )
    assert len(inputs) == len(outputs) == len(words)
    return inputs, outputs


@pytest.mark.parametrize("family", EXACT)
@pytest.mark.parametrize("N", [1, 2, 5])
def test_the_model_is_direct_convolution(family, N):
    for seed in range(5):
        pair = random_pair(family, N, seed)
        core = compress_core(pair, 8, samples_per_chip=1 + seed % 3)
        x = stimulus(core, pair)
        expected = convolved(pair, x, 1 + seed % 3)
        assert np.array_equal(compress_expected(core, x[:, :2], x[:, 2:]), expected), seed
        assert core.scale == 1


@pytest.mark.parametrize(
    ("family", "N", "lanes", "options"),
    [
        ("sign", 1, 1, {}),
        ("sign", 6, 2, {"real": True, "backpressure": False}),
        ("sign", 3, 16, {"samples_per_chip": 3}),
        ("unit", 5, 1, {"target": "ice40"}),
        ("unit", 3, 4, {"real": True}),
        ("general", 3, 2, {}),
        ("hexagonal", 3, 1, {"samples_per_chip": 2}),
    ],
)
def test_an_exact_core_is_direct_convolution(icarus, family, N, lanes, options):
    pair = random_pair(family, N, seed=N + lanes)
    core = compress_core(pair, 7, lanes, **options)
    x = stimulus(core, pair)
    run(core, x, convolved(pair, x, core.parameters["SAMPLES_PER_CHIP"]), icarus)


@pytest.mark.long_under_verilator
def test_the_benchmark_row_runs_at_full_rate(simulator):
    core = compress_core(AD, 12, backpressure=False)
    x = stimulus(core, AD)
    expected = convolved(AD, x)
    assert abs(expected).max() >= 2**19 - 128, "the input no longer fills the output"
    for clocks in run(core, x, expected, simulator, stalls=(0, 0)):
        assert clocks == list(range(clocks[0], clocks[0] + len(x)))


def test_the_default_parameters_are_802_11ad(icarus):
    core = compress_core(AD, 12)
    x, layouts = stimulus(core, AD), (core.input_layout, core.output_layout)
    frames = [(layouts[0].pack(x), layouts[1].pack(convolved(AD, x)))]
    simulate(Core(core.top, {}), "compress.bench", (layouts[1], frames, (0.2, 0.2)), icarus)


def test_two_transmitters_come_apart_with_no_crosstalk():
    channels = np.random.default_rng(1).integers(-9, 10, (2, 20))
    xa, xb = (
        sum(
            np.convolve(getattr(row, name).real, h)
            for row, h in zip((AD, AD.mate), channels, strict=True)
        )
        for name in "ab"
    )
    x = np.pad(np.c_[xa, 0 * xa, xb, 0 * xb].astype(np.int64), [(0, 127), (0, 0)])
    sums = compress_expected(compress_core(AD, 12), x[:, :2], x[:, 2:])
    assert np.array_equal(sums[:, ::2].T, np.pad(256 * channels, [(0, 0), (127, 127)]))


def test_fixed_point_follows_its_model_and_the_true_sums(icarus):
    pair = random_pair("polyphase", 4, seed=1)
    core = compress_core(pair, 12, 2)
    x = stimulus(core, pair)
    expected = compress_expected(core, x[:, :2], x[:, 2:])
    run(core, x, expected, icarus)
    true = np.array(compress(pair, x[:, :2] @ [1, 1j], x[:, 2:] @ [1, 1j]))
    rounded = core.scale * (expected[:, ::2] + 1j * expected[:, 1::2]).T
    assert abs(rounded - true).max() < 1e-3 * abs(true).max()


def test_unit_weights_cost_at_most_one_general_stage():
    core = compress_core(Pair([2, 1, 3], [1j, -1, 1, 1j], [1, 1j, -1, 1]), 8)
    assert compress_core(AD, 8).parameters["KIND"] == 0
    assert f"{core.parameters['KIND']:x}".count("2") <= 1


@pytest.mark.long
def test_soak_with_resets(verilator):
    pair, rng = random_pair("general", 6, seed=2), np.random.default_rng(3)
    core = compress_core(pair, 10, 4)
    with bulk_run(core, core.output_layout) as rtl:
        for _ in range(200):
            x = rng.integers(-512, 512, (4 * int(rng.integers(1, 2000)), 4))
            words = [Words.of_samples(core.input_layout, x)]
            got = rtl.play(words, len(x) // 4, tuple(rng.uniform(0, 0.6, 2)), cut_by_reset=True)
            assert np.array_equal(got.values, convolved(pair, x)[: len(got.values)])
            assert len(got.values) >= len(x) - 4 * 32


def test_the_example_on_the_page():
    page = (ROOT / "docs" / "golay_compress.md").read_text()
    exec(page.split("```python\n")[1].split("```")[0], {})
