"""`Plan`: all that is known of a capture, and the chain that makes a burst's samples of it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from golaypair.channel.condition import (
    Conditioning,
    baseband,
    conditioned,
    differenced,
    resampled,
    turned,
)
from golaypair.channel.layout import MOST_SAMPLES, Layout
from golaypair.channel.signal import Array, Signal, as_signal


@dataclass(frozen=True, eq=False)
class Plan:
    """With `shots`, each channel of `raw` is one block from its own trigger."""

    raw: Signal
    layout: Layout
    how: Conditioning
    dc: Array | None = None
    cycles_per_sample: float = 0.0
    unipolar: bool = False
    shots: bool = False
    offset: float = 0.0
    """The carrier offset that is known beforehand."""
    drift: float = 0.0
    anchor: float = 0.0
    """The time in the capture that taking off the drift leaves where it is."""

    def signal(self) -> Signal:
        """The samples in which a burst is a plain convolution of the layout's blocks."""
        return self._prepared(self.raw, self.how)

    def unit_dc(self) -> Signal:
        """What a level of 1 in the capture becomes in `signal`."""
        channels = self.raw.channels
        ones = Signal(channels, self.raw.length, lambda i, j: np.ones((channels, j - i), complex))
        return self._prepared(ones, replace(self.how, remove_dc=False))

    def capture_index(self, index: int) -> int:
        """Which sample of the decimated capture a sample of `signal` was made from."""
        return round(self.anchor + (index - round(self.anchor)) * (1 + 1e-6 * self.drift))

    def _prepared(self, raw: Signal, how: Conditioning) -> Signal:
        layout = self.layout
        signal = resampled(conditioned(raw, how, self.dc), self.drift, self.anchor)
        length = signal.length
        if self.cycles_per_sample:
            if layout.periodic:  # The filter must see each shot go on past its ends.
                signal = as_signal(np.tile(signal.read(0, length), 3))
            signal = baseband(signal, self.cycles_per_sample, layout.chip)
        signal = turned(signal, self.offset)
        if not self.shots:
            return differenced(signal, layout.period) if self.unipolar else signal
        first = length if signal.length > length else 0
        rows = np.asarray(signal.read(first, first + length), np.complex128)
        return as_signal((rows[::2] - rows[1::2] if self.unipolar else rows).ravel())


def shot_layout(one: Layout, shots: int, length: int, unipolar: bool, periodic: bool) -> Layout:
    """The layout of shots laid end to end. `one` is the burst, with the repeats that were given."""
    if len(one.summed) < one.slots:
        raise ValueError("--shots takes a burst of plain blocks, not a field of 802.11ay")
    in_burst = one.slots // one.repeats * (1 + unipolar)
    repeats, extra = divmod(shots, in_burst)
    if extra or not repeats:
        raise ValueError(
            f"--shots needs {in_burst} rows or files for each repeat of the burst, "
            f"and there {'is' if shots == 1 else 'are'} {shots}"
        )
    if one.repeats not in (1, repeats):
        raise ValueError(
            f"--repeats {one.repeats} does not fit {shots} shots, which make {repeats}"
        )
    if shots * length > MOST_SAMPLES:
        raise ValueError(
            f"the shots hold {shots * length:,} samples; the limit is {MOST_SAMPLES:,}"
        )
    periods, extra = divmod(length, one.block)
    if periodic and (extra or not periods):
        raise ValueError(
            f"--periodic needs whole periods of {one.block} samples, and a shot has {length}"
        )
    if not periods:
        raise ValueError(f"a shot has {length} samples, and a block alone takes {one.block}")
    order = np.tile(np.arange(one.slots // one.repeats), repeats).repeat(periods if periodic else 1)
    period = one.block if periodic else length
    return Layout(
        one.pairs,
        uses_b=one.uses_b[order],
        signs=one.signs[:, order],
        summed=np.arange(len(order)),
        repeats=repeats,
        chip=one.chip,
        period=period,
        stride=period,
        periodic=periodic,
        triggered=True,
    )
