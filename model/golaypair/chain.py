"""Eq. 3 for all n at once, in little more than one multiplication a symbol.

Seen as an array with one axis for each bit of n, a factor of eq. 3 varies along two axes only.
So the factors are small tables, and broadcasting multiplies them without expanding them.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

MAX_N = 28  # 4 GiB of complex128.
_ROW_BITS = 8  # The low bits share one axis, to keep numpy's inner loop long.
_GROUP_BITS = 3  # The running product grows by this many bits at a time.

Array = NDArray[Any]


def chain_product(
    P: Sequence[int], matrices: Array, r: int, s: int, multiply: Callable[[Array, Array], Array]
) -> Array:
    """The product over k of matrices[k, h_k, h_(k+1)], for n = 0..2^N - 1.

    An element may have axes of its own, which stay last; `multiply` must commute and broadcast.
    """
    check_selection(len(P), r, s)
    N = len(P)
    row_bits = min(N, _ROW_BITS)
    axes = np.indices((2,) * (N - row_bits) + (1 << row_bits,), sparse=True)
    bits = [axes[-1] >> k & 1 for k in range(row_bits)] + list(axes[-2::-1])
    h = [r, *(bits[p - 1] for p in P), s]
    positions = [0, *P, 0]
    groups: dict[int, list[Array]] = {}
    for k, matrix in enumerate(matrices):
        group = (N - max(positions[k], positions[k + 1], row_bits)) // _GROUP_BITS
        groups.setdefault(group, []).append(matrix[h[k], h[k + 1]])
    tables = (reduce(multiply, groups[group]) for group in sorted(groups, reverse=True))
    return reduce(multiply, tables).reshape(1 << N, *matrices.shape[3:])


def check_selection(N: int, r: int, s: int) -> None:
    """Refuses an M_rs that does not exist or cannot be held in memory."""
    for name, value in (("r", r), ("s", s)):
        if isinstance(value, bool) or not isinstance(value, int | np.integer) or value >> 1:
            raise ValueError(f"{name} must be 0 or 1, not {value!r}")
    if N > MAX_N:
        raise ValueError(f"a sequence of length 2^{N} is too long to hold; the limit is 2^{MAX_N}")
