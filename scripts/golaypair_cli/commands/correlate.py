"""`golaypair correlate`: streams a capture through the model's matched filters."""

import argparse
from collections import deque
from dataclasses import replace
from pathlib import Path

from golaypair_cli import options
from golaypair_cli.capture_options import add_capture_options
from golaypair_cli.console import report

NAMES = ("Ra", "Rb")
_LONGEST_HISTORY = 1 << 28
_BURST_GAP = 8  # Sequence lengths without a peak, after which the plot marks a new burst.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser)
    parser.add_argument("capture", metavar="CAPTURE", type=Path, help="the file of samples")
    options.add_output(parser)
    options.add_samples_per_chip(parser)
    options.add_plot(parser, "Ra and Rb in dB")
    options.add_json(parser)
    add_capture_options(parser)


def run(args: argparse.Namespace) -> int:
    import numpy as np

    from golaypair import Correlator
    from golaypair.channel.condition import with_turn_found
    from golaypair_cli.capture import open_capture
    from golaypair_cli.envelope import Envelope
    from golaypair_cli.pairfile import load_any_pair
    from golaypair_cli.textfile import format_complex
    from golaypair_cli.writers import check_output, write_blocks

    pair = load_any_pair(args.pair)
    if args.samples_per_chip > (most := _LONGEST_HISTORY // pair.length):
        raise ValueError(f"--samples-per-chip can be at most {most:,} with a pair of this length")
    correlator = Correlator(pair, args.samples_per_chip)
    capture = open_capture(args.capture, args)
    for source in filter(None, (args.capture, args.imag)):
        check_output(args.output, len(capture), source=source)
    how = with_turn_found(capture.raw, capture.how, pair, args.samples_per_chip)
    capture = replace(capture, how=how)
    envelope = Envelope(len(NAMES), len(capture))
    blocks = (envelope.add(np.array(correlator.process(x))) for x in capture.blocks())
    with np.errstate(all="ignore"):  # The envelope refuses an overflow.
        if args.output:
            write_blocks(args.output, blocks, len(capture), NAMES, capture.sample_rate)
        else:
            deque(blocks, maxlen=0)
    if args.plot:
        from golaypair_cli.atomic import atomic
        from golaypair_cli.plots import plot_response

        traces = dict(zip(NAMES, envelope.maxima, strict=True))
        marks = envelope.bursts(gap=_BURST_GAP * pair.length * args.samples_per_chip)
        with atomic(args.plot) as scratch:
            title = f"{capture.path.name}, {args.pair}"
            plot_response(traces, scratch, title, marks, envelope.step, capture.sample_rate)

    peaks = dict(zip(NAMES, envelope.peaks, strict=True))
    result = {name: {"index": n, "value": [z.real, z.imag]} for name, (n, z) in peaks.items()}
    lines = [f"{name} peak  {format_complex(z)} at sample {n}" for name, (n, z) in peaks.items()]
    summary: dict[str, object] = {"samples": len(capture), "peaks": result}
    if capture.sample_rate:
        summary["sample_rate"] = capture.sample_rate
        lines.insert(0, f"rate     {capture.sample_rate:.10g} Hz")
    report(args.json, summary, [f"samples  {len(capture)}", *lines])
    return 0
