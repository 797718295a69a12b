"""The first stage: turns a capture into baseband samples at the transmitter's rate."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from golaypair.carrier import carrier_wave
from golaypair.channel.signal import Array, Signal
from golaypair.correlator import Correlator
from golaypair.rings import integer
from golaypair.table import AnyPair

_DEROTATION = np.array([1, -1j, -1, 1j])
_MOST_AT_ONCE = 1 << 20  # samples read for one piece of a decimated signal
_RESAMPLING_MARGIN = 2048  # samples either side; an ideal interpolator's tails fall slowly
_CLEARLY_HIGHER = 1.4
_IMAGE_WIDTH = 0.59  # A Gaussian filter of this many periods of a tone takes 60 dB off it.


@dataclass(frozen=True)
class Conditioning:
    """What is done to a capture, in this order, before anything is looked for in it."""

    scale: float = 1.0
    skip: int = 0
    decimate: int = 1
    remove_dc: bool = False
    conjugate: bool = False
    derotate: bool = False
    samples_per_turn: int = 1
    """How many samples each quarter turn of the rotation lasts."""

    def __post_init__(self) -> None:
        if not 0 < self.scale < math.inf:
            raise ValueError(f"--scale must be a number above 0, not {self.scale}")
        for name, least in (("skip", 0), ("decimate", 1)):
            if integer(f"--{name}", getattr(self, name)) < least:
                raise ValueError(f"--{name} must be at least {least}, not {getattr(self, name)}")


def mean_level(signal: Signal) -> Array:
    """Each channel's mean, as a column."""
    total = sum(block.sum(axis=1, dtype=np.complex128) for block in signal.blocks())
    return np.reshape(total, (-1, 1)) / signal.length


