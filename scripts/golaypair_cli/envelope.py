"""What is worth keeping of a response too long to hold: its peaks, and enough to draw it."""

import numpy as np

from golaypair_cli.readers.source import Samples

MAX_POINTS = 1 << 14


class Envelope:
    """For each trace, `maxima` of the magnitude over every `step` samples, and the first peak."""

    def __init__(self, traces: int, length: int) -> None:
        self.step = -(-length // MAX_POINTS)
        self.maxima = np.zeros((traces, -(-length // self.step)))
        self.peaks = [(0, 0j)] * traces  # (index, value)
        self._done = 0

    def add(self, block: Samples) -> Samples:
        """Takes in the next block, one row a trace, and hands it on."""
        magnitudes = np.abs(block)
        for trace, index in enumerate(magnitudes.argmax(axis=1).tolist()):
            if not np.isfinite(magnitudes[trace, index]):
                raise ValueError(f"the response overflows at sample {self._done + index}")
            if magnitudes[trace, index] > np.abs(self.peaks[trace][1]):
                self.peaks[trace] = (self._done + index, complex(block[trace, index]))
        first, begun = divmod(self._done, self.step)
        edges = np.arange(-begun, block.shape[1], self.step).clip(0)
        window = self.maxima[:, first : first + len(edges)]
        np.maximum(window, np.maximum.reduceat(magnitudes, edges, axis=1), out=window)
        self._done += block.shape[1]
        return block

    def bursts(self, gap: int) -> list[int]:
        """Where each group of strong peaks begins; over `gap` samples part two groups.

        Strong is within 6 dB of the largest and 12 dB over the median, which noise seldom is.
        """
        level = self.maxima.max(axis=0)
        strong = np.flatnonzero(level > max(level.max() / 2, 4 * float(np.median(level))))
        is_first = np.diff(strong, prepend=-np.inf) > gap / self.step + 1
        return [point * self.step for point in strong[is_first].tolist()]
