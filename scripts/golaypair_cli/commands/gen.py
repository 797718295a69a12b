"""`golaypair gen`: writes a pair, a burst made of it, or its pair file."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from golaypair_cli import options
from golaypair_cli.capture_options import BURSTS
from golaypair_cli.console import report
from golaypair_cli.formats import OUTPUT_SUFFIXES

if TYPE_CHECKING:
    from golaypair import AnyPair
    from golaypair_cli.readers.source import Samples

MAX_SAMPLES = 1 << 24
MAX_PLOTTED = 1 << 20
_NEEDS = {
    "length": "family",
    "seed": "family",
    "gap": "burst",
    "repeats": "burst",
    "pulser": "carrier",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser, optional=True)
    options.add_output(parser, f"write one of {OUTPUT_SUFFIXES}, or the pair file as .json")
    options.add_plot(parser, "the constellation, the autocorrelations and the envelope power")
    options.add_json(parser)
    add = parser.add_argument_group("a random pair, in place of PAIR").add_argument
    add("--family", help="bpsk, qpsk, 8psk, 16qam, 64qam, ...")
    add(
        "--length",
        type=options.positive_int,
        metavar="L",
        help="a power of two; for bpsk, any 2^a 10^b 26^c",
    )
    add("--seed", type=int, help="the same seed gives the same pair (default 1)")
    waveform = parser.add_argument_group("the waveform")
    add = waveform.add_argument
    add(
        "--burst",
        help=f"write one burst: {BURSTS}",
    )
    add("--gap", type=int, metavar="CHIPS", help="silence after each block of the burst")
    add("--repeats", type=options.positive_int, metavar="K", help="send the burst K times")
    options.add_samples_per_chip(waveform)
    add("--unipolar", action="store_true", help="send each sequence as its + part, then its - part")
    add(
        "--streams",
        type=options.positive_int,
        metavar="K",
        help="a sequence for each of K transmitters",
    )
    add("--carrier", type=options.positive_float, metavar="HZ", help="put the chips on a carrier")
    add("--pulser", action="store_true", default=None, help="round the carrier to -1, 0 and +1")
    add(
        "--sample-rate",
        type=options.positive_float,
        metavar="HZ",
        help="for --carrier, WAV and SigMF",
    )


def _pair(args: argparse.Namespace) -> AnyPair:
    from golaypair_cli.pairfile import load_any_pair

    if args.pair is not None and args.family is None:
        return load_any_pair(args.pair)
    if args.pair is not None or args.family is None or args.length is None:
        raise ValueError("give either PAIR, or --family and --length")
    from golaypair import binary_pair
    from golaypair.constellations import constellation
    from golaypair.families import random_pair

    seed = 1 if args.seed is None else args.seed
    if constellation(args.family).name == "bpsk":
        _check_size(args.length)
        return binary_pair(args.length, seed)
    return random_pair(args.family, args.length, seed=seed)


def _check_size(samples: int, cause: str = "that is") -> None:
    if samples > MAX_SAMPLES:
        raise ValueError(f"{cause} {samples:,} samples, and gen writes at most {MAX_SAMPLES:,}")


def _waveform(pair: AnyPair, args: argparse.Namespace) -> dict[str, Samples]:
    """The sequences to write, by name."""
    import numpy as np

    from golaypair.carrier import pulser_levels
    from golaypair.channel import transmit
    from golaypair.channel.layout import lay_out

    sent = (args.burst, args.gap, args.repeats or 1, args.samples_per_chip, args.streams or 1)
    if args.burst:
        lay_out(pair, *sent, most_samples=MAX_SAMPLES)
    _check_size(pair.length)
    _check_size(
        pair.length * args.samples_per_chip, f"--samples-per-chip {args.samples_per_chip} makes"
    )
    rows = transmit(
        pair,
        args.burst,
        gap=args.gap,
        repeats=args.repeats or 1,
        samples_per_chip=args.samples_per_chip,
        streams=args.streams,
        unipolar=args.unipolar,
        carrier=args.carrier,
        sample_rate=args.sample_rate,
    )
    if args.pulser:
        rows = pulser_levels(rows / np.abs([pair.a, pair.b]).max())
    names = ["x"] if args.burst else ["a", "b"]
    if args.unipolar and not args.burst:
        names = [f"{name}_{part}" for name in names for part in ("pos", "neg")]
    if args.streams:
        names = [f"{name}{stream + 1}" for stream in range(args.streams) for name in names]
    return dict(zip(names, rows.reshape(len(names), -1).astype(np.complex128), strict=True))


def run(args: argparse.Namespace) -> int:
    from golaypair import Pair
    from golaypair_cli.pairfile import pair_to_json, write_pair
    from golaypair_cli.textfile import format_complex
    from golaypair_cli.writers import check_output, write_sequences

    for option, needed in _NEEDS.items():
        if getattr(args, option) is not None and getattr(args, needed) is None:
            raise ValueError(f"--{option} needs --{needed}")
    pair = _pair(args)
    is_pair_file = args.output and args.output.suffix.lower() == ".json"
    if is_pair_file and not isinstance(pair, Pair):
        raise ValueError(f"{args.output} can hold only a standard pair; write this one as .csv")
    shaped = args.burst or args.unipolar or args.streams or args.carrier
    if is_pair_file and (shaped or args.samples_per_chip > 1):
        raise ValueError(f"{args.output} would hold the pair, not a waveform; use another suffix")
    check_output(None if is_pair_file else args.output)
    if args.plot and pair.length > MAX_PLOTTED:
        raise ValueError(f"--plot draws pairs up to length {MAX_PLOTTED:,}, not {pair.length:,}")
    waveform = _waveform(pair, args)

    if is_pair_file and isinstance(pair, Pair):
        write_pair(args.output, pair)
    elif args.output:
        write_sequences(args.output, list(waveform.values()), list(waveform), args.sample_rate)
    if args.plot:
        from golaypair_cli.atomic import atomic
        from golaypair_cli.plots import plot_pair

        with atomic(args.plot) as scratch:
            plot_pair(pair.a, pair.b, scratch, f"{args.pair or args.family}, length {pair.length}")

    pair_file = pair_to_json(pair) if isinstance(pair, Pair) else None
    result: dict[str, object] = {"length": pair.length, "peak": pair.peak, "pair": pair_file}
    if args.output or args.plot:
        written = " and ".join(str(path) for path in (args.output, args.plot) if path)
        report(args.json, result, [f"length {pair.length}, peak {pair.peak}: wrote {written}"])
    elif args.json:
        values = {name: row.view(float).reshape(-1, 2).tolist() for name, row in waveform.items()}
        report(True, result | values, [])
    else:
        for name, row in waveform.items():
            print(f"{name} = {', '.join(map(format_complex, row.tolist()))}")
    return 0
