"""The bit-exact model of golay_detect."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

CELL = 32
STEP_DB = 10 * float(np.log10(2)) / 8
DEFAULT_THRESHOLD = 40
_RIVAL_MARGIN = 12


@dataclass(frozen=True)
class DetectSettings:
    """golay_detect's setting ports. `holdoff` counts cells, and `threshold` steps of STEP_DB."""

    use_b: bool
    threshold: int
    span_log2: int
    holdoff: int

    def __post_init__(self) -> None:
        for name, most in (("threshold", 255), ("span_log2", 14), ("holdoff", 2**24 - 1)):
            if not 0 <= getattr(self, name) <= most:
                raise ValueError(f"{name} must be 0 to {most}, not {getattr(self, name)}")

    @property
    def delay(self) -> int:
        """The most samples that follow a peak before it is reported."""
        return CELL + (CELL << self.span_log2)


class Detector:
    """Reports the indices of peaks in a stream given in pieces of any length."""

    def __init__(self, settings: DetectSettings) -> None:
        self._settings = settings
        self._span = 1 << settings.span_log2
        self._partial: NDArray[np.int64] = np.zeros((0, 2), dtype=np.int64)
        self._powers = [0] * (2 * self._span)
        self._total = self._cell = self._blind = 0
        self._level = self._index = 0  # the candidate; level 0 is none
        self._rival = 0  # the other output's highest level since the candidate's cell

    def process(self, samples: NDArray[np.int64]) -> list[int]:
        """`samples` has the columns Ra.I, Ra.Q, Rb.I, Rb.Q."""
        levels = np.concatenate([self._partial, _levels(samples)])
        whole = len(levels) - len(levels) % CELL
        cells, self._partial = levels[:whole].reshape(-1, CELL, 2), levels[whole:]
        chosen = cells[:, :, int(self._settings.use_b)]
        rivals = cells[:, :, int(not self._settings.use_b)].max(axis=1).tolist()
        peaks, places = chosen.max(axis=1).tolist(), chosen.argmax(axis=1).tolist()
        records = (peaks, places, rivals, _powers(cells))
        reports = (self._step(*record) for record in zip(*records, strict=True))
        return [index for index in reports if index is not None]

    def _step(self, level: int, place: int, rival: int, power: int) -> int | None:
        cell, slot = self._cell, self._cell % len(self._powers)
        self._cell += 1
        self._total += power - self._powers[slot]
        self._powers[slot] = power
        self._rival = max(self._rival, rival)
        if self._blind:
            self._blind -= 1
        elif level > self._level:
            self._level, self._index, self._rival = level, cell * CELL + place, rival
        elif self._level and cell - self._index // CELL == self._span:
            level, self._level = self._level, 0
            # The total holds 2^(span_log2 + 7) powers, and each of them is 2^3 too large.
            mean = _total_level(self._total) - 8 * (self._settings.span_log2 + 10)
            if level >= max(mean + self._settings.threshold, self._rival - _RIVAL_MARGIN):
                self._blind = self._settings.holdoff
                return self._index
        return None


def _levels(samples: NDArray[np.int64]) -> NDArray[np.int64]:
    """golay_level for Ra and Rb: about 8 log2(4 |R|^2), and 0 for R = 0."""
    sizes = np.maximum(samples, ~samples)
    i, q = sizes[:, 0::2], sizes[:, 1::2]
    magnitude = np.maximum(i, q) + (np.minimum(i, q) >> 1)
    bits = np.searchsorted(1 << np.arange(63, dtype=np.int64), magnitude, side="right")
    fraction = (magnitude << np.maximum(5 - bits, 0) >> np.maximum(bits - 5, 0)) & 15
    levels: NDArray[np.int64] = 16 * bits + fraction
    return levels


def _powers(cells: NDArray[np.int64]) -> list[int]:
    """Each cell's sum of antilogarithms."""
    if cells.max(initial=0) >= 8 * 53:  # the sum could pass 63 bits
        cells = cells.astype(object)
    powers: list[int] = ((8 + (cells & 7)) << (cells >> 3)).sum(axis=(1, 2)).tolist()
    return powers


def _total_level(total: int) -> int:
    """About 8 log2(total)."""
    exponent = total.bit_length() - 1
    return 8 * exponent + (total >> (exponent - 3) & 7)
