"""The envelope of an OFDM symbol that carries a sequence on its subcarriers."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.rings import integer
from golaypair.samples import as_samples, largest_part


def envelope_power(sequence: ArrayLike, oversample: int = 16) -> NDArray[np.float64]:
    """|sum over n of x[n] * exp(2j*pi*n*t)|^2 at L * oversample even steps of t from 0 to 1."""
    x = as_samples("sequence", sequence).astype(complex)
    if not largest_part("sequence", x):
        raise ValueError(f"the sequence is {'all zero' if len(x) else 'empty'}")
    if integer("oversample", oversample) < 1:
        raise ValueError(f"oversample must be at least 1, not {oversample}")
    return np.asarray(abs(np.fft.ifft(x, len(x) * oversample, norm="forward")) ** 2)


def pmepr(sequence: ArrayLike, mean_power: float | None = None, oversample: int = 16) -> float:
    """Peak-to-mean envelope power, as a ratio.

    The mean is the sequence's own, or L times `mean_power`, the constellation's mean |x|^2.
    Sampling reads the peak low by at most a factor cos^2(pi / (2*oversample)): 1% at 16.
    """
    power = envelope_power(sequence, oversample)
    if mean_power is None:
        return float(power.max() / power.mean())
    if not 0 < mean_power < math.inf:
        raise ValueError(f"mean_power must be above 0, not {mean_power}")
    return float(power.max() / (len(power) // oversample * mean_power))
