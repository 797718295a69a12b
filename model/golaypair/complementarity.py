"""Whether two sequences are complementary, from their autocorrelations alone."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.rings import EXACT_LIMIT, is_integral
from golaypair.samples import as_sequences

TOLERANCE = 1e-6  # Admits sequences that were stored in single precision.

# An FFT correlation of digits whose energy is below 2^this is within 0.01 of the integer result.
_FFT_ENERGY_BITS = 38


@dataclass(frozen=True)
class Complementarity:
    """The sum of two autocorrelations, R(k) = sum over n of x[n+k] * conj(x[n]). True if it passes.

    `worst_lag` is the first lag k > 0 with the largest sum, and `worst_value` that sum; both are
    0 if there is no sidelobe at all. `exact` says the input was integers, with no tolerance.
    """

    complementary: bool
    exact: bool
    peak: float
    worst_lag: int
    worst_value: complex

    def __bool__(self) -> bool:
        return self.complementary


def complementary(a: ArrayLike, b: ArrayLike, tolerance: float = TOLERANCE) -> Complementarity:
    """Checks any two sequences. Floats may have sidelobes of up to `tolerance` times the peak."""
    check_tolerance(tolerance)
    both = as_sequences(a, b)
    largest = float(abs(both.view(float)).max())
    if largest <= EXACT_LIMIT and is_integral(both):
        real, imag = _integer_sums(both)
        power = real * real + imag * imag
        power[0] = 0
        lag = int(np.argmax(power))
        value = complex(real[lag], imag[lag]) if lag else 0j
        return Complementarity(lag == 0, True, real[0], lag, value)
    spectra = _spectra(both / largest)  # Scaled, so that squares neither overflow nor vanish.
    sums = _summed_correlation(spectra, spectra, both.shape[1])
    peak, sums[0] = float(sums[0].real), 0
    lag = int(np.argmax(abs(sums)))
    value, scale = complex(sums[lag]), largest * largest
    if not 0 < peak * scale < math.inf:
        raise ValueError(f"a and b reach {largest:g}, so their peak is beyond the range of a float")
    return Complementarity(abs(value) <= tolerance * peak, False, peak * scale, lag, value * scale)


def check_tolerance(tolerance: float) -> None:
    if not 0 <= tolerance < 1:
        raise ValueError(f"tolerance must be at least 0 and below 1, not {tolerance}")


def _spectra(both: NDArray[Any]) -> NDArray[Any]:
    return np.fft.fft(both, 2 << (both.shape[1] - 1).bit_length())


def _summed_correlation(first: NDArray[Any], second: NDArray[Any], length: int) -> NDArray[Any]:
    """Lags 0..length-1 of the correlations of two stacks of spectra, summed over the stack."""
    return np.fft.ifft((first * second.conj()).sum(axis=0))[:length]


def _integer_sums(both: NDArray[np.complex128]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The real and imaginary sums as Python ints, by FFTs of digits too small to be misrounded."""
    length = both.shape[1]
    digit_bits = max(2, (_FFT_ENERGY_BITS - math.ceil(math.log2(length))) // 2)
    digits = []
    while both.any():
        higher = np.rint(both / (1 << digit_bits))
        digits.append(_spectra(both - higher * (1 << digit_bits)))
        both = higher
    total = np.zeros(2 * length, dtype=object)
    for place in reversed(range(2 * len(digits) - 1)):
        terms = [i for i in range(len(digits)) if 0 <= place - i < len(digits)]
        first = np.concatenate([digits[i] for i in terms])
        second = np.concatenate([digits[place - i] for i in terms])
        sums = np.rint(_summed_correlation(first, second, length)).view(float)
        total = (total << digit_bits) + sums.astype(np.int64).astype(object)
    return total[0::2], total[1::2]
