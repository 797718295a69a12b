"""The pictures that `--plot` writes."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter
from numpy.typing import NDArray
from scipy.signal import fftconvolve

from golaypair.channel import Response

_OVERSAMPLING = 8
_MOST_POINTS = 4096
_MOST_PIXELS = (400, 250)
_RANGE_DB = 80
_SHALLOWEST_DB, _DEEPEST_DB = 40, 120


def plot_pair(a: NDArray[Any], b: NDArray[Any], path: Path | str, title: str) -> None:
    """A pair's constellation, its autocorrelations and their sum, and its envelope power."""
    figure = _figure(title, 10, 7)
    points, each, envelope, total = figure.subplots(2, 2, width_ratios=[2, 3]).ravel()
    pair = {"a": np.asarray(a, complex), "b": np.asarray(b, complex)}

    for (name, sequence), marker in zip(pair.items(), "ox", strict=True):
        used = np.unique(sequence)[:: 1 + len(np.unique(sequence)) // _MOST_POINTS]
        points.plot(used.real, used.imag, marker, fillstyle="none", label=name)
    points.set_aspect("equal", adjustable="datalim")
    _label(points, "Constellation", "I", "Q")

    correlations = [fftconvolve(x, x[::-1].conj()) for x in pair.values()]
    for name, correlation in zip(pair, correlations, strict=True):
        _trace(each, correlation.real, 1 - len(a), label=name)
    _label(each, "Autocorrelations", "Lag (chips)", "Real part")
    _trace(total, np.abs(correlations[0] + correlations[1]), 1 - len(a), label="a + b", color="k")
    _label(total, "Sum of the autocorrelations", "Lag (chips)", "Magnitude")

    mean = np.mean([np.vdot(x, x).real for x in pair.values()])
    size = _OVERSAMPLING * len(a)
    for name, sequence in pair.items():
        power = np.abs(np.fft.ifft(sequence, size, norm="forward")) ** 2 / mean
        _trace(envelope, power, 0, 1 / size, label=name)
    _label(envelope, "OFDM envelope power", "Time (symbol periods)", "Power / the pair's mean")
    _save(figure, path)


def plot_response(
    traces: Mapping[str, NDArray[Any]],
    path: Path | str,
    title: str,
    marks: Sequence[int] = (),
    step: int = 1,
    sample_rate: float | None = None,
) -> None:
    """Magnitudes in dB below the largest. A point is `step` samples; `marks` count samples."""
    figure = _figure(title, 10, 4.5)
    axes = figure.subplots()
    magnitudes = {name: np.abs(np.asarray(trace, complex)) for name, trace in traces.items()}
    largest = max((values.max(initial=0) for values in magnitudes.values()), default=0) or 1
    unit = 1 / (sample_rate or 1)
    for name, values in magnitudes.items():
        level = _decibels(values / largest, -_RANGE_DB)
        _trace(axes, level, 0, step * unit, peaks_only=True, label=name, alpha=0.8)
    if len(marks):
        axes.plot(np.multiply(marks, unit), np.full(len(marks), 2.0), "kv", label="burst")
    _label(axes, "", _time_axis(axes, "Time", sample_rate), "Magnitude (dB, largest at 0)")
    _save(figure, path)


def plot_taps(
    traces: Sequence[tuple[str, Response, NDArray[Any]]],
    path: Path | str,
    title: str,
    sample_rate: float | None,
) -> None:
    """Named impulse responses against delay, each with its burst, and the highest noise floor."""
    figure = _figure(title, 10, 4.5)
    axes = figure.subplots()
    peaks = [np.abs(burst.taps).max() or 1 for _, burst, _ in traces]
    largest, unit = max(peaks), 1 / (sample_rate or 1)
    floors = [burst.noise_db for _, burst, _ in traces] + 20 * np.log10(np.divide(peaks, largest))
    bottom = float(np.clip(floors.max() - 20, -_DEEPEST_DB, -_SHALLOWEST_DB))
    for name, burst, taps in traces:
        level = _decibels(np.abs(taps) / largest, bottom)
        _trace(axes, level, -burst.lead * unit, unit, peaks_only=True, label=name, alpha=0.8)
    if floors.max() > bottom:
        axes.axhline(floors.max(), color="k", linestyle="--", linewidth=0.9, label="noise floor")
    _label(axes, "", _time_axis(axes, "Delay", sample_rate), "Magnitude (dB, largest at 0)")
    _save(figure, path)


def plot_doppler(burst: Response, path: Path | str, title: str, sample_rate: float | None) -> None:
    """The range-Doppler map down to its noise floor, with a ring round each target."""
    figure = _figure(title, 10, 5.5)
    axes = figure.subplots()
    cells = np.abs(np.asarray(burst.doppler_map))
    (rows, taps), unit = cells.shape, 1 / (sample_rate or 1)
    for axis, most in enumerate(_MOST_PIXELS):  # Thinned by maxima, so that no target is lost.
        edges = np.arange(0, cells.shape[axis], -(-cells.shape[axis] // most))
        cells = np.maximum.reduceat(cells, edges, axis=axis)
    bottom = float(np.clip(burst.noise_db, -_RANGE_DB, -20))
    delays = (-burst.lead - 0.5) * unit, (taps - burst.lead - 0.5) * unit
    image = axes.imshow(
        _decibels(cells / (cells.max() or 1), bottom),
        extent=(*delays, -np.pi * (1 + 1 / rows), np.pi * (1 - 1 / rows)),
        origin="lower",
        aspect="auto",
        interpolation="nearest",
    )
    figure.colorbar(image, label=f"Magnitude (dB; the noise floor is at {burst.noise_db:.0f})")
    targets = np.array([(target.delay * unit, target.doppler) for target in burst.paths]).T
    axes.plot(*targets, "o", color="tab:red", fillstyle="none", markersize=12, label="target")
    _label(axes, "", _time_axis(axes, "Delay", sample_rate), "Doppler (radians a block)")
    axes.grid(False)
    _save(figure, path)


def _decibels(sizes: NDArray[Any], bottom: float) -> NDArray[Any]:
    levels: NDArray[Any] = 20 * np.log10(np.maximum(sizes, 10 ** (bottom / 20)))
    return levels


def _time_axis(axes: Axes, name: str, sample_rate: float | None) -> str:
    """The label of an x axis in seconds, or in samples where their rate is not known."""
    if sample_rate:
        axes.xaxis.set_major_formatter(EngFormatter("s"))
    return f"{name} ({'seconds' if sample_rate else 'samples'})"


def _figure(title: str, width: float, height: float) -> Figure:
    figure = Figure(figsize=(width, height), layout="constrained")
    figure.suptitle(title, parse_math=False)
    return figure


def _trace(
    axes: Axes,
    values: NDArray[Any],
    start: float,
    step: float = 1,
    peaks_only: bool = False,
    **style: Any,
) -> None:
    """Draw a line. A long one is thinned to the extremes of blocks, which keeps its outline."""
    edges = np.arange(0, len(values), 1 + len(values) // _MOST_POINTS)
    picks = [np.maximum] if peaks_only else [np.minimum, np.maximum]
    outline = np.stack([pick.reduceat(values, edges) for pick in picks], axis=1).ravel()
    axes.plot(start + step * edges.repeat(len(picks)), outline, linewidth=0.9, **style)


def _label(axes: Axes, title: str, x: str, y: str) -> None:
    axes.set(xlabel=x, ylabel=y)
    axes.set_title(title, loc="left")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 0.98), ncols=9, frameon=False)


def _save(figure: Figure, path: Path | str) -> None:
    figure.savefig(path, dpi=100)
