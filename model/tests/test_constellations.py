"""Constellations, lattices, the QAM-U constructions and the search for admissible matrices."""

import math
from itertools import combinations_with_replacement, product

import numpy as np
import pytest

from golaypair import Eisenstein, Pair
from golaypair.constellations import constellation, listed, to_natural, to_standard
from golaypair.qam import admissible_sets, qam_u_pair


def square(size):
    axis = range(1 - math.isqrt(size), math.isqrt(size), 2)
    return {complex(x, y) for x in axis for y in axis}


@pytest.mark.parametrize("size", [4, 16, 64, 256, 1024])
def test_qam_is_the_square_of_odd_coordinates(size):
    qam = constellation(f"{size}qam")
    assert len(qam.points) == size
    assert set(qam.points) == square(size)
    assert qam.mean_power == 2 * (size - 1) / 3
    for point in square(size):
        natural = to_natural(point)
        assert abs(natural.real) + abs(natural.imag) < math.isqrt(size)
        assert to_standard(natural) == point


def test_psk_and_hexagonal_points():
    assert constellation("bpsk").points.tolist() == [1, -1]
    assert constellation("QPSK").points.tolist() == [1, 1j, -1, -1j]
    assert np.allclose(constellation("6psk").points, constellation("6hex").points)
    norms = np.rint(abs(constellation("30hex").points) ** 2)
    assert sorted(norms) == [1] * 6 + [3] * 6 + [4] * 6 + [7] * 12
    assert constellation("hexagonal") == constellation("hex18") == constellation("18-hex")


def test_a_listed_constellation_finds_its_symmetry():
    rings = [r * np.exp(2j * np.pi * k / 8) for r in (1, 2.5) for k in range(8)]
    hexagon = [Eisenstein(1, 1), Eisenstein(-2, 1), Eisenstein(1, -2)]
    for points, units in [(rings, 8), (square(16), 4), ([-3, -1, 0, 1, 3], 2), (hexagon, 3)]:
        made = listed(points)
        assert (len(made.units), len(made.points)) == (units, len(points))
        assert all(abs(made.points - complex(point)).min() < 1e-12 for point in points)


def test_worked_examples():
    one = qam_u_pair("16qam", [2, 1, 3], {1: (3 + 1j, 1 - 3j)}, phases=[1, 0, 2, 1])
    assert one == Pair([2, 1, 3], [1, 3 + 1j, 1, 1], [1j, 1 - 3j, -1, 1j])
    two = qam_u_pair("64qam", [1, 2, 3], {1: (1 + 3j, 1 + 1j), 2: (1 + 2j, 2 + 1j)})
    assert two.a.tolist() == [-5 + 5j, -3 - 1j, -3 - 1j, 1 + 7j, 1 - 7j, 3 - 1j, -3 + 1j, 5 + 5j]


def test_one_matrix_serves_listed_and_hexagonal_constellations():
    pam = qam_u_pair(listed([-1.5, 0, 1.5]), [2, 1], {1: (1.5, 0)}, [0, 1, 1])
    assert set(pam.a) | set(pam.b) == {-1.5, 0, 1.5}
    hexagonal = qam_u_pair("18hex", [1, 2], {1: (Eisenstein(1, 1), 2)}, [5, 1, 2])
    assert (hexagonal.ring, hexagonal.peak) == ("eisenstein", 2 * 7 * 2)


def test_spacing_decides_what_is_admissible():
    first = (to_standard(2 + 1j), to_standard(2 - 1j))
    # (2+j)(5-2j) = 12+j is in 256-QAM. Only with a gap does (2+j)(5+2j) = 8+9j appear too.
    second = (5 - 2j, 5 - 2j)
    assert set(qam_u_pair("256qam", [1, 2, 3], {1: first, 2: second}).a) <= square(256)
    with pytest.raises(ValueError, match="not in 256qam"):
        qam_u_pair("256qam", [1, 2, 3], {1: first, 3: second})


