"""Counting, listing and drawing the standard sequences of a constellation.

A family holds every `a` of eq. 3 whose pair lies in the constellation and has at most `matrices`
QAM-U matrices. Its duplicates are removed in three steps, derived in docs/families.md:
a sequence fixes P up to reversal; the g units give g^(N+1) distinct phase patterns; and what is
left, the shape, is fixed by the orbits of 2N symbols.
"""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, pairwise, permutations, product

import numpy as np
from numpy.typing import NDArray

from golaypair.admissible import Choices, Gaps, Search, search
from golaypair.constellations import Constellation, constellation
from golaypair.pair import Pair
from golaypair.qam import matrices_of
from golaypair.rings import integer

MAX_N = 64
MAX_SYMBOLS = 100_000_000  # That one count may hold and compare.


def count(
    family: str | Constellation,
    length: int,
    matrices: int | None = None,
    progress: Callable[[float], object] | None = None,
) -> int:
    """The number of distinct sequences. `progress` is called with the fraction done."""
    family_search, N, most = _request(family, length, matrices)
    points = family_search.constellation
    fits = max(n for n in range(N + 1) if _symbols(family_search, n, most) <= MAX_SYMBOLS)
    if fits < N:
        raise ValueError(
            f"length {length} is too large to count: the limit for {points.name} with up to "
            f"{most} QAM-U matri{'x' if most == 1 else 'ces'} is length {1 << fits}"
        )
    # Equal shapes start with the same symbol, so each such group is compared apart.
    groups: list[list[NDArray[np.int16]]] = [[] for _ in points.bases]
    placements = list(_placements(family_search, N, most))
    report = progress or (lambda _: None)
    for done, (positions, choices) in enumerate(placements, 1):
        shapes = _shapes(family_search, N, positions, choices)
        shapes = shapes[np.argsort(shapes[:, 0], kind="stable")]
        firsts, starts = np.unique(shapes[:, 0], return_index=True)
        for first, block in zip(firsts, np.split(shapes, starts[1:]), strict=True):
            groups[first].append(block)
        report(done / len(placements) / 2)
    distinct = 0
    for done, group in enumerate(groups, 1):
        distinct += len({key for block in group for key in _keys(block)})
        report((1 + done / len(groups)) / 2)
    return int(max(1, math.factorial(N) // 2) * len(points.units) ** (N + 1) * distinct)


def members(
    family: str | Constellation, length: int, matrices: int | None = None
) -> Iterator[Pair]:
    """Lazily, one pair for each distinct sequence `a`."""
    return _members(*_request(family, length, matrices))


def random_pair(
    family: str | Constellation, length: int, seed: int, matrices: int | None = None
) -> Pair:
    """A seeded member, uniform over P, phases and admissible placed matrices.

    With `matrices` it has that many QAM-U matrices, or as many as fit if that is fewer.
    """
    family_search, N, most = _request(family, length, matrices)
    points = family_search.constellation
    draw = random.Random(integer("seed", seed))
    sizes = range(1 if matrices is None else max(1, most), most + 1)
    spacings = [gaps for size in sizes for gaps in product((False, True), repeat=size - 1)]
    positions: list[int] = []
    row = []
    if spacings:
        weights = [_candidates(family_search, N, gaps) for gaps in spacings]
        (gaps,) = draw.choices(spacings, weights)
        starts = iter(sorted(draw.sample(range(N + 1 - len(gaps)), sum(gaps) + 1)))
        for k, gap in enumerate((True, *gaps)):
            positions.append(next(starts) + k if gap else positions[-1] + 1)
        choices = family_search.choices(gaps)
        row = choices[draw.randrange(len(choices))].tolist()
    P = draw.sample(range(1, N + 1), N)
    return _pair(points, P, positions, row, draw.choices(range(len(points.units)), k=N + 2))


def most_matrices(family: str | Constellation, length: int, matrices: int | None = None) -> int:
    """The most QAM-U matrices that a member of the family has."""
    return _request(family, length, matrices)[2]


def _request(
    family: str | Constellation, length: int, matrices: int | None
) -> tuple[Search, int, int]:
    """The checked arguments: the constellation's search, N, and the most QAM-U matrices."""
    points = constellation(family)
    N = integer("length", length).bit_length() - 1
    if not 1 <= N <= MAX_N or length != 1 << N:
        raise ValueError(f"length must be a power of two from 2 to 2^{MAX_N}, not {length}")
    limit = N + 1 if matrices is None else integer("matrices", matrices)
    if limit < (0 if points.closed else 1):
        raise ValueError(f"{points.name} has no pair with {matrices} QAM-U matrices")
    return search(points), N, search(points).most(min(limit, N + 1))


def _candidates(family_search: Search, N: int, gaps: Gaps) -> int:
    """The number of ways to choose and place matrices that are spaced so."""
    places = math.comb(max(0, N + 1 - len(gaps)), sum(gaps) + 1)
    return places * len(family_search.choices(gaps))


def _symbols(family_search: Search, N: int, most: int) -> int:
    spacings = (gaps for size in range(most) for gaps in product((False, True), repeat=size))
    return 2 * N * sum(_candidates(family_search, N, gaps) for gaps in spacings)


def _placements(
    family_search: Search, N: int, most: int
) -> Iterator[tuple[tuple[int, ...], Choices]]:
    """Each set of positions for QAM-U matrices, with the matrices that are admissible there."""
    if family_search.constellation.closed:
        yield (), np.empty((1, 0, 2), dtype=np.int16)
    for size in range(1, most + 1):
        for positions in combinations(range(N + 1), size):
            choices = family_search.choices(tuple(q > p + 1 for p, q in pairwise(positions)))
            if len(choices):
                yield positions, choices


def _shapes(
    family_search: Search, N: int, positions: Sequence[int], choices: Choices
) -> NDArray[np.int16]:
    """For each choice, the orbits of `a` where h has no bit set, one, or two neighbours."""
    single = np.eye(N + 2, dtype=np.int64)[1:-1]
    h = np.concatenate([0 * single[:1], single, single[:-1] + single[1:]])
    shapes = np.zeros((len(choices), 2 * N), dtype=np.int16)
    for i, k in enumerate(positions):
        top = choices[:, i]
        elements = np.concatenate([top, family_search.conjugate[top[:, ::-1]]], axis=1)
        factors = elements[:, 2 * h[:, k] + h[:, k + 1]]
        shapes[:] = family_search.times[shapes, factors] if i else factors
    return shapes


def _keys(shapes: NDArray[np.int16]) -> list[bytes]:
    return list(shapes.view(f"V{shapes[0].nbytes}").ravel().tolist())


def _members(family_search: Search, N: int, most: int) -> Iterator[Pair]:
    points = family_search.constellation
    seen = set()
    for positions, choices in _placements(family_search, N, most):
        keys = _keys(_shapes(family_search, N, positions, choices))
        for key, row in zip(keys, choices.tolist(), strict=True):
            if key in seen:
                continue
            seen.add(key)
            for P in (P for P in permutations(range(1, N + 1)) if P[0] <= P[-1]):
                for phases in product(range(len(points.units)), repeat=N + 1):
                    yield _pair(points, P, positions, row, (*phases, 0))


def _pair(
    points: Constellation,
    P: Sequence[int],
    positions: Sequence[int],
    row: Sequence[Sequence[int]],
    phases: Sequence[int],
) -> Pair:
    """`phases` turn C_0, then S_0 .. S_N. The last changes b but gives no new `a`."""
    one = points.units[0]
    placed = dict(zip(positions or [0], matrices_of(points, row or [(0, 0)]), strict=True))
    C, S = zip(*(placed.get(k, (one, one)) for k in range(len(P) + 1)), strict=True)
    turns = [points.units[phase] for phase in phases]
    return Pair(P, [C[0] * turns[0], *C[1:]], [s * u for s, u in zip(S, turns[1:], strict=True)])
