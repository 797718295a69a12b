"""The samples to send, for every burst that `measure` can receive."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair.burst import Burst
from golaypair.carrier import modulate
from golaypair.channel.layout import lay_out
from golaypair.presets import stream_pairs
from golaypair.table import AnyPair


def cycles_per_sample(carrier: float | None, sample_rate: float | None, unipolar: bool) -> float:
    """The carrier over the sample rate, or 0 if there is no carrier."""
    if carrier is None:
        return 0.0
    if sample_rate is None:
        raise ValueError("--carrier needs --sample-rate")
    if not 1e-9 < carrier / sample_rate < 0.5 or not 0 < sample_rate < math.inf:
        raise ValueError(
            f"--carrier must be above 0 and below half the sample rate, {sample_rate / 2:g} Hz, "
            f"not {carrier:g}"
        )
    if unipolar:
        raise ValueError("--unipolar sends no negative level, so it cannot go with --carrier")
    return carrier / sample_rate


def transmit(
    pair: AnyPair,
    burst: str | Burst | None,
    *,
    gap: int | None = None,
    repeats: int = 1,
    samples_per_chip: int = 1,
    streams: int | None = None,
    unipolar: bool = False,
    carrier: float | None = None,
    sample_rate: float | None = None,
) -> NDArray[Any]:
    """One burst, the gap after its last block included. With `streams`, a row for each.

    With no burst, the blocks a and b are rows of their own, as for `shots`.
    """
    cycles = cycles_per_sample(carrier, sample_rate, unipolar)
    count = 1 if streams is None else streams
    if burst is None:
        blocks = np.array([[each.a, each.b] for each in stream_pairs(pair, count)])
    else:
        blocks = lay_out(pair, burst, gap, repeats, samples_per_chip, count).chips()
    if unipolar:
        blocks = _unipolar(blocks)
    samples = np.repeat(
        blocks if burst is None else blocks.reshape(count, -1), samples_per_chip, -1
    )
    if cycles:
        samples = modulate(samples, cycles) + 0
    return samples[0] if streams is None else samples


def _unipolar(blocks: NDArray[Any]) -> NDArray[Any]:
    """Light has no sign: each block becomes two, whose difference is the block."""
    if blocks.imag.any():
        raise ValueError(
            f"--unipolar needs a real pair, and this has {blocks[blocks.imag != 0][0]}"
        )
    halves = np.stack([blocks.real.clip(0), (-blocks.real).clip(0)], axis=2)
    return halves.reshape(len(blocks), -1, blocks.shape[2]) + 0j
