"""What `measure` returns."""

from __future__ import annotations

from dataclasses import dataclass

from golaypair.channel.signal import Array


@dataclass(frozen=True)
class Path:
    """A tap that tops its neighbours and the noise. `db` is against the burst's strongest."""

    delay: int
    db: float
    value: complex
    stream: int = 1
    channel: int = 1
    doppler: float | None = None
    """In radians a block, where a Doppler map was asked for."""


@dataclass(frozen=True, eq=False)
class Response:
    """One burst. `taps[..., lead]` is delay 0, which is sample `start` of the capture.

    `taps` has an axis for the receive channels if the capture has one, and then one for the streams
    if `streams` was given. It is the channel times `gain`.
    """

    start: int
    lead: int
    taps: Array
    gain: float
    paths: tuple[Path, ...]
    snr_db: float
    """The signal's power over the noise's in one sample, while a block lasts."""
    noise_db: float
    """The noise in one tap, against the strongest."""
    fit: float
    """From 0 to 1: how well the blocks agree."""
    offset: float
    """The carrier offset in radians a sample, as given or measured."""
    drift: float | None = None
    """The sample clock's error in ppm, where it was given or measured."""
    doppler_map: Array | None = None
    """Row k of n is the response at a Doppler of 2 pi (k/n - 1/2) radians a block."""


@dataclass(frozen=True)
class Measurement:
    """The bursts in order of time, and every doubt about them. `samples` is after decimation."""

    bursts: list[Response]
    warnings: list[str]
    samples: int
