"""The range-Doppler map: how each tap turns from block to block, and the targets in it."""

from __future__ import annotations

import math

import numpy as np

from golaypair.channel.condition import phasor
from golaypair.channel.frame import Lock
from golaypair.channel.layout import Layout
from golaypair.channel.paths import decibels
from golaypair.channel.results import Path
from golaypair.channel.signal import Array, Signal, as_signal, power
from golaypair.channel.statistics import tap_limit
from golaypair.channel.summation import block_taps
from golaypair.channel.window import lead_among

_MOST_CELLS = 1 << 24
_OVERSAMPLING = 4
_PLACED_TARGETS = 16
_MOST_TARGETS = 256


def check_map(layout: Layout, taps: int, channels: int) -> None:
    """Refuses a map that makes no sense, or that is too large."""
    if channels > 1 or len(layout.pairs) > 1:
        raise ValueError("--doppler takes one stream and one channel")
    if layout.slots < 4 or layout.gapless or layout.periodic:
        raise ValueError("--doppler needs 4 blocks or more, with gaps: give --repeats and --gap")
    if (cells := layout.slots * (taps + layout.reach)) > _MOST_CELLS:
        raise ValueError(
            f"--doppler takes at most {_MOST_CELLS:,} samples of blocks and taps, not {cells:,}: "
            "give fewer --taps or --repeats"
        )


def doppler_map(signal: Signal, layout: Layout, lock: Lock, first: int, count: int) -> Array:
    """Rows of Doppler from -pi up, by `count` delays from `first`, under a Hann taper."""
    blocks = block_taps(signal, layout, lock, first, count)[0, 0]
    rows = layout.slots * (_OVERSAMPLING if blocks.size * _OVERSAMPLING <= _MOST_CELLS else 1)
    taper = np.hanning(layout.slots + 2)[1:-1, None]
    return np.fft.fftshift(np.fft.fft(blocks * taper / taper.mean(), rows + rows % 2, axis=0), 0)


def map_noise(cells: Array) -> float:
    """The noise's power in one cell. Targets are few, so the median cell is noise."""
    powers = power(cells)
    return max(float(np.median(powers)) / math.log(2), float(powers.max()) * 1e-14)


def targets(cells: Array, layout: Layout, lead: int, count: int) -> tuple[Path, ...]:
    """The peaks of the map, but for those that the sidelobes of stronger ones account for."""
    sizes, rows = np.abs(cells), len(cells)
    floor = math.sqrt(map_noise(cells) * tap_limit(cells.size, real=False))
    floor = min(floor, float(sizes.max()))
    padded = np.pad(sizes, ((0, 0), (1, 1)))
    tops = (sizes >= floor) & (sizes > padded[:, :-2]) & (sizes >= padded[:, 2:])
    tops &= (sizes > np.roll(sizes, 1, axis=0)) & (sizes >= np.roll(sizes, -1, axis=0))
    places = np.argwhere(tops)[np.argsort(-sizes[tops], kind="stable")]
    masked = np.zeros(len(places))
    found: list[Path] = []
    for number, (row, tap) in enumerate(places.tolist()):
        if len(found) >= min(count, _MOST_TARGETS):
            break
        if sizes[row, tap] < floor + 2 * masked[number] and found:
            continue
        below, top, above = np.log(sizes[np.arange(row - 1, row + 2) % rows, tap] + 1e-300)
        between = (below - above) / (2 * (below - 2 * top + above))
        doppler = float(2 * math.pi * ((row + between) / rows - 0.5))
        on_top, beside = _sidelobes(layout, doppler, rows)
        distances = np.abs(places[:, 1] - tap)
        spread = beside[places[:, 0]] * (distances < layout.block + layout.chip)
        masked += sizes[row, tap] * (spread + on_top[places[:, 0]] * (distances <= layout.chip))
        level = decibels(sizes[row, tap], sizes.max())
        found.append(Path(tap - lead, level, complex(cells[row, tap]), doppler=doppler))
    return tuple(found)


def lead_for_targets(signal: Signal, layout: Layout, lock: Lock) -> int:
    """The lead nearest the usual one with which the window holds the most of the targets."""
    width = layout.width
    cells = doppler_map(signal, layout, lock, -width, 2 * width)
    held = np.zeros(width)
    for target in targets(cells, layout, width, _PLACED_TARGETS):
        held[max(-target.delay, 0) : max(width - target.delay, 0)] += abs(target.value) ** 2
    return lead_among(np.flatnonzero(held >= held.max() * (1 - 1e-9)), layout.lead, layout)


def _sidelobes(layout: Layout, doppler: float, rows: int) -> tuple[Array, Array]:
    """For each row, the most that a target of size 1 puts at its own delay, and at the others."""
    chips = layout.chips()[0, :, : layout.pairs[0].length]
    chips = np.pad(chips, ((0, 0), (0, chips.shape[1])))
    chips = chips * phasor(doppler / layout.stride * layout.chip, 0, chips.shape[1])
    chips *= phasor(doppler, 0, layout.slots)[:, None]
    period = chips.shape[1]
    alone = Layout(
        layout.pairs, layout.uses_b, layout.signs, layout.summed, layout.repeats, 1, period, period
    )
    cells = np.abs(
        doppler_map(as_signal(chips.ravel()), alone, Lock(0, 0), -alone.reach, period - 1)
    )
    cells = cells[(np.arange(rows) * len(cells) + rows // 2) // rows % len(cells)] / cells.max()
    own, others = (
        cells[:, alone.reach],
        np.delete(cells, alone.reach, axis=1).max(axis=1, initial=0),
    )
    near = range(-(rows // layout.slots // 2), rows // layout.slots // 2 + 1)
    widened = [np.max([np.roll(each, shift) for shift in near], axis=0) for each in (own, others)]
    return widened[0], widened[1]
