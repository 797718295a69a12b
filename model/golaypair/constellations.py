"""Constellations: PSK, square QAM, hexagonal, and any that a user lists."""

from __future__ import annotations

import cmath
import math
import numbers
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import psk
from golaypair.pair import Pair
from golaypair.rings import UNITS, Coefficient, Eisenstein

MAX_POINTS = 1024  # Of a QAM or a listed constellation.
MAX_HEXAGONAL = 256
_TOLERANCE = 1e-6  # Relative to the largest point.
_EISENSTEIN_UNITS = tuple(Eisenstein(*unit) for unit in UNITS["eisenstein"])


@dataclass(frozen=True)
class Constellation:
    """The points scale * base * unit. Made by `constellation` or `listed`.

    The units are the rotations that keep it, in order of phase, and the bases are one point of
    each orbit. On a lattice that is `closed` under multiplication, the first base is 1.
    """

    name: str
    units: tuple[Any, ...] = field(repr=False)
    bases: tuple[Any, ...] = field(repr=False)
    closed: bool = True
    scale: complex = 1

    @cached_property
    def points(self) -> NDArray[np.complex128]:
        """Cartesian and read-only, orbit by orbit."""
        points = [complex(base * unit) for base in self.bases for unit in self.units]
        scaled = np.array(points, dtype=np.complex128) * self.scale
        if 0 in scaled:
            scaled = np.delete(scaled, np.flatnonzero(scaled == 0)[1:])
        scaled.flags.writeable = False
        return scaled

    @property
    def mean_power(self) -> float:
        return float(np.mean(self.points.real**2 + self.points.imag**2))

    def check(self, pair: Pair) -> None:
        """Raises unless every symbol of a and b is a point. Works at any length."""
        # The products so far that end in row 0 and in row 1. More of them than there are
        # points must leave the constellation, so no more need be kept.
        ends = [np.ones(1, dtype=complex), np.zeros(0, dtype=complex)]
        for U in pair.matrices:
            steps = (np.concatenate([ends[0] * U[0, s], ends[1] * U[1, s]]) for s in (0, 1))
            ends = [_distinct(step)[: 4 * len(self.points)] for step in steps]
        symbols = np.concatenate(ends)
        outside = symbols[locate(self.points, symbols) < 0]
        if outside.size:
            symbol = complex(outside[0]) + 0
            raise ValueError(
                f"the matrices give the symbol {symbol:g}, which is not in {self.name}"
            )


def constellation(family: str | Constellation) -> Constellation:
    """By name: bpsk, qpsk, 8psk, ..., 16qam to 1024qam, 6hex, 12hex, ...; hexagonal is 18hex."""
    if isinstance(family, Constellation):
        return family
    name = str(family).lower().replace("-", "")
    name = {"bpsk": "2psk", "qpsk": "4psk", "hexagonal": "18hex"}.get(name, name)
    name = re.sub(r"^([a-z]+)([0-9]+)$", r"\2\1", name)  # qam16 is 16qam.
    match = re.fullmatch(r"([0-9]{1,9})(psk|qam|hex)", name)
    if not match:
        raise ValueError(
            f"no family {family!r}; use bpsk, qpsk, 8psk, ..., 16qam, 64qam, 256qam, 1024qam, "
            "hexagonal, or 6hex, 12hex, 18hex, 30hex, ..."
        )
    size = int(match[1])
    if match[2] == "psk":
        return _psk(size)
    return _qam(size) if match[2] == "qam" else _hexagonal(size)