def thinned(raw: Signal, skip: int, decimate: int) -> Signal:
    """Every `decimate`th sample, from sample `skip` on."""
    if skip and skip >= raw.length:
        raise ValueError(f"--skip {skip} leaves none of the {raw.length} samples")
    if (skip, decimate) == (0, 1):
        return raw
    step = max(_MOST_AT_ONCE // decimate, 1)

    def piece(start: int, stop: int) -> Array:
        samples = raw.inside(skip + start * decimate, skip + (stop - 1) * decimate + 1)
        return np.array(samples[:, :: min(decimate, samples.shape[1])])

    def inside(start: int, stop: int) -> Array:
        return np.hstack([piece(at, min(at + step, stop)) for at in range(start, stop, step)])

    return Signal(raw.channels, -(-(raw.length - skip) // decimate), inside)


def conditioned(raw: Signal, how: Conditioning, dc: Array | None = None) -> Signal:
    """The capture after `how`. `dc` is the level to remove, by default the capture's mean."""
    signal = thinned(raw, how.skip, how.decimate)
    if how.remove_dc:
        level = mean_level(signal) if dc is None else dc
        signal = signal.mapped(lambda x, _: x - level)
    if how.scale != 1:
        signal = signal.mapped(lambda x, _: _scaled(x, how.scale))
    if how.conjugate:
        signal = signal.mapped(lambda x, _: x.conj() + 0)  # Adding zero clears a negative zero.
    if how.derotate:
        signal = signal.mapped(lambda x, first: _derotated(x, first, how.samples_per_turn))
    return signal


def with_turn_found(raw: Signal, how: Conditioning, pair: AnyPair, chip: int) -> Conditioning:
    """802.11 turns once a chip, and golay_rotate once a sample. The higher peak tells which."""
    if not how.derotate or chip == 1:
        return how

    def peak(how: Conditioning) -> float:
        correlator = Correlator(pair, chip)
        blocks = conditioned(raw, how).blocks()
        return max(float(np.abs(correlator.process(block[0])).max()) for block in blocks)

    by_chip = replace(how, samples_per_turn=chip)
    return by_chip if peak(by_chip) > _CLEARLY_HIGHER * peak(how) else how


def _scaled(x: Array, scale: float) -> Array:
    with np.errstate(all="ignore"):
        x = x * scale
    if not np.isfinite(x).all():
        raise ValueError(f"--scale {scale:g} makes the samples overflow")
    return x


def _derotated(x: Array, first: int, samples_per_turn: int) -> Array:
    first %= 4 * samples_per_turn
    derotated: Array = x * _DEROTATION[np.arange(first, first + x.shape[1]) // samples_per_turn & 3]
    return derotated


def phasor(radians: float, first: int, count: int) -> Array:
    """exp(j radians n) for `count` values of n from `first`, as a product of two short tables."""
    side = math.isqrt(count) + 1
    steps = 1j * radians * np.arange(side)
    table: Array = np.outer(np.exp(side * steps + 1j * radians * first), np.exp(steps))
    return table.ravel()[:count]


def turned(signal: Signal, offset: float, origin: int = 0) -> Signal:
    """The signal with a carrier offset taken off. Sample `origin` keeps its phase."""
    if not offset:
        return signal
    return signal.mapped(lambda x, first: x * phasor(-offset, first - origin, x.shape[1]))


def resampled(signal: Signal, ppm: float, anchor: float = 0.0) -> Signal:
    """The signal with a clock error of `ppm` off, and the time `anchor` on a sample."""
    if not ppm and anchor == round(anchor):
        return signal
    from scipy.fft import next_fast_len
    from scipy.signal import zoom_fft

    rate = 1 + ppm * 1e-6

    def inside(start: int, stop: int) -> Array:
        begin, duration = anchor + (start - round(anchor)) * rate, (stop - start) * rate
        first = math.floor(begin) - _RESAMPLING_MARGIN
        size = next_fast_len(math.ceil(duration) + 2 * _RESAMPLING_MARGIN)
        x = np.array(signal.read(first, first + size), np.complex128)
        fade = np.hanning(_RESAMPLING_MARGIN)[: _RESAMPLING_MARGIN // 2]
        x[:, : len(fade)] *= fade
        x[:, -len(fade) :] *= fade[::-1]
        # The inverse transform, evaluated between the samples.
        spectrum = np.fft.fftshift(np.fft.fft(x), axes=1)
        times = [begin - first, begin - first + duration]
        y = zoom_fft(spectrum.conj(), times, stop - start, fs=size).conj() / size
        y *= np.exp(-2j * np.pi * (size // 2) / size * (times[0] + rate * np.arange(stop - start)))
        between: Array = y if x.imag.any() else y.real + 0j
        return between

    length = round(anchor) + math.floor((signal.length - 1 - anchor) / rate) + 1
    return Signal(signal.channels, length, inside)


def baseband(signal: Signal, cycles_per_sample: float, chip: int) -> Signal:
    """The complex envelope of a real signal on a carrier, with no delay.

    The filter is Gaussian, because it does not ring: a ripple would be read as an echo.
    """
    from scipy.signal import oaconvolve
    from scipy.signal.windows import gaussian

    image = min(2 * cycles_per_sample, 1 - 2 * cycles_per_sample)
    width = min(max(_IMAGE_WIDTH / image, chip / 4), 4 * chip)
    reach = math.ceil(6 * width)
    kernel = gaussian(2 * reach + 1, width)[None]
    kernel *= 2 / kernel.sum()

    def inside(start: int, stop: int) -> Array:
        first, last = start - reach, stop + reach
        mixed = 1j * signal.read(first, last) * carrier_wave(first, last, cycles_per_sample).conj()
        envelope: Array = oaconvolve(mixed, kernel, "valid", axes=1)
        return envelope

    return Signal(signal.channels, signal.length, inside)


def differenced(signal: Signal, period: int) -> Signal:
    """Each sample less the one a period later: a unipolar block's + part less its - part."""

    def inside(start: int, stop: int) -> Array:
        later = np.asarray(signal.read(start + period, stop + period), np.complex128)
        difference: Array = signal.inside(start, stop) - later
        return difference

    return Signal(signal.channels, max(signal.length - period, 0), inside)
