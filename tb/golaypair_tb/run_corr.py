"""Streams samples through golay_corr in a simulator, checking every beat on the way.

Under Verilator and without waves it takes the C++ driver, and otherwise the cocotb bench.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import Pair
from golaypair.correlator import correlate_coordinates
from golaypair.hardware.corr import CorrCore, corr_core, corr_expected, corr_scale
from golaypair.hardware.packing import signed_width
from golaypair.rings import EXACT_LIMIT, W
from golaypair_tb import simulators
from golaypair_tb.benches.corr import Job, corr_segment
from golaypair_tb.bulk import WIDEST_FIELD, Words, bulk_run, compare
from golaypair_tb.errors import Comparison, SimulationFailed
from golaypair_tb.runner import simulate

_MODEL_WIDTH = 50  # bits of a result that the model's correlator surely takes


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
    return checked_corr(pair, x, lanes, in_width, simulator, waves, seed, samples_per_chip)[0]


def checked_corr(
    pair: Pair,
    x: ArrayLike,
    lanes: int,
    in_width: int | None,
    simulator: str | None,
    waves: bool,
    seed: int,
    samples_per_chip: int,
) -> tuple[NDArray[np.complex128], Comparison]:
    """`run_corr`, with what its comparison counted."""
    samples = _samples(x)
    points = _hexagonal(samples) if pair.ring == "eisenstein" else None
    exact = pair.ring == "gaussian" or points is not None
    points = _gaussian(samples) if points is None else points
    if in_width is None:
        in_width = max(12, signed_width([int(points.min()), int(points.max())]))
    core = corr_core(
        pair, in_width, lanes, fixed_point=not exact, samples_per_chip=samples_per_chip
    )
    fast = simulators.choose(simulator) == "verilator" and not waves
    if fast and max(in_width, core.output_layout.width) <= WIDEST_FIELD:
        captured, counted = _in_bulk(core, pair, points, seed)
    else:
        job = Job(core.output_layout, [corr_segment(core, pair, points)], counting=True)
        _, beats, counted = simulate(core, "corr", job, simulator, waves, seed)
        captured = core.output_layout.unpack(beat.data for beat in beats)
    filling = len(captured) - len(points)  # the zeros that complete the last beat
    captured, counted = captured[: len(points)], replace(counted, samples=counted.samples - filling)
    largest = max(int(captured.max()), -int(captured.min()))
    if exact and largest > EXACT_LIMIT:
        raise ValueError(f"the correlation reaches {largest}; only 53 bits stay exact")
    parts = captured.astype(np.float64).T * corr_scale(core, pair)
    return parts[0::2] + parts[1::2] * (W if core.ring == "eisenstein" else 1j), counted


def _in_bulk(
    core: CorrCore, pair: Pair, points: NDArray[np.int64], seed: int
) -> tuple[NDArray[np.int64], Comparison]:
    lanes = core.input_layout.lanes
    core.input_layout.pack([points.min(), points.max()])  # refuses what does not fit
    x = np.pad(points, [(0, -len(points) % lanes), (0, 0)])
    with bulk_run(core, core.output_layout, seed) as rtl:
        beats = rtl.play([Words.of_samples(core.input_layout, x)], len(x) // lanes)
    counted = compare("m_axis", beats.values, _expected(core, pair, x), lanes)
    where = f"{core.top} under verilator, seed {seed}"
    if counted.mismatches:
        advice = "to see it, run it again with waves"
        raise SimulationFailed(f"{where}: {counted.first}\n{counted}\n{advice}", None, counted)
    if beats.user.any() or np.flatnonzero(beats.last).tolist() != [len(beats.last) - 1]:
        raise SimulationFailed(f"{where}: a beat has a wrong tlast or tuser", None, counted)
    return beats.values, counted


def _expected(core: CorrCore, pair: Pair, x: NDArray[np.int64]) -> NDArray[Any]:
    """`corr_expected`, whose direct convolution would take longer than the simulation."""
    if core.fraction_bits or core.output_layout.width > _MODEL_WIDTH:
        return corr_expected(core, pair, x)
    both = correlate_coordinates(pair, x, core.parameters["SAMPLES_PER_CHIP"])
    return np.hstack(list(both))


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
