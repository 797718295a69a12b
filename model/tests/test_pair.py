import dataclasses
import json
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import (
    QAM16,
    QAM64,
    SELECTIONS,
    autocorrelation_sum,
    eisensteins,
    floats,
    pairs,
    quarter_turns,
    random_pair,
    seeded,
)

from golaypair import Eisenstein, Pair, forms, preset


def recursion(delays, weights):
    """The standards' definition, reversed in time."""
    A = B = np.eye(1, sum(delays) + 1)[0]
    for delay, weight in zip(delays, weights, strict=True):
        A, B = weight * A + np.roll(B, delay), weight * A - np.roll(B, delay)
    return A[::-1], B[::-1]


def test_worked_examples():
    a = [3 + 1j, 1 - 3j, 3 - 1j, 1 + 3j, 1 - 3j, 3 + 1j, -1 - 3j, -3 + 1j]
    b = [-1 + 3j, 3 + 1j, 1 + 3j, -3 + 1j, -3 - 1j, 1 - 3j, -3 + 1j, 1 + 3j]
    assert (QAM16.a.tolist(), QAM16.b.tolist(), QAM16.peak) == (a, b, 160)
    a = [-5 + 5j, -3 - 1j, -3 - 1j, 1 + 7j, 1 - 7j, 3 - 1j, -3 + 1j, 5 + 5j]
    assert (QAM64.a.tolist(), QAM64.peak) == (a, 480)


@seeded
@given(pairs())
def test_every_row_and_column_is_complementary(pair):
    M = np.array([[pair.sequence(r, s) for s in (0, 1)] for r in (0, 1)])
    for a, b in (*M, *M.swapaxes(0, 1)):
        assert autocorrelation_sum(a, b).tolist() == [pair.peak] + [0] * (pair.length - 1)


@seeded
@given(pairs(eisensteins) | pairs(floats))
def test_hexagonal_and_floating_pairs_are_complementary(pair):
    spike = np.eye(1, pair.length)[0]
    np.testing.assert_allclose(autocorrelation_sum(pair.a, pair.b) / pair.peak, spike, atol=1e-12)


@seeded
@given(pairs() | pairs(eisensteins), st.sampled_from(SELECTIONS))
def test_coordinates_are_the_symbols(pair, selection):
    basis = np.exp(1j * np.pi / (3 if pair.ring == "eisenstein" else 2))
    points = pair.sequence_coordinates(*selection)
    assert (points.dtype, points.shape) == (np.int64, (pair.length, 2))
    expected = forms.boolean_index(pair, *selection)
    np.testing.assert_allclose(points @ [1, basis], expected, atol=1e-6)


@pytest.mark.parametrize("N", range(7, 17))
def test_long_sequences_match_the_literal_equation(N):
    pair = random_pair(np.random.default_rng(N), N, [1, 1j, -1, 2 + 1j, 1 - 2j])
    r, s = SELECTIONS[N % 4]
    assert np.array_equal(pair.sequence(r, s), forms.boolean_index(pair, r, s))


@pytest.mark.parametrize("N", [3, 17])
def test_no_symbol_has_a_negative_zero(N):
    parts = random_pair(np.random.default_rng(N), N, [1, 1j, -1, -1j]).sequence().view(float)
    assert not np.signbit(parts[parts == 0]).any()


def test_a_long_sequence_needs_little_more_memory_than_itself():
    pair = random_pair(np.random.default_rng(1), 20, [1, 1j, -1, 2 + 1j])
    tracemalloc.start()
    result = pair.sequence()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * result.nbytes


@seeded
@given(eisensteins, eisensteins)
def test_eisenstein_arithmetic_is_complex_arithmetic(p, q):
    x, y = complex(p), complex(q)
    found = [p + q, p - q, p * q, 3 * p, p.conjugate(), abs(p), p.norm()]
    expected = [x + y, x - y, x * y, 3 * x, x.conjugate(), abs(x), abs(x) ** 2]
    assert list(map(complex, found)) == pytest.approx(expected)


