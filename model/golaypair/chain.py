"""Eq. 3 for all n at once, in little more than one multiplication a symbol.

Seen as an array with one axis for each bit of n, a factor of eq. 3 varies along two axes only.
So each half of the chain is a small table, and broadcasting multiplies the two without expanding
them.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

MAX_N = 28  # 4 GiB of complex128.
_ROW_BITS = 8  # The low bits share one axis, to keep numpy's inner loop long.
_PIECE_AXES = 8  # The row and seven more bits: as much as stays in cache.

Array = NDArray[Any]
Multiply = Callable[[Array, Array], Array]


def chain_product(P: Sequence[int], matrices: Array, r: int, s: int, multiply: Multiply) -> Array:
    """The product over k of matrices[k, h_k, h_(k+1)], for n = 0..2^N - 1.

    An element may have axes of its own, which stay last; `multiply` must commute and broadcast.
    """
    product = multiply(*_halves(P, matrices, r, s, multiply))
    return product.reshape(1 << len(P), *matrices.shape[3:])


def complex_chain_product(P: Sequence[int], matrices: Array, r: int, s: int) -> Array:
    """The same for complex elements, without -0.0, which prints badly and has the wrong angle."""
    first, second = np.broadcast_arrays(*_halves(P, matrices, r, s, np.multiply))
    product = np.empty(first.shape, complex)
    usual = np.setbufsize(1 << _ROW_BITS)  # Or numpy would first copy the rows into longer buffers.
    try:
        for index in np.ndindex(product.shape[:-_PIECE_AXES]):
            parts = np.multiply(first[index], second[index], out=product[index]).view(float)
            parts += 0
    finally:
        np.setbufsize(usual)
    return product.ravel()


def _halves(P: Sequence[int], matrices: Array, r: int, s: int, multiply: Multiply) -> list[Array]:
    check_selection(len(P), r, s)
    N = len(P)
    row_bits = min(N, _ROW_BITS)
    axes = np.indices((2,) * (N - row_bits) + (1 << row_bits,), sparse=True)
    bits = [axes[-1] >> k & 1 for k in range(row_bits)] + list(axes[-2::-1])
    h = [r, *(bits[p - 1] for p in P), s]
    factors = [matrix[h[k], h[k + 1]] for k, matrix in enumerate(matrices)]
    # A table doubles with each bit outside the row, so each half gets as many of those.
    outside = [k for k, p in enumerate(P, 1) if p > row_bits] or [1]
    cut = outside[len(outside) // 2]
    return [_tree_product(half, multiply) for half in (factors[:cut], factors[cut:])]


def _tree_product(factors: Sequence[Array], multiply: Multiply) -> Array:
    """Half by half, so that only the last multiplication is as large as the result."""
    middle = len(factors) // 2
    if not middle:
        return factors[0]
    halves = factors[:middle], factors[middle:]
    return multiply(*(_tree_product(half, multiply) for half in halves))


def check_selection(N: int, r: int, s: int) -> None:
    """Refuses an M_rs that does not exist or cannot be held in memory."""
    for name, value in (("r", r), ("s", s)):
        if isinstance(value, bool) or not isinstance(value, int | np.integer) or value >> 1:
            raise ValueError(f"{name} must be 0 or 1, not {value!r}")
    if N > MAX_N:
        raise ValueError(f"a sequence of length 2^{N} is too long to hold; the limit is 2^{MAX_N}")