def listed(points: Iterable[Coefficient]) -> Constellation:
    """The constellation of these points: all numbers, or all `Eisenstein`."""
    given: list[Any] = list(points)
    if not 0 < len(given) <= MAX_POINTS:
        raise ValueError(f"a constellation has 1 to {MAX_POINTS} points, not {len(given)}")
    hexagonal = isinstance(given[0], Eisenstein)
    for point in given:
        if not isinstance(point, Eisenstein if hexagonal else numbers.Complex):
            raise ValueError(f"points must be all numbers or all Eisenstein, but one is {point!r}")
        if not cmath.isfinite(complex(point)):
            raise ValueError(f"a point must be finite, not {point}")
    z = np.array([complex(point) for point in given])
    for k in np.flatnonzero(locate(z, z) != np.arange(len(z))):
        raise ValueError(f"the point {given[k]} is listed twice")
    moving = max(1, int(np.count_nonzero(z)))
    order = max(
        g
        for g in range(1, moving + 1)
        if moving % g == 0 and locate(z, z * cmath.rect(1, math.tau / g)).min() >= 0
    )
    units = _EISENSTEIN_UNITS[:: 6 // order] if hexagonal else _roots(order)
    orbits = locate(z, np.outer(z, [complex(unit) for unit in units]).ravel())
    firsts = np.unique(orbits.reshape(len(z), order).min(axis=1))
    bases = tuple(given[k] for k in firsts)
    return Constellation("the listed constellation", units, bases, closed=False)


def to_standard(natural: complex) -> complex:
    """From the natural lattice (x + y odd) to the standard one (x and y odd): times 1+j."""
    if (natural.real % 2, natural.imag % 2) not in ((0, 1), (1, 0)):
        raise ValueError(f"{natural} is not in the natural lattice: integers with x + y odd")
    return natural * (1 + 1j)


def to_natural(standard: complex) -> complex:
    """The inverse of `to_standard`."""
    if (standard.real % 2, standard.imag % 2) != (1, 1):
        raise ValueError(f"{standard} is not in the standard lattice: odd integers x and y")
    return standard * (0.5 - 0.5j)


def locate(points: NDArray[np.complex128], values: ArrayLike) -> NDArray[np.int64]:
    """For each value, the index of the first point that equals it, or -1."""
    tolerance = _TOLERANCE * abs(points).max()
    # Only the few points with nearly the same real part are compared.
    order = np.argsort(points.real)
    sought = np.asarray(values, dtype=complex)
    low = np.searchsorted(points.real[order], sought.real - tolerance, side="left")
    high = np.searchsorted(points.real[order], sought.real + tolerance, side="right")
    found = np.full(len(sought), len(points))
    for offset in range((high - low).max()):
        near = order[np.minimum(low + offset, len(points) - 1)]
        found = np.where(abs(points[near] - sought) <= tolerance, np.minimum(found, near), found)
    return np.where(found < len(points), found, -1)


def _distinct(values: NDArray[np.complex128]) -> NDArray[np.complex128]:
    rounded = np.round(values / (abs(values).max() or 1), 9)
    return np.asarray(values[np.unique(rounded, return_index=True)[1]])


def _roots(order: int) -> tuple[complex, ...]:
    """Rounded, so that those on the axes are exact."""
    return tuple(np.round(np.exp(1j * math.tau * np.arange(order) / order), 15).tolist())


def _psk(size: int) -> Constellation:
    if size % 2 or not 2 <= size <= psk.MAX_M:
        raise ValueError(f"PSK needs an even M from 2 to {psk.MAX_M}, not {size}")
    return Constellation({2: "bpsk", 4: "qpsk"}.get(size, f"{size}psk"), _roots(size), (1,))


@cache
def _qam(size: int) -> Constellation:
    if size not in (4, 16, 64, 256, MAX_POINTS):
        raise ValueError(f"QAM has 4, 16, 64, 256 or {MAX_POINTS} points, not {size}")
    side = math.isqrt(size)
    bases = (complex(x, y) for x in range(1, side) for y in range(side - x) if (x + y) % 2)
    return Constellation(f"{size}qam", _roots(4), tuple(sorted(bases, key=abs)), scale=1 + 1j)


@cache
def _hexagonal(size: int) -> Constellation:
    """The `size` lattice points nearest to zero, without zero: whole circles only."""
    reach = range(math.isqrt(MAX_HEXAGONAL))
    sector = sorted((Eisenstein(x + 1, y) for x in reach for y in reach), key=Eisenstein.norm)
    sizes = [6 * k for k in range(1, MAX_HEXAGONAL // 6 + 1) if abs(sector[k]) > abs(sector[k - 1])]
    if size not in sizes:
        raise ValueError(f"a hexagonal constellation has one of {sizes} points, not {size}")
    return Constellation(f"{size}hex", _EISENSTEIN_UNITS, tuple(sector[: size // 6]))
