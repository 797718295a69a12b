"""`golaypair estimate`: finds the bursts in a capture and gives each one's impulse response."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from golaypair_cli import options
from golaypair_cli.console import report, say

if TYPE_CHECKING:
    from golaypair import Pair
    from golaypair.estimate import Estimate, Receiver
    from golaypair_cli.capture import Capture

MAX_PLOTTED = 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser)
    parser.add_argument("capture", metavar="CAPTURE", type=Path, help="the file of samples")
    options.add_output(parser, "write the taps, a sequence for each burst (.npy .csv .mat ...)")
    options.add_plot(parser, f"the impulse responses of the first {MAX_PLOTTED} bursts")
    options.add_json(parser)
    count = options.positive_int

    burst = parser.add_argument_group("the burst")
    add = burst.add_argument
    add("--burst", required=True, help="pair, 802.11ad-cef or ptm-<count>")
    add("--gap", type=int, metavar="CHIPS", help="silence after each block (128; 0 for the cef)")
    add("--repeats", type=count, default=1, metavar="K", help="sum K bursts in a row")
    options.add_samples_per_chip(burst)

    add = parser.add_argument_group("the receiver").add_argument
    add("--threshold", type=float, metavar="DB", help="peak over mean power (default 15)")
    add("--taps", type=count, metavar="K", help="samples in the response (default: the gap)")
    add("--lead", type=int, metavar="K", help="how many of them precede the main path")
    add("--strongest", type=count, default=6, metavar="K", help="print K taps (default 6)")
    add("--rtl", action="store_true", help="use the simulated golay_sounder, not the model")
    add("--sim", choices=("verilator", "icarus"), help="the simulator for --rtl")
    add("--lanes", type=count, metavar="K", help="samples a clock for --rtl (default 8)")
    options.add_capture_options(parser)


def run(args: argparse.Namespace) -> int:
    from golaypair.burst import named_burst
    from golaypair.estimate import receiver
    from golaypair_cli.atomic import check_target
    from golaypair_cli.capture import open_capture
    from golaypair_cli.pairfile import load_pair
    from golaypair_cli.writers import check_output

    for option in ("sim", "lanes"):
        if getattr(args, option) and not args.rtl:
            raise ValueError(f"--{option} needs --rtl")
    pair = load_pair(args.pair)
    burst = named_burst(args.burst, args.gap, args.repeats)
    settings = receiver(pair, burst, args.samples_per_chip, args.threshold, args.taps, args.lead)
    capture = open_capture(args.capture, args)
    check_output(args.output, settings.accum.taps, source=args.capture)
    if args.plot:
        check_target(args.plot)

    found = (
        _by_rtl(pair, capture, settings, args) if args.rtl else _by_model(pair, capture, settings)
    )
    _write(found, capture, args)
    bursts = [{"start": e.start, "taps": _strongest(e, args.strongest)} for e in found]
    lines = [f"{len(found)} burst{'s' * (len(found) != 1)} in {len(capture)} samples"]
    lines += map(_line, bursts)
    report(args.json, {"samples": len(capture), "bursts": bursts}, lines)
    return 0


def _by_model(pair: Pair, capture: Capture, settings: Receiver) -> list[Estimate]:
    from golaypair.estimate import Estimator, detector_scale

    estimator = Estimator(pair, settings, detector_scale(capture.blocks()))
    found = [estimate for x in capture.blocks() for estimate in estimator.process(x)]
    found += estimator.finish()
    for start in estimator.cut_short:
        say("warning", f"the capture ends inside the burst at {start}, which is left out")
    return found


def _by_rtl(
    pair: Pair, capture: Capture, settings: Receiver, args: argparse.Namespace
) -> list[Estimate]:
    from golaypair_cli.capture import round_for_rtl
    from golaypair_tb.run_sounder import run_sounder

    x = round_for_rtl(capture.read())
    return run_sounder(pair, x, settings.accum.burst, args.lanes or 8, args.sim, settings=settings)


def _write(found: list[Estimate], capture: Capture, args: argparse.Namespace) -> None:
    from golaypair_cli.atomic import atomic
    from golaypair_cli.writers import write_sequences

    if not found:
        for path in filter(None, (args.output, args.plot)):
            say("warning", f"no burst was found, so {path} is not written")
        return
    if args.output:
        names = [f"h{number}" for number in range(len(found))]
        write_sequences(args.output, [e.taps for e in found], names, capture.sample_rate)
    if args.plot:
        from golaypair_cli.plots import plot_response

        traces = {str(e.start): e.taps for e in found[:MAX_PLOTTED]}
        title = f"{capture.path.name}: impulse response of each burst, named by its start"
        with atomic(args.plot) as scratch:
            plot_response(traces, scratch, title, marks=[found[0].lead])


def _strongest(estimate: Estimate, count: int) -> list[dict[str, Any]]:
    """The strongest tap, then others that top their neighbours: paths, not the skirts of paths."""
    import numpy as np

    sizes = np.abs(estimate.taps)
    padded = np.pad(sizes, 1)
    peaks = np.flatnonzero((sizes > padded[:-2]) & (sizes >= padded[2:]))
    return [
        {
            "delay": tap - estimate.lead,
            "db": round(20 * float(np.log10(sizes[tap] / sizes.max())), 2),
            "value": [estimate.taps[tap].real, estimate.taps[tap].imag],
        }
        for tap in peaks[np.argsort(-sizes[peaks], kind="stable")][:count].tolist()
    ]


def _line(burst: dict[str, Any]) -> str:
    taps = ", ".join(f"{tap['delay']:+d}: {tap['db']:.1f} dB" for tap in burst["taps"])
    return f"start {burst['start']:>8}   {taps}"
