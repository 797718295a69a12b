"""Counts against the literature and brute force; listing, drawing and envelope power."""

import math
from itertools import combinations, islice, permutations, product

import numpy as np
import pytest

from golaypair import complementary
from golaypair.constellations import constellation, listed
from golaypair.envelope import pmepr
from golaypair.families import count, members, most_matrices, random_pair

PAM = listed([-3, -1, 1, 3])
APSK = listed([r * np.exp(1j * np.pi * (k + 0.5) / 2) for r in (1, 2.7) for k in range(4)])
CROSS = listed([complex(x, y) for x, y in product(range(-5, 6, 2), repeat=2) if abs(x * y) < 25])


def keys(sequences):
    parts = np.ascontiguousarray(sequences, dtype=complex).view(float)
    return {row.tobytes() for row in np.rint(parts * 256).astype(np.int16)}


def inside(points, values):
    def code(z):
        return np.rint(z.real * 256) * 2**20 + np.rint(z.imag * 256)

    return np.isin(code(values), code(points))


def factors(matrices, h, k):
    """U_k[h_k, h_(k+1)] for each (C, S) and each row of h."""
    C, S = np.array(matrices, dtype=complex).T
    return np.stack([C, S, -S.conj(), C.conj()], axis=1)[:, 2 * h[:, k] + h[:, k + 1]]


def brute_force(family, N, most, phases=True):
    """Every `a` of eq. 3, from every P, placing and matrix; without phases, one P up to units."""
    points = constellation(family)
    units = np.array([complex(unit) for unit in points.units])
    natural = points.points / points.scale
    if most > 1:
        # Two QAM-U matrices or more: each is limited by the smallest factor of the other.
        small = natural[abs(natural) * np.sort(abs(natural))[len(units)] < abs(natural).max() + 0.1]
    plain = list(product([1], units if phases else [1]))
    found = set()
    for P in permutations(range(N)) if phases else [range(N)]:
        h = np.array([[0, *(n >> p & 1 for p in P), s] for s in (0, 1) for n in range(2**N)])
        for size in range(1, most + 1):
            pool = natural if size == 1 else small
            quadrant = pool[np.angle(pool * np.exp(0.01j)) % math.tau < math.tau / len(units)]
            large = list(product(quadrant, pool if phases else quadrant))
            for positions in combinations(range(N + 1), size):
                pairs = np.full((1, len(h)), points.scale, dtype=complex)
                for k in range(N + 1):
                    step = factors(large if k in positions else plain, h, k)
                    pairs = (pairs[:, None] * step).reshape(-1, len(h))
                    pairs = pairs[abs(pairs).max(axis=1) < abs(points.points).max() + 0.1]
                a = pairs[inside(points.points, pairs).all(axis=1), : 2**N]
                if phases:
                    found |= keys(np.concatenate([a * unit for unit in units]))
                else:
                    found |= keys(abs(a) * (a / abs(a)) ** len(units))
    return found


@pytest.mark.parametrize("N", [2, 3, 4, 5, 10, 20])
def test_published_formulas(N):
    paths = math.factorial(N) // 2
    for M in (2, 4, 6, 8, 256):
        assert count(f"{M}psk", 2**N) == paths * M ** (N + 1)
    B = paths * 4 ** (N + 1)
    assert count("16qam", 2**N) == (14 + 12 * N) * B
    assert count("64qam", 2**N, matrices=1) == (240 * (N + 1) + 4) * B
    assert count("64qam", 2**N) > (240 * (N + 1) + 4 + 2 * (N - 2) * (N + 1)) * B


def test_64_qam_with_two_matrices():
    assert [count("64qam", L) for L in (4, 8, 16)] == [50_944, 869_376, 18_481_152]
    assert count("64qam", 16, matrices=5) == 18_481_152


@pytest.mark.parametrize(
    ("family", "N", "most"),
    [
        *product(["bpsk", "6psk", "16qam", "18hex", PAM, APSK, CROSS], [1, 2], [1]),
        *product(["16qam", PAM], [3], [1]),
        *product(["64qam", "36hex"], [1, 2], [2]),
        ("256qam", 1, 2),
    ],
)
def test_count_equals_brute_force(family, N, most):
    assert count(family, 2**N, most) == len(brute_force(family, N, most))


