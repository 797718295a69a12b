"""`golaypair check`: tells whether two sequences are complementary, and recovers P, C and S."""

import argparse
from pathlib import Path

from golaypair_cli import options
from golaypair_cli.console import naming, report, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the two sequences, a and b")
    options.add_output(parser, "write the pair file (.json) that regenerates a standard pair")
    parser.add_argument(
        "--tolerance",
        type=options.positive_float,
        metavar="X",
        help="for floats: the largest sidelobe allowed, over the peak (default 1e-6)",
    )
    options.add_json(parser)
    options.add_file_options(parser)


def run(args: argparse.Namespace) -> int:
    from golaypair import NotStandardError, complementary, identify
    from golaypair.complementarity import TOLERANCE, check_tolerance
    from golaypair_cli.pairfile import check_pair_output, pair_to_json, write_pair
    from golaypair_cli.sequences import read_two
    from golaypair_cli.textfile import format_complex

    tolerance = args.tolerance or TOLERANCE
    check_tolerance(tolerance)
    if args.output:
        check_pair_output(args.output)
    a, b = read_two(args.file, args)
    with naming(args.file):
        verdict = complementary(a, b, tolerance)
    result: dict[str, object] = {
        "complementary": verdict.complementary,
        "standard": False,
        "exact": verdict.exact,
        "length": len(a),
        "peak": verdict.peak,
        "worst_lag": verdict.worst_lag,
        "worst_value": [verdict.worst_value.real, verdict.worst_value.imag],
    }
    sidelobe = f"{format_complex(verdict.worst_value)} at lag {verdict.worst_lag}"
    lines = [f"length {len(a)}, peak {verdict.peak}"]
    if verdict.worst_lag:
        lines.append(f"worst sidelobe {sidelobe}")

    if not verdict:
        lines.insert(0, "not complementary")
        if not verdict.exact:
            ratio = abs(verdict.worst_value) / verdict.peak
            lines.append(f"that is {ratio:.2g} of the peak, and --tolerance is {tolerance:g}")
    else:
        try:
            pair = identify(a, b, tolerance)
        except NotStandardError:
            lines.insert(0, "complementary, not standard")
        else:
            fields = pair_to_json(pair)
            result |= {"standard": True, "pair": fields}
            lines.insert(0, "complementary, standard")
            lines += [f"{key} = {_spaced(fields[key])}" for key in "PCS"]
            if args.output:
                write_pair(args.output, pair)
                lines.append(f"wrote {args.output}")
    if args.output and not result["standard"]:
        say("warning", f"{args.output} was not written: only a standard pair has P, C and S")
    report(args.json, result, lines)
    return 0 if verdict else 1


def _spaced(values: object) -> str:
    assert isinstance(values, list)
    return " ".join(map(str, values))