def test_the_ring_follows_the_coefficients():
    rings = [Pair([1], [1, value], [1, 1]).ring for value in (2.0 + 1j, Eisenstein(0, 1), 0.5)]
    assert rings == ["gaussian", "eisenstein", "complex"]


def test_a_pair_is_an_immutable_value():
    assert {QAM16} == {Pair(np.array(QAM16.P), np.array(QAM16.C), list(QAM16.S))}
    with pytest.raises(dataclasses.FrozenInstanceError):
        QAM16.P = (1, 2, 3)
    with pytest.raises(ValueError, match="read-only"):
        QAM16.a[0] = 0


@seeded
@given(st.integers(1, 6).flatmap(lambda N: st.permutations(range(N))), st.data())
def test_delays_and_weights(order, data):
    delays = [1 << k for k in order]
    weights = [data.draw(quarter_turns | floats.map(lambda z: z / abs(z))) for _ in order]
    pair = Pair.from_delays(delays, weights)
    np.testing.assert_allclose([pair.a, pair.b], recursion(delays, weights), atol=1e-12)


def test_802_11ad_presets_are_the_tables(shared_data):
    tables = json.loads(shared_data("ieee80211ad_tables.json").read_text())
    assert len(tables) == 3
    for table in tables:
        pair = preset(f"802.11ad-{table['length']}")
        assert (pair.a.tolist(), pair.b.tolist()) == (table["a"], table["b"])


def test_802_11ay_presets_follow_the_vectors(shared_data):
    vectors = json.loads(shared_data("ieee80211ay_vectors.json").read_text())
    assert len(vectors) == 24
    for entry in vectors:
        pair = preset(f"802.11ay-{entry['length']}-{entry['stream']}")
        assert np.array_equal([pair.a, pair.b], recursion(entry["D"], entry["W"]))
        if entry["length"] == 512:
            pair = preset(f"802.11ay-1024-{entry['stream']}")
            assert np.array_equal([pair.a, pair.b], recursion(entry["D"] + [512], entry["W"] + [1]))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Pair([1, 1], [1] * 3, [1] * 3), r"permutation of 1..2, not \[1, 1\]"),
        (lambda: Pair([], [1], [1]), "permutation"),
        (lambda: Pair([1.5], [1, 1], [1, 1]), "1.5"),
        (lambda: Pair(3, [1, 1], [1, 1]), "P must be a list, not 3"),
        (lambda: Pair([1], [1], [1, 1]), "C has 1 values"),
        (lambda: Pair([1], [1, 0], [1, 0]), "matrix 1 is all zero"),
        (lambda: Pair([1], [1, 1], [np.nan, 1]), r"S\[0\] must be finite, not nan"),
        (lambda: Pair([1], [1, "2"], [1, 1]), r"C\[1\] must be a number"),
        (lambda: Pair([1], [1, 2**53 + 1], [1, 1]), "9007199254740993 is too large"),
        (lambda: Pair([1], [1e200, 1e200], [1, 1]), "peak of inf"),
        (lambda: Pair([1], [Eisenstein(1, 1), 1j], [1, 1]), "1j is not an Eisenstein"),
        (lambda: Eisenstein(0.5, 1), "0.5"),
        (lambda: Pair([1], [2**27 + 1] * 2, [1, 1]).a, "55 bits"),
        (lambda: Pair([1], [0.5, 1], [1, 1]).sequence_coordinates(), "not integers"),
        (lambda: Pair(range(1, 41), [1] * 41, [1] * 41).a, r"2\^40 is too long"),
        (lambda: QAM16.sequence(0, 2), "s must be 0 or 1, not 2"),
        (lambda: QAM16.sequence(-1, 0), "r must be 0 or 1, not -1"),
        (lambda: Pair.from_delays([1, 3], [1, 1]), r"\[1, 3\]"),
        (lambda: Pair.from_delays([1, 2], [1]), "weights has 1"),
        (lambda: Pair.from_delays([1, 2], [1, 2]), r"weights\[1\] must have magnitude 1"),
        (lambda: preset("80211ad128"), "did you mean 802.11ad-128"),
    ],
)
def test_bad_values_are_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()
