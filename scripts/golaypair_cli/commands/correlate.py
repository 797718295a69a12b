"""`golaypair correlate`: streams a capture through the model's matched filters."""

import argparse
from collections import deque
from pathlib import Path

from golaypair_cli import options
from golaypair_cli.console import report

NAMES = ("Ra", "Rb")
_BURST_GAP = 8  # Sequence lengths without a peak, after which the plot marks a new burst.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser)
    parser.add_argument("capture", metavar="CAPTURE", type=Path, help="the file of samples")
    options.add_output(parser)
    options.add_samples_per_chip(parser)
    options.add_plot(parser, "Ra and Rb in dB")
    options.add_json(parser)
    options.add_capture_options(parser)


def run(args: argparse.Namespace) -> int:
    import numpy as np

    from golaypair import Correlator
    from golaypair_cli.capture import open_capture
    from golaypair_cli.envelope import Envelope
    from golaypair_cli.pairfile import load_pair
    from golaypair_cli.textfile import format_complex
    from golaypair_cli.writers import check_output, write_blocks

    pair = load_pair(args.pair)
    correlator = Correlator(pair, args.samples_per_chip)
    capture = open_capture(args.capture, args)
    check_output(args.output, len(capture), source=args.capture)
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
            plot_response(
                traces, scratch, f"{capture.path.name}, {args.pair}", marks, envelope.step
            )

    peaks = dict(zip(NAMES, envelope.peaks, strict=True))
    result = {name: {"index": n, "value": [z.real, z.imag]} for name, (n, z) in peaks.items()}
    lines = [f"{name} peak  {format_complex(z)} at sample {n}" for name, (n, z) in peaks.items()]
    report(
        args.json, {"samples": len(capture), "peaks": result}, [f"samples  {len(capture)}", *lines]
    )
    return 0
