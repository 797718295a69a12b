"""The bit-exact model of golay_sounder's receiver. `golaypair.channel` is for real signals."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.accum import AccumSettings, Accumulator
from golaypair.burst import Burst
from golaypair.correlator import Correlator
from golaypair.detect import CELL, DEFAULT_THRESHOLD, STEP_DB, Detector, DetectSettings
from golaypair.samples import as_samples
from golaypair.table import AnyPair

_SHORTEST_SPAN = 128  # chips; fewer make too rough a mean, and too low a peak above it
_MOST_LEAD = 16  # chips
_MOST_TAPS = 1 << 22
_FRACTIONAL_INPUT_BITS = 24
_PIECE = 1 << 16


@dataclass(frozen=True, eq=False)
class Estimate:
    """`start` is the burst's first sample on the main path, which is `taps[lead]`."""

    start: int
    taps: NDArray[np.complex128]
    lead: int


@dataclass(frozen=True)
class Receiver:
    """The settings of both cores, and the samples from the start of a block to its peak."""

    detect: DetectSettings
    accum: AccumSettings
    samples_per_chip: int
    peak_delay: int


def receiver(
    pair: AnyPair,
    burst: Burst,
    samples_per_chip: int = 1,
    threshold_db: float | None = None,
    taps: int | None = None,
    lead: int | None = None,
) -> Receiver:
    """The settings that listen for `burst`. By default the window is as long as the gap."""
    period = burst.period(pair, samples_per_chip)
    if taps is None:
        taps = default_taps((burst.gap or pair.length) * samples_per_chip)
    if lead is None:
        lead = default_lead(taps, samples_per_chip)
    check_window(taps, lead)
    accum = AccumSettings(burst, period, taps, lead)

    span_log2 = _span_log2(pair, burst, samples_per_chip)
    duration = accum.windows * period
    if burst.gap:  # listen again from inside the last gap
        deaf_cells = (duration - burst.gap * samples_per_chip // 2) // CELL - 1
    else:  # a gapless burst ends with a cyclic guard block, which must not trigger
        deaf_cells = (duration + period) // CELL
    holdoff = max(deaf_cells - 2**span_log2, 0)
    detect = DetectSettings(bool(burst.codes[0] & 1), _threshold(threshold_db), span_log2, holdoff)
    return Receiver(detect, accum, samples_per_chip, (pair.length - 1) * samples_per_chip)


def default_taps(samples: int) -> int:
    """The window for a gap of so many samples: whole cells."""
    return CELL * -(-samples // CELL)


def default_lead(taps: int, samples_per_chip: int) -> int:
    """How many of the taps precede the main path."""
    return min(taps // 8, _MOST_LEAD * samples_per_chip)


def check_window(taps: int, lead: int) -> None:
    """Refuses a window that is too long, or that leaves out the main path."""
    if not 1 <= taps <= _MOST_TAPS:
        raise ValueError(f"taps must be 1 to {_MOST_TAPS}, not {taps}")
    if not 0 <= lead < taps:
        raise ValueError(f"lead must be 0 to {taps - 1}, inside the {taps} taps, not {lead}")


def check_threshold(decibels: float) -> None:
    """Refuses a threshold that the detector's levels cannot hold."""
    if not 0 <= decibels <= 95:
        raise ValueError(f"threshold must be 0 to 95 dB, not {decibels}")


def _span_log2(pair: AnyPair, burst: Burst, samples_per_chip: int) -> int:
    """Long enough to pass over the first peak's sidelobes, but short of the next peak like it."""
    cells = math.ceil(max(pair.length, _SHORTEST_SPAN) * samples_per_chip / CELL)
    span_log2 = (cells - 1).bit_length()
    sequences = [code & 1 for code in burst.codes * min(burst.repeats, 2)]
    if sequences[0] not in sequences[1:]:
        return span_log2
    distance = sequences.index(sequences[0], 1) * burst.period(pair, samples_per_chip)
    if distance < 2 * CELL:
        raise ValueError(
            f"the first sequence of the burst comes again after {distance} samples, "
            f"and detection needs {2 * CELL}: lengthen the gap"
        )
    return min(span_log2, (distance // CELL - 1).bit_length() - 1)


def _threshold(decibels: float | None) -> int:
    if decibels is None:
        return DEFAULT_THRESHOLD
    check_threshold(decibels)
    return round(decibels / STEP_DB)


def detector_scale(blocks: Iterable[ArrayLike]) -> float:
    """1 for whole numbers, as the RTL has; else a power of two that makes rounding harmless."""
    whole, largest = True, 0.0
    for block in blocks:
        x = as_samples("x", block)
        whole = whole and np.array_equal(x, np.round(x))
        largest = max(largest, float(np.abs(x).max(initial=0)))
    exponent = min(_FRACTIONAL_INPUT_BITS - math.frexp(largest)[1], 1000)
    return 1.0 if whole else math.ldexp(1, exponent)


class Estimator:
    """`estimate` for a stream that comes in blocks. Their sizes do not change the result.

    The detector works in integers: it sees the correlations times `scale`, rounded.
    """

    def __init__(self, pair: AnyPair, settings: Receiver, scale: float = 1.0) -> None:
        self._settings, self._scale = settings, scale
        self._correlator = Correlator(pair, settings.samples_per_chip)
        self._detector = Detector(settings.detect)
        self._accumulator = Accumulator(settings.accum, settings.detect.delay)
        self._length = 0
        self.cut_short: list[int] = []
        """After `finish`: the starts of bursts that were found, but whose end is missing."""

    def process(self, block: ArrayLike) -> list[Estimate]:
        """The bursts that these samples complete."""
        x = as_samples("x", block).astype(np.complex128)
        self._length += len(x)
        return [e for at in range(0, len(x), _PIECE) for e in self._feed(x[at : at + _PIECE])]

    def finish(self) -> list[Estimate]:
        """The bursts that end so near the end of the stream that silence must follow them."""
        accum, peak_delay = self._settings.accum, self._settings.peak_delay
        found = self._feed(np.zeros(max(self._settings.detect.delay, accum.taps), np.complex128))
        latest = self._length - 1 - peak_delay - (accum.windows - 1) * accum.period
        starts = [e.start for e in found]
        starts += [sums.index - peak_delay for sums in self._accumulator.unfinished]
        self.cut_short = [start for start in starts if start > latest]
        return [e for e in found if e.start <= latest]

    def _feed(self, x: NDArray[np.complex128]) -> list[Estimate]:
        samples = np.stack(self._correlator.process(x), axis=1).view(np.float64)
        accum = self._settings.accum
        largest = np.abs(samples).max() * self._scale
        if largest * accum.windows >= 2**53:
            raise ValueError(
                f"a correlation of {largest:.3g} summed over {accum.windows} blocks "
                "may not be exact beyond 2^53: scale the input down"
            )
        triggers = self._detector.process(np.rint(samples * self._scale).astype(np.int64))
        return [
            Estimate(sums.index - self._settings.peak_delay, sums.taps @ [1, 1j], accum.lead)
            for sums in self._accumulator.process(samples, triggers)
        ]


def estimate(
    pair: AnyPair, x: ArrayLike, burst: Burst, settings: Receiver | None = None
) -> list[Estimate]:
    """Every whole burst in `x`, under `settings`, by default `receiver(pair, burst)`.

    The taps are the channel times half of `pair.peak` times the number of blocks summed.
    """
    estimator = Estimator(pair, settings or receiver(pair, burst), detector_scale([x]))
    return estimator.process(x) + estimator.finish()
