"""Puts chips on a carrier, as ultrasound and sonar send them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def carrier_wave(start: int, stop: int, cycles_per_sample: float) -> NDArray[np.complex128]:
    """The carrier at samples `start` to `stop`, as a phasor taken in the middle of each sample."""
    cycles = (np.arange(start, stop, dtype=np.float64) + 0.5) * cycles_per_sample
    wave: NDArray[np.complex128] = np.exp(2j * np.pi * (cycles % 1))
    return wave


def modulate(x: ArrayLike, cycles_per_sample: float) -> NDArray[np.float64]:
    """The real signal x[n] sin(2 pi cycles_per_sample (n + 1/2)), along the last axis.

    A complex sample also turns the carrier's phase.
    """
    if not 0 < cycles_per_sample < 0.5:
        raise ValueError(f"cycles_per_sample must be between 0 and 0.5, not {cycles_per_sample}")
    samples = np.asarray(x)
    wave: NDArray[np.float64] = (
        samples * carrier_wave(0, samples.shape[-1], cycles_per_sample)
    ).imag
    return wave


def pulser_levels(waveform: ArrayLike) -> NDArray[Any]:
    """The nearest of -1, 0 and +1, which is all that a pulser can send. A half rounds outwards."""
    samples = np.asarray(waveform, np.float64)
    levels: NDArray[Any] = np.where(np.abs(samples) < 0.5 - 1e-6, 0.0, np.sign(samples))
    return levels
