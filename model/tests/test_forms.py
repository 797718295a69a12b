import numpy as np
import pytest
from hypothesis import given
from pair_strategies import SELECTIONS, eisensteins, floats, gaussians, pairs, seeded

from golaypair import Pair, forms


@seeded
@given(pairs())
def test_the_index_exponent_and_paraunitary_forms_agree_exactly(pair):
    taps = forms.paraunitary(pair)
    for r, s in SELECTIONS:
        expected = forms.boolean_index(pair, r, s)
        assert np.array_equal(forms.boolean_exponent(pair, r, s), expected)
        assert np.array_equal(taps[r, s], expected)
        assert np.array_equal(pair.sequence(r, s), expected)


@seeded
@given(pairs(gaussians.filter(bool)) | pairs(eisensteins.filter(bool)) | pairs(floats))
def test_the_algebraic_form_agrees(pair):
    for r, s in SELECTIONS:
        np.testing.assert_allclose(forms.algebraic_exponent(pair, r, s), pair.sequence(r, s), 1e-12)


def test_the_algebraic_form_refuses_a_zero():
    with pytest.raises(ValueError, match=r"S\[1\] = 0"):
        forms.algebraic_exponent(Pair([1], [1, 1], [1, 0]))


@seeded
@given(pairs())
def test_the_second_row_is_the_first_reversed_as_in_eq_1(pair):
    assert np.array_equal(pair.sequence(1, 0), -pair.b[::-1].conj())
    assert np.array_equal(pair.sequence(1, 1), pair.a[::-1].conj())