def test_the_check_needs_no_symbols():
    P = range(1, 61)
    assert qam_u_pair("64qam", P, {3: (1 + 3j, 1 + 1j), 50: (2 + 1j, 1)}).length == 2**60
    turns = np.exp(1j * np.random.default_rng(1).random(61))
    with pytest.raises(ValueError, match="not in 8psk"):
        constellation("8psk").check(Pair(P, [1] * 61, turns))


@pytest.mark.parametrize("adjacent", [False, True])
@pytest.mark.parametrize(("size", "q"), [(16, 1), (64, 2), (256, 2)])
def test_search_equals_trying_every_row(size, q, adjacent):
    side = math.isqrt(size)
    bases = [complex(x, y) for x in range(1, side) for y in range(side - x) if (x + y) % 2]
    # With a partner of magnitude sqrt(5) or more, larger points are outside the radius.
    bases = [z for z in bases if q == 1 or abs(z) * 5**0.5 < side]
    matrices = [m for m in product(bases, repeat=2) if m != (1, 1)]
    rows = product(matrices, repeat=q) if adjacent else combinations_with_replacement(matrices, q)

    def fits(row):
        c, s = row[0]
        values = [c, s.conjugate()] if adjacent else [c, s, c.conjugate(), s.conjugate()]
        values = [v * z for v in values for z in row[1]] if q == 2 else values
        return all(abs(v.real) + abs(v.imag) < side for v in values)

    def key(row):
        parts = [(c.real, c.imag, s.real, s.imag) for c, s in row]
        return parts if adjacent else sorted(parts)

    found = admissible_sets(f"{size}qam", q, adjacent)
    natural = [(tuple(map(to_natural, first)), *others) for first, *others in found]
    assert sorted(map(key, natural)) == sorted(key(row) for row in rows if fits(row))


def test_search_in_1024_qam():
    assert len(admissible_sets("1024qam", 1)) == 256**2 - 1
    assert admissible_sets("1024qam", 5, adjacent=True) == []
    # Four that are apart always give a product like (2+j)^3 (2-j) = 15+20j, which is outside.
    assert admissible_sets("1024qam", 4) == []
    rng, points = np.random.default_rng(1), square(1024)
    for size, adjacent in [*product((2, 3), (False, True)), (4, True)]:
        sets = admissible_sets("1024qam", size, adjacent)
        for index in rng.integers(len(sets), size=20):
            positions = range(1, size + 1) if adjacent else rng.permutation(8)[:size]
            placed = dict(zip(positions, sets[index], strict=True))
            pair = qam_u_pair("1024qam", range(1, 8), placed)
            assert set(pair.a) | set(pair.b) <= points


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: constellation("ask"), "no family 'ask'"),
        (lambda: constellation("7psk"), "even M.*not 7"),
        (lambda: constellation("32qam"), "not 32"),
        (lambda: constellation("24hex"), "not 24"),
        (lambda: to_standard(1 + 1j), r"\(1\+1j\) is not in the natural"),
        (lambda: to_natural(2 + 1j), r"\(2\+1j\) is not in the standard"),
        (lambda: listed([]), "not 0"),
        (lambda: listed([1, -1, 1]), "1 is listed twice"),
        (lambda: listed([1, math.nan]), "nan"),
        (lambda: listed([1, "x"]), "'x'"),
        (lambda: qam_u_pair("64qam", [1], {0: (3 + 3j, 3 + 3j), 1: (2 + 1j, 1)}), r"3\+9j|9\+3j"),
        (lambda: qam_u_pair("64qam", [1], {0: (1 + 1j, 1 + 1j), 1: (1 + 1j, 1)}), "2.*not in"),
        (lambda: qam_u_pair(listed([1, 2]), [1], {0: (1, 2)}), "-2.*not in the listed"),
        (lambda: qam_u_pair("16qam", [1], {2: (1, 1)}), r"0\.\.1, not 2"),
        (lambda: qam_u_pair("16qam", [1], {0: 3}), "not 3"),
        (lambda: qam_u_pair("16qam", [1], {0: (Eisenstein(1), 1)}), "no Eisenstein"),
        (lambda: qam_u_pair("16qam", [1], {}, [0, 4]), r"not \[0, 4\]"),
        (lambda: admissible_sets("16qam", 0), "not 0"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
