"""Pulse compression: Ra(xa) + Rb(xb) for a pair and for its mate, from one transposed lattice.

Start from v = (xa, xb). For k = N down to 1, multiply v by conj(U_k), and then delay v[0] by
2^(P(k)-1) chips. Last, multiply v by conj(U_0). The rows of M are the pair and its mate, so v[0]
is then the pair's sum and v[1] the mate's.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import rings
from golaypair.correlator import correlate
from golaypair.gain import check_exact, check_int64, compression_gain, exact_matrices
from golaypair.pair import Pair
from golaypair.samples import as_coordinates, as_samples, chip_samples, delayed, largest_part
from golaypair.table import AnyPair, TablePair

Array = NDArray[Any]

# A hexagonal point has no exact float. Samples this near to one, relative to the largest, are it.
_ROUNDING = 2.0**-48


def compress(
    pair: AnyPair, xa: ArrayLike, xb: ArrayLike, samples_per_chip: int = 1
) -> tuple[Array, Array]:
    """Ra(xa) + Rb(xb), and the same sum for `pair.mate`, each as long as xa and xb.

    xa and xb are the responses to a and to b. Timing, precision and exactness are those of
    `correlate`. A hexagonal pair is exact too, where the samples are points of its lattice.
    """
    step = chip_samples(pair.length, samples_per_chip)
    responses = {"xa": as_samples("xa", xa), "xb": as_samples("xb", xb)}
    both = _stacked(*responses.values())
    largest = {name: largest_part(name, x) for name, x in responses.items()}
    if pair.ring == "gaussian":
        name = max(largest, key=largest.__getitem__)
        check_exact(name, both, largest[name], compression_gain(pair), both.dtype)
    if isinstance(pair, TablePair):
        sums = _by_filters(pair, both, step)
    elif pair.ring == "eisenstein" and (points := _hexagonal_points(pair, both)) is not None:
        sums = compress_coordinates(pair, points[0], points[1], step) @ np.array([1, rings.W])
    else:
        sums = _lattice(pair, pair.matrices.conj(), both.astype(np.complex128), np.multiply, step)
    own, mate = sums.astype(both.dtype) + 0  # Adding zero clears a negative zero.
    return own, mate


def compress_coordinates(
    pair: Pair, xa: ArrayLike, xb: ArrayLike, samples_per_chip: int = 1
) -> NDArray[np.int64]:
    """`compress` on integer coordinates of shape (n, 2). The result has shape (2, n, 2)."""
    step = chip_samples(pair.length, samples_per_chip)
    ring, matrices = pair.ring, exact_matrices(pair)
    responses = {"xa": as_coordinates("xa", xa), "xb": as_coordinates("xb", xb)}
    for name, points in responses.items():
        check_int64(name, points, compression_gain(pair))
    both = _stacked(*(points.astype(np.int64) for points in responses.values()))
    conjugates = np.stack(rings.conjugate(ring, (matrices[..., 0], matrices[..., 1])), axis=-1)
    return _lattice(pair, conjugates, both, partial(rings.multiply_points, ring), step)


def _stacked(xa: Array, xb: Array) -> Array:
    if len(xa) != len(xb):
        raise ValueError(f"xa has {len(xa)} samples and xb has {len(xb)}; they must match")
    return np.array([xa, xb])


def _lattice(
    pair: Pair, conjugates: Array, both: Array, times: Callable[[Array, Array], Array], step: int
) -> Array:
    def multiplied(matrix: Iterable[Array], upper: Array, lower: Array) -> list[Array]:
        return [times(upper, row[0]) + times(lower, row[1]) for row in matrix]

    upper, lower = both
    for p, matrix in zip(pair.P[::-1], conjugates[:0:-1], strict=True):
        upper, lower = multiplied(matrix, upper, lower)
        upper = delayed(upper, step << (p - 1))
    return np.array(multiplied(conjugates[0], upper, lower))


def _by_filters(pair: TablePair, both: Array, step: int) -> Array:
    """A table has no lattice. One filter takes the two a's, and another the two b's."""
    sums = np.zeros(both.shape, np.complex128)
    for taps, x in zip(((pair.a, pair.mate.a), (pair.b, pair.mate.b)), both, strict=True):
        sums += correlate(TablePair(*taps), x.astype(np.complex128), step)
    return sums


def _hexagonal_points(pair: Pair, both: Array) -> Array | None:
    """The samples' coordinates, if they are hexagonal points whose sums all fit a float."""
    largest = float(abs(both).max(initial=0))
    if 2 * largest * compression_gain(pair) > rings.EXACT_LIMIT:
        return None
    x, y = rings.nearest_point(rings.W, both.astype(np.complex128))
    if abs(x + y * rings.W - both).max(initial=0) > _ROUNDING * largest:
        return None
    return np.stack([x, y], axis=-1).astype(np.int64)
