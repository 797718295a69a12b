"""`golaypair sim`: runs the RTL, compares every sample with the model, and reports."""

from __future__ import annotations

import argparse
import math
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from golaypair_cli import options
from golaypair_cli.capture_options import add_capture_options
from golaypair_cli.console import report, say
from golaypair_tb.errors import Comparison, SimulationFailed

if TYPE_CHECKING:
    from golaypair import Pair

MAX_N = 16
MAX_LANES = 64
MAX_SAMPLES = 1 << 24  # of one sequence, which the correlator's delays must hold
DEFAULT_WIDTH = 16

Findings = dict[str, object]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser)
    add = parser.add_argument
    add(
        "--input",
        metavar="CAPTURE",
        type=Path,
        help="run this through golay_corr; without it, golay_gen feeds golay_corr",
    )
    add("--sim", choices=("verilator", "icarus"), help="default: Verilator if it is installed")
    add("--lanes", type=options.positive_int, default=1, metavar="K", help="samples a clock")
    add(
        "--width",
        type=options.positive_int,
        metavar="BITS",
        help=f"bits of I and of Q of --input ({DEFAULT_WIDTH}); larger samples are refused",
    )
    add("--stall", action="store_true", help="pause the loopback's ports at random")
    add("--seed", type=int, default=1, help="for the stalls and the registers' initial values")
    add("--waves", action="store_true", help="keep a VCD file and a GTKWave layout")
    options.add_output(parser)
    options.add_samples_per_chip(parser)
    options.add_plot(parser, "what the RTL emitted")
    options.add_json(parser)
    add_capture_options(parser)


def run(args: argparse.Namespace) -> int:
    from golaypair_cli.pairfile import load_pair
    from golaypair_tb import simulators
    from golaypair_tb.runner import waves_file

    pair = load_pair(args.pair)
    _check(pair, args)
    args.sim = simulators.choose(args.sim)
    findings: Findings = {
        "pair": f"{args.pair} (length {pair.length})",
        "simulator": args.sim,
        "lanes": args.lanes,
    }
    try:
        findings |= _capture(pair, args) if args.input else _loopback(pair, args)
    except SimulationFailed as failure:
        if args.json:
            counted = _compared(failure.comparison) if failure.comparison else {}
            report(True, findings | counted | {"failure": str(failure).splitlines()[0]}, [])
        raise
    if args.plot:
        findings["picture"] = str(args.plot)
    if args.waves:
        waves = waves_file("golay_corr" if args.input else "golay_loopback")
        findings |= {"waves": str(waves), "layout": str(waves.with_suffix(".gtkw"))}
    lines = [f"{name.replace('_', ' '):<18}{value}" for name, value in findings.items()]
    report(args.json, findings, lines)
    return 0


def _check(pair: Pair, args: argparse.Namespace) -> None:
    from golaypair.hardware.corr import IN_WIDTH
    from golaypair.hardware.limits import Limit

    if pair.N > MAX_N:
        raise ValueError(f"{args.pair} has N = {pair.N}, and sim takes at most {MAX_N}")
    if args.lanes > MAX_LANES:
        raise ValueError(f"--lanes {args.lanes} is above sim's limit of {MAX_LANES}")
    if args.lanes & (args.lanes - 1):
        raise ValueError(f"--lanes must be a power of two, not {args.lanes}")
    if args.input is None:
        if args.samples_per_chip != 1:
            raise ValueError("--samples-per-chip needs --input")
        return
    if args.stall:
        raise ValueError("--stall is for the loopback, not for --input")
    args.width = args.width or DEFAULT_WIDTH
    IN_WIDTH.require("--width", args.width)
    most = Limit(1, MAX_SAMPLES // pair.length)
    most.require("with this pair, --samples-per-chip", args.samples_per_chip)


def _warn_of_ignored_options(args: argparse.Namespace) -> None:
    unasked = argparse.ArgumentParser()
    add_capture_options(unasked)
    defaults = {"width": None, **vars(unasked.parse_args([]))}
    given = [name for name, default in defaults.items() if getattr(args, name) != default]
    if given:
        flags = ", ".join(f"--{name.replace('_', '-')}" for name in given)
        say("warning", f"without --input there is no capture, so sim ignores {flags}")


def _loopback(pair: Pair, args: argparse.Namespace) -> Findings:
    from golaypair_cli.atomic import atomic
    from golaypair_cli.writers import check_output, write_sequences
    from golaypair_tb.benches.loopback import run_loopback

    check_output(args.output, pair.length)
    _warn_of_ignored_options(args)
    result = run_loopback(pair, args.lanes, args.sim, args.waves, args.seed, 0.3 * args.stall)
    if args.plot:
        from golaypair_cli.plots import plot_pair

        with atomic(args.plot) as scratch:
            plot_pair(result.a, result.b, scratch, f"{args.pair}, as the RTL emitted it")
    if args.output:
        write_sequences(args.output, [result.a, result.b])
    findings = _compared(Comparison(result.compared, result.mismatches)) | {
        "peak": round(result.peak),
        "largest_sidelobe": round(result.sidelobe, 2) or 0,
    }
    if result.sidelobe:
        findings["sidelobe_dB"] = round(20 * math.log10(result.sidelobe / result.peak), 1)
    return findings


def _capture(pair: Pair, args: argparse.Namespace) -> Findings:
    from golaypair_cli.atomic import atomic
    from golaypair_cli.capture import open_capture, round_for_rtl
    from golaypair_cli.writers import check_output, write_sequences
    from golaypair_tb.run_corr import checked_corr

    capture = open_capture(args.input, args)
    check_output(args.output, len(capture), source=args.input)
    x = round_for_rtl(capture.read())
    parts = x.astype(complex).view(float)
    for value in (parts.min(), parts.max()):
        if not -(2 ** (args.width - 1)) <= value < 2 ** (args.width - 1):
            raise ValueError(
                f"{args.input}: {value:.0f} does not fit the correlator's {args.width}-bit input; "
                "lower --scale or raise --width"
            )
    result, counted = checked_corr(
        pair, x, args.lanes, args.width, args.sim, args.waves, args.seed, args.samples_per_chip
    )
    traces = dict(zip(("Ra", "Rb"), result, strict=True))
    if args.plot:
        from golaypair_cli.plots import plot_response

        with atomic(args.plot) as scratch:
            plot_response(traces, scratch, f"{args.input.name} through golay_corr, {args.pair}")
    if args.output:
        write_sequences(args.output, result, list(traces), capture.sample_rate)
    peaks = {f"{name}_peak_at": int(abs(trace).argmax()) for name, trace in traces.items()}
    return _compared(counted) | peaks


def _compared(counted: Comparison) -> Findings:
    first = {"first_mismatch": asdict(counted.first)} if counted.first else {}
    return {"samples_compared": counted.samples, "mismatches": counted.mismatches, **first}
