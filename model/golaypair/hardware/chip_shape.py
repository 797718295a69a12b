"""The levels that a pulser sends over the samples of a chip, and golay_sounder's CHIP_SHAPE.

A shape has a complex entry for each sample. The pulser sends the chip's I times the entry's real
part, plus its Q times the imaginary part.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.carrier import modulate, pulser_levels
from golaypair.hardware.core import Bits
from golaypair.hardware.limits import Limit

SHAPED_SAMPLES = Limit(2, 256)


def carrier_shape(samples_per_chip: int, cycles: int = 1) -> NDArray[np.complex128]:
    """The shape of so many whole cycles a chip, as `gen --carrier --pulser` sends them."""
    Limit(3, SHAPED_SAMPLES.high).require("for a carrier, samples_per_chip", samples_per_chip)
    Limit(1, (samples_per_chip - 1) // 2).require("the cycles in a chip", cycles)
    chips = np.outer([1, 1j], np.ones(samples_per_chip))
    for_i, for_q = pulser_levels(modulate(chips, cycles / samples_per_chip))
    return np.asarray(for_i + 1j * for_q)


def pack_shape(shape: ArrayLike | None, samples_per_chip: int) -> Bits:
    """The parameter. With no shape it is zero, and each chip is simply held."""
    if shape is None:
        return Bits(0, 4 * samples_per_chip)
    SHAPED_SAMPLES.require("with a chip shape, samples_per_chip", samples_per_chip)
    entries = np.asarray(shape, np.complex128)
    if entries.shape != (samples_per_chip,):
        raise ValueError(
            f"chip_shape must have a level for each of {samples_per_chip} samples, not {shape}"
        )
    levels = np.stack([entries.real, entries.imag], axis=1).ravel().tolist()
    if not set(levels) <= {-1, 0, 1} or not entries.real.any():
        raise ValueError(f"chip_shape must hold levels -1, 0 and 1, and not all 0, not {shape}")
    return Bits(sum(int(level) % 4 << 2 * k for k, level in enumerate(levels)), 2 * len(levels))


def unpack_shape(word: int, samples_per_chip: int) -> NDArray[np.complex128]:
    levels = [((word >> 2 * k) + 2) % 4 - 2 for k in range(2 * samples_per_chip)]
    return np.array(levels, np.float64).view(np.complex128)
