"""`golaypair gen`: writes a pair, a burst made of it, or its pair file."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from golaypair_cli import options
from golaypair_cli.console import report
from golaypair_cli.formats import OUTPUT_SUFFIXES

if TYPE_CHECKING:
    from golaypair import Pair
    from golaypair_cli.readers.source import Samples

MAX_SAMPLES = 1 << 24
MAX_PLOTTED = 1 << 20
_NEEDS = {"length": "family", "seed": "family", "gap": "burst", "repeats": "burst"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser, optional=True)
    options.add_output(parser, f"write one of {OUTPUT_SUFFIXES}, or the pair file as .json")
    options.add_plot(parser, "the constellation, the autocorrelations and the envelope power")
    options.add_json(parser)
    add = parser.add_argument_group("a random pair, in place of PAIR").add_argument
    add("--family", help="bpsk, qpsk, 8psk, 16qam, 64qam, ...")
    add("--length", type=options.positive_int, metavar="L", help="a power of two")
    add("--seed", type=int, help="the same seed gives the same pair (default 1)")
    waveform = parser.add_argument_group("the waveform")
    add = waveform.add_argument
    add("--burst", help="write one burst: pair, 802.11ad-cef or ptm-<count>")
    add("--gap", type=int, metavar="CHIPS", help="silence after each block of the burst")
    add("--repeats", type=options.positive_int, metavar="K", help="send the burst K times")
    options.add_samples_per_chip(waveform)
    add("--unipolar", action="store_true", help="send each sequence as its + part, then its - part")
    add("--sample-rate", type=options.positive_float, metavar="HZ", help="for WAV and SigMF")


def _pair(args: argparse.Namespace) -> Pair:
    from golaypair_cli.pairfile import load_pair

    if args.pair is not None and args.family is None:
        return load_pair(args.pair)
    if args.pair is not None or args.family is None or args.length is None:
        raise ValueError("give either PAIR, or --family and --length")
    from golaypair.families import random_pair

    return random_pair(args.family, args.length, seed=1 if args.seed is None else args.seed)


def _unipolar(rows: Samples) -> Samples:
    """Light has no sign: each row becomes two, whose difference is the row."""
    import numpy as np

    if rows.imag.any():
        raise ValueError(f"--unipolar needs a real pair, and this has {rows[rows.imag != 0][0]}")
    halves = np.stack([rows.real.clip(0), (-rows.real).clip(0)], axis=1)
    return halves.reshape(-1, rows.shape[1]) + 0j


def _waveform(pair: Pair, args: argparse.Namespace) -> dict[str, Samples]:
    """The sequences to write, by name."""
    import numpy as np

    from golaypair.burst import named_burst

    burst = named_burst(args.burst, args.gap, args.repeats or 1) if args.burst else None
    chips = burst.period(pair) * len(burst.blocks) * burst.repeats if burst else pair.length
    if (size := chips * args.samples_per_chip) > MAX_SAMPLES:
        raise ValueError(f"that is {size:,} samples, and gen writes at most {MAX_SAMPLES:,}")
    rows = (
        burst.waveform(pair).reshape(-1, burst.period(pair))
        if burst
        else np.array([pair.a, pair.b])
    )
    rows = np.repeat(_unipolar(rows) if args.unipolar else rows, args.samples_per_chip, axis=1)
    if burst:
        return {"x": rows.ravel()}
    names = ("a_pos", "a_neg", "b_pos", "b_neg") if args.unipolar else ("a", "b")
    return dict(zip(names, rows, strict=True))


def run(args: argparse.Namespace) -> int:
    from golaypair_cli.pairfile import pair_to_json, write_pair
    from golaypair_cli.textfile import format_complex
    from golaypair_cli.writers import check_output, write_sequences

    for option, needed in _NEEDS.items():
        if getattr(args, option) is not None and getattr(args, needed) is None:
            raise ValueError(f"--{option} needs --{needed}")
    pair = _pair(args)
    is_pair_file = args.output and args.output.suffix.lower() == ".json"
    if is_pair_file and (args.burst or args.unipolar or args.samples_per_chip > 1):
        raise ValueError(f"{args.output} would hold the pair, not a waveform; use another suffix")
    check_output(None if is_pair_file else args.output)
    if args.plot and pair.length > MAX_PLOTTED:
        raise ValueError(f"--plot draws pairs up to length {MAX_PLOTTED:,}, not {pair.length:,}")
    waveform = _waveform(pair, args)

    if is_pair_file:
        write_pair(args.output, pair)
    elif args.output:
        write_sequences(args.output, list(waveform.values()), list(waveform), args.sample_rate)
    if args.plot:
        from golaypair_cli.atomic import atomic
        from golaypair_cli.plots import plot_pair

        with atomic(args.plot) as scratch:
            plot_pair(pair.a, pair.b, scratch, f"{args.pair or args.family}, length {pair.length}")

    result = {"length": pair.length, "peak": pair.peak, "pair": pair_to_json(pair)}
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
