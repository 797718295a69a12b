"""The paper's QAM-U constructions: a few matrices from the constellation, the rest from units."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from golaypair.admissible import search
from golaypair.constellations import Constellation, constellation
from golaypair.pair import Pair, permutation
from golaypair.rings import Coefficient, integer

Matrix = tuple[Coefficient, Coefficient]


def qam_u_pair(
    family: str | Constellation,
    P: Iterable[int],
    matrices: Mapping[int, Matrix],
    phases: Iterable[int] | None = None,
) -> Pair:
    """The pair with (C_k, S_k) = matrices[k], and C_k = S_k = 1 elsewhere.

    Each S_k is then turned by phases[k] steps of the constellation's symmetry: quarter turns for
    QAM. For QAM, give one matrix in the standard lattice and any others in the natural one.
    Raises if a symbol leaves the constellation.
    """
    points, order = constellation(family), permutation(P)
    size, units = len(order) + 1, points.units
    m = [0] * size if phases is None else [integer("a phase", phase) for phase in phases]
    if len(m) != size or not all(0 <= phase < len(units) for phase in m):
        raise ValueError(f"phases must be {size} integers in 0..{len(units) - 1}, not {m}")
    C, S = [units[0]] * size, [units[0]] * size
    for k, matrix in matrices.items():
        if not 0 <= integer("a matrix position", k) < size:
            raise ValueError(f"a matrix position must be in 0..{size - 1}, not {k}")
        if not isinstance(matrix, tuple | list) or len(matrix) != 2:
            raise ValueError(f"matrix {k} must be (C, S), not {matrix!r}")
        C[k], S[k] = matrix
    plain = Pair(order, C, S)
    if (plain.ring == "eisenstein") == isinstance(units[0], complex):
        raise ValueError(f"{points.name} has no Eisenstein points, but the matrices are {matrices}")
    pair = Pair(order, plain.C, [s * units[phase] for s, phase in zip(plain.S, m, strict=True)])
    points.check(pair)
    return pair


def admissible_sets(
    family: str | Constellation, size: int, adjacent: bool = False
) -> list[tuple[Matrix, ...]]:
    """Every set of `size` QAM-U matrices that stays in the constellation wherever they sit.

    With `adjacent`, every ordered row that stays in it at consecutive positions, which is more.
    Each C and S stands for its unit multiples. The sets are ready for `qam_u_pair`.
    """
    points = constellation(family)
    if integer("size", size) < 1:
        raise ValueError(f"size must be at least 1, not {size}")
    if search(points).most(size) < size:
        return []
    rows = search(points).choices((not adjacent,) * (size - 1))
    if not adjacent:
        ranks = rows.astype(np.int64) @ [len(points.bases), 1]
        rows = rows[(np.diff(ranks) >= 0).all(axis=1)]
    return [matrices_of(points, row) for row in rows.tolist()]


def matrices_of(points: Constellation, row: Iterable[Any]) -> tuple[Matrix, ...]:
    """The matrices of a row of orbits. For QAM the first is moved to the standard lattice."""
    first, *others = ((points.bases[c], points.bases[s]) for c, s in row)
    if points.scale != 1:
        first = (first[0] * points.scale, first[1] * points.scale)
    return (first, *others)
