"""The quarter-turn rotator of pi/2-BPSK: the model of golay_rotate."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

_UNITS = np.array([1, 1j, -1, -1j])


def rotate(x: ArrayLike, turns: int) -> NDArray[np.complex128]:
    """`x[n] * j**(turns * n)`, exactly: 1 applies pi/2 rotation and -1 undoes it."""
    if not isinstance(turns, int | np.integer):
        raise ValueError(f"turns must be a whole number of quarter turns, not {turns!r}")
    samples = np.asarray(x, dtype=np.complex128)
    if samples.ndim != 1:
        raise ValueError(f"x must have one dimension, not shape {samples.shape}")
    rotated: NDArray[np.complex128] = samples * _UNITS[turns % 4 * np.arange(len(samples)) % 4]
    return rotated
