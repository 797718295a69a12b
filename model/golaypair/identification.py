"""Recovers P, C and S from the two sequences of a standard pair.

By eq. 3, (a(n), b(n)) is a multiple of row 0 of U_N where bit P(N) of n is 0, and of row 1 where
it is 1. The multiples are a standard pair of half the length, so the matrices peel off in turn.
Rows are taken without a common factor, which keeps the multiples of an integer pair integers.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import rings
from golaypair.arithmetic import Arithmetic, Row
from golaypair.complementarity import TOLERANCE, check_tolerance, complementary
from golaypair.pair import Pair
from golaypair.regroup import Matrix, gather_factors, standard_rows
from golaypair.rings import EXACT_LIMIT, Eisenstein, Ring
from golaypair.samples import as_sequences

Array = NDArray[Any]

_INT64_SAFE = 1 << 28  # Sums of products of two such coordinates fit.
_LATTICE_SLACK = 1e-3  # Keeps large floats from passing as integers within the tolerance.


class NotStandardError(ValueError):
    """No P, C and S generate the two sequences."""


def identify(a: ArrayLike, b: ArrayLike, tolerance: float = TOLERANCE) -> Pair:
    """A `Pair` whose `a` and `b` are the given sequences, or NotStandardError with the reason.

    Gaussian and Eisenstein integers get integer coefficients and come back exactly. Floats come
    back to within N * `tolerance` times the largest symbol.
    """
    check_tolerance(tolerance)
    both = as_sequences(a, b)
    length = both.shape[1]
    if length < 2 or length & (length - 1):
        reason = f"their length, {length}, is not a power of two from 2"
    elif pair := _fit(both, tolerance):
        return pair
    else:
        reason = "no P, C and S generate them"
    verdict = complementary(both[0], both[1], tolerance)
    if verdict:
        raise NotStandardError(f"a and b are complementary, not standard: {reason}")
    raise NotStandardError(
        f"a and b are not complementary: their autocorrelations sum to {verdict.worst_value:g} "
        f"at lag {verdict.worst_lag}"
    )


def _fit(both: Array, tolerance: float) -> Pair | None:
    largest = float(abs(both).max())
    if abs(both.view(float)).max() <= EXACT_LIMIT:
        if rings.is_integral(both):
            return _fit_integers("gaussian", both.real, both.imag)
        lattices: dict[Ring, complex] = {"gaussian": 1j, "eisenstein": rings.W}
        for ring, basis in lattices.items():
            x, y = rings.nearest_point(basis, both)
            near = abs(x + y * basis - both).max() <= min(tolerance * largest, _LATTICE_SLACK)
            if near and (pair := _fit_integers(ring, x, y)):
                return pair
    pair = _fit_floats(both / largest, largest)
    error = max(abs(pair.a - both[0]).max(), abs(pair.b - both[1]).max())
    return pair if error <= pair.N * tolerance * largest else None


def _fit_integers(ring: Ring, x: Array, y: Array) -> Pair | None:
    field = Arithmetic(ring)
    points = np.array([x, y]).astype(np.int64)
    if abs(points).max() > _INT64_SAFE:
        points = points.astype(object)
    peeled = _peel(field, points)
    if peeled is None:
        return None
    P, chain = peeled
    gather_factors(field, chain)
    kind = Eisenstein if ring == "eisenstein" else complex
    rows = standard_rows(field, chain)
    return Pair(P, [kind(*C) for C, _ in rows], [kind(*S) for _, S in rows])


def _fit_floats(both: Array, scale: float) -> Pair:
    field = Arithmetic("complex")
    peeled = _peel(field, np.array([both.real, both.imag]))
    assert peeled is not None  # Floats always give a best fit.
    P, chain = peeled
    parts = np.array(standard_rows(field, chain), dtype=float)
    # Rounding noise would otherwise hide that a matrix holds only 0, 1 and j.
    whole = np.rint(parts)
    parts = np.where(abs(parts - whole) < 1e-14, whole, parts)
    parts[0] *= scale
    C, S = (parts[..., 0] + 1j * parts[..., 1]).T
    return Pair(P, C, S)


def _peel(field: Arithmetic, points: Array) -> tuple[list[int], list[Matrix]] | None:
    """P and the chain for points[coordinate, member, n]; None if integers do not fit exactly."""
    bits = list(range(1, points.shape[2].bit_length()))
    P: list[int] = []
    chain: list[Matrix] = []
    while bits:
        values: Row = (tuple(points[:, 0]), tuple(points[:, 1]))
        pivot = _row_at(points, int(np.argmax(_energy(points).sum(axis=0))))
        factor = field.common_factor(pivot)
        row = (field.divide(pivot[0], factor), field.divide(pivot[1], factor))
        rows = [row, field.second_row(row)]
        shares = np.array([field.project(values, each) for each in rows]).swapaxes(0, 1)
        misfit, place, first = _best_split(_energy(shares))
        if misfit and field.ring != "complex":
            return None
        halves = shares.reshape(2, 2, -1, 2, 1 << place)
        x, y = np.stack([halves[:, first, :, 0], halves[:, 1 - first, :, 1]], axis=1)
        size = field.norm(row[0]) + field.norm(row[1])
        points = np.array(field.shrink((x, y), size)).reshape(2, 2, -1)
        P.append(bits.pop(place))
        chain.append([rows[first], rows[1 - first]])
    return P[::-1], [[_row_at(points, 0)], *reversed(chain)]


def _best_split(energy: Array) -> tuple[float, int, int]:
    """The bit of n that best separates two rows: the energy left over, the bit, and its row 0."""
    splits = []
    for place in reversed(range(energy.shape[1].bit_length() - 1)):
        halves = energy.reshape(2, 2, -1)
        totals = halves.sum(axis=2)
        splits += [(float(totals[row, 1] + totals[1 - row, 0]), place, row) for row in (0, 1)]
        energy = halves.sum(axis=1)
    return min(splits)


def _energy(points: Array) -> Array:
    return np.asarray((points.astype(float) ** 2).sum(axis=0))


def _row_at(points: Array, n: int) -> Row:
    a, b = points[:, :, n].T.tolist()
    return tuple(a), tuple(b)
