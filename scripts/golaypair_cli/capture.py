"""A capture: one stream of samples from a file, scaled, decimated and derotated."""

import argparse
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from golaypair_cli.console import naming, progress, say
from golaypair_cli.readers import open_source, read_checked
from golaypair_cli.readers.source import Samples, Source

BLOCK = 1 << 16
MAX_WHOLE_SAMPLES = 1 << 24
_DEROTATION = np.array([1, -1j, -1, 1j])
_ROUNDING_WARNING_DB = 20


@dataclass(frozen=True)
class Capture:
    """`len(capture)` and every index count samples after decimation."""

    path: Path
    source: Source
    channel: int | None  # None takes two real channels as I and Q.
    scale: float
    decimate: int
    derotate: bool

    def __len__(self) -> int:
        return -(-self.source.length // self.decimate)

    @property
    def sample_rate(self) -> float | None:
        """In hertz, where the file states it."""
        return self.source.sample_rate and self.source.sample_rate / self.decimate

    def blocks(self) -> Iterator[Samples]:
        """The whole capture in small pieces, with a progress bar on a terminal."""
        step = max(BLOCK // (self.decimate * self.source.channels), 1)
        with progress(len(self)) as advance:
            for start in range(0, len(self), step):
                block = self._block(start, min(start + step, len(self)))
                yield block
                advance(len(block))

    def read(self) -> Samples:
        """The whole capture in one array."""
        if len(self) > MAX_WHOLE_SAMPLES:
            raise ValueError(
                f"{self.path}: {len(self):,} samples, and this command takes "
                f"at most {MAX_WHOLE_SAMPLES:,}"
            )
        return np.concatenate(list(self.blocks()))

    def _block(self, start: int, stop: int) -> Samples:
        with naming(self.path):
            last = min(stop * self.decimate, start * self.decimate + BLOCK, self.source.length)
            rows = read_checked(self.source, start * self.decimate, last)[:, :: self.decimate]
            x: Samples = rows[0] + 1j * rows[1] if self.channel is None else rows[self.channel]
            if self.scale != 1:
                with np.errstate(all="ignore"):
                    x = x * self.scale
                if not np.isfinite(x).all():
                    raise ValueError(f"--scale {self.scale:g} makes the samples overflow")
        return x * _DEROTATION[np.arange(start, stop) & 3] if self.derotate else x


def _channel(source: Source, choice: str | None) -> int | None:
    may_be_iq = source.channels == 2 and source.is_real
    if choice is None and source.channels == 1:
        return 0
    if choice == "iq" and may_be_iq:
        return None
    if choice and choice.isdecimal() and 1 <= int(choice) <= source.channels:
        return int(choice) - 1
    cause = f"there are {source.channels} channels"
    if choice is not None:
        cause = f"--channel {choice} does not fit {source.channels} channel(s)"
    as_iq = "--channel iq if they are I and Q, or " if may_be_iq else ""
    raise ValueError(f"{cause}; give {as_iq}--channel K to take one (1 to {source.channels})")


def open_capture(path: Path | str, args: argparse.Namespace) -> Capture:
    """Opens `path` under the options of `options.add_capture_options`."""
    path = Path(path)
    with naming(path):
        source = open_source(path, args, sequences=1)
        channel = _channel(source, args.channel)
    return Capture(path, source, channel, args.scale, args.decimate, args.derotate)


def round_for_rtl(x: Samples) -> Samples:
    """Rounds I and Q to integers (ties to even), and warns if little of the signal is left."""
    rounded = np.round(x)
    if np.linalg.norm(rounded - x) * 10 ** (_ROUNDING_WARNING_DB / 20) > np.linalg.norm(x):
        say(
            "warning",
            f"rounding to integers leaves little of the signal (its largest sample is "
            f"{np.abs(x).max():.3g}); raise --scale",
        )
    return rounded
