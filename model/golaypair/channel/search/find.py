"""Tests the screen's candidates on the whole burst, strongest first."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from golaypair.channel.agreement import agreement, leftovers, resemblance
from golaypair.channel.frame import Frame, Lock
from golaypair.channel.layout import Layout
from golaypair.channel.search.peaks import least_score
from golaypair.channel.search.piece import Candidate
from golaypair.channel.search.screen import Advance, Screening, screen
from golaypair.channel.signal import Signal, energy, largest_part, power
from golaypair.channel.summation import block_taps
from golaypair.channel.synchronise import rough_offset, synchronise
from golaypair.channel.window import on_strongest
from golaypair.correlator import correlate

_SURE_REPEAT = 30  # the score at which a single repeat can be seen
_SURE_FIT = 0.9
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
        screening = Screening([], 0)
        if signal.length >= layout.extent:
            screening = screen(signal, layout, first, self._most_score, advance)
        self.loudest = screening.loudest
        self.candidates = sorted(screening.candidates, key=lambda each: _rank(each, layout))
        self.strongest = max((c.strength for c in self.candidates if c.score), default=0.0)
        self.below_threshold = False
        """Whether the threshold alone has kept a burst out."""
        self._starts: list[int] = []
        self._end = 0  # of the last burst's window

    def frames(self, advance: Advance = lambda _: None, most: int | None = None) -> Iterator[Frame]:
        """Every burst, cut short or whole, or only those at the `most` best starts."""
        self._starts, self._end = [], 0
        tested: set[int] = set()
        for candidate in self.candidates[:most]:
            advance(1)
            frame = self._tested(candidate, tested)
            while frame:
                earliest = self._earliest(frame)
                bisect.insort(self._starts, earliest.lock.start)
                self._end = max(
                    self._end, earliest.lock.start - earliest.lock.lead + self._layout.span
                )
                if self._threshold and _peak_over_mean(earliest) < self._threshold:
                    self.below_threshold = True
                else:
                    yield earliest
                frame = None
                if self._layout.repeats > 1:
                    frame = self._following(earliest) or self._tested(candidate, set())

    def _following(self, frame: Frame) -> Frame | None:
        """The burst straight after this one, if the train goes on with no repeat missing."""
        start = frame.lock.start + self._layout.slots * self._layout.stride
        following = self._tested(Candidate(start, 0, offset=frame.lock.offset), set())
        if following and agreement(following).excess < 0.3 / self._layout.repeats:
            least = frame.path_energy * (1 - 0.5 / self._layout.repeats) ** 2
            return following if following.path_energy >= least else None
        return None

    def _tested(self, candidate: Candidate, tested: set[int]) -> Frame | None:
        """The burst near a candidate, if there is one that is new."""
        if self._is_taken(candidate.start):
            return None
        frame = _centred(self._signal, self._layout, candidate)
        if self._is_taken(frame.lock.start) or frame.lock.start in tested:
            return None
        tested.add(frame.lock.start)
        turns = not is_real_near(frame.signal, self._layout, frame.lock.start)
        frame = synchronise(frame, find_start=True, find_offset=turns)
        least = min(least_score(self._layout, frame.is_real), self._most_score)
        if self._is_taken(frame.lock.start) or not is_evident(frame, least, candidate):
            return None
        return frame if agreement(frame).holds else None

    def _earliest(self, frame: Frame) -> Frame:
        """In a train of more repeats than the burst has, the first burst that is still free."""
        layout, first = self._layout, frame
        cycle = layout.slots // layout.repeats * layout.stride
        if layout.repeats == 1:
            return frame
        if frame.path_energy < _SURE_REPEAT * layout.repeats * frame.noise:
            # Noise hides which repeat is first, so take the nearest start that fits the capture.
            start = frame.lock.start
            start += cycle * -(-max(-start, 0) // cycle)
            start -= cycle * -(-max(start + layout.extent - self._signal.length, 0) // cycle)
            whole = frame.moved(start=start)
            as_good = whole.path_energy > frame.path_energy - _SURE_REPEAT * frame.noise
            return whole if as_good and is_whole(whole) and not self._is_taken(start) else frame
        more = (layout.repeats / (layout.repeats - 0.6)) ** 2
        while not self._is_taken(
            start := first.lock.start + cycle
        ):  # Its first repeat may be none.
            later = self._shifted(first, start)
            if later.path_energy <= more * first.path_energy:
                break
            first = later
        least = first.path_energy * (1 - 0.5 / layout.repeats) ** 2
        while not self._is_taken(start := first.lock.start - cycle):
            earlier = self._shifted(first, start)
            if earlier.path_energy < least:
                break
            first = earlier
        if first is frame:
            return frame
        return synchronise(first, find_start=True, find_offset=not first.is_real)

    def _shifted(self, frame: Frame, start: int) -> Frame:
        near = nearby(self._signal, self._layout, start)
        return Frame(near, self._layout, replace(frame.lock, start=start))

    def _is_taken(self, start: int) -> bool:
        layout = self._layout
        least = layout.span - layout.period + layout.block
        if layout.is_crowded:  # Any lone block passes for two streams.
            least = layout.span - layout.block // 2
        least = max(least, layout.width) - layout.gapless * layout.block // 2
        at = bisect.bisect_right(self._starts, start - least)
        return at < len(self._starts) and self._starts[at] < start + least

    def unfinished(self) -> list[int]:
        """The start of a burst of which the capture holds only the first blocks, if any."""
        layout, length = self._layout, self._signal.length
        blocks = 5 if layout.gapless else 1  # Any 4 blocks of a field recur in training fields.
        if layout.slots <= blocks:
            return []
        first = max(length - layout.extent + 1, self._end)
        if length - first < blocks * layout.block:
            return []
        head = layout.head(blocks)
        tail = Signal(
            self._signal.channels,
            length - first,
            lambda start, stop: self._signal.inside(first + start, first + stop),
        )
        frames = filter(is_whole, Search(tail, head).frames())
        starts = (frame.lock.start for frame in frames if agreement(frame).fit > _SURE_FIT)
        return sorted(first + start for start in starts)[:1]


def is_whole(frame: Frame) -> bool:
    """Whether the capture holds every summed block of the strongest path."""
    return 0 <= frame.lock.start <= frame.signal.length - frame.layout.extent


def nearby(signal: Signal, layout: Layout, start: int) -> Signal:
    """The signal, with all that the tests of one burst read kept in memory."""
    margin = 3 * layout.width + layout.period
    near = signal.holding(start - margin, start + layout.span + margin)
    largest_part(near.read(start, start + layout.span))
    return near


def _centred(signal: Signal, layout: Layout, candidate: Candidate) -> Frame:
    """The frame at the strongest path near the candidate."""
    signal, offset = nearby(signal, layout, candidate.start), candidate.offset
    if is_real_near(signal, layout, candidate.start):
        offset = 0.0
    elif not candidate.score:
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
    if match < (10 if explained >= 10 else 45 if frame.is_real else 25):
        return False
    return explained >= 3 if frame.layout.gapless else not _is_sidelobes(frame)


def _is_sidelobes(frame: Frame) -> bool:
    """Whether single blocks peak far above the sum, which then holds only their sidelobes."""
    layout, lock = frame.layout, frame.lock
    blocks = power(block_taps(frame.signal, layout, lock, -layout.width, 2 * layout.width))
    own = float(frame.tap_powers[frame.peak]) / len(layout.summed) ** 2
    return bool(blocks.max() > 6 * len(layout.pairs) * own + 50 * blocks.mean())


def _score(frame: Frame, candidate: Candidate | None) -> float:
    """The screen took the noise to be white, and as strong in I as in Q. Payload is neither."""
    layout, peak = frame.layout, complex(frame.taps[frame.peak])
    rows, rest = frame.rows[frame.peak[0]], frame.rest[frame.peak[0]]
    mean = energy(rows) / rows.size / frame.recorded
    if not mean or not peak:
        return 0.0
    left, chips = leftovers(frame, frame.peak)
    along = left * chips.conj() * (peak.conjugate() / abs(peak))
    lopsided = float(np.square(along).real.mean()) / layout.chip_power / mean
    score = abs(peak) ** 2 / layout.gain / mean
    if candidate and abs(candidate.start - frame.lock.start) <= layout.chip:
        alike = float(np.vdot(rest[:, 1:], rest[:, :-1]).real) / rest.size / mean
        score = max(score, candidate.score / (1 + candidate.paired * max(alike - 0.06, 0)))
    if layout.gapless:  # Narrow noise may match the field's own spectrum.
        others = float(np.median(power(frame.lags[frame.peak[:2]]))) / math.log(2)
        score /= max(others / layout.gain / mean - 0.1, 1)
    return float(score / (1 + min(max(lopsided - 0.06 * (not frame.is_real), 0), 1)))


def _stands_alone(frame: Frame, least: float) -> bool:
    """Whether the peak tops the other lags, as a tone's does not, and the noise under its chips."""
    peak = float(frame.tap_powers[frame.peak])
    others = float(np.median(power(frame.lags[frame.peak[:2]]))) / math.log(2)
    left, _ = leftovers(frame, frame.peak)
    return peak >= 0.4 * least * max(others, frame.layout.gain * energy(left) / left.size)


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


def _rank(candidate: Candidate, layout: Layout) -> tuple[bool, float]:
    """Peaks come first, the strongest first. Some bursts equal a shifted copy of themselves with
    an offset, so a smaller offset wins between those that are about as strong.
    """
    turn = abs(candidate.offset) * layout.stride / math.pi
    return not candidate.score, -candidate.strength * (1 - 0.15 * turn)
