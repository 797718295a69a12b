"""The correlator's lattice in integers, with rounding: golay_corr follows it bit for bit."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.pair import Pair, Point
from golaypair.rings import Ring, conjugate, multiply

Matrix = tuple[Point, Point]


class Stage(NamedTuple):
    """Delays p, forms p' = conj(C) p - S q and q' = conj(S) p + C q, then drops low bits.

    A delay of None replaces p by zero. `early` truncates p and q instead of p' and q'.
    """

    delay: int | None
    C: Point
    S: Point
    drop: int = 0
    early: bool = False


def quantise(pair: Pair, fraction_bits: int) -> tuple[list[Matrix], int]:
    """Cartesian (C, S) of each matrix as integers with `fraction_bits`, and an exponent.

    Each matrix is first scaled by a power of two, so that its larger magnitude is in (1/2, 1].
    The scaled pair times 2^exponent is the pair given.
    """
    matrices: list[Matrix] = []
    exponent = 0
    for C, S in zip(map(complex, pair.C), map(complex, pair.S), strict=True):
        # The margin keeps a magnitude that is 1 but for rounding error on the side of 1.
        shift = math.ceil(math.log2(max(abs(C), abs(S))) - 1e-12)
        parts = (C.real, C.imag, S.real, S.imag)
        cx, cy, sx, sy = (round(math.ldexp(part, fraction_bits - shift)) for part in parts)
        matrices.append(((cx, cy), (sx, sy)))
        exponent += shift
    return matrices, exponent


def run_lattice(
    stages: Iterable[Stage],
    x: ArrayLike,
    ring: Ring = "gaussian",
    nearest: bool = False,
    second: ArrayLike | None = None,
) -> NDArray[Any]:
    """Columns Ra.I, Ra.Q, Rb.I, Rb.Q, as Python integers, for integers `x` of shape (n, 2).

    Dropped bits round down, or with `nearest` to the nearest integer, halves up. `second` is the q
    that enters the first stage, shaped as `x`; by default it is zero.
    """
    p = np.asarray(x).T
    q = p * 0 if second is None else np.asarray(second).T
    for delay, C, S, drop, early in stages:
        p, q = _wide_enough(p, q, 2 * sum(map(abs, (*C, *S))), drop)
        if early:
            p, q, drop = p >> drop, q >> drop, 0
        kept = 0 if delay is None else max(p.shape[1] - delay, 0)
        p = np.hstack([p[:, kept:] * 0, p[:, :kept]])
        half = (1 << drop) >> 1 if nearest else 0
        p, q = (
            (_times(ring, conjugate(ring, C), p) - _times(ring, S, q) + half) >> drop,
            (_times(ring, conjugate(ring, S), p) + _times(ring, C, q) + half) >> drop,
        )
    return np.vstack([p, q]).T.astype(object)


def _wide_enough(p: NDArray[Any], q: NDArray[Any], gain: int, drop: int) -> list[NDArray[Any]]:
    """p and q as int64, which is fast, if a stage cannot wrap that; else as Python integers."""
    largest = max(max(int(v.max(initial=1)), -int(v.min(initial=0))) for v in (p, q))
    fits = p.dtype.kind in "iuO" and largest * max(gain, 1) + (1 << drop) < 1 << 63
    return [v.astype(np.int64 if fits else object, copy=False) for v in (p, q)]


def _times(ring: Ring, coefficient: Point, values: NDArray[Any]) -> NDArray[Any]:
    return np.stack(multiply(ring, coefficient, (values[0], values[1])))
