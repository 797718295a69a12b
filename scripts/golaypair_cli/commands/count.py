"""`golaypair count`: the number of distinct standard sequences of a family."""

import argparse

from golaypair_cli import options
from golaypair_cli.console import progress, report

_STEPS = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "family",
        metavar="FAMILY",
        help="bpsk, qpsk, 8psk, ..., 16qam to 1024qam, hexagonal, or 6hex, 12hex, 18hex, ...",
    )
    parser.add_argument(
        "--length", type=options.positive_int, required=True, metavar="L", help="a power of two"
    )
    parser.add_argument(
        "--matrices",
        type=options.positive_int,
        metavar="Q",
        help="at most Q QAM-U matrices (default: as many as the constellation admits)",
    )
    options.add_json(parser)


def run(args: argparse.Namespace) -> int:
    from golaypair import families
    from golaypair.constellations import constellation

    points = constellation(args.family)
    most = families.most_matrices(points, args.length, args.matrices)
    shown = 0
    with progress(_STEPS, "%") as advance:

        def show(fraction: float) -> None:
            nonlocal shown
            step = int(fraction * _STEPS) - shown
            shown += step
            advance(step)

        total = families.count(points, args.length, args.matrices, show)
    line = f"{total} distinct standard {points.name} sequences of length {args.length}"
    if most:
        line += f", with up to {most} QAM-U matri{'x' if most == 1 else 'ces'}"
    result = {"family": points.name, "length": args.length, "matrices": most, "count": total}
    report(args.json, result, [line])
    return 0
