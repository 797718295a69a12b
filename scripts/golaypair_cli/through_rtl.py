"""`estimate --rtl`: the bursts that a simulated core finds, held against those of the software."""

import argparse
from bisect import bisect_left
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from golaypair import Pair, preset
from golaypair.burst import named_burst
from golaypair.channel import Measurement, Response, measure
from golaypair.channel.layout import lay_out
from golaypair.channel.paths import strongest_paths
from golaypair.channel.signal import Array, as_signal
from golaypair.estimate import receiver
from golaypair.table import same_sequences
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
_FIXED_IN_RECEIVER = ("gap", "threshold", "taps", "lead")
_RECEIVER_PAIR, _RECEIVER_BURST = "802.11ad-128", "802.11ad-cef"
_FLAGS = {"incomplete": "a block of its field is missing or drowned", "clipped": "it is clipping"}
_COMPARED_DB = -35  # Weaker paths are not compared, nor those near the noise.
_ABOVE_NOISE_DB = 20
_SAME_DB = 1.5


@dataclass(frozen=True, eq=False)
class _Run:
    """One capture, and what the software finds in it."""

    pair: Pair
    x: Array
    args: argparse.Namespace
    settings: dict[str, Any]
    software: Measurement


def through_rtl(
    pair: Pair, capture: Capture, args: argparse.Namespace, settings: dict[str, Any]
) -> Measurement:
    """The core's bursts. Software adds how good each is, and warns if it would differ."""
    core = f"golay_{args.core or 'sounder'}"
    _refuse(args, _SOFTWARE_ONLY, core)
    (_check_receiver if args.core == "receiver" else _check_sounder)(pair, args)
    if capture.raw.channels > 1:
        raise ValueError("--rtl takes one channel: give --channel K")
    if (lanes := args.lanes or 8) & (lanes - 1):
        raise ValueError(f"--lanes must be a power of two, not {lanes}")
    x = round_for_rtl(capture.read())
    software = measure(pair, as_signal(x), args.burst, **settings | {"offset": None})
    run = _Run(pair, x, args, settings, software)
    bursts, warnings = (_by_receiver if args.core == "receiver" else _by_sounder)(run, lanes)
    if difference := _difference(bursts, software.bursts, core):
        warnings.append(f"the software {difference}: leave out --rtl to see its answer")
    return Measurement(bursts, warnings + software.warnings, software.samples)


def _refuse(args: argparse.Namespace, options: tuple[str, ...], core: str) -> None:
    for option in options:
        if getattr(args, option) is not None and getattr(args, option) is not False:
            raise ValueError(f"--{option} is not for --rtl: {core} cannot do that")


def _check_sounder(pair: Pair, args: argparse.Namespace) -> None:
    if args.offset not in (None, 0):
        raise ValueError("--offset is not for --rtl: golay_sounder leaves the offset in")
    named_burst(args.burst, args.gap, args.repeats)


def _check_receiver(pair: Pair, args: argparse.Namespace) -> None:
    _refuse(args, _FIXED_IN_RECEIVER, "golay_receiver")
    if args.burst != _RECEIVER_BURST or not same_sequences(pair, preset(_RECEIVER_PAIR)):
        raise ValueError(f"--core receiver takes {_RECEIVER_PAIR} with --burst {_RECEIVER_BURST}")
    if args.offset not in (None, "auto"):
        raise ValueError("--offset is not for --core receiver, which always measures it")
    if args.repeats > 1:
        raise ValueError("--repeats is not for --core receiver, which serves each packet alone")
    if args.samples_per_chip > 1:
        raise ValueError("--core receiver takes one sample a chip: give --decimate instead")


def _by_sounder(run: _Run, lanes: int) -> tuple[list[Response], list[str]]:
    from golaypair_tb.run_sounder import run_sounder

    args = run.args
    burst = named_burst(args.burst, args.gap, args.repeats)
    ports = receiver(run.pair, burst, args.samples_per_chip, args.threshold, args.taps, args.lead)
    found = run_sounder(run.pair, run.x, burst, lanes, args.sim, settings=ports)
    return [_judged(run, each.start, each.lead, each.taps, 0.0) for each in found], []


def _by_receiver(run: _Run, lanes: int) -> tuple[list[Response], list[str]]:
    from golaypair_tb.run_receiver import run_receiver

    packets, missed = run_receiver(run.x, lanes, run.args.sim)
    warnings = [f"golay_receiver saw {missed} more that it could not serve"] * bool(missed)
    for flag, meaning in _FLAGS.items():
        if starts := [packet.start for packet in packets if flag in packet.flags]:
            warnings.append(f"golay_receiver flags {_named(starts)}: {meaning}")
    return [_judged(run, p.start, p.lead, p.taps, p.offset) for p in packets], warnings


def _judged(run: _Run, start: int, lead: int, taps: Array, offset: float) -> Response:
    """A core's taps, with the noise and the fit that software measures at the same start."""
    args, known = run.args, run.software.bursts
    at = bisect_left(known, start, key=lambda burst: burst.start)
    for same in known[at : at + 1]:
        if (same.start, same.lead) == (start, lead) and np.array_equal(same.taps[0], taps):
            return replace(same, offset=offset)
    whole, size = as_signal(run.x), len(run.x)
    # A core may report a burst that the capture cuts short.
    padded = replace(whole, length=3 * size, inside=lambda i, j: whole.read(i - size, j - size))
    told = {"start": start + size, "offset": offset, "threshold": None, "lead": lead}
    (burst,) = measure(
        run.pair, padded, args.burst, **run.settings | told | {"taps": len(taps)}
    ).bursts
    noise = abs(taps).max() ** 2 * 10 ** (burst.noise_db / 10)
    if offset:  # The mixer's rounding is noise too.
        noise = max(noise, float(np.median(abs(taps) ** 2)) / np.log(2))
    layout = lay_out(run.pair, args.burst, args.gap, args.repeats, args.samples_per_chip)
    paths = strongest_paths(taps[None, None], lead, noise, layout, args.strongest)
    return replace(burst, start=start, taps=taps[None], paths=paths)


def _difference(bursts: list[Response], software: list[Response], core: str) -> str | None:
    """What the software does otherwise, as the end of a sentence."""
    starts, wanted = ([burst.start for burst in each] for each in (bursts, software))
    if len(starts) != len(wanted) or (abs(np.subtract(starts, wanted)) > 1).any():
        return f"finds {_named(wanted)}, where {core} finds {_named(starts)}"
    for ours, theirs in zip(software, bursts, strict=True):
        if _lacks(ours, theirs) or _lacks(theirs, ours):
            cause = f", as it takes off a carrier offset of {ours.offset:.3g}"
            cause *= bool(ours.offset and not theirs.offset)
            return f"gives other taps than {core} for the burst at {ours.start}{cause}"
    return None


def _named(starts: list[int]) -> str:
    listed = ", ".join(map(str, starts[:4])) + ", ..." * (len(starts) > 4)
    return f"{len(starts)} burst{'s' * (len(starts) != 1)}" + f" (at {listed})" * bool(starts)


def _lacks(burst: Response, other: Response) -> bool:
    """Whether `other` has a clear path that `burst` has not, at about that size."""
    sizes = abs(burst.taps[0])
    for path in other.paths:
        index = other.start + path.delay - burst.start + burst.lead
        size = sizes[index] if 0 <= index < len(sizes) else 0
        is_clear = path.db > max(_COMPARED_DB, other.noise_db + _ABOVE_NOISE_DB) or not path.db
        if is_clear and size < abs(path.value) * 10 ** (-_SAME_DB / 20):
            return True
    return False
