"""Division and common factors in one ring, on coordinates."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from golaypair import rings
from golaypair.rings import UNITS, Coordinates, Ring

Row = tuple[Coordinates, Coordinates]

ZERO, ONE = (0, 0), (1, 0)


@dataclass(frozen=True)
class Arithmetic:
    """Python integers or integer arrays in the exact rings; floats in the "complex" one."""

    ring: Ring

    def times(self, p: Coordinates, q: Coordinates) -> Coordinates:
        return rings.multiply(self.ring, p, q)

    def conjugate(self, p: Coordinates) -> Coordinates:
        return rings.conjugate(self.ring, p)

    def norm(self, p: Coordinates) -> float:
        size: float = rings.norm(self.ring, p)
        return size

    def cartesian(self, p: Coordinates) -> complex:
        return complex(p[0] + p[1] * (rings.W if self.ring == "eisenstein" else 1j))

    def shrink(self, p: Coordinates, divisor: float) -> Coordinates:
        """p over a positive real number; in an exact ring, the nearest point."""
        if self.ring == "complex":
            return p[0] / divisor, p[1] / divisor
        return (p[0] + divisor // 2) // divisor, (p[1] + divisor // 2) // divisor

    def divide(self, p: Coordinates, q: Coordinates) -> Coordinates:
        return self.shrink(self.times(p, self.conjugate(q)), self.norm(q))

    def common_factor(self, values: Iterable[Coordinates]) -> Coordinates:
        """The greatest common divisor, by Euclid. Among floats, the largest value."""
        if self.ring == "complex":
            return max(values, key=self.norm)
        factor = ZERO
        for other in values:
            while any(other):
                multiple = self.times(self.divide(factor, other), other)
                factor, other = other, (factor[0] - multiple[0], factor[1] - multiple[1])
        return factor

    def direction(self, p: Coordinates) -> Coordinates:
        """The unit nearest in angle to p, which is not zero."""
        if self.ring == "complex":
            return self.shrink(p, math.hypot(*p))
        return max(UNITS[self.ring], key=lambda unit: self.cartesian(self.divide(p, unit)).real)

    def associated(self, p: Coordinates, q: Coordinates) -> bool:
        """Whether q is p times a unit, in an exact ring."""
        return any(self.times(p, unit) == q for unit in UNITS[self.ring])

    def second_row(self, row: Row) -> Row:
        """(-conj(S), conj(C)) for (C, S)."""
        C, S = row
        return self.conjugate((-S[0], -S[1])), self.conjugate(C)

    def project(self, values: Row, row: Row) -> Coordinates:
        """The inner product of two rows, with the second conjugated."""
        p, q = (self.times(v, self.conjugate(e)) for v, e in zip(values, row, strict=True))
        return p[0] + q[0], p[1] + q[1]
