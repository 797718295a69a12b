"""Coefficients: Gaussian integers and floats as `complex`, hexagonal points as `Eisenstein`."""

from __future__ import annotations

import math
import numbers
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Ring = Literal["gaussian", "eisenstein", "complex"]

W = complex(0.5, math.sqrt(3) / 2)
EXACT_LIMIT = 2**53  # A double holds every integer up to this.
# The units of each exact ring, as coordinates, in order of phase.
UNITS = {
    "gaussian": ((1, 0), (0, 1), (-1, 0), (0, -1)),
    "eisenstein": ((1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)),
}


@dataclass(frozen=True)
class Eisenstein:
    """The point x + y*w of the hexagonal lattice, where w = exp(j*pi/3)."""

    x: int
    y: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "x", integer("an Eisenstein coordinate", self.x))
        object.__setattr__(self, "y", integer("an Eisenstein coordinate", self.y))

    def __add__(self, other: Eisenstein) -> Eisenstein:
        return Eisenstein(self.x + other.x, self.y + other.y)

    def __sub__(self, other: Eisenstein) -> Eisenstein:
        return self + -other

    def __neg__(self) -> Eisenstein:
        return Eisenstein(-self.x, -self.y)

    def __mul__(self, other: Eisenstein | int) -> Eisenstein:
        if not isinstance(other, Eisenstein):
            other = Eisenstein(other)
        return Eisenstein(*multiply("eisenstein", (self.x, self.y), (other.x, other.y)))

    __rmul__ = __mul__

    def __complex__(self) -> complex:
        return self.x + self.y * W

    def __abs__(self) -> float:
        return math.sqrt(self.norm())

    def __bool__(self) -> bool:
        return bool(self.x or self.y)

    def __str__(self) -> str:
        return f"{self.x}{self.y:+}w"

    def conjugate(self) -> Eisenstein:
        return Eisenstein(*conjugate("eisenstein", (self.x, self.y)))

    def norm(self) -> int:
        """The squared magnitude."""
        return int(norm("eisenstein", (self.x, self.y)))


Coefficient = complex | Eisenstein
# (x, y) for x + y*j or x + y*w: two Python integers, or two integer arrays.
Coordinates = tuple[Any, Any]


def multiply(ring: Ring, p: Coordinates, q: Coordinates) -> Coordinates:
    """The product in coordinates: j*j = -1, and w*w = w - 1."""
    square = p[1] * q[1]
    cross = p[0] * q[1] + p[1] * q[0]
    return p[0] * q[0] - square, cross + square if ring == "eisenstein" else cross


def multiply_points(ring: Ring, p: NDArray[Any], q: NDArray[Any]) -> NDArray[Any]:
    """`multiply` for arrays that have (x, y) along their last axis."""
    return np.stack(multiply(ring, (p[..., 0], p[..., 1]), (q[..., 0], q[..., 1])), axis=-1)


def nearest_point(basis: complex, values: NDArray[Any]) -> Coordinates:
    """Whole numbers x and y, as floats, for values that lie close to some x + y*basis."""
    y = np.rint(values.imag / basis.imag)
    return np.rint(values.real - y * basis.real), y


def conjugate(ring: Ring, p: Coordinates) -> Coordinates:
    return p[0] + p[1] if ring == "eisenstein" else p[0], -p[1]


def norm(ring: Ring, p: Coordinates) -> Any:
    """The squared magnitude."""
    return multiply(ring, p, conjugate(ring, p))[0]


def is_integral(values: complex | NDArray[Any]) -> bool:
    """Whether every real and imaginary part is a whole number."""
    return bool(np.all(values == np.rint(values)))


def integer(name: str, value: object) -> int:
    """`value` as a Python int, or a ValueError that calls it `name`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise ValueError(f"{name} must be an integer, not {value!r}")
    return int(value)
