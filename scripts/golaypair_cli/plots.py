"""The pictures that `--plot` writes."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.signal import fftconvolve

_OVERSAMPLING = 8
_MOST_POINTS = 4096
_RANGE_DB = 80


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
) -> None:
    """Magnitudes in dB below the largest. A point is `step` samples; `marks` count samples."""
    figure = _figure(title, 10, 4.5)
    axes = figure.subplots()
    magnitudes = {name: np.abs(np.asarray(trace, complex)) for name, trace in traces.items()}
    largest = max((values.max(initial=0) for values in magnitudes.values()), default=0) or 1
    for name, values in magnitudes.items():
        level = 20 * np.log10(np.maximum(values / largest, 10 ** (-_RANGE_DB / 20)))
        _trace(axes, level, 0, step, peaks_only=True, label=name, alpha=0.8)
    if len(marks):
        axes.plot(marks, np.full(len(marks), 2.0), "kv", label="burst")
    _label(axes, "", "Sample", "Magnitude (dB, largest at 0)")
    _save(figure, path)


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