@pytest.mark.parametrize(("family", "N", "most"), [("64qam", 5, 2), ("256qam", 2, 2)])
def test_larger_counts_equal_brute_force_up_to_units(family, N, most):
    shapes = len(brute_force(family, N, most, phases=False))
    assert count(family, 2**N, most) == shapes * math.factorial(N) // 2 * 4 ** (N + 1)


def test_three_matrices_equal_brute_force_up_to_units():
    shapes = len(brute_force("120hex", 3, 3, phases=False))
    assert count("120hex", 8, 2) < count("120hex", 8) == shapes * 3 * 6**4


@pytest.mark.parametrize(
    ("family", "N", "most"),
    [("qpsk", 3, 1), ("16qam", 2, 1), ("64qam", 1, 2), ("36hex", 1, 2), (PAM, 3, 1), (APSK, 2, 1)],
)
def test_members_are_the_family_once_each(family, N, most):
    sequences = [pair.a for pair in members(family, 2**N, most)]
    assert len(sequences) == len(keys(sequences))
    assert keys(sequences) == brute_force(family, N, most)


def test_members_are_lazy():
    assert len(set(islice(members("64qam", 2**40), 50))) == 50


def test_most_matrices():
    names = ["8psk", "16qam", "64qam", "256qam", "1024qam", "18hex", "36hex", CROSS]
    assert [most_matrices(name, 1024) for name in names] == [0, 1, 2, 3, 4, 1, 2, 1]
    assert most_matrices("1024qam", 4) == 3


def test_progress_rises_to_one():
    seen = []
    count("64qam", 8, progress=seen.append)
    assert seen == sorted(set(seen)) and len(seen) > 2 and seen[-1] == 1


def test_too_large_is_refused_before_any_work():
    with pytest.raises(ValueError, match=r"length 1048576 .* limit for 1024qam .* length \d+$"):
        count("1024qam", 2**20, progress=pytest.fail)


@pytest.mark.parametrize(
    "family", ["bpsk", "8psk", "16qam", "64qam", "256qam", "1024qam", "60hex", APSK]
)
def test_random_pairs_are_complementary_and_inside(family):
    points = constellation(family).points
    for seed, length, matrices in product(range(6), (2, 16, 1024), (None, 2, 4)):
        pair = random_pair(family, length, seed, matrices)
        assert pair == random_pair(family, length, seed, matrices)
        assert pair.length == length
        assert inside(points, np.r_[pair.a, pair.b]).all()
        assert complementary(pair.a, pair.b)
    assert len({random_pair(family, 2**30, seed) for seed in range(10)}) == 10


def test_random_pairs_have_the_matrices_asked_for():
    for seed, matrices in product(range(10), (1, 2, 3, 4)):
        pair = random_pair("1024qam", 64, seed, matrices)
        assert (abs(pair.matrices).max(axis=(1, 2)) > 1).sum() == matrices


def test_random_pairs_reach_every_member():
    assert keys([random_pair(PAM, 4, seed).a for seed in range(1500)]) == brute_force(PAM, 2, 1)


@pytest.mark.parametrize(("family", "bound"), [("8psk", 2), ("16qam", 3.6), ("64qam", 14 / 3)])
def test_envelope_power_keeps_its_bound_and_reaches_it(family, bound):
    mean = constellation(family).mean_power
    drawn = [random_pair(family, 32, seed, q) for seed in range(150) for q in (1, 2)]
    # Length 2 holds the worst case: two corner points in phase.
    ratios = [pmepr(pair.a, mean) for pair in [*drawn, *members(family, 2)]]
    assert max(ratios) == pytest.approx(bound)


@pytest.mark.parametrize("function", [count, members, lambda f, n, q: random_pair(f, n, 1, q)])
@pytest.mark.parametrize(
    ("family", "length", "matrices", "message"),
    [
        ("16qam", 12, None, "not 12"),
        ("16qam", 1, None, "not 1"),
        ("16qam", -4, None, "not -4"),
        ("16qam", 4.0, None, "not 4.0"),
        ("16qam", 4, -1, "-1 QAM-U"),
        (PAM, 4, 0, "0 QAM-U"),
        (listed([-1, 0, 1]), 4, None, "point 0"),
        (listed([1, 2, -1]), 4, None, "2.* not its negative"),
        (listed([2 + 1j, -2 - 1j]), 4, None, "not its conjugate"),
    ],
)
def test_bad_input_is_named(function, family, length, matrices, message):
    with pytest.raises(ValueError, match=message):
        function(family, length, matrices)
