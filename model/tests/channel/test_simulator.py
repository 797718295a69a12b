"""The channel simulator does what it says."""

import numpy as np
import pytest

from golaypair.channel import simulate

X = np.random.default_rng(1).choice([-3, 3], 20_000)


def test_paths_are_a_convolution_and_whole_numbers_stay_whole():
    y = simulate(X, {0: 2, 3: -1}, before=2, after=1, dc=5)
    assert y.dtype == float
    assert y.tolist() == (np.pad(np.convolve(X, [2, 0, 0, -1]), (2, 1)) + 5).tolist()
    assert simulate(X, [1, 1j], clip=2).tolist()[1:-1] == (2 / 3 * (X[1:] + 1j * X[:-1])).tolist()


@pytest.mark.parametrize("gain", [2, 2j])
def test_the_noise_is_seeded_and_has_the_stated_power(gain):
    y = simulate(X, [gain], after=20_000, snr_db=10, seed=7)
    assert np.mean(abs(y[20_000:]) ** 2) == pytest.approx(3.6, rel=0.05)
    assert y.tolist() == simulate(X, [gain], after=20_000, snr_db=10, seed=7).tolist()
    assert y.tolist() != simulate(X, [gain], after=20_000, snr_db=10, seed=8).tolist()


def test_timing_offset_and_drift_move_a_tone():
    pytest.importorskip("scipy.signal")
    n = np.arange(20_000)
    y = simulate(np.exp(0.3j * n), timing=0.4, drift=500, offset=0.01)
    expected = np.exp(0.3j * (n / 1.0005 - 0.4) + 0.01j * n)
    assert len(y) == 20_009
    assert y[3000:17_000] == pytest.approx(expected[3000:17_000], abs=1e-3)
