"""Tests the screen's candidates on the whole burst, strongest first."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterator

import numpy as np

from golaypair.channel.agreement import agreement, leftovers, resemblance
from golaypair.channel.frame import Frame, Lock
from golaypair.channel.layout import Layout
from golaypair.channel.search.peaks import least_score
from golaypair.channel.search.piece import Candidate
from golaypair.channel.search.screen import Advance, screen
from golaypair.channel.signal import Signal, energy, power
from golaypair.channel.summation import block_taps
from golaypair.channel.synchronise import on_strongest, rough_offset, synchronise
from golaypair.correlator import correlate

_SURE_REPEAT = 30  # the score at which a single repeat can be seen
_MEAN_CHIPS = 128  # either side of a peak, for --threshold


class Search:
    """Screens a signal once, and then gives its bursts one by one, in no order of time."""

    def __init__(
        self,
        signal: Signal,
        layout: Layout,
        threshold_db: float | None = None,
        advance: Advance = lambda _: None,
    ) -> None:
        self._signal, self._layout = signal, layout
        self._threshold = None if threshold_db is None else 10 ** (threshold_db / 10)
        self._most_score = (self._threshold or math.inf) * len(layout.summed)
        # A burst that lacks a few blocks must be seen, or its rest might pass for another one.
        first = -layout.stride * (layout.slots // 4 + 1)
        screening = screen(signal, layout, first, self._most_score, advance)
        self.loudest = screening.loudest
        self.candidates = _in_order(screening.candidates, layout)
        self.strongest = max((c.strength for c in self.candidates if c.score), default=0.0)
        self.below_threshold = False
        """Whether the threshold alone has kept a burst out."""
        self.starts: list[int] = []

    def frames(self, advance: Advance = lambda _: None) -> Iterator[Frame]:
        """Every burst, those that the capture cuts short too."""
        self.starts, tested = [], set()
        for candidate in self.candidates:
            advance(1)
            if self._is_taken(candidate.start):
                continue
            frame = _centred(self._signal, self._layout, candidate)
            if self._is_taken(frame.lock.start) or frame.lock.start in tested:
                continue
            tested.add(frame.lock.start)
            turns = not is_real_near(frame.signal, self._layout, frame.lock.start)
            frame = synchronise(frame, find_start=True, find_offset=turns)
            if self._is_taken(frame.lock.start) or not self._is_burst(frame, candidate):
                continue
            bisect.insort(self.starts, frame.lock.start)
            if self._threshold and _peak_over_mean(frame) < self._threshold:
                self.below_threshold = True
            else:
                yield frame

    def _is_taken(self, start: int) -> bool:
        layout = self._layout
        least = layout.span - layout.period + layout.block
        least = max(least, layout.width) - layout.gapless * layout.block // 2
        at = bisect.bisect_right(self.starts, start - least)
        return at < len(self.starts) and self.starts[at] < start + least

    def _is_burst(self, frame: Frame, candidate: Candidate) -> bool:
        least = min(least_score(self._layout, frame.is_real), self._most_score)
        return is_evident(frame, least, candidate) and agreement(frame).holds

    def unfinished(self) -> list[int]:
        """The start of a burst of which the capture holds only the first blocks, if any."""
        layout, length = self._layout, self._signal.length
        blocks = 4 if layout.gapless else 1
        if layout.slots <= blocks:
            return []
        first = max(length - layout.extent + 1, 0)
        if self.starts:
            first = max(first, self.starts[-1] + layout.span - layout.width // 2)
        if length - first < blocks * layout.block:
            return []
        head = layout.head(blocks)
        tail = Signal(
            self._signal.channels,
            length - first,
            lambda start, stop: self._signal.inside(first + start, first + stop),
        )
        starts = (frame.lock.start for frame in Search(tail, head).frames() if is_whole(frame))
        return sorted(first + start for start in starts)[:1]


def is_whole(frame: Frame) -> bool:
    """Whether the capture holds every summed block of the strongest path."""
    return 0 <= frame.lock.start <= frame.signal.length - frame.layout.extent


def nearby(signal: Signal, layout: Layout, start: int) -> Signal:
    """The signal, with all that the tests of one burst read kept in memory."""
    margin = 3 * layout.width + layout.period
    return signal.holding(start - margin, start + layout.span + margin)


def _centred(signal: Signal, layout: Layout, candidate: Candidate) -> Frame:
    """The frame at the strongest path near the candidate."""
    signal, offset = nearby(signal, layout, candidate.start), candidate.offset
    if not candidate.score and not is_real_near(signal, layout, candidate.start):
        offset = rough_offset(signal, layout, candidate.start, -(layout.width // 2))
    frame = Frame(signal, layout, Lock(candidate.start, layout.lead, offset))
    centred = on_strongest(frame)
    return centred if centred is frame else on_strongest(centred)


def is_real_near(signal: Signal, layout: Layout, start: int) -> bool:
    """Whether the burst is real, and so can have no carrier offset."""
    return not signal.read(start, start + layout.span).imag.any()


def is_evident(frame: Frame, least: float, candidate: Candidate | None = None) -> bool:
    """Whether there is a path that noise cannot have made, or a dense response."""
    if _score(frame, candidate) >= least and _stands_alone(frame, least):
        return True
    match = resemblance(frame)
    explained = float(frame.tap_powers.mean()) / frame.tap_noise
    return match >= (45 if frame.is_real else 25) or (match >= 10 and explained >= 10)


def _score(frame: Frame, candidate: Candidate | None) -> float:
    """The screen took the noise to be white, and as strong in I as in Q. Payload is neither."""
    layout, peak = frame.layout, complex(frame.taps[frame.peak])
    rows, rest = frame.rows[frame.peak[0]], frame.rest[frame.peak[0]]
    mean = energy(rows) / rows.size
    if not mean or not peak:
        return 0.0
    left, chips = leftovers(frame, frame.peak)
    along = left * chips.conj() * (peak.conjugate() / abs(peak))
    lopsided = float(np.square(along).real.mean()) / layout.chip_power / mean
    score = abs(peak) ** 2 / layout.gain / mean
    if candidate and abs(candidate.start - frame.lock.start) <= layout.chip:
        alike = float(np.vdot(rest[:, 1:], rest[:, :-1]).real) / rest.size / mean
        score = max(score, candidate.score / (1 + candidate.paired * max(alike - 0.06, 0)))
    return float(score / (1 + min(max(lopsided - 0.06 * (not frame.is_real), 0), 1)))


def _stands_alone(frame: Frame, least: float) -> bool:
    """Whether the peak tops the other lags, as a tone's does not, and the noise under its chips."""
    peak = float(frame.tap_powers[frame.peak])
    others = float(np.median(power(frame.lags[frame.peak[:2]]))) / math.log(2)
    left, _ = leftovers(frame, frame.peak)
    return peak >= 0.35 * least * max(others, frame.layout.gain * energy(left) / left.size)


