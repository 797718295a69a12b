"""The fourth stage: sums a burst's blocks into taps, exactly where the samples are whole."""

import numpy as np

from golaypair.channel.frame import Lock, cut
from golaypair.channel.layout import Layout
from golaypair.channel.signal import Array, Signal, weighted
from golaypair.compression import compress
from golaypair.rings import EXACT_LIMIT

_MOST_AT_ONCE = 1 << 22


def block_samples(signal: Signal, layout: Layout, lock: Lock, first: int, count: int) -> Array:
    """What each summed block's correlation reads for `count` delays from `first`.

    The result has the shape (channels, slots, samples), and is a view of the samples.
    """
    size = count + layout.reach
    if layout.periodic:
        periods = cut(signal, layout, lock, 0, layout.span).reshape(-1, layout.slots, layout.period)
        return np.take(periods, first + np.arange(size), axis=2, mode="wrap")
    x = cut(signal, layout, lock, first, (layout.slots - 1) * layout.stride + size)
    return np.lib.stride_tricks.sliding_window_view(x, size, axis=1)[:, :: layout.stride]


def summed_taps(signal: Signal, layout: Layout, lock: Lock, first: int, count: int) -> Array:
    """The taps of `count` delays from `first`, with the shape (channels, streams, count)."""
    taps: Array = with_mates(signal, layout, lock, first, count)[0]
    return taps


def with_mates(signal: Signal, layout: Layout, lock: Lock, first: int, count: int) -> Array:
    """`summed_taps`, and the same sums for each pair's mate.

    Correlation is linear, so all a's and all b's are summed first, and compressed once.
    """
    blocks = block_samples(signal, layout, lock, first, count)
    weights = layout.weights.reshape(2 * len(layout.pairs), -1) + 0j
    step = max(_MOST_AT_ONCE // blocks.shape[2], 1)
    pieces = (slice(at, at + step) for at in range(0, len(layout.summed), step))
    folds = sum(weighted(weights[:, piece], blocks[:, layout.summed[piece]]) for piece in pieces)
    largest = float(np.abs(folds).max())
    if largest >= EXACT_LIMIT:
        raise ValueError(f"the blocks sum to {largest:.3g}, beyond 2^53: scale the input down")
    taps = [
        compress(pair, channel[2 * k], channel[2 * k + 1], layout.chip)
        for channel in np.asarray(folds)
        for k, pair in enumerate(layout.pairs)
    ]
    both: Array = np.reshape(taps, (signal.channels, len(layout.pairs), 2, -1))[..., layout.reach :]
    return np.moveaxis(both, 2, 0)


def block_taps(signal: Signal, layout: Layout, lock: Lock, first: int, count: int) -> Array:
    """Each summed block's own taps, with its sign off: (channels, streams, blocks, count)."""
    blocks = block_samples(signal, layout, lock, first, count)[:, layout.summed]
    size = 1 << (blocks.shape[2] - 1).bit_length()
    filters = np.zeros((len(layout.pairs), 2, size), np.complex128)
    filters[..., : layout.block : layout.chip] = layout.sequences
    spectra = np.fft.fft(filters).conj()[:, layout.uses_b[layout.summed]]
    taps = np.fft.ifft(np.fft.fft(blocks, size)[:, None] * spectra)[..., :count]
    signed: Array = taps * layout.signs[:, layout.summed, None]
    return signed
