import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import (
    QAM16,
    autocorrelation_sum,
    floats,
    gaussians,
    pairs,
    random_pair,
    seeded,
)

from golaypair import complementary


@seeded
@given(st.lists(st.tuples(gaussians, gaussians).filter(any), min_size=2, max_size=30))
def test_the_worst_lag_is_that_of_direct_correlation(columns):
    a, b = np.array(columns, dtype=complex).T
    sums = autocorrelation_sum(a, b)
    result = complementary(a, b)
    assert (result.exact, result.peak, bool(result)) == (True, sums[0], not sums[1:].any())
    if not result:
        lag = 1 + np.argmax((sums * sums.conj()).real[1:])
        assert (result.worst_lag, result.worst_value) == (lag, sums[lag])


@seeded
@given(pairs(floats))
def test_floats_pass_within_the_tolerance(pair):
    result = complementary(pair.a.astype(np.complex64), pair.b.astype(np.complex64))
    assert result and not result.exact
    assert result.peak == pytest.approx(pair.peak)


def test_floats_fail_beyond_it():
    a, b = [0.5, 0.5], [0.5, -0.5 + 1e-4j]
    result = complementary(a, b)
    assert (bool(result), result.worst_lag) == (False, 1)
    assert result.worst_value == pytest.approx(0.5e-4j)
    assert complementary(a, b, tolerance=1e-4)


def test_an_error_of_one_shows_among_large_integers_at_length_65536():
    pair = random_pair(np.random.default_rng(1), 16, [1, -1, 1j])
    scale = 2**30 + 1
    result = complementary(scale * pair.a, scale * pair.b)
    assert (bool(result), result.peak, result.worst_lag) == (True, 2**17 * scale**2, 0)
    result = complementary(scale * pair.a + np.eye(1, pair.length)[0], scale * pair.b)
    assert (bool(result), result.worst_lag, result.worst_value) == (False, 1, scale * pair.a[1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 1], [1]), "a has 2 samples and b has 1"),
        (([], []), "empty"),
        (([0], [0]), "all zero"),
        (([1, 1], [1, np.inf]), r"b\[1\] must be finite"),
        (([1e200, 1], [1, 1]), r"1e\+200"),
        ((QAM16.a, QAM16.b, -1), "tolerance"),
    ],
)
def test_bad_values_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        complementary(*arguments)
