"""How far a pair can amplify its input, and so which inputs it filters exactly.

A gain is a bound on every coordinate inside a filter, for input coordinates of at most 1.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair.pair import Pair
from golaypair.rings import is_integral
from golaypair.table import AnyPair, TablePair


def correlation_gain(pair: AnyPair) -> int:
    """The gain from x to Ra or Rb."""
    if isinstance(pair, TablePair):
        return max(_table_gains(pair))
    first, *rest = _growths(pair)
    upper, lower = first[1]
    for matrix in rest:
        upper, lower = (upper * matrix[0][s] + lower * matrix[1][s] for s in (0, 1))
    return max(upper, lower)


def compression_gain(pair: AnyPair) -> int:
    """The gain from xa and xb to the pair's sum or the mate's."""
    if isinstance(pair, TablePair):
        return sum(_table_gains(pair))
    upper = lower = 1
    for matrix in reversed(_growths(pair)):
        # conj(U) holds the elements of U in the opposite order, up to sign.
        upper, lower = (upper * row[1] + lower * row[0] for row in matrix[::-1])
    return max(upper, lower)


def check_exact(
    name: str, x: NDArray[Any], largest: float, gain: int, dtype: np.dtype[Any]
) -> None:
    """Refuses whole numbers of up to `largest` whose result a `dtype` might have to round."""
    bits = np.finfo(dtype).nmant + 1
    if math.ceil(largest) * gain > 1 << bits and is_integral(x):
        remedy = "pass complex128" if dtype == np.complex64 else "scale it down"
        raise ValueError(
            f"{name} reaches {largest:.0f} and the pair's gain is {gain}, "
            f"but {dtype} is exact only up to 2^{bits}: {remedy}"
        )


def check_int64(name: str, points: NDArray[Any], gain: int) -> None:
    """Refuses coordinates whose result might wrap."""
    largest = max(int(points.max(initial=0)), -int(points.min(initial=0)))
    if largest * gain >= 1 << 63:
        raise ValueError(f"{name} reaches {largest} and the pair's gain is {gain}: beyond int64")


def exact_matrices(pair: AnyPair) -> NDArray[np.int64]:
    """`pair.matrix_coordinates`, or a ValueError for a pair that has none."""
    if isinstance(pair, TablePair):
        raise ValueError("a TablePair has no matrices, and so no coordinates: pass complex samples")
    return pair.matrix_coordinates


def _growths(pair: Pair) -> list[list[list[int]]]:
    """For each element of each matrix, the gain of a multiplication by it."""
    weight = 2 if pair.ring == "eisenstein" else 1
    return [
        [[abs(x) + abs(y) * weight for x, y in row] for row in matrix]
        for matrix in pair.matrix_coordinates.tolist()
    ]


def _table_gains(pair: TablePair) -> list[int]:
    return [int(abs(sequence.view(np.float64)).sum()) for sequence in (pair.a, pair.b)]