def _peak_over_mean(frame: Frame) -> float:
    """The first block's peak over the mean power of Ra and Rb around it, as the sounder has it."""
    layout, lock, (channel, stream, _) = frame.layout, frame.lock, frame.peak
    peak = block_taps(frame.signal, layout, lock, 0, 1)[channel, stream, 0, 0]
    side = max(layout.block, _MEAN_CHIPS * layout.chip)
    first = lock.start + int(layout.summed[0]) * layout.stride - side
    x = frame.signal.read(first, first + 2 * side + layout.reach)[channel]
    scale = float(np.abs(x).max()) or 1.0
    outputs = np.array(correlate(layout.pairs[stream], x / scale, layout.chip))[:, layout.reach :]
    return float(abs(peak / scale) ** 2 / power(outputs).mean())


def _in_order(candidates: list[Candidate], layout: Layout) -> list[Candidate]:
    """Strongest first, but earliest first in a train that has more repeats than a burst."""
    ordered = []
    for dense in (False, True):
        kind = sorted((c for c in candidates if dense == (not c.score)), key=lambda c: c.start)
        starts, ranks = [c.start for c in kind], [c.strength for c in kind]
        cycle = layout.slots // layout.repeats * layout.stride
        near = layout.width // 2 if dense else layout.chip
        share = (1 - 0.5 / layout.repeats) ** (0.5 if dense else 1)
        for at in reversed(range(len(kind) if layout.repeats > 1 else 0)):
            if not dense and kind[at].score < _SURE_REPEAT * layout.repeats:
                continue
            later = bisect.bisect_left(starts, starts[at] + cycle - near)
            follows = later < len(kind) and starts[later] <= starts[at] + cycle + near
            if follows and ranks[at] >= share * ranks[later]:
                ranks[at] = max(ranks[at], ranks[later])
        ordered += [kind[at] for at in np.argsort(-np.array(ranks), kind="stable")]
    return ordered
