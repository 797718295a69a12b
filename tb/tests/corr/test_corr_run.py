"""`run_corr`: arrays in, arrays out, through the RTL."""

import numpy as np
import pytest

from golaypair import Eisenstein, Pair, preset
from golaypair_tb.run_corr import run_corr

HEXAGONAL = Pair([2, 1], [1, Eisenstein(1, 1), 1], [Eisenstein(0, 1), Eisenstein(2, -1), -1])


def direct(pair, x):
    return np.array([np.convolve(x, taps[::-1].conj())[: len(x)] for taps in (pair.a, pair.b)])


@pytest.mark.long
def test_the_recording_as_far_as_its_first_packet(icarus, shared_data):
    """The tests of `golaypair sim` play all of it, under Verilator."""
    samples = np.fromfile(shared_data("ota_80211ad.cf32"), "<c8")[:20_800:2].astype(complex)
    chips = 4096 * samples * np.resize([1, -1j, -1, 1j], len(samples))
    pair = preset("802.11ad-128")
    result = run_corr(pair, chips, lanes=8, simulator=icarus)
    assert np.array_equal(result, direct(pair, chips))
    assert result[:, 10357].tolist() == [53544 - 61278j, -670 - 498j]


@pytest.mark.parametrize(
    ("pair", "x", "tolerance"),
    [
        (HEXAGONAL, np.concatenate([HEXAGONAL.a, HEXAGONAL.b, [3]]), 1e-12),
        (HEXAGONAL, [20000, 9000j, -7000 + 5j, 0, 11], 2e-4),
        (
            Pair([1, 2], [0.03, 50, 1j], [0.01j, 7.5, np.exp(1j)]),
            [20000, 9000j, -7000, 0, 11],
            2e-4,
        ),
    ],
    ids=["hexagonal", "hexagonal pair with Cartesian input", "scaled complex"],
)
def test_result_is_cartesian_and_true_to_scale(icarus, pair, x, tolerance):
    expected = direct(pair, x)
    error = np.abs(run_corr(pair, x, lanes=2, simulator=icarus) - expected)
    assert error.max() < tolerance * np.abs(expected).max()


@pytest.mark.parametrize(
    ("x", "message"),
    [
        ([1, 2048], "2048 does not fit a signed 12-bit word"),
        ([-2049j], "-2049 does not fit"),
        ([1, 0.5], "sample 1, .* is not an integer"),
        ([np.nan], "sample 0, .* is not a number"),
        ([], "non-empty vector"),
    ],
)
def test_input_that_does_not_fit_is_refused(x, message):
    with pytest.raises(ValueError, match=message):
        run_corr(preset("802.11ad-32"), x, in_width=12)
