import functools
import itertools
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import QAM16, SELECTIONS, autocorrelation_sum, seeded

from golaypair import forms, psk


@st.composite
def codewords(draw, orders=(2, 4, 6, 8, 10, 256)):
    M, N = draw(st.sampled_from(orders)), draw(st.integers(1, 6))
    P = draw(st.permutations(range(1, N + 1)))
    return M, P, [draw(st.integers(0, M - 1)) for _ in range(N + 1)]


def normal_form(M, P, m):
    """Eq. 10 for r = s = 0."""
    x = [np.arange(2 ** len(P)) >> (p - 1) & 1 for p in P]
    quadratic = sum(u * v for u, v in itertools.pairwise(x))
    return (m[0] + np.dot(m[1:], x) + M // 2 * quadratic) % M


@seeded
@given(codewords())
def test_davis_jedwab_is_eq_10(codeword):
    M, P, m = codeword
    pair = psk.davis_jedwab(M, P, m)
    assert np.array_equal(psk.phases(pair, M), normal_form(M, P, m))
    assert np.array_equal(psk.phases(pair, M, 0, 1), normal_form(M, P, [*m[:-1], m[-1] + M // 2]))
    assert M > 4 or pair.ring == "gaussian"
    for r, s in SELECTIONS:
        symbols = np.exp(2j * np.pi * psk.phases(pair, M, r, s) / M)
        np.testing.assert_allclose(symbols, forms.boolean_index(pair, r, s), atol=1e-12)


@seeded
@given(codewords(orders=[2]))
def test_a_binary_sequence_is_golay_times_walsh_as_in_eq_11(codeword):
    _, P, m = codeword
    index = sum(bit << (p - 1) for bit, p in zip(m[1:], P, strict=True))
    expected = (-1) ** m[0] * psk.golay_binary(P) * psk.walsh(len(P), index)
    assert np.array_equal(psk.davis_jedwab(2, P, m).a, expected)
    assert not autocorrelation_sum(psk.golay_binary(P), psk.golay_binary(P, 1, 0))[1:].any()


def test_walsh_functions_are_the_rows_of_a_hadamard_matrix():
    hadamard = functools.reduce(np.kron, [[[1, 1], [1, -1]]] * 4)
    assert np.array_equal([psk.walsh(4, index) for index in range(16)], hadamard)


@pytest.mark.parametrize(
    ("M", "N", "count"), [(2, 1, 4), (6, 1, 36), (4, 2, 64), (4, 3, 768), (2, 4, 384)]
)
def test_indices_and_sequences_match_one_to_one(M, N, count):
    expected = {
        tuple(normal_form(M, P, m))
        for P in itertools.permutations(range(1, N + 1))
        for m in itertools.product(range(M), repeat=N + 1)
    }
    assert psk.size(M, N) == len(expected) == count
    encoded = [psk.encode(M, N, index) for index in range(count)]
    assert {tuple(psk.phases(pair, M)) for pair in encoded} == expected
    assert [psk.decode(M, pair.a) for pair in encoded] == list(range(count))


@pytest.mark.parametrize(("M", "N"), [(2, 7), (8, 12), (256, 40)])
def test_indices_survive_at_any_length(M, N):
    for index in (0, random.Random(N).randrange(psk.size(M, N)), psk.size(M, N) - 1):
        pair = psk.encode(M, N, index)
        assert psk.decode(M, pair) == index
        assert N > 12 or psk.decode(M, pair.a.astype(np.complex64)) == index


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: psk.davis_jedwab(3, [1], [0, 0]), "even.* not 3"),
        (lambda: psk.davis_jedwab(4, [1], [0]), "needs 2 coefficients, not 1"),
        (lambda: psk.davis_jedwab(4, [1], [0, 4]), "0..3, not 4"),
        (lambda: psk.phases(QAM16, 4), r"C\[1\] = \(3\+1j\) is not a point of 4-PSK"),
        (lambda: psk.encode(4, 2, 64), "0..63, not 64"),
        (lambda: psk.encode(4, 0, 0), "at least 1, not 0"),
        (lambda: psk.decode(2, [1, 1, 1]), "not 3"),
        (lambda: psk.decode(2, [1, 1j]), r"sequence\[1\]"),
        (lambda: psk.decode(2, [1] * 8), "not a path"),
        (lambda: psk.decode(2, [1, 1, 1, -1, 1, 1, -1, -1]), "symbol 7"),
        (lambda: psk.walsh(2, 4), "function 4"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
