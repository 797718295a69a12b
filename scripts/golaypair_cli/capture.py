"""A capture: samples from a file, and what the options ask to have done to them."""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from golaypair.channel.condition import Conditioning, conditioned, thinned
from golaypair.channel.signal import Signal
from golaypair_cli.console import naming, progress, say
from golaypair_cli.readers import open_source, read_checked
from golaypair_cli.readers.channels import choose_channel
from golaypair_cli.readers.source import Samples, Source

MAX_WHOLE_SAMPLES = 1 << 24
_MOST_AT_ONCE = 1 << 20  # samples of all channels, of which most may be dropped
_ROUNDING_WARNING_DB = 20


@dataclass(frozen=True)
class Capture:
    """`raw` is the file's own samples. `len(capture)` and every index count after decimation."""

    path: Path
    raw: Signal
    how: Conditioning
    raw_rate: float | None
    """The file's sample rate in hertz, where it states one."""

    def __len__(self) -> int:
        return thinned(self.raw, self.how.skip, self.how.decimate).length

    @property
    def sample_rate(self) -> float | None:
        """In hertz, after decimation."""
        return self.raw_rate and self.raw_rate / self.how.decimate

    def blocks(self) -> Iterator[Samples]:
        """The whole capture in small pieces, with a progress bar on a terminal."""
        with progress(len(self)) as advance:
            for block in conditioned(self.raw, self.how).blocks():
                yield block[0]
                advance(block.shape[1])

    def read(self) -> Samples:
        """The whole capture in one array."""
        if len(self) > MAX_WHOLE_SAMPLES:
            raise ValueError(
                f"{self.path}: {len(self):,} samples, and this command takes "
                f"at most {MAX_WHOLE_SAMPLES:,}"
            )
        return np.concatenate(list(self.blocks()))


def open_capture(path: Path | str, args: argparse.Namespace, every: bool = False) -> Capture:
    """Opens `path` under the options of `capture_options`: one of its channels, or `every` one."""
    path = Path(path)
    raw, rate = _opened(path, args, every)
    if args.imag:
        raw = _with_imaginary(raw, _opened(args.imag, args, every)[0], path, args.imag)
    how = Conditioning(
        args.scale, args.skip, args.decimate, args.remove_dc, args.conjugate, args.derotate
    )
    with naming(path):
        thinned(raw, how.skip, how.decimate)
    return Capture(path, raw, how, rate)


def stacked(captures: Sequence[Capture]) -> Capture:
    """Several captures as the channels of one. Longer ones are cut to the shortest."""
    first, length = captures[0], min(capture.raw.length for capture in captures)
    for other in captures:
        if other.raw_rate and first.raw_rate and abs(other.raw_rate / first.raw_rate - 1) > 1e-3:
            raise ValueError(
                f"{other.path} is sampled at {other.raw_rate:g} Hz, "
                f"and {first.path} at {first.raw_rate:g} Hz"
            )
    longest = max(captures, key=lambda capture: capture.raw.length)
    if longest.raw.length > 1.01 * length:
        say("warning", f"{longest.path} is cut to {length} samples, which the shortest file has")
    raw = Signal(
        sum(capture.raw.channels for capture in captures),
        length,
        lambda start, stop: np.vstack([capture.raw.inside(start, stop) for capture in captures]),
    )
    return first if len(captures) == 1 else replace(first, raw=raw)


def _opened(path: Path, args: argparse.Namespace, every: bool) -> tuple[Signal, float | None]:
    with naming(path):
        source = open_source(path, args, sequences=1)
        channel = 0 if every else choose_channel(source, args.channel)

    def piece(start: int, stop: int) -> Samples:
        with naming(path):
            rows = read_checked(source, start, stop)
        if every or source.channels == 1:
            return rows
        return np.array([rows[0] + 1j * rows[1] if channel is None else rows[channel]])

    def inside(start: int, stop: int) -> Samples:
        pieces = [
            piece(at, min(at + _step(source), stop)) for at in range(start, stop, _step(source))
        ]
        return pieces[0] if len(pieces) == 1 else np.hstack(pieces)

    return Signal(source.channels if every else 1, source.length, inside), source.sample_rate


def _step(source: Source) -> int:
    return max(_MOST_AT_ONCE // source.channels, 1)


def _with_imaginary(real: Signal, imaginary: Signal, path: Path, imag: Path) -> Signal:
    if (real.channels, real.length) != (imaginary.channels, imaginary.length):
        sizes = [each.channels * each.length for each in (real, imaginary)]
        raise ValueError(f"{path} has {sizes[0]} samples, and --imag {imag} has {sizes[1]}")

    def inside(start: int, stop: int) -> Samples:
        i, q = real.inside(start, stop), imaginary.inside(start, stop)
        if i.imag.any() or q.imag.any():
            raise ValueError(
                f"--imag needs real files, and {path if i.imag.any() else imag} is complex"
            )
        return np.asarray(i + 1j * q)

    return Signal(real.channels, real.length, inside)


def round_for_rtl(x: Samples) -> Samples:
    """Rounds I and Q to integers (ties to even), and warns if little of the signal is left."""
    rounded = np.round(x)
    with np.errstate(all="ignore"):
        error, size = np.linalg.norm(rounded - x), np.linalg.norm(x)
    if error * 10 ** (_ROUNDING_WARNING_DB / 20) > size:
        say(
            "warning",
            f"rounding to integers leaves little of the signal (its largest sample is "
            f"{np.abs(x).max():.3g}); raise --scale",
        )
    return rounded
