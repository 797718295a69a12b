import numpy as np
import pytest
from pair_strategies import QAM16, QAM64

from golaypair import Pair, psk
from golaypair.envelope import envelope_power, pmepr


def test_the_envelope_is_the_sum_of_the_subcarriers():
    carriers = np.exp(2j * np.pi * np.outer(np.arange(24) / 24, np.arange(8)))
    np.testing.assert_allclose(envelope_power(QAM16.a, 3), abs(carriers @ QAM16.a) ** 2, atol=1e-9)


def test_equal_symbols_peak_at_their_number():
    assert pmepr(np.ones(12)) == pytest.approx(12)
    assert pmepr(np.ones(12), mean_power=4) == pytest.approx(3)


def test_psk_reaches_2_and_no_more():
    indices = np.random.default_rng(1).integers(psk.size(8, 5), size=200)
    assert 1.99 < max(pmepr(psk.encode(8, 5, index).a) for index in indices) <= 2 + 1e-12


@pytest.mark.parametrize(("edge", "mean_power", "bound"), [(3, 10, 3.6), (7, 42, 14 / 3)])
def test_qam_reaches_its_bound_at_the_corners_and_no_more(edge, mean_power, bound):
    rng = np.random.default_rng(edge)
    ratios = []
    for _ in range(200):
        C, S = np.ones(4, complex), rng.choice([1, 1j, -1, -1j], 4)
        k = rng.integers(4)
        C[k], S[k] = rng.choice([-edge, 1, edge], (2, 2)) @ [1, 1j]
        ratios.append(pmepr(Pair(rng.permutation(3) + 1, C, S).a, mean_power))
    assert 0.99 * bound < max(ratios) <= bound + 1e-12


def test_two_qam_matrices_stay_under_the_bound():
    assert pmepr(QAM64.a, 42) <= QAM64.peak / (8 * 42) <= 14 / 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(([0, 0],), "all zero"), (([1], 0), "mean_power"), (([1], None, 0), "oversample")],
)
def test_bad_values_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        pmepr(*arguments)
