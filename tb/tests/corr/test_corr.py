"""golay_corr against direct convolution, and against the bit-exact model where it rounds."""

import cmath
import random
from dataclasses import replace

import numpy as np
import pytest

from golaypair import Eisenstein, Pair, preset
from golaypair.hardware.corr import corr_config, corr_core
from golaypair_dev.bench.rows_corr import AD, ROWS
from golaypair_tb.benches.corr import Job, Segment, corr_segment
from golaypair_tb.runner import simulate

RUNTIME = {"runtime_delays": True, "runtime_weights": True}
SPAN = range(-3, 4)
POINTS = {
    "sign": [1, -1],
    "unit": [1, 1j, -1, -1j],
    "general": [complex(x, y) for x in SPAN for y in SPAN],
    "hexagonal": [Eisenstein(x, y) for x in SPAN for y in SPAN],
    "polyphase": [cmath.exp(0.1j * k) for k in range(63)],
}


def random_pair(family, N, seed):
    rng = random.Random(seed)
    points = POINTS[family]
    C = rng.choices(points, k=N + 1)
    S = rng.choices([point for point in points if point], k=N + 1)
    return Pair(rng.sample(range(1, N + 1), N), C, S)


def stimulus(core, pair, noise_beats=40, matched=True):
    """Noise, the most negative input, and full scale matched to the taps in each quadrant."""
    given = core.parameters
    limit = 1 << (given["IN_WIDTH"] - 1)
    parts = [
        np.random.default_rng(pair.N).integers(-limit, limit, (noise_beats * given["LANES"], 2))
    ]
    if matched:
        for taps in (pair.a, -pair.a, 1j * pair.b, -1j * pair.b, np.full(pair.length, -1 - 1j)):
            tilted = np.repeat(taps, given["SAMPLES_PER_CHIP"]) * (1 + 0.01j)
            parts.append(np.where(np.stack([tilted.real, tilted.imag], 1) > 0, limit - 1, -limit))
    return np.vstack(parts) * [1, 1 - given["REAL"]]


def segment(core, pair, load=False, **options):
    made = corr_segment(core, pair, stimulus(core, pair, **options))
    return replace(made, config=corr_config(core, pair) if load else None)


def run(core, segments, simulator, stalls=(0.3, 0.3), **options):
    stalls = (stalls[0], stalls[1] * core.parameters["BACKPRESSURE"])
    return simulate(core, "corr", Job(core.output_layout, segments, stalls, **options), simulator)


def assert_full_rate(result):
    for beats in (result.inputs, result.outputs):
        assert beats[-1].cycle - beats[0].cycle == len(beats) - 1


FIXED = [
    *[("sign", N, 1, {}) for N in (1, 2, 6)],
    *[("unit", N, lanes, {}) for N, lanes in [(1, 1), (3, 2), (5, 4), (4, 16)]],
    pytest.param("unit", 2, 32, {}, marks=pytest.mark.long),
    ("general", 1, 1, {}),
    ("general", 3, 4, {}),
    ("hexagonal", 1, 1, {}),
    ("hexagonal", 3, 2, {}),
    ("hexagonal", 3, 1, {"fixed_point": True}),
    ("polyphase", 4, 1, {}),
    ("polyphase", 2, 2, {"coef_width": 6, "nearest": False}),
    ("sign", 4, 2, {"real": True}),
    ("sign", 2, 16, {"real": True}),
    ("unit", 3, 2, {"real": True}),
    ("general", 2, 1, {"real": True}),
    ("unit", 4, 1, {"samples_per_chip": 5}),
    ("unit", 4, 4, {"samples_per_chip": 3}),
    ("sign", 5, 2, {"backpressure": False}),
    ("sign", 5, 1, {"ram_depth": 1, "samples_per_chip": 3, "real": True}),
    ("sign", 4, 1, {"ram_depth": 1, "block_depth": 1, "real": True}),
    ("sign", 3, 1, {"samples_per_chip": 256, "real": True}),
    ("unit", 4, 1, {"drop": 1}),
    ("unit", 4, 8, {"extra_registers": True}),
    ("sign", 3, 1, {"drop": 1}),
    ("unit", 4, 1, {"drop": 1, "nearest": True}),
    ("hexagonal", 2, 1, {"drop": 1, "nearest": True}),
]


