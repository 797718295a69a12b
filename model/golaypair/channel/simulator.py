"""A small seeded channel, for tests and for trying a measurement before making it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.channel.condition import resampled
from golaypair.channel.signal import as_signal, energy

_ROLL_OFF = 0.25
_PULSE_REACH = 24


def simulate(
    x: ArrayLike,
    paths: Mapping[int, complex] | ArrayLike = (1,),
    *,
    before: int = 0,
    after: int = 0,
    timing: float = 0.0,
    drift: float = 0.0,
    offset: float = 0.0,
    snr_db: float | None = None,
    dc: complex = 0,
    clip: float | None = None,
    seed: int = 1,
) -> NDArray[Any]:
    """What a receiver records when `x` is sent. The impairments apply in the arguments' order.

    `paths` is a gain for each delay in samples, as a mapping or as an impulse response. `before`
    and `after` are samples of silence. `timing` delays by a fraction of a sample, with a
    raised-cosine pulse of roll-off 0.25. `drift` is the sample clock's error in ppm, and `offset`
    the carrier's in radians a sample. `snr_db` compares the power of the samples that are not
    silent, after the paths, with that of white noise. `clip` limits I and Q.

    The result is real, and so is its noise, unless `x` has a complex type, or a path, the offset
    or the DC makes it complex.
    """
    sent = np.asarray(x)
    if sent.ndim != 1 or not sent.size:
        raise ValueError(f"x must be a vector of samples, not of shape {sent.shape}")
    response = _impulse_response(paths)
    is_complex = np.iscomplexobj(sent) or response.imag.any() or offset or complex(dc).imag
    y = np.pad(_convolved(sent, response), (before, after)).astype(np.complex128)
    if timing:
        y = _convolved(y, _pulse(timing))[_PULSE_REACH:-_PULSE_REACH]
    signal = resampled(as_signal(y), 1e6 / (1 + 1e-6 * drift) - 1e6)
    y = signal.read(0, signal.length)[0] * np.exp(1j * offset * np.arange(signal.length))
    if snr_db is not None:
        received = energy(sent + 0.0) / (int(np.count_nonzero(sent)) or 1) * energy(response)
        size = math.sqrt(received * 10 ** (-snr_db / 10) / (2 if is_complex else 1))
        y = y + size * np.random.default_rng(seed).standard_normal(2 * len(y)).view(np.complex128)
    y = y + dc
    if clip is not None:
        y = y.real.clip(-clip, clip) + 1j * y.imag.clip(-clip, clip)
    return np.asarray(y if is_complex else y.real)


def _impulse_response(paths: Mapping[int, complex] | ArrayLike) -> NDArray[np.complex128]:
    if not isinstance(paths, Mapping):
        response = np.asarray(paths, np.complex128)
    elif paths and min(paths) >= 0:
        response = np.zeros(max(paths) + 1, np.complex128)
        response[list(paths)] = list(paths.values())
    else:
        raise ValueError(f"paths needs delays of 0 or more, not {sorted(paths)}")
    if response.ndim != 1 or not response.size:
        raise ValueError(f"paths must be a vector of gains, not of shape {response.shape}")
    return response


def _convolved(x: NDArray[Any], response: NDArray[Any]) -> NDArray[Any]:
    """Path by path, so that whole numbers stay whole; by FFT only where that would take long."""
    delays, size = np.flatnonzero(response), len(x) + len(response) - 1
    if len(delays) > 64 and len(delays) * len(x) > 1 << 26:
        padded = 1 << (size - 1).bit_length()
        return np.fft.ifft(np.fft.fft(x, padded) * np.fft.fft(response, padded))[:size]
    y = np.zeros(size, np.complex128)
    for delay in delays:
        y[delay : delay + len(x)] += response[delay] * x
    return y


def _pulse(timing: float) -> NDArray[np.float64]:
    if not -1 <= timing <= 1:
        raise ValueError(f"timing must be -1 to 1 sample, not {timing}")
    t = np.arange(-_PULSE_REACH, _PULSE_REACH + 1) - timing
    taper = np.pi / 4 * (np.sinc(_ROLL_OFF * t + 0.5) + np.sinc(_ROLL_OFF * t - 0.5))
    pulse: NDArray[np.float64] = np.sinc(t) * taper
    return pulse
