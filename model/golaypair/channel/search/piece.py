"""`Piece`: one stream's correlations over a piece of the capture, and what the screen yields."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from golaypair.channel.layout import Layout
from golaypair.channel.signal import Array
from golaypair.correlator import Correlator

CELL = 32  # samples that share one estimate of the power


@dataclass(frozen=True)
class Candidate:
    """`score` is the summed peak's power over that of noise, and 0 for a dense response."""

    start: int
    strength: float
    score: float = 0.0
    offset: float = 0.0
    paired: bool = False
    """Whether the score is that of two neighbouring taps, as for a path between two samples."""


class Piece:
    """`x` is whole cells of single-precision samples, of which `own` are tried as starts."""

    def __init__(
        self,
        layout: Layout,
        stream: int,
        correlator: Correlator,
        x: Array,
        own: range,
        recorded: range,
    ) -> None:
        self.layout, self.own, self.signs = layout, own, layout.signs[stream]
        self.is_real = layout.is_real and not x.imag[::61].any() and not x.imag.any()
        self.cells = cell_powers(x)
        edges = np.clip(CELL * np.arange(len(self.cells) + 1), recorded.start, recorded.stop)
        self.filled = np.diff(edges)
        """How many samples of each cell lie inside the capture."""
        scale = 1 / math.sqrt(layout.chip_power)  # as if the chips had a power of 1
        outputs = correlator.process(x if scale == 1 else x * np.float32(scale))
        # What the correlator kept of the piece before falls off here.
        self.r = [output[layout.reach :] for output in outputs]
        """Ra and Rb, in which index n is the block that starts at n."""

    @cached_property
    def powers(self) -> list[Array]:
        """Those of Ra and Rb. Squaring the parts side by side is faster than apart."""
        squares = (np.square(r.view(np.float32)) for r in self.r)
        return [each[::2] + each[1::2] for each in squares]

    @cached_property
    def folds(self) -> list[Array]:
        """The signed sums of the a blocks and of the b blocks, for every start."""
        uses_b = self.layout.uses_b
        return [self.over_slots(self.r, self.signs * (uses_b == which)) for which in (0, 1)]

    def over_slots(self, arrays: list[Array], signs: Array) -> Array:
        """The sum over the slots of `signs` times the array for a or for b, for every start.

        Neighbouring slots are merged, level by level, and equal groups of blocks only once. So a
        train of 2^n repeats takes n additions.
        """
        terms = list(zip(self.layout.uses_b.tolist(), signs.tolist(), strict=True))
        distance = self.layout.stride
        size = len(arrays[0]) - (len(terms) - 1) * distance
        while len(terms) > 1:
            groups: dict[tuple[int, int, int], int] = {}
            merged = []
            for (i, s), (j, t) in zip(terms[::2], [*terms[1::2], (0, 0)], strict=False):
                key = (i if s else -1, j if t else -1, s * t)
                merged.append((groups.setdefault(key, len(groups)), s or t) if s or t else (0, 0))
            arrays = [_merged(arrays, *key, distance) for key in groups]
            terms, distance = merged, 2 * distance
        which, sign = terms[0]
        if not sign:
            return np.zeros(size, np.complex64)
        return np.asarray(arrays[which][:size] if sign > 0 else -arrays[which][:size])


def _merged(arrays: list[Array], first: int, second: int, sign: int, distance: int) -> Array:
    """One group of blocks plus or minus another that is `distance` later; -1 stands for none."""
    if second < 0:
        return arrays[first]
    later = arrays[second][distance:]
    if first < 0:
        return later
    size = min(len(arrays[first]), len(later))
    both: Array = (np.add if sign > 0 else np.subtract)(arrays[first][:size], later[:size])
    return both


def cell_powers(x: Array) -> Array:
    """The energy in each cell."""
    parts = x.view(np.float32).reshape(-1, 2 * CELL)
    return np.asarray(np.einsum("ij,ij->i", parts, parts), np.float64)


def local_best(places: Array, sizes: Array, distance: int) -> Array:
    """The indices, by place, of the entries that no stronger one comes near."""
    groups = places // distance
    order = np.lexsort((places, -sizes, groups))
    best = order[np.unique(groups[order], return_index=True)[1]]
    near, rises = np.diff(places[best]) < distance, np.diff(sizes[best]) > 0
    beaten = np.zeros(len(best), bool)
    beaten[:-1] |= near & rises
    beaten[1:] |= near & ~rises
    return np.asarray(best[~beaten])
