import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import (
    QAM64,
    eisensteins,
    floats,
    matched_filter,
    pairs,
    quarter_turns,
    random_pair,
    seeded,
)

from golaypair import Correlator, Pair, correlate, correlate_coordinates, preset, psk

AD128 = preset("802.11ad-128")


def integers(size, seed=1):
    return np.random.default_rng(seed).integers(-2048, 2048, (size, 2))


def directly(pair, x, samples_per_chip=1):
    return np.array([matched_filter(each, x, samples_per_chip) for each in (pair.a, pair.b)])


@seeded
@given(pairs() | pairs(quarter_turns), st.integers(1, 300), st.integers(1, 3))
def test_integers_equal_direct_convolution(pair, size, samples_per_chip):
    x = integers(size) @ [1, 1j]
    assert np.array_equal(correlate(pair, x, samples_per_chip), directly(pair, x, samples_per_chip))


@seeded
@given(pairs(floats) | pairs(eisensteins) | st.just(psk.encode(8, 5, 7_654_321)))
def test_floats_equal_direct_convolution(pair):
    x = integers(100) @ [1, 1j] / 2048
    np.testing.assert_allclose(correlate(pair, x), directly(pair, x), atol=1e-12 * pair.peak**0.5)


@seeded
@given(pairs(max_n=4) | pairs(eisensteins, max_n=4), st.integers(1, 2))
def test_coordinates_equal_direct_convolution(pair, samples_per_chip):
    basis = [1, np.exp(1j * np.pi / (3 if pair.ring == "eisenstein" else 2))]
    x = integers(40)
    found = correlate_coordinates(pair, x, samples_per_chip) @ basis
    np.testing.assert_allclose(found, directly(pair, x @ basis, samples_per_chip), 0, 1e-3)


def test_delays_longer_than_a_cache_block():
    pair = random_pair(np.random.default_rng(1), 16, [1, -1, 1j])
    ra = correlate(pair, np.pad(pair.a, (0, pair.length)))[0]
    rb = correlate(pair, np.pad(pair.b, (0, pair.length)))[1]
    assert np.array_equal(ra + rb, 2 * pair.length * np.eye(1, len(ra), pair.length - 1)[0])


@pytest.mark.parametrize("dtype", [np.complex64, np.complex128])
@pytest.mark.parametrize("pair", [AD128, QAM64, psk.encode(8, 9, 10**12)], ids=lambda p: p.length)
def test_block_sizes_do_not_change_one_bit(pair, dtype):
    x = (integers(70_000) @ [1, 1j] / 3).astype(dtype)
    correlator = Correlator(pair, 2)
    blocks = np.split(x, [0, 1, 2, 5, 5, 100, 101, 9000, 9003, 50_001])
    streamed = np.concatenate([correlator.process(block) for block in blocks], axis=1)
    assert np.array_equal(streamed, correlate(pair, x, 2))


@pytest.mark.parametrize(
    ("given_type", "result"), [("c8", "c8"), ("f4", "c8"), ("i2", "c16"), ("f8", "c16")]
)
def test_precision_follows_the_input(given_type, result):
    x = integers(50)[:, 0].astype(given_type)
    ra, rb = correlate(QAM64, x)
    assert ra.dtype == rb.dtype == result
    assert np.array_equal([ra, rb], directly(QAM64, x))


def test_a_stream_may_move_to_double_precision():
    x = np.array([1, 2, 3, 2**40 + 1, 5, 6])
    correlator = Correlator(QAM64)
    correlator.process(x[:3].astype(np.float32))
    assert np.array_equal(correlator.process(x[3:]), directly(QAM64, x)[:, 3:])


@pytest.mark.parametrize(("dtype", "bits"), [(np.complex64, 24), (np.complex128, 53)])
def test_full_scale_is_exact_and_beyond_it_is_refused(dtype, bits):
    level = 2 ** (bits - 7) - 1
    assert int(correlate(AD128, (level * AD128.a).astype(dtype))[0][-1].real) == 128 * level
    with pytest.raises(ValueError, match=f"reaches {level + 2} .* 2\\^{bits}"):
        correlate(AD128, ((level + 2) * AD128.a).astype(dtype))


def test_a_refused_block_leaves_the_history():
    correlator = Correlator(QAM64)
    correlator.process([1, 2, 3])
    with pytest.raises(ValueError, match=r"x\[1\] must be finite"):
        correlator.process([7, np.nan])
    assert np.array_equal(correlator.process([4, 5]), directly(QAM64, [1, 2, 3, 4, 5])[:, 3:])


def test_the_over_the_air_recording(shared_data):
    x = np.fromfile(shared_data("ota_80211ad.cf32"), "<c8")[::2] * 4096
    x *= np.resize([1, -1j, -1, 1j], len(x))
    ra, rb = correlate(AD128, x)
    assert (ra[10357], rb[10357]) == (53544 - 61278j, -670 - 498j)
    assert np.array_equal([ra, rb], directly(AD128, x))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: correlate(QAM64, [[1, 2]]), r"shape \(1, 2\)"),
        (lambda: correlate(QAM64, ["1"]), "must hold numbers"),
        (lambda: correlate(QAM64, [2**53 + 1]), "9007199254740993"),
        (lambda: correlate(QAM64, [1], 0), "at least 1, not 0"),
        (lambda: correlate(QAM64, [1], 1.5), "1.5"),
        (lambda: correlate(QAM64, [1], 10**12), "limit"),
        (lambda: correlate_coordinates(QAM64, [[2**60, 0]]), "beyond int64"),
        (lambda: correlate_coordinates(QAM64, [1j]), "shape"),
        (lambda: correlate_coordinates(Pair([1], [0.5, 1], [1, 1]), [[1, 0]]), "not integers"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
