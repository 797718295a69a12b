"""The cheap first pass of the search: reads every sample, and names the few starts worth a test."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from golaypair.channel.layout import Layout
from golaypair.channel.search.peaks import FEWEST_CHIPS, peaks
from golaypair.channel.search.piece import CELL, Candidate, Piece
from golaypair.channel.search.stretches import stretches
from golaypair.channel.signal import Array, Signal, largest_part
from golaypair.channel.statistics import moving_sum
from golaypair.correlator import Correlator

Advance = Callable[[int], object]

_PIECE = 1 << 17
_LONG_PIECE = 1 << 21


@dataclass(frozen=True)
class Screening:
    """The candidates, and where a capture with none is most worth another look."""

    candidates: list[Candidate]
    loudest: int


def screen(
    signal: Signal, layout: Layout, first: int, most_score: float, advance: Advance
) -> Screening:
    """Tries every start from `first` on. `most_score` lowers the score that a start needs."""
    margin = _whole_cells(max(layout.stride + 1, layout.width, FEWEST_CHIPS * layout.chip))
    beyond = _whole_cells(layout.span + layout.block + 2 * margin)
    step = _whole_cells(max(_PIECE, min(2 * beyond, max(beyond // 2, _LONG_PIECE))))
    correlators = [Correlator(pair, layout.chip) for pair in layout.pairs]
    found: list[Candidate] = []
    loudest = (0.0, 0)
    for start in range(first, signal.length, step):
        count, origin = min(step, _whole_cells(signal.length - start)), start - margin
        own, recorded = (
            range(margin, margin + count),
            range(max(-origin, 0), min(signal.length - origin, margin + count + beyond)),
        )
        for x in signal.read(origin, start + count + beyond):
            unit, scale = _normalised(x)
            for stream, correlator in enumerate(correlators if scale else ()):
                piece = Piece(layout, stream, correlator, unit, own, recorded)
                found += [
                    replace(each, start=origin + each.start, strength=each.strength * scale)
                    for each in peaks(piece, most_score) + stretches(piece)
                ]
                if not stream:
                    levels = moving_sum(piece.cells, -(-layout.block // CELL))
                    at = int(levels.argmax())
                    loudest = max(loudest, (math.sqrt(levels[at]) * scale, origin + CELL * at))
        advance(max(min(start + step, signal.length) - max(start, 0), 0))
    return Screening(found, loudest[1])


def _whole_cells(samples: int) -> int:
    return CELL * -(-samples // CELL)


def _normalised(x: Array) -> tuple[Array, float]:
    """The samples over the largest, which is 0 for silence. Single precision is twice as fast."""
    parts = np.ascontiguousarray(x).view(x.real.dtype)
    # Not quite 1, so that the correlator never takes them for whole numbers that must stay exact.
    scale = largest_part(x) * 1.001
    unit = np.empty(len(parts), np.float32)
    np.divide(parts, parts.dtype.type(scale or 1), out=unit, casting="same_kind")
    return unit.view(np.complex64), scale
