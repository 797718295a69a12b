"""The matched filters of a table, by FFTs whose rounding errors never reach the output.

Samples and taps are cut into digits: whole numbers so small that an FFT convolution of them is
within a half of the true one, which rounding then restores. The digits sit at fixed powers of two
and are summed in a fixed order. So whole numbers come out exact, silence gives zero, and the
frames, which depend on how a stream is split, do not change one bit.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair.table import TablePair

Array = NDArray[Any]

# Two vectors whose norms multiply to less than 2^this are convolved to within 0.2 (the bound is
# about 13 * log2(size) roundings of 2^-53), at any size that fits in memory.
_NORM_BITS = 42
_FLOAT_TAP_BITS = 53  # Fractional taps are rounded to this many bits of the largest.
_SHORTEST_FRAME = 1 << 10
_PIECE = 1 << 14  # Samples whose frames are transformed together, so that they stay in cache.


class FftFilter:
    """Gives Ra and Rb for a stream, by overlap-save."""

    def __init__(self, pair: TablePair, samples_per_chip: int) -> None:
        taps = np.zeros((2, (pair.length - 1) * samples_per_chip + 1), np.complex128)
        taps[:, ::samples_per_chip] = np.conj([pair.a[::-1], pair.b[::-1]])
        self._history = np.zeros(taps.shape[1] - 1, np.complex128)
        self._frame = max(_SHORTEST_FRAME, _power_of_two(4 * taps.shape[1]))
        self._tap_exponent = 0
        if pair.ring == "complex":
            self._tap_exponent = _bits(taps) - _FLOAT_TAP_BITS
            taps = np.rint(_shifted(taps, -self._tap_exponent))
        self._digit_bits = _digit_bits(_bits(taps), pair.length, self._frame)
        self._taps = dict(_digits(taps, self._digit_bits))
        self._spectra: dict[int, dict[int, Array]] = {}

    def filter(self, x: Array, out: Array) -> None:
        """Writes Ra and Rb for the next samples into the two rows of `out`."""
        overlap = len(self._history)
        hop = self._frame - overlap
        piece = hop * max(1, _PIECE // hop)
        for start in range(0, len(x), piece):
            samples = np.concatenate([self._history, x[start : start + piece]])
            out[:, start : start + piece] = self._convolve(samples, overlap)
            self._history = samples[len(samples) - overlap :]

    def _convolve(self, samples: Array, overlap: int) -> Array:
        """The outputs for all but the first `overlap` samples."""
        size = min(self._frame, _power_of_two(len(samples)))
        count, hop = len(samples) - overlap, size - overlap
        padded = np.concatenate([samples, np.zeros(-count % hop)])
        if size not in self._spectra:
            self._spectra[size] = {k: np.fft.fft(h, size)[:, None] for k, h in self._taps.items()}
        products: dict[int, Array] = {}
        for place, digit in _digits(padded, self._digit_bits):
            frames = np.fft.fft(np.lib.stride_tricks.sliding_window_view(digit, size)[::hop])
            for k, spectrum in self._spectra[size].items():
                if place + k in products:
                    products[place + k] += frames * spectrum
                else:
                    products[place + k] = frames * spectrum
        total = np.zeros((2, (len(padded) - overlap) // hop, hop), np.complex128)
        for place in sorted(products):
            whole = np.rint(np.fft.ifft(products[place]).view(np.float64)).view(np.complex128)
            total += _shifted(whole, place * self._digit_bits + self._tap_exponent)[..., overlap:]
        return total.reshape(2, -1)[:, :count]


def _digit_bits(tap_bits: int, length: int, frame: int) -> int:
    """The widest digit for which all the products at one place stay within _NORM_BITS."""

    def norm_bits(width: int) -> float:
        terms = math.ceil(tap_bits / width)
        return width + min(width, tap_bits) + math.log2(terms * 2 * math.sqrt(frame * length))

    return max(width for width in range(1, _NORM_BITS) if norm_bits(width) <= _NORM_BITS)


def _digits(values: Array, width: int) -> Iterator[tuple[int, Array]]:
    """Each (place, digit) but those of zeros; `values` is the sum of digit * 2^(place * width)."""
    while values.any():
        place = (_bits(values) - 1) // width
        digit = np.trunc(_shifted(values, -place * width).view(np.float64)).view(np.complex128)
        yield place, digit
        values = values - _shifted(digit, place * width)


def _bits(values: Array) -> int:
    """The least e for which every real and imaginary part is below 2^e in size."""
    return math.frexp(abs(values.view(np.float64)).max())[1]


def _shifted(values: Array, exponent: int) -> Array:
    """values * 2^exponent. A multiplication is faster than `ldexp`, where the power is a float."""
    if not exponent:
        return values
    parts = values.view(np.float64)
    scaled = parts * 2.0**exponent if abs(exponent) < 1000 else np.ldexp(parts, exponent)
    return np.asarray(scaled).view(np.complex128)


def _power_of_two(least: int) -> int:
    return 1 << (least - 1).bit_length()
