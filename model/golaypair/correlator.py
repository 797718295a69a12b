"""The matched filters of a pair.

Ra[n] = sum over m of conj(a[m]) * x[n - (L-1-m) * samples_per_chip]
"""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import rings
from golaypair.fft_filter import FftFilter
from golaypair.gain import check_exact, check_int64, correlation_gain, exact_matrices
from golaypair.lattice import Lattice
from golaypair.pair import Pair
from golaypair.samples import as_coordinates, as_samples, chip_samples, delayed, largest_part
from golaypair.table import AnyPair, TablePair

Array = NDArray[Any]


def correlate(pair: AnyPair, x: ArrayLike, samples_per_chip: int = 1) -> tuple[Array, Array]:
    """Ra and Rb, each as long as x. A sequence that starts at 0 peaks at (L-1)*samples_per_chip.

    Single-precision input gives complex64, and anything else complex128. With a Gaussian pair and
    whole-number input the result is exact, or a ValueError says that it would not fit.
    """
    return Correlator(pair, samples_per_chip).process(x)


class Correlator:
    """`correlate` for a stream that comes in blocks. Their sizes do not change the output."""

    def __init__(self, pair: AnyPair, samples_per_chip: int = 1) -> None:
        step = chip_samples(pair.length, samples_per_chip)
        self._filters = (
            FftFilter(pair, step) if isinstance(pair, TablePair) else Lattice(pair, step)
        )
        self._gain = correlation_gain(pair) if pair.ring == "gaussian" else None
        self._dtype: np.dtype[Any] = np.dtype(np.complex64)

    def process(self, block: ArrayLike) -> tuple[Array, Array]:
        """Ra and Rb for the next samples. A refused block leaves the history as it was."""
        x = as_samples("x", block)
        dtype = np.promote_types(x.dtype, self._dtype)
        largest = largest_part("x", x)
        if self._gain:
            check_exact("x", x, largest, self._gain, dtype)
        self._dtype = dtype
        out = np.empty((2, len(x)), dtype)
        self._filters.filter(x, out)
        return out[0], out[1]


def correlate_coordinates(pair: Pair, x: ArrayLike, samples_per_chip: int = 1) -> NDArray[np.int64]:
    """`correlate` in the pair's own ring, exactly, which a hexagonal pair needs.

    x holds integer coordinates, shape (n, 2). The result is Ra and Rb, shape (2, n, 2).
    """
    step = chip_samples(pair.length, samples_per_chip)
    points = as_coordinates("x", x)
    first, *rest = exact_matrices(pair)
    check_int64("x", points, correlation_gain(pair))
    times = partial(rings.multiply_points, pair.ring)
    upper, lower = (times(points.astype(np.int64), element) for element in first[1])
    for p, matrix in zip(pair.P, rest, strict=True):
        lower = delayed(lower, step << (p - 1))
        upper, lower = (times(upper, matrix[0, s]) + times(lower, matrix[1, s]) for s in (0, 1))
    return np.array([lower, -upper])
