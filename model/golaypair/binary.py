"""Binary pairs of every length at which one is known: 2^a * 10^b * 26^c."""

import random
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from golaypair.families import random_pair
from golaypair.rings import integer
from golaypair.table import AnyPair, TablePair

MAX_TABLE = 1 << 24  # Chips, for a length that is not a power of two.

Rows = NDArray[np.int8]  # a above b.

_KERNELS = {
    1: ("+", "+"),
    2: ("++", "+-"),
    10: ("++-+-+--++", "++-+++++--"),
    26: ("++++-++--+-+-+--+-+++--+++", "++++-++--+-+++++-+---++---"),
}


def binary_pair(length: int, seed: int = 1) -> AnyPair:
    """A seeded pair of +1 and -1.

    A power of two from 2 gives the `Pair` of `families.random_pair("bpsk", length, seed)`. Any
    other length gives a `TablePair`, the product of pairs of lengths 2, 10 and 26.
    """
    length = integer("length", length)
    if length >= 2 and not length & (length - 1):
        return random_pair("bpsk", length, seed)
    if not 1 <= length <= MAX_TABLE:
        raise ValueError(f"length must be 1 to {MAX_TABLE:,}, or a power of two, not {length}")
    known = _factors_by_length()
    if length not in known:
        below, above = max(n for n in known if n < length), min(n for n in known if n > length)
        raise ValueError(
            f"no binary pair of length {length} is known: the nearest lengths are {below} and "
            f"{above} (they are the products of 2, 10 and 26)"
        )
    draw = random.Random(integer("seed", seed))
    kernels = [_variant(factor, draw) for factor in known[length] or [1]]
    draw.shuffle(kernels)
    a, b = reduce(_turyn_product, kernels)
    return TablePair(a, b)


def _factors_by_length() -> dict[int, list[int]]:
    known: dict[int, list[int]] = {1: []}
    for factor in (2, 10, 26):
        for length, factors in list(known.items()):
            while (length := length * factor) <= MAX_TABLE:
                known[length] = factors = [*factors, factor]
    return known


def _variant(length: int, draw: random.Random) -> Rows:
    """A kernel after a random choice of the changes that keep a pair complementary."""
    rows = np.array([[1 if c == "+" else -1 for c in row] for row in _KERNELS[length]], np.int8)
    rows[:, 1::2] *= draw.choice((1, -1))
    changed = [draw.choice((1, -1)) * row[:: draw.choice((1, -1))] for row in rows]
    return np.array(changed[:: draw.choice((1, -1))], np.int8)


def _turyn_product(inner: Rows, outer: Rows) -> Rows:
    """A pair whose length is the product of two pairs' lengths."""
    same, opposite = (inner[0] + inner[1]) // 2, (inner[0] - inner[1]) // 2
    c, d = outer
    a = np.kron(c, same) + np.kron(d[::-1], opposite)
    b = np.kron(d, same) - np.kron(c[::-1], opposite)
    return np.array([a, b], np.int8)
