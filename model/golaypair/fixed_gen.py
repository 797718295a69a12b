"""The generator's fixed-point I/Q, bit for bit, for points that are not Gaussian integers.

Every function gives integers with (I, Q) on the last axis.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.pair import Pair

MAX_WIDTH = 24
_ROOT = 3719550787  # sqrt(3) / 2 to 32 binary places


def psk_points(M: int, width: int) -> NDArray[np.int64]:
    """The M points at amplitude 2^(width-1) - 1, rounded half away from zero."""
    angles = math.tau * np.arange(M) / M
    exact = _full_scale(width) * np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    # A little over a half, so that the ties at cos = 1/2 do not depend on the last bit of a float.
    return np.asarray(np.sign(exact) * np.floor(abs(exact) + 0.500001), dtype=np.int64)


def hexagonal_points(coordinates: ArrayLike, scale: int) -> NDArray[np.int64]:
    """Eisenstein coordinates (x, y) as `scale` * (x + y*w), rounded half up."""
    x, y = np.moveaxis(np.asarray(coordinates, dtype=np.int64), -1, 0)
    height = (_ROOT * scale + (1 << 15)) >> 16
    return np.stack([(scale * (2 * x + y) + 1) >> 1, (height * y + (1 << 15)) >> 16], axis=-1)


def polyphase_coefficients(pair: Pair, width: int) -> NDArray[np.int64]:
    """C and S of each matrix for a `width`-bit output, shape (N+1, 2, 2).

    Each matrix is scaled so that its larger entry is 1, and has `width` binary places. The first
    instead carries the output's amplitude, which leaves room for the worst rounding.
    """
    amplitude = _full_scale(width) - math.ceil(1.1 * (pair.N + 1))
    if amplitude < 1 << (width - 2):
        raise ValueError(f"a width of {width} bits is too small to round {pair.N + 1} matrices")
    entries = pair.matrices[:, 0]
    entries = entries / abs(entries).max(axis=1, keepdims=True)
    entries *= np.array([amplitude] + [1 << width] * pair.N)[:, None]
    return np.asarray(np.rint(np.stack([entries.real, entries.imag], axis=-1)), dtype=np.int64)


def polyphase_sequence(pair: Pair, width: int, r: int = 0, s: int = 0) -> NDArray[np.int64]:
    """M_rs from the chain that rounds half up after each multiplication; signs come last."""
    if r not in (0, 1) or s not in (0, 1):
        raise ValueError(f"r and s must be 0 or 1, not {r} and {s}")
    n = np.arange(pair.length, dtype=np.int64)
    h = [np.full_like(n, r), *(n >> (p - 1) & 1 for p in pair.P), np.full_like(n, s)]
    x, y, sign = np.full_like(n, 1 << width), np.zeros_like(n), np.ones_like(n)
    half = 1 << (width - 1)
    for k, matrix in enumerate(polyphase_coefficients(pair, width)):
        u, v = matrix[h[k] ^ h[k + 1]].T
        v = np.where(h[k], -v, v)
        x, y = (x * u - y * v + half) >> width, (x * v + y * u + half) >> width
        sign = np.where(h[k] > h[k + 1], -sign, sign)
    return np.stack([sign * x, sign * y], axis=-1)


def _full_scale(width: int) -> int:
    if not 2 <= width <= MAX_WIDTH:
        raise ValueError(f"the width of I and Q must be 2 to {MAX_WIDTH} bits, not {width}")
    return (1 << (width - 1)) - 1
