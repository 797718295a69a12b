"""The search for QAM-U matrices whose products all stay in a constellation.

Units keep the constellation, so the search works on orbits, each named by the index of its base.
Order and spacing matter: neighbours share a bit, which rules out some of their products.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from golaypair.constellations import Constellation, locate

# For each matrix after the first, whether a unit matrix parts it from the one before.
Gaps = tuple[bool, ...]
# Shape (choices, matrices, 2): the orbits of C and S.
Choices = NDArray[np.int16]


class Search:
    """The admissible choices of one constellation, and the arithmetic of its orbits."""

    def __init__(self, constellation: Constellation) -> None:
        self.constellation = constellation
        bases, units = constellation.bases, constellation.units
        _require_symmetry(constellation)
        natural = constellation.points / constellation.scale
        self.conjugate = locate(natural, natural[:: len(units)].conj()) // len(units)
        # -1 marks a product outside the constellation.
        self.times = np.full((len(bases), len(bases)), -1, dtype=np.int16)
        if constellation.closed:
            orbit = {base * unit: k for k, base in enumerate(bases) for unit in units}
            self.times[:] = [[orbit.get(p * q, -1) for q in bases] for p in bases]
        self._found: dict[tuple[frozenset[int], Gaps], Choices] = {}

    def choices(self, gaps: Gaps) -> Choices:
        """Every admissible row of len(gaps) + 1 QAM-U matrices that are spaced so."""
        if self.constellation.closed:
            return self._extend(frozenset({0}), gaps)
        pairs = list(product(range(len(self.conjugate)), repeat=2))
        return np.array([] if gaps else pairs, dtype=np.int16).reshape(-1, len(gaps) + 1, 2)

    def most(self, limit: int) -> int:
        """The most QAM-U matrices that fit, up to `limit`. Neighbours fit most easily."""
        return next((q for q in range(limit) if not len(self.choices((False,) * q))), limit)

    def _factors(self, values: Iterable[int]) -> list[int]:
        """The orbits that keep all of `values` inside. Orbit 0, the units, is one."""
        return list(np.flatnonzero((self.times[list(values)] >= 0).all(axis=0)).tolist())

    def _extend(self, values: frozenset[int], gaps: Gaps) -> Choices:
        """`values` are the products so far that enter row 0; their conjugates enter row 1."""
        if (values, gaps) not in self._found:
            if gaps:
                found = self._branch(values, gaps)
            else:
                pairs = list(product(self._factors(values), repeat=2))[1:]
                found = np.array(pairs, dtype=np.int16).reshape(-1, 1, 2)
            self._found[values, gaps] = found
        return self._found[values, gaps]

    def _branch(self, values: frozenset[int], gaps: Gaps) -> Choices:
        after = {c: self.times[list(values), c].tolist() for c in self._factors(values)}
        roomy = [c for c, products in after.items() if len(self._factors(products)) > 1]
        blocks = [np.empty((0, len(gaps) + 1, 2), dtype=np.int16)]
        for c, s in list(product(roomy, repeat=2))[1:]:
            onward = after[c] + self.conjugate[after[s]].tolist()
            if gaps[0]:
                onward += self.conjugate[onward].tolist()
            tails = self._extend(frozenset(onward), gaps[1:])
            heads = np.full((len(tails), 1, 2), (c, s), dtype=np.int16)
            blocks.append(np.concatenate([heads, tails], axis=1))
        return np.concatenate(blocks)


@lru_cache(maxsize=8)
def search(constellation: Constellation) -> Search:
    """A `Search` that keeps its results between calls."""
    return Search(constellation)


def _require_symmetry(constellation: Constellation) -> None:
    """A matrix holds -conj(S) and conj(C), and a zero would hide the matrices behind it."""
    points = constellation.points
    if 0 in points:
        raise ValueError("a constellation with the point 0 cannot be searched, counted or listed")
    for name, images in (("negative", -points), ("conjugate", points.conj())):
        for point in points[locate(points, images) < 0]:
            raise ValueError(f"{constellation.name} has the point {point:g} but not its {name}")