@pytest.mark.parametrize(("family", "N", "lanes", "options"), FIXED, ids=str)
def test_fixed_pair(icarus, family, N, lanes, options):
    pair = random_pair(family, N, seed=N + lanes)
    core = corr_core(pair, 7, lanes, **options)
    run(core, [segment(core, pair)], icarus)


LOADED = [
    ("sign", 3, 1, {"kinds": "sign", "real": True}),
    ("unit", 1, 1, {}),
    ("unit", 5, 1, {"backpressure": False}),
    ("unit", 4, 4, {"samples_per_chip": 3}),
    ("unit", 4, 2, {"samples_per_chip": 3, "tap_depth": 2}),
    ("sign", 3, 1, {"tap_depth": 1}),
    ("sign", 1, 32, {"kinds": "sign", "real": True}),
    ("unit", 3, 8, {}),
    ("unit", 3, 1, {"extra_registers": True}),
    ("unit", 3, 1, {"drop": 1}),
    ("unit", 3, 1, {"drop": 1, "nearest": True}),
    ("general", 2, 2, {"kinds": "general", "coef_width": 3}),
    ("hexagonal", 2, 1, {"coef_width": 4}),
    ("polyphase", 2, 1, {}),
]


@pytest.mark.parametrize(("family", "N", "lanes", "options"), LOADED, ids=str)
def test_pairs_of_every_length_loaded_in_turn(icarus, family, N, lanes, options):
    first = random_pair(family, N, seed=0)
    core = corr_core(first, 6, lanes, **RUNTIME, **options)
    pairs = [random_pair(family, n, seed) for seed, n in enumerate([*range(1, N + 1), N], 1)]
    beats = {"noise_beats": 10}
    run(
        core,
        [segment(core, first, **beats)] + [segment(core, p, True, **beats) for p in pairs],
        icarus,
    )


@pytest.mark.parametrize("loaded", ["delays", "weights"])
def test_only_delays_or_only_weights_loaded(icarus, loaded):
    first, other = random_pair("unit", 4, 1), random_pair("unit", 4, 2)
    core = corr_core(first, 8, 2, **{f"runtime_{loaded}": True})
    pair = (
        Pair(other.P, first.C, first.S) if loaded == "delays" else Pair(first.P, other.C, other.S)
    )
    run(core, [segment(core, first), segment(core, pair, True)], icarus)


@pytest.mark.parametrize("kind", [complex, Eisenstein])
@pytest.mark.parametrize("options", [{}, RUNTIME], ids=["fixed", "loaded"])
def test_zero_and_most_negative_coefficients(icarus, kind, options):
    low, zero = kind(-8, -8), kind(0, 0)
    pair = Pair([2, 3, 1], [low, low, zero, kind(7, -8)], [low, low, kind(-8, 7), zero])
    core = corr_core(pair, 8, **options)
    assert core.parameters["COEF_WIDTH"] == 4
    run(core, [segment(core, pair)], icarus)


def test_words_beyond_64_bits(icarus):
    pair = Pair([1, 2], [1001 + 3j, 77, -1234j], [-999, 4321 + 1j, 11])
    core = corr_core(pair, 48)
    assert core.parameters["OUT_WIDTH"] > 64
    run(core, [segment(core, pair)], icarus)


@pytest.mark.parametrize("stalls", [(0, 0.9), (0.9, 0), (0, 0.1)])
def test_history_runs_on_across_frames(icarus, stalls):
    pair = preset("802.11ad-32")
    core = corr_core(pair, 8)
    whole = segment(core, pair)
    cuts = [(0, 1), (1, 2), (2, 50), (50, None)]
    run(core, [Segment(whole.words[a:b], whole.expected[a:b]) for a, b in cuts], icarus, stalls)


