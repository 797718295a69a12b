"""Prints, writes and draws what `estimate` found."""

import argparse
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np

from golaypair.channel import Measurement, Path, Response
from golaypair.channel.judge import NOISELESS_DB
from golaypair.channel.signal import Array
from golaypair_cli.atomic import atomic
from golaypair_cli.capture import Capture
from golaypair_cli.console import report
from golaypair_cli.writers import write_sequences

MAX_PLOTTED = 8


def _links(burst: Response) -> Iterator[tuple[int, int, Array]]:
    """The receive channel, the stream and the taps of each row of the channel matrix."""
    matrix = burst.taps.reshape(len(burst.taps), -1, burst.taps.shape[-1])
    for channel, stream in np.ndindex(matrix.shape[:2]):
        yield channel + 1, stream + 1, matrix[channel, stream]


def _link(burst: Response, channel: int, stream: int) -> dict[str, int]:
    """What tells a row from the others of its burst."""
    link = {"channel": channel} if len(burst.taps) > 1 else {}
    return link | ({"stream": stream} if burst.taps.ndim > 2 else {})


def _tap(burst: Response, path: Path) -> dict[str, Any]:
    tap = {
        "delay": path.delay,
        "db": round(path.db, 2) + 0,
        "value": [path.value.real, path.value.imag],
    }
    if path.doppler is not None:
        tap["doppler"] = round(path.doppler, 4) + 0
    return tap | _link(burst, path.channel, path.stream)


def _as_json(burst: Response) -> dict[str, Any]:
    result = {
        "start": burst.start,
        "lead": burst.lead,
        "snr_db": round(burst.snr_db, 2),
        "noise_db": round(burst.noise_db, 2),
        "fit": round(burst.fit, 4),
        "offset": burst.offset,
    }
    if burst.drift is not None:
        result["drift"] = round(burst.drift, 3)
    paths = sorted(burst.paths, key=lambda path: -path.db)
    return result | {"taps": [_tap(burst, path) for path in paths]}


def _quality(burst: Response) -> str:
    """Nothing for a capture with no noise and no correction."""
    notes = []
    if burst.snr_db < NOISELESS_DB:
        notes += [f"SNR {burst.snr_db:.1f} dB", f"fit {burst.fit:.2f}"]
    if burst.offset:
        notes.append(f"offset {burst.offset:.3g}")
    if burst.drift is not None:
        notes.append(f"drift {burst.drift:+.2f} ppm")
    return f"   ({', '.join(notes)})" if notes else ""


def _listed(paths: list[Path]) -> str:
    return ", ".join(
        f"{path.delay:+d}: {round(path.db, 1) + 0:.1f} dB"
        + ("" if path.doppler is None else f" at {round(path.doppler, 3) + 0:.3f}")
        for path in paths
    )


def _lines(burst: Response) -> Iterator[str]:
    start = f"start {burst.start:>8}"
    if not _link(burst, 1, 1):
        yield f"{start}   {_listed(list(burst.paths))}{_quality(burst)}"
        return
    yield start + _quality(burst)
    paths = {key: list(each) for key, each in groupby(burst.paths, lambda p: (p.channel, p.stream))}
    for channel, stream, _ in _links(burst):
        name = " ".join(f"{key} {value}" for key, value in _link(burst, channel, stream).items())
        yield f"  {name}   {_listed(paths.get((channel, stream), [])) or 'nothing above the noise'}"


def print_responses(result: Measurement, capture: Capture, args: argparse.Namespace) -> None:
    """The bursts and their strongest paths, as lines or as JSON."""
    count = len(result.bursts)
    where = f"{capture.raw.channels} shots of " * args.shots + f"{result.samples} samples"
    lines = [f"{count} burst{'s' * (count != 1)} in {where}"]
    lines += [line for burst in result.bursts for line in _lines(burst)]
    summary = {"samples": result.samples, "bursts": list(map(_as_json, result.bursts))}
    if capture.sample_rate:
        summary["sample_rate"] = capture.sample_rate
    report(args.json, summary, lines)


def _rows(burst: Response) -> dict[str, Array]:
    """The burst's rows of -o, by what their names end in."""
    if burst.doppler_map is not None:
        return {f"_doppler{number}": row for number, row in enumerate(burst.doppler_map)}
    return {
        "".join(f"_{key}{value}" for key, value in _link(burst, channel, stream).items()): taps
        for channel, stream, taps in _links(burst)
    }


def write_responses(bursts: list[Response], capture: Capture, args: argparse.Namespace) -> None:
    """Writes -o and --plot, if there is a burst."""
    if bursts and args.output:
        rows = {
            f"h{n}{end}": row for n, burst in enumerate(bursts) for end, row in _rows(burst).items()
        }
        write_sequences(args.output, list(rows.values()), list(rows), capture.sample_rate)
    if bursts and args.plot:
        from golaypair_cli.plots import plot_doppler, plot_taps

        with atomic(args.plot) as scratch:
            if bursts[0].doppler_map is not None:
                title = f"{capture.path.name}: range-Doppler map of the burst at {bursts[0].start}"
                plot_doppler(bursts[0], scratch, title, capture.sample_rate)
                return
            traces = [
                (f"{burst.start}{end.replace('_', ' ')}", burst, row)
                for burst in bursts[:MAX_PLOTTED]
                for end, row in _rows(burst).items()
            ]
            title = f"{capture.path.name}: impulse response of each burst, named by its start"
            plot_taps(traces[:MAX_PLOTTED], scratch, title, capture.sample_rate)
