"""The bit-exact model of golay_accum."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair.burst import Burst


@dataclass(frozen=True)
class AccumSettings:
    """golay_accum's setting ports: the burst's blocks and repeats, and the rest in samples."""

    burst: Burst
    period: int
    taps: int
    lead: int

    def __post_init__(self) -> None:
        for name, least in (("period", 1), ("taps", 1), ("lead", 0)):
            if getattr(self, name) < least:
                raise ValueError(f"{name} must be at least {least}, not {getattr(self, name)}")

    @property
    def windows(self) -> int:
        """How many blocks are summed."""
        return len(self.burst.blocks) * self.burst.repeats


@dataclass(eq=False)
class Sums:
    """The taps of one trigger, as columns I and Q, and how many windows they hold."""

    index: int
    taps: NDArray[Any]
    overflow: bool = False
    windows: int = 0


class Accumulator:
    """Sums a stream given in pieces of any length.

    A trigger may come up to `delay` samples after the sample that it names. Integer sums wrap at
    `out_width` bits, and set `overflow`, if a width is given.
    """

    def __init__(self, settings: AccumSettings, delay: int, out_width: int | None = None) -> None:
        self._settings, self._codes, self._out_width = settings, settings.burst.codes, out_width
        self._kept = settings.taps + settings.lead + delay
        self._history: NDArray[Any] = np.zeros((self._kept, 4), dtype=np.int64)
        self._first = -self._kept  # the index of the oldest sample in the history
        self.unfinished: list[Sums] = []

    def process(self, samples: NDArray[Any], triggers: Iterable[int] = ()) -> list[Sums]:
        """The sums that these samples (columns Ra.I, Ra.Q, Rb.I, Rb.Q) complete."""
        stream = np.concatenate([self._history, samples])
        for index in triggers:
            if index - self._settings.lead < self._first:
                raise ValueError(f"the window of trigger {index} has left the history")
            self.unfinished.append(Sums(index, np.zeros((self._settings.taps, 2), stream.dtype)))
        for sums in self.unfinished:
            self._add_windows(sums, stream)
        self._history = stream[-self._kept :]
        self._first += len(samples)
        done = [sums for sums in self.unfinished if sums.windows == self._settings.windows]
        self.unfinished = [sums for sums in self.unfinished if sums not in done]
        return done

    def _add_windows(self, sums: Sums, stream: NDArray[Any]) -> None:
        settings = self._settings
        while sums.windows < settings.windows:
            start = sums.index - settings.lead + sums.windows * settings.period - self._first
            if start + settings.taps > len(stream):
                return
            code = self._codes[sums.windows % len(self._codes)]
            window = stream[start : start + settings.taps, slice(2, 4) if code & 1 else slice(2)]
            sums.taps = sums.taps - window if code & 2 else sums.taps + window
            sums.windows += 1
            if self._out_width:
                half = 1 << (self._out_width - 1)
                wrapped = (sums.taps + half) % (2 * half) - half
                sums.overflow |= bool((wrapped != sums.taps).any())
                sums.taps = wrapped
