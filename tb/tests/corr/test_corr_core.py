"""What `corr_core` and `corr_config` choose and refuse, and the rounding model's accuracy."""

from operator import itemgetter

import numpy as np
import pytest

from golaypair import Eisenstein, Pair, preset
from golaypair.fixed_corr import Stage, run_lattice
from golaypair.hardware.corr import corr_config, corr_core, corr_expected, corr_scale

QAM16 = Pair([2, 1, 3], [1, 3 + 1j, 1, 1], [1j, 1 - 3j, -1, 1j])
HEX_UNITS = [Eisenstein(*point) for point in [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)]]


def inexact_pair(family, N, seed):
    rng = np.random.default_rng(seed)
    if family == "hexagonal":
        C, S = ([HEX_UNITS[k] for k in row] for row in rng.integers(6, size=(2, N + 1)))
        C[1], S[1] = Eisenstein(1, 1), Eisenstein(2, -1)
    else:
        turns = rng.integers(8, size=(2, N + 1)) / 8 if family == "8psk" else rng.random((2, N + 1))
        C, S = np.exp(2j * np.pi * turns)
    return Pair(rng.permutation(N) + 1, C, S)


def sidelobe_floor(pair, bits):
    """The largest sidelobe of Ra + Rb in dB, with samples and weights of this many bits."""
    core = corr_core(pair, bits, fixed_point=True, coef_width=bits)
    scale = (2 ** (bits - 1) - 1) / np.abs([pair.a, pair.b]).max()
    total = 0
    for s in (0, 1):
        z = np.pad(np.rint(pair.sequence(0, s) * scale), (0, pair.length - 1))
        result = corr_expected(core, pair, np.stack([z.real, z.imag], 1).astype(np.int64))
        total = total + (result[:, 2 * s] + 1j * result[:, 2 * s + 1]) * corr_scale(core, pair)
    peak = total[pair.length - 1]
    assert peak == pytest.approx(pair.peak * scale, rel=2.0 ** (6 - bits))
    return 20 * np.log10(np.abs(np.delete(total, pair.length - 1)).max() / abs(peak) + 1e-30)


@pytest.mark.parametrize("family", ["8psk", "hexagonal", "polyphase"])
@pytest.mark.parametrize("N", [1, 2, 5, 10])
def test_sidelobes_at_16_bits(family, N):
    assert max(sidelobe_floor(inexact_pair(family, N, seed), 16) for seed in range(3)) <= -70


@pytest.mark.parametrize("family", ["8psk", "hexagonal", "polyphase"])
@pytest.mark.parametrize("N", [1, 3, 5])
def test_short_pair_in_a_fixed_point_core_follows_direct_convolution(family, N):
    longest, pair = inexact_pair(family, 5, 0), inexact_pair(family, N, 1)
    core = corr_core(longest, 16, fixed_point=True, runtime_delays=True, runtime_weights=True)
    x = np.random.default_rng(1).integers(-30000, 30000, (100, 2))
    got = corr_expected(core, pair, x) * corr_scale(core, pair)
    for s in (0, 1):
        direct = np.convolve(x @ [1, 1j], pair.sequence(0, s)[::-1].conj())[:100]
        assert np.abs(got[:, 2 * s : 2 * s + 2] @ [1, 1j] - direct).max() < 5e-4 * abs(direct).max()


@pytest.mark.parametrize(("nearest", "halves"), [(False, [-2, -1, 0, 1]), (True, [-1, 0, 1, 2])])
def test_rounding_rule(nearest, halves):
    x = [[-3, 0], [-1, 0], [1, 0], [3, 0]]
    assert run_lattice([Stage(0, (1, 0), (1, 0), 1)], x, nearest=nearest)[:, 0].tolist() == halves


@pytest.mark.parametrize("nearest", [False, True])
def test_a_bit_dropped_each_stage_errs_by_under_one_step_a_stage(nearest):
    pair = preset("802.11ad-128")
    x = np.random.default_rng(1).integers(-32768, 32768, (500, 2))
    scaled = corr_expected(corr_core(pair, 16, drop=1, nearest=nearest), pair, x)
    assert np.abs(scaled - corr_expected(corr_core(pair, 16), pair, x) / 128).max() < pair.N


def test_only_the_matrices_that_need_multipliers_get_them():
    assert corr_core(preset("802.11ad-128"), 12).parameters["KIND"] == 0
    assert corr_core(QAM16, 12).parameters["KIND"] == 0x1021


def test_widths():
    pair = preset("802.11ad-128")
    assert corr_core(pair, 12).parameters["OUT_WIDTH"] == 19
    assert corr_core(pair, 16, drop=1).parameters["OUT_WIDTH"] == 16


def test_configuration_word_layout():
    pair = Pair([2, 1], [1, 1, 1], [-1, 1j, -1j])
    assert corr_config(corr_core(pair, 8, runtime_weights=True), pair) == 0xC1_41_31_01_02


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lanes": 3}, "lanes must be a power of two, not 3"),
        ({"drop": 2}, "drop must be from 0 to 1, not 2"),
        ({"samples_per_chip": 0}, "samples_per_chip must be"),
        ({"coef_width": 2}, "coefficient 3 does not fit"),
        ({"kinds": "unit"}, "stage 1 is a unit stage"),
        ({"kinds": ["general"]}, "kinds must be"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        corr_core(QAM16, 12, **options)


@pytest.mark.parametrize(
    ("pair", "message"),
    [
        (preset("802.11ad-32"), "N = 5"),
        (Pair([1, 2, 3], QAM16.C, QAM16.S), "fixed delays"),
        (Pair(QAM16.P, [1] * 4, [1] * 4), "fixed weights"),
        (Pair(QAM16.P, [1] * 4, [Eisenstein(0, 1)] * 4), "eisenstein pair"),
        (Pair(QAM16.P, [1] * 4, [0.5] * 4), "not integers"),
    ],
)
def test_a_pair_that_does_not_suit_the_core_is_refused(pair, message):
    with pytest.raises(ValueError, match=message):
        corr_config(corr_core(QAM16, 12), pair)


@pytest.mark.parametrize(
    ("N", "options", "expected"),
    [
        (10, {}, (16, 1024, 4, 1)),
        (11, {}, (16, 128, 4, 1)),
        (10, {"samples_per_chip": 2}, (16, 128, 4, 1)),
        (11, {"lanes": 8}, (16, 1024, 4, 1)),
        (9, {"lanes": 16}, (4, 1024, 4, 1)),
        (11, {"lanes": 16, "target": "ice40"}, (16, 16, 1, 0)),
        (11, {"target": "xilinx"}, (16, 64, 1, 1)),
        (11, {"target": "intel"}, (16, 32, 1, 1)),
        (11, {"ram_depth": 8, "block_depth": 4096}, (8, 4096, 4, 1)),
    ],
)
def test_memories_are_chosen_as_the_page_says(N, options, expected):
    pair = Pair(range(1, N + 1), [1] * (N + 1), [1] * (N + 1))
    given = corr_core(pair, 8, **options).parameters
    assert itemgetter("RAM_DEPTH", "BLOCK_DEPTH", "TAP_BANKS", "LUT_RAM")(given) == expected


def test_an_unknown_target_is_refused():
    with pytest.raises(ValueError, match="one of ecp5, ice40, xilinx, intel, not 'gowin'"):
        corr_core(QAM16, 8, target="gowin")