@pytest.mark.parametrize(
    "options", [{}, RUNTIME, {"backpressure": False, "block_depth": 16}, {"lanes": 16}], ids=str
)
def test_reset_mid_frame_leaves_no_history(icarus, options):
    pair = preset("802.11ad-64")
    core = corr_core(pair, 8, **options)
    cut = replace(segment(core, pair), cut_by_reset=True)
    run(core, [cut, segment(core, pair)], icarus, stalls=(0, 0.3))


def illegal(core, word):
    return Segment([0] * 30, [0] * 30, word, illegal=True)


def test_illegal_configurations_are_marked_and_reset_recovers(simulator):
    pair = Pair([2, 1, 3, 4], [1, 1, 3 + 1j, 1, 1], [1, -1, 1 - 3j, 1j, 1])
    kinds = ["unit", "sign", "general", "unit", "unit"]
    core = corr_core(pair, 8, 2, kinds=kinds, coef_width=4, **RUNTIME)
    good = corr_config(core, pair)
    other = Pair([4, 1, 3, 2], [1j, -1, 2, 1, 1], [1, 1, -8j, -1j, -1])

    def with_matrix(k, nibbles):
        return good & ~(0xFFFF << 32 + 16 * k) | nibbles << 32 + 16 * k

    bad_P = [0x04030101, 0x05030201, 0x84030201, 0, 0x00030201, 0x03020001, 0x04020100]
    bad_matrices = [(0, 0x0100), (0, 0x1101), (1, 0x1001), (2, 0), (3, 0x010F), (4, 0x0201)]
    words = [good >> 32 << 32 | P for P in bad_P] + [with_matrix(*bad) for bad in bad_matrices]
    segments = []
    for word in words:
        segments += [illegal(core, word), segment(core, other, True, noise_beats=10, matched=False)]
    cut = Segment([0] * 200, [0] * 200, words[0], illegal=True, cut_by_reset=True)
    run(core, [*segments, cut, segment(core, pair), illegal(core, words[1])], simulator)


@pytest.mark.parametrize("options", [{}, {"backpressure": False, "extra_registers": True}], ids=str)
def test_a_new_configuration_costs_no_clock(icarus, options):
    pairs = [random_pair("unit", N, seed) for seed, N in enumerate([4, 4, 2, 3])]
    core = corr_core(pairs[0], 8, 2, **options, **RUNTIME)
    segments = [segment(core, pair, load=k > 0) for k, pair in enumerate(pairs)]
    segments.insert(2, illegal(core, 0))
    assert_full_rate(run(core, segments, icarus, stalls=(0, 0), seamless=True))


@pytest.mark.long_under_verilator
def test_hexagonal_and_fixed_point_under_both_simulators(simulator):
    for family in ("hexagonal", "polyphase"):
        pair = random_pair(family, 2, seed=5)
        core = corr_core(pair, 16)
        run(core, [segment(core, pair)], simulator)


def sized(row):
    """Icarus is slow on very wide or very long cores."""
    large = row.core.parameters["LANES"] > 8 or row.core.parameters["N"] > 10
    return pytest.param(row, id=row.name, marks=[pytest.mark.long] * large)


@pytest.mark.parametrize("row", list(map(sized, ROWS)))
def test_benchmark_row_takes_a_beat_every_clock(icarus, row):
    pair, core = getattr(row.subject, "pair", AD), row.core
    beats = 40 + pair.length // core.parameters["LANES"]
    segments = [segment(core, pair, noise_beats=beats, matched=pair.length <= 128)]
    if core.parameters["RUNTIME_DELAYS"]:
        segments += [segment(core, random_pair("unit", N, N), True) for N in (7, 3)]
    assert_full_rate(run(core, segments, icarus, stalls=(0, 0), seamless=True))
