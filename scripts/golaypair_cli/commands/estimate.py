"""`golaypair estimate`: finds the bursts in a capture and gives each one's impulse response."""

from __future__ import annotations

import argparse
import math
import re
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from golaypair_cli import options
from golaypair_cli.capture_options import BURSTS, add_capture_options
from golaypair_cli.console import progress, say

if TYPE_CHECKING:
    from golaypair_cli.capture import Capture

_PASSED_ON = (
    *("gap", "repeats", "samples_per_chip", "streams", "unipolar", "carrier"),
    *("start", "shots", "periodic", "threshold", "offset", "drift"),
    *("taps", "lead", "strongest", "doppler"),
)


def _auto_or_number(text: str) -> str | float:
    try:
        if text == "auto" or math.isfinite(float(text)):
            return text if text == "auto" else float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is neither auto nor a number")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # argparse would take a value such as -8e-3 for an option.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    options.add_pair(parser)
    parser.add_argument(
        "captures",
        metavar="CAPTURE",
        type=Path,
        nargs="+",
        help="the file of samples; several are shots, or receive channels",
    )
    options.add_output(parser, "write the taps, a sequence for each burst (.npy .csv .mat ...)")
    options.add_plot(parser, "the impulse responses of the first bursts, or the Doppler map")
    options.add_json(parser)
    count, amount, flag = options.positive_int, options.positive_float, "store_true"

    burst = parser.add_argument_group("what was sent")
    add = burst.add_argument
    add("--burst", required=True, help=BURSTS)
    add("--gap", type=int, metavar="CHIPS", help="silence after each block (128; 0 for 802.11)")
    add("--repeats", type=count, default=1, metavar="K", help="sum K bursts in a row")
    options.add_samples_per_chip(burst)
    add("--streams", type=count, metavar="K", help="PAIR is stream 1 of K that were sent together")
    add("--unipolar", action=flag, help="each block was sent as its + part, then its - part")
    add("--carrier", type=amount, metavar="HZ", help="the chips are on this carrier")
    add("--sample-rate", type=amount, metavar="HZ", help="the file's rate, if it does not say")

    add = parser.add_argument_group(
        "when it was sent (by default, it is searched for)"
    ).add_argument
    add(
        "--start",
        type=options.whole_number,
        metavar="SAMPLE",
        help="the burst starts here, at delay 0",
    )
    add("--shots", action=flag, help="each row or file is one block, from its own trigger")
    add("--periodic", action=flag, help="each shot holds whole periods of its block")
    add("--threshold", type=float, metavar="DB", help="the least peak over the mean power")

    add = parser.add_argument_group("the result").add_argument
    auto = _auto_or_number
    add("--offset", type=auto, metavar="auto|RADIANS", help="carrier offset a sample (auto)")
    add("--drift", type=auto, metavar="auto|PPM", help="take off the sample clock's error")
    add("--taps", type=count, metavar="K", help="samples in the response (default: the gap)")
    add("--lead", type=int, metavar="K", help="how many of them precede delay 0")
    add("--strongest", type=count, default=6, metavar="K", help="print K paths (default 6)")
    add("--doppler", action=flag, help="a range-Doppler map over the blocks and repeats")

    add = parser.add_argument_group("through a simulated core").add_argument
    add("--rtl", action=flag, help="use a simulated core, not software")
    add("--core", choices=("sounder", "receiver"), help="the core for --rtl (default sounder)")
    add("--sim", choices=("verilator", "icarus"), help="the simulator for --rtl")
    add("--lanes", type=count, metavar="K", help="samples a clock for --rtl (default 8)")
    add_capture_options(parser, "; `all` takes each as a receiver of its own")


def run(args: argparse.Namespace) -> int:
    from golaypair import Pair
    from golaypair.channel import measure
    from golaypair_cli.pairfile import load_any_pair, load_pair
    from golaypair_cli.responses import print_responses, write_responses
    from golaypair_cli.writers import check_output

    for option in ("sim", "lanes", "core"):
        if getattr(args, option) and not args.rtl:
            raise ValueError(f"--{option} needs --rtl")
    pair = load_pair(args.pair) if args.rtl else load_any_pair(args.pair)
    capture = _open(args, pair.length * args.samples_per_chip)
    for source in filter(None, (*args.captures, args.imag)):
        check_output(args.output, args.taps or 0, source=source)
    settings: dict[str, Any] = {name: getattr(args, name) for name in _PASSED_ON}
    settings["sample_rate"] = capture.raw_rate

    if args.rtl and isinstance(pair, Pair):
        from golaypair_cli.through_rtl import through_rtl

        result = through_rtl(pair, capture, args, settings)
    else:
        how = asdict(capture.how)
        del how["samples_per_turn"]
        result = measure(pair, capture.raw, args.burst, **settings, **how, progress=progress)
    write_responses(result.bursts, capture, args)
    for warning in result.warnings:
        say("warning", warning)
    if not result.bursts:
        for path in filter(None, (args.output, args.plot)):
            say("warning", f"no burst was found, so {path} is not written")
    print_responses(result, capture, args)
    return 0


def _open(args: argparse.Namespace, block: int) -> Capture:
    """The files as one capture, with a channel for each shot or each receiver."""
    from golaypair_cli.capture import open_capture, stacked

    several = args.shots or args.streams or args.channel == "all"
    if len(args.captures) > 1 and args.imag:
        raise ValueError("--imag goes with one CAPTURE, not with several")
    if len(args.captures) > 1 and not several:
        raise ValueError(
            f"there are {len(args.captures)} captures: give --shots if each is one block, "
            "or --channel all if each is a receiver's"
        )
    every = bool(several) and args.channel in (None, "all")
    reading = argparse.Namespace(**vars(args) | {"channel": None}) if every else args
    capture = stacked([open_capture(path, reading, every) for path in args.captures])
    # A table's sequences are taken to run the long way, but there may be more shots than samples.
    either_way = block <= capture.raw.channels and len(args.captures) == 1 and not args.layout
    if args.shots and every and either_way:
        reading.layout = "rows"
        capture = open_capture(capture.path, reading, every)
    return replace(capture, raw_rate=args.sample_rate or capture.raw_rate)
