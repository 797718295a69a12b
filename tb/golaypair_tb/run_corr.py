"""Streams samples through golay_corr in a simulator, checking every beat on the way."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import Pair
from golaypair.hardware.corr import corr_core, corr_scale
from golaypair.hardware.packing import signed_width
from golaypair.rings import EXACT_LIMIT, W
from golaypair_tb.benches.corr import Job, corr_segment
from golaypair_tb.runner import simulate


def run_corr(
    pair: Pair,
    x: ArrayLike,
    lanes: int = 1,
    in_width: int | None = None,
    simulator: str | None = None,
    waves: bool = False,
    seed: int = 1,
    samples_per_chip: int = 1,
) -> NDArray[np.complex128]:
    """Ra and Rb from the RTL, Cartesian, shape (2, n).

    `x` holds Gaussian integers, or for a hexagonal pair points of its lattice. Where pair and
    input share a ring the result is exact; otherwise the weights are 16-bit fixed point.
    `in_width` defaults to the bits that `x` needs, and at least 12.
    """
    samples = _samples(x)
    points = _hexagonal(samples) if pair.ring == "eisenstein" else None
    exact = pair.ring == "gaussian" or points is not None
    points = _gaussian(samples) if points is None else points
    if in_width is None:
        in_width = max(12, signed_width([int(points.min()), int(points.max())]))
    core = corr_core(
        pair, in_width, lanes, fixed_point=not exact, samples_per_chip=samples_per_chip
    )
    job = Job(core.output_layout, [corr_segment(core, pair, points)])
    result = simulate(core, "corr", job, simulator, waves, seed)
    captured = core.output_layout.unpack(beat.data for beat in result.outputs)[: len(points)]
    largest = max(int(captured.max()), -int(captured.min()))
    if exact and largest > EXACT_LIMIT:
        raise ValueError(f"the correlation reaches {largest}; only 53 bits stay exact")
    parts = captured.astype(np.float64).T * corr_scale(core, pair)
    return np.asarray(parts[0::2] + parts[1::2] * (W if core.ring == "eisenstein" else 1j))


def _samples(x: ArrayLike) -> NDArray[np.complex128]:
    samples = np.asarray(x, np.complex128)
    if samples.ndim != 1 or not samples.size:
        raise ValueError(f"the input must be a non-empty vector, not of shape {samples.shape}")
    _refuse(samples, ~(np.abs(samples) < EXACT_LIMIT), "is not a number below 2^53")
    return samples


def _gaussian(samples: NDArray[np.complex128]) -> NDArray[np.int64]:
    _refuse(samples, samples != np.rint(samples), "is not an integer")
    return np.stack([samples.real, samples.imag], axis=1).astype(np.int64)


def _hexagonal(samples: NDArray[np.complex128]) -> NDArray[np.int64] | None:
    """Eisenstein coordinates, or None if any sample is off that lattice."""
    y = np.rint(samples.imag / W.imag)
    x = np.rint(samples.real - y * W.real)
    if not np.allclose(x + y * W, samples, rtol=1e-14, atol=1e-9):
        return None
    return np.stack([x, y], axis=1).astype(np.int64)


def _refuse(samples: NDArray[np.complex128], bad: NDArray[np.bool_], reason: str) -> None:
    if bad.any():
        index = int(bad.argmax())
        raise ValueError(f"input sample {index}, {samples[index]}, {reason}")
