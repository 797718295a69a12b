"""Screens for a dense response: stretches in which Ra resembles Rb of the next slot."""

from __future__ import annotations

import numpy as np

from golaypair.channel.search.piece import CELL, Candidate, Piece, cell_powers, local_best
from golaypair.channel.signal import Array, power
from golaypair.channel.statistics import moving_sum, noise_limit

_MOST_PRODUCTS = 64
_COLOUR_SAMPLES = 128
_FALSE_STRETCH = 3e-5
_FALSE_GAPLESS_STRETCH = 1e-12
_PEAK = 12  # times the mean power


def stretches(piece: Piece) -> list[Candidate]:
    """The middle of the best stretch in each window's length."""
    layout = piece.layout
    changes = np.flatnonzero(np.diff(layout.uses_b))
    if layout.width < CELL or not len(changes):
        return []
    found = []
    if piece.is_real or layout.slots > 16:
        found += _resembling(piece, piece.folds[0], piece.folds[1], [0], [1])
    if not piece.is_real:  # An offset turns every product of neighbours alike.
        which = layout.uses_b[changes[0]]
        slots = changes[layout.uses_b[changes] == which][:_MOST_PRODUCTS]
        signs = piece.signs[slots] * piece.signs[slots + 1]
        earlier, later = piece.r[which], piece.r[1 - which][layout.stride :]
        shifts = (slots * layout.stride + CELL // 2) // CELL
        found += _resembling(piece, earlier, later, shifts.tolist(), signs.tolist())
    return [each for each in found if not (layout.gapless and _has_peak(piece, each.start))]


def _has_peak(piece: Piece, start: int) -> bool:
    """Gapless fields resemble each other by their peaks, which are the other screen's to judge."""
    among = slice(max(start - piece.layout.width, 0), start + piece.layout.span)
    powers = power(piece.r[0][among]), power(piece.r[1][among])
    return bool(max(map(np.max, powers)) > _PEAK * sum(map(np.mean, powers)) / 2)


def _resembling(
    piece: Piece, u: Array, v: Array, shifts: list[int], signs: list[int]
) -> list[Candidate]:
    """Where the products of u and v, summed with `signs` over `shifts` in cells, are not noise."""
    size = CELL * (min(len(u), len(v)) // CELL)
    u, v = u[:size], v[:size]
    products = np.einsum("ij->i", (u.conj() * v).reshape(-1, CELL))
    variances = cell_powers(u) * cell_powers(v) / CELL
    parts = [slice(shift, shift + len(products) - shifts[-1]) for shift in shifts]
    product = np.sum([sign * products[part] for sign, part in zip(signs, parts, strict=True)], 0)
    variance = np.sum([variances[part] for part in parts], 0)

    chance = _FALSE_GAPLESS_STRETCH if piece.layout.gapless else _FALSE_STRETCH
    widest, least = piece.layout.width // CELL, noise_limit(1, chance, piece.is_real)
    own = slice(piece.own.start // CELL, piece.own.stop // CELL)
    sizes, scores = np.zeros((2, len(piece.own) // CELL))
    for length in {widest, max(widest // 8, min(widest, 4))}:
        sums = power(moving_sum(product, length)[own])
        spread = np.maximum(moving_sum(variance, length)[own], 1e-12)
        sizes, scores = np.maximum(sizes, sums), np.maximum(scores, sums / spread)
    cells = np.flatnonzero(scores > least)
    if not len(cells):
        return []
    cells = cells[local_best(cells, sizes[cells], widest)]
    starts = piece.own.start + CELL * cells + CELL // 2
    passed = scores[cells] > least * _colour(u, v, starts + CELL * shifts[0])
    strengths = sizes[cells][passed] ** 0.25
    turns = np.angle(moving_sum(product, widest)[own][cells][passed]) * (not piece.is_real)
    return [
        Candidate(int(start), float(strength), offset=float(turn) / piece.layout.stride)
        for start, strength, turn in zip(starts[passed], strengths, turns, strict=True)
    ]


def _colour(u: Array, v: Array, places: Array) -> Array:
    """How much more than white noise the noise at these places resembles itself by chance."""
    near = places[:, None] + np.arange(_COLOUR_SAMPLES) - _COLOUR_SAMPLES // 2
    first, second = (
        power(np.fft.fft(each.take(near, mode="clip").astype(np.complex128))) + 1e-30
        for each in (u, v)
    )
    return np.asarray((first * second).mean(axis=1) / first.mean(axis=1) / second.mean(axis=1))
