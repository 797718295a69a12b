import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import QAM64, autocorrelation_sum, matched_filter, seeded

from golaypair import Correlator, TablePair, binary_pair, complementary, correlate, families

THREE = TablePair([1, 1, -1], [1, 1j, 1])
LENGTHS = sorted(2**a * 10**b * 26**c for a, b, c in np.ndindex(12, 4, 3))


def integers(size, bits, seed=1):
    rng = np.random.default_rng(seed)
    return rng.integers(-(2**bits), 2**bits + 1, (size, 2), dtype=np.int64) @ [1, 1j]


def directly(pair, x, step=1):
    return np.array([matched_filter(each, x, step) for each in (pair.a, pair.b)])


def test_a_table_is_an_immutable_value():
    a = np.array([1, 1, -1], complex)
    table = TablePair(a, [1, 1j, 1])
    a[0] = 5
    assert {table} == {THREE} and table != THREE.mate
    assert (table.length, table.peak, table.ring) == (3, 6, "gaussian")
    with pytest.raises(ValueError, match="read-only"):
        table.b[0] = 0
    assert TablePair([2**40 + 1], [1]).peak == (2**40 + 1) ** 2 + 1
    assert (TablePair([0.5], [1]).peak, TablePair([0.5], [1]).ring) == (1.25, "complex")


def test_a_table_has_the_mate_of_its_pair():
    assert TablePair(QAM64.a, QAM64.b).mate == TablePair(QAM64.mate.a, QAM64.mate.b)


@seeded
@given(st.integers(1, 800), st.integers(1, 3000), st.integers(1, 3), st.integers(0, 41), st.data())
def test_integers_equal_direct_convolution_up_to_53_bits(length, size, step, tap_bits, data):
    table = TablePair(integers(length, tap_bits, 2) + 1, integers(length, tap_bits, 3) + 2)
    most = max(0, 50 - tap_bits - length.bit_length())
    x = integers(size, data.draw(st.just(most) | st.integers(0, most)))
    assert np.array_equal(correlate(table, x, step), directly(table, x, step))


def test_a_long_table_at_full_scale_has_no_sidelobe():
    pair = binary_pair(67_600)
    level = 2**53 // pair.peak
    ra, rb = correlate(pair, level * pair.a)[0], correlate(pair, level * pair.b)[1]
    assert np.array_equal(ra + rb, level * pair.peak * np.eye(1, pair.length, pair.length - 1)[0])


@pytest.mark.parametrize("tap_scale", [1, 0.3, 1e-30])
@pytest.mark.parametrize("scale", [1e-275, 1e-3, 1e12])
def test_floats_equal_direct_convolution_and_silence_gives_zero(scale, tap_scale):
    pair = binary_pair(20)
    table = TablePair(pair.a * tap_scale, pair.b * tap_scale * 1j)
    x = np.pad(integers(500, 11) / 2047 * scale, 100)
    found = np.array(correlate(table, x))
    np.testing.assert_allclose(found, directly(table, x), 0, 1e-14 * scale * tap_scale)
    assert not found[:, :100].any() and not found[:, 619:].any()


@pytest.mark.parametrize("dtype", [np.complex64, np.complex128])
@pytest.mark.parametrize("tap_scale", [1, 0.3])
def test_block_sizes_do_not_change_one_bit(tap_scale, dtype):
    pair = binary_pair(260)
    table = TablePair(pair.a * tap_scale, pair.b * tap_scale)
    x = (integers(40_000, 11) / 3 * np.geomspace(1e-12, 1e12, 40_000)).astype(dtype)
    x[-1] = 0.5
    correlator = Correlator(table, 2)
    blocks = np.split(x[:21_000], [0, 1, 2, 5, 5, 100, 101, 9000, 9003])
    streamed = np.concatenate([correlator.process(block) for block in blocks], axis=1)
    assert streamed.dtype == dtype
    assert np.array_equal(streamed, np.array(correlate(table, x, 2))[:, :21_000])


@pytest.mark.parametrize("length", [n for n in LENGTHS if n <= 3000])
def test_binary_pairs_are_complementary(length):
    for seed in (1, 2, 3):
        pair = binary_pair(length, seed)
        assert set(np.concatenate([pair.a, pair.b]).tolist()) <= {1, -1}
        assert autocorrelation_sum(pair.a, pair.b).tolist() == [2 * length] + [0] * (length - 1)


def test_the_seed_picks_the_binary_pair():
    assert binary_pair(520, 7) == binary_pair(520, 7)
    assert len({binary_pair(520, seed) for seed in range(20)}) == 20
    assert binary_pair(64, 7) == families.random_pair("bpsk", 64, 7)
    long = binary_pair(17_576)
    assert complementary(long.a, long.b)


def test_every_other_length_names_its_neighbours():
    for length in set(range(1, 300)) - set(LENGTHS):
        above = min(n for n in LENGTHS if n > length)
        with pytest.raises(ValueError, match=f"{LENGTHS[LENGTHS.index(above) - 1]} and {above} "):
            binary_pair(length)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: TablePair([1, 1], [1]), "a has 2 samples and b has 1"),
        (lambda: TablePair([], []), "empty"),
        (lambda: TablePair([0], [0]), "all zero"),
        (lambda: TablePair([1, np.nan], [1, 1]), r"a\[1\] must be finite"),
        (lambda: TablePair([1e200], [1]), "beyond the range"),
        (lambda: correlate(THREE, [2**52]), r"gain is 3, .* 2\^53"),
        (lambda: correlate(THREE, np.float32([2**23])), "pass complex128"),
        (lambda: binary_pair(0), "not 0"),
        (lambda: binary_pair(10**12), "16,777,216, or a power of two"),
        (lambda: binary_pair(10, 0.5), "seed must be an integer"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
