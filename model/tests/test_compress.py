import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import QAM16, QAM64, eisensteins, floats, matched_filter, pairs, seeded

from golaypair import (
    Eisenstein,
    TablePair,
    binary_pair,
    compress,
    compress_coordinates,
    families,
    preset,
    stream_pairs,
)

W = np.exp(1j * np.pi / 3)


def responses(size, seed=1):
    return np.random.default_rng(seed).integers(-2048, 2048, (2, size, 2))


def directly(rows, xa, xb, step=1):
    return np.array([matched_filter(a, xa, step) + matched_filter(b, xb, step) for a, b in rows])


def both_rows(pair):
    return [[pair.sequence(r, s) for s in (0, 1)] for r in (0, 1)]


@seeded
@given(pairs() | pairs(eisensteins) | pairs(floats))
def test_the_mate_is_the_second_row_and_cancels_the_pair(pair):
    mate = pair.mate
    assert np.array_equal([mate.a, mate.b], both_rows(pair)[1])
    assert (mate.ring, mate.peak) == (pair.ring, pair.peak)
    cross = np.correlate(pair.a, mate.a, "full") + np.correlate(pair.b, mate.b, "full")
    assert abs(cross).max() <= (0 if pair.ring == "gaussian" else 1e-12 * pair.peak)


@seeded
@given(pairs(), st.integers(1, 200), st.integers(1, 3), st.booleans())
def test_integers_equal_direct_convolution(pair, size, step, as_table):
    xa, xb = responses(size) @ [1, 1j]
    found = compress(TablePair(pair.a, pair.b) if as_table else pair, xa, xb, step)
    assert np.array_equal(found, directly(both_rows(pair), xa, xb, step))


@seeded
@given(pairs(floats) | pairs(eisensteins))
def test_floats_equal_direct_convolution(pair):
    xa, xb = responses(100) @ [1, 1j] / 2047
    expected = directly(both_rows(pair), xa, xb)
    np.testing.assert_allclose(compress(pair, xa, xb), expected, atol=1e-12 * pair.peak**0.5)


@seeded
@given(pairs(eisensteins, max_n=4), st.integers(1, 2))
def test_hexagonal_points_equal_direct_convolution_in_their_ring(pair, step):
    points = responses(24)
    expected = np.zeros((2, 24, 2), np.int64)
    for r, s, n in np.ndindex(2, 2, 24):
        for lag, symbol in enumerate(pair.sequence_coordinates(r, s)[::-1][: n // step + 1]):
            term = Eisenstein(*symbol).conjugate() * Eisenstein(*points[s, n - lag * step])
            expected[r, n] += term.x, term.y
    assert np.array_equal(compress_coordinates(pair, *points, step), expected)
    exact = expected[..., 0] + expected[..., 1] * complex(Eisenstein(0, 1))
    assert np.array_equal(compress(pair, *(points @ [1, W]), step), exact)


def test_gaussian_coordinates_go_beyond_53_bits():
    points = responses(30)
    expected = directly(both_rows(QAM64), *(points @ [1, 1j])).view(float).astype(np.int64)
    scale = 2**40 + 1
    found = compress_coordinates(QAM64, *(points.astype(np.int64) * scale))
    assert np.array_equal(found, expected.reshape(2, 30, 2) * scale)


@pytest.mark.parametrize("family", ["bpsk", "qpsk", "16qam", "64qam", "hexagonal", "table"])
def test_two_channels_come_back_with_no_crosstalk(family):
    pair = binary_pair(52) if family == "table" else families.random_pair(family, 32, seed=5)
    first, second = np.array([[3, 0, -1, 0, 2], [0, 1, 0, 0, -4]])
    xa = np.convolve(pair.a, first) + np.convolve(pair.mate.a, second)
    xb = np.convolve(pair.b, first) + np.convolve(pair.mate.b, second)
    expected = np.pad([first, second], ((0, 0), (pair.length - 1, 0))) * pair.peak
    assert np.array_equal(compress(pair, xa, xb), expected)


@pytest.mark.parametrize(("dtype", "bits"), [(np.complex64, 24), (np.complex128, 53)])
@pytest.mark.parametrize("pair", [preset("802.11ad-32"), binary_pair(26)], ids=["lattice", "table"])
def test_full_scale_is_exact_and_beyond_it_is_refused(pair, dtype, bits):
    level = 2**bits // pair.peak
    own, _ = compress(pair, (level * pair.a).astype(dtype), (level * pair.b).astype(dtype))
    assert own.dtype == dtype
    assert own.tolist() == [0] * (pair.length - 1) + [level * pair.peak]
    with pytest.raises(ValueError, match=f"xb reaches {level + 1} .* 2\\^{bits}"):
        compress(pair, pair.a.astype(dtype), ((level + 1) * pair.b).astype(dtype))


def test_no_samples_give_no_sums():
    for pair in (QAM16, binary_pair(10), families.random_pair("hexagonal", 4, seed=1)):
        assert np.shape(compress(pair, [], [])) == (2, 0)


@pytest.mark.parametrize("length", [128, 256, 512, 1024])
def test_802_11ay_streams_are_mates_two_by_two(length):
    first = preset(f"802.11ay-{length}-1")
    streams = stream_pairs(TablePair(first.a, first.b), 8)
    assert streams[1:] == tuple(preset(f"802.11ay-{length}-{k}") for k in range(2, 9))
    for i, pair in enumerate(streams):
        for k, other in enumerate(streams):
            cross = np.correlate(pair.a, other.a, "full") + np.correlate(pair.b, other.b, "full")
            assert (not cross.any()) == (k == i ^ 1)


def test_other_pairs_have_two_streams():
    assert stream_pairs(preset("802.11ad-128"), 3)[2] == preset("802.11ay-128-3")
    for pair in (QAM16, binary_pair(10), preset("802.11ay-128-3")):
        assert stream_pairs(pair, 1) == (pair,)
        assert stream_pairs(pair, 2) == (pair, pair.mate)
        with pytest.raises(ValueError, match="3 streams need stream 1 of 802.11ay"):
            stream_pairs(pair, 3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: compress(QAM16, [1, 2], [1]), "xa has 2 samples and xb has 1"),
        (lambda: compress(QAM16, [1, 2], [1, np.inf]), r"xb\[1\] must be finite"),
        (lambda: compress(QAM16, [[1]], [1]), "xa must be one-dimensional"),
        (lambda: compress(QAM16, [1], [1], 0), "at least 1, not 0"),
        (lambda: compress_coordinates(QAM16, [[1, 0]], [[2**60, 0]]), "xb .* beyond int64"),
        (lambda: compress_coordinates(binary_pair(10), [[1, 0]], [[1, 0]]), "no coordinates"),
        (lambda: stream_pairs(QAM16, 0), "1 to 8, not 0"),
        (lambda: stream_pairs(preset("802.11ad-128"), 9), "1 to 8, not 9"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
