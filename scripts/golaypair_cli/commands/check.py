"""`golaypair check`: tells whether two sequences are complementary, and recovers P, C and S."""

from __future__ import annotations

import argparse
import math
from pathlib import Path
from typing import TYPE_CHECKING

from golaypair_cli import options
from golaypair_cli.console import naming, report, say

if TYPE_CHECKING:
    from golaypair import Pair
    from golaypair_cli.readers.source import Samples


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the two sequences, a and b")
    options.add_output(parser, "write the pair file (.json) that regenerates a standard pair")
    parser.add_argument(
        "--tolerance",
        type=options.positive_float,
        metavar="X",
        help="the largest sidelobe allowed, over the peak (default 1e-6; 0 for integers)",
    )
    options.add_json(parser)
    options.add_file_options(parser)


def run(args: argparse.Namespace) -> int:
    from golaypair import NotStandardError, complementary, identify
    from golaypair.complementarity import TOLERANCE
    from golaypair_cli.pairfile import check_pair_output, pair_to_json, write_pair
    from golaypair_cli.sequences import as_symbols, read_two
    from golaypair_cli.textfile import format_complex

    tolerance = args.tolerance or TOLERANCE
    if tolerance >= 1:
        raise ValueError(f"--tolerance is a fraction of the peak, below 1, not {tolerance:g}")
    if args.output:
        check_pair_output(args.output)
    a, b = read_two(args.file, args)
    with naming(args.file):
        a, b, reading = as_symbols(a, b)
        verdict = complementary(a, b, tolerance)
    ratio = abs(verdict.worst_value) / verdict.peak
    is_rounded = verdict.exact and 0 < ratio <= (args.tolerance or 0)
    passes = verdict.complementary or is_rounded
    result: dict[str, object] = {
        "complementary": passes,
        "standard": False,
        "exact": verdict.exact and not is_rounded,
        "length": len(a),
        "peak": verdict.peak,
        "worst_lag": verdict.worst_lag,
        "worst_value": [verdict.worst_value.real, verdict.worst_value.imag],
    }
    sidelobe = f"{format_complex(verdict.worst_value)} at lag {verdict.worst_lag}"
    lines = [f"length {len(a)}, peak {verdict.peak}"]
    if verdict.worst_lag:
        lines.append(f"worst sidelobe {sidelobe}")
    if reading:
        result["reading"] = reading
        lines.insert(0, reading)

    if not passes:
        lines.insert(0, "not complementary")
        rule = f"--tolerance is {tolerance:g}"
        if verdict.exact and not args.tolerance:
            rule = "integers must be exact unless --tolerance is given"
        lines.append(f"that is {ratio:.2g} of the peak, and {rule}")
    else:
        try:
            pair = (_identify_rounded if is_rounded else identify)(a, b, tolerance)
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
    return 0 if passes else 1


def _identify_rounded(a: Samples, b: Samples, tolerance: float) -> Pair:
    """`identify` holds whole numbers to an exact fit, so it is given fractions."""
    from golaypair import Pair, identify

    scale = 2.0 ** math.ceil(math.log2(max(abs(a).max(), abs(b).max())) + 1)
    pair = identify(a / scale, b / scale, tolerance)
    C, S = ([complex(side[0]) * scale, *map(complex, side[1:])] for side in (pair.C, pair.S))
    return Pair(pair.P, C, S)


def _spaced(values: object) -> str:
    assert isinstance(values, list)
    return " ".join(map(str, values))
