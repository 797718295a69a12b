"""Whole families through golay_gen, against published counts and direct autocorrelation.

The model takes no part: the commands come from plain enumeration, duplicates included.
"""

import itertools
import random

import numpy as np
import pytest

from golaypair import Pair
from golaypair.hardware.gen import gen_command, gen_command_width, gen_core, gen_layout
from golaypair_tb.bulk import Words, bulk_run

SIGNS, QUARTERS = [1, -1], [1, 1j, -1, -1j]
QAM16 = [complex(x, y) for x in (-3, -1, 1, 3) for y in (-3, -1, 1, 3)]
LANES = 2
CORE = gen_core([Pair([1], [3 + 3j, 1], [3 + 3j, 1])], LANES, n_max=6)


def commands(P, choices):
    """The command for `a`, for every way to take one (C, S) from each list.

    Each matrix has bits of its own in the word, so its changes are worked out once.
    """

    def command(matrices):
        return gen_command(CORE, Pair(P, *zip(*matrices, strict=True)))

    first = [options[0] for options in choices]
    words = [base := command(first)]
    for k, options in enumerate(choices):
        changes = [base ^ command([*first[:k], matrix, *first[k + 1 :]]) for matrix in options]
        words = [word ^ change for word in words for change in changes]
    return words


def family(N, units, points):
    """Every P, and one matrix of any two `points` at every place among matrices of `units`.

    A unit C moves into its neighbours and gives no new pair, so those are drawn at random.
    """
    rng = random.Random(N)
    places = [0] if points == units else range(N + 1)
    for P, place in itertools.product(itertools.permutations(range(1, N + 1)), places):
        choices = [list(itertools.product([rng.choice(units)], units)) for _ in range(N + 1)]
        choices[place] = list(itertools.product(points, points))
        yield commands(P, choices)


def distinct(rows):
    flat = np.ascontiguousarray(rows).reshape(len(rows), -1)
    return np.unique(flat.view(f"V{flat.shape[1]}")).view(np.int8).reshape(-1, *rows.shape[1:])


def capture(length, units, points):
    """The distinct pairs that the RTL gives, indexed [pair, a or b, n, I or Q]."""
    found, beats_each = [], length // LANES
    with bulk_run(CORE, gen_layout(CORE)) as rtl:
        for words in family(length.bit_length() - 1, units, points):
            both = Words.of((word | s for word in words for s in (0, 1)), gen_command_width(CORE))
            beats = rtl.play([both], due=2 * len(words) * beats_each)
            assert not beats.user.any()
            assert (beats.last.reshape(-1, beats_each) == np.eye(beats_each)[-1]).all()
            found.append(beats.values.astype(np.int8).reshape(-1, 2, length, 2))
    pairs = distinct(np.concatenate(found))
    assert_complementary(pairs @ np.array([1, 1j], np.complex64), points)
    return pairs


def assert_complementary(pairs, points):
    """The sums are small integers, which floats hold exactly."""
    assert np.isin(pairs, points).all()
    conjugates = pairs.conj()
    for lag in range(1, pairs.shape[-1]):
        assert not np.einsum("psn,psn->p", pairs[..., lag:], conjugates[..., :-lag]).any()


@pytest.mark.parametrize(
    ("length", "published"),
    [  # OEIS A208924
        *[(2, 8), (4, 32), (8, 192), (16, 1_536), (32, 15_360)],
        pytest.param(64, 184_320, marks=pytest.mark.long),
    ],
)
def test_every_binary_pair(verilator, length, published):
    assert len(capture(length, SIGNS, SIGNS)) == published


@pytest.mark.parametrize(
    ("length", "published"),
    [(4, 64), (8, 768), (16, 12_288)],  # Davis and Jedwab
)
def test_every_standard_qpsk_sequence(verilator, length, published):
    assert len(distinct(capture(length, QUARTERS, QUARTERS)[:, 0])) == published


@pytest.mark.parametrize(
    ("length", "published"),
    [(4, 2_432), (8, 38_400)],  # Chong, Venkataramani and Tarokh
)
def test_every_standard_16qam_sequence(verilator, length, published):
    assert len(distinct(capture(length, QUARTERS, QAM16)[:, 0])) == published
