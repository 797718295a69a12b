"""`estimate --rtl`: the bursts that a simulated core finds, held against those of the software."""

import argparse
from bisect import bisect_left
from dataclasses import replace
from typing import Any

import numpy as np

from golaypair import Pair
from golaypair.burst import named_burst
from golaypair.channel import Measurement, Response, measure
from golaypair.channel.layout import lay_out
from golaypair.channel.paths import strongest_paths
from golaypair.channel.signal import Array, as_signal
from golaypair.estimate import Estimate, receiver
from golaypair_cli.capture import Capture, round_for_rtl

_SOFTWARE_ONLY = (
    "streams",
    "unipolar",
    "carrier",
    "start",
    "shots",
    "periodic",
    "drift",
    "doppler",
)
_COMPARED_DB = -40  # Weaker paths are not compared, nor those near the noise.
_ABOVE_NOISE_DB = 20
_SAME_DB = 1.5


def by_sounder(
    pair: Pair, capture: Capture, args: argparse.Namespace, settings: dict[str, Any]
) -> Measurement:
    """golay_sounder's bursts. Software adds how good each is, and warns if it would differ."""
    from golaypair_tb.run_sounder import run_sounder

    _refuse(args, _SOFTWARE_ONLY, "golay_sounder")
    if args.offset not in (None, 0):
        raise ValueError("--offset is not for --rtl: golay_sounder leaves the offset in")
    x = _samples(capture)
    software = measure(pair, as_signal(x), args.burst, **settings | {"offset": None})
    burst = named_burst(args.burst, args.gap, args.repeats)
    ports = receiver(pair, burst, args.samples_per_chip, args.threshold, args.taps, args.lead)
    found = run_sounder(pair, x, burst, args.lanes or 8, args.sim, settings=ports)
    bursts = [_judged(pair, x, args, settings, software, each) for each in found]
    return _compared(bursts, software, "golay_sounder")


def _refuse(args: argparse.Namespace, options: tuple[str, ...], core: str) -> None:
    for option in options:
        if getattr(args, option) is not None and getattr(args, option) is not False:
            raise ValueError(f"--{option} is not for --rtl: {core} cannot do that")


def _samples(capture: Capture) -> Array:
    if capture.raw.channels > 1:
        raise ValueError("--rtl takes one channel: give --channel K")
    return round_for_rtl(capture.read())


def _judged(
    pair: Pair,
    x: Array,
    args: argparse.Namespace,
    settings: dict[str, Any],
    software: Measurement,
    found: Estimate,
    offset: float = 0.0,
) -> Response:
    """A core's taps, with the noise and the fit that software measures at the same start."""
    start, lead, taps = found.start, found.lead, found.taps
    same = bisect_left(software.bursts, start, key=lambda burst: burst.start)
    for burst in software.bursts[same : same + 1]:
        if (burst.start, burst.lead) == (start, lead) and np.array_equal(burst.taps[0], taps):
            return replace(burst, offset=offset)
    whole = as_signal(x)
    # A core may report a burst that the capture cuts short.
    padded = replace(
        whole, length=whole.length * 3, inside=lambda i, j: whole.read(i - len(x), j - len(x))
    )
    told = {
        "start": start + len(x),
        "offset": offset,
        "threshold": None,
        "lead": lead,
        "taps": len(taps),
    }
    (burst,) = measure(pair, padded, args.burst, **settings | told).bursts
    noise = abs(burst.taps).max() ** 2 * 10 ** (burst.noise_db / 10)
    layout = lay_out(pair, args.burst, args.gap, args.repeats, args.samples_per_chip)
    paths = strongest_paths(taps[None, None], lead, noise, layout, args.strongest)
    return replace(burst, start=start, taps=taps[None], paths=paths)


def _compared(bursts: list[Response], software: Measurement, core: str) -> Measurement:
    """The core's bursts, with the software's doubts and a warning if the two disagree."""
    starts, wanted = ([burst.start for burst in each] for each in (bursts, software.bursts))
    difference = None
    if len(starts) != len(wanted) or any(
        abs(a - b) > 1 for a, b in zip(starts, wanted, strict=True)
    ):
        difference = f"finds {_named(wanted)}, where {core} finds {_named(starts)}"
    else:
        for ours, theirs in zip(software.bursts, bursts, strict=True):
            if ours.start == theirs.start and (_lacks(ours, theirs) or _lacks(theirs, ours)):
                cause = f", as it takes off a carrier offset of {ours.offset:.3g}" * bool(
                    ours.offset
                )
                difference = f"gives other taps than {core} for the burst at {ours.start}{cause}"
                break
    warnings = [f"the software {difference}: leave out --rtl to see its answer"] * bool(difference)
    return Measurement(bursts, warnings + software.warnings, software.samples)


def _named(starts: list[int]) -> str:
    listed = ", ".join(map(str, starts[:4])) + ", ..." * (len(starts) > 4)
    return f"{len(starts)} burst{'s' * (len(starts) != 1)}" + f" (at {listed})" * bool(starts)


def _lacks(burst: Response, other: Response) -> bool:
    """Whether `other` has a clear path that `burst` has not, at about that level."""
    sizes, least = abs(burst.taps[0]), max(_COMPARED_DB, other.noise_db + _ABOVE_NOISE_DB)
    if abs(sizes.max() / abs(other.taps).max() - 1) > 10 ** (_SAME_DB / 20) - 1:
        return True
    for path in other.paths:
        index = path.delay + burst.lead
        size = sizes[index] / sizes.max() if 0 <= index < len(sizes) else 0
        if path.db > least and size < 10 ** ((path.db - _SAME_DB) / 20):
            return True
    return False
