"""`golaypair export`: writes a core for one pair, as a folder that stands alone."""

from __future__ import annotations

import argparse
import json
import re
from pathlib import Path
from typing import TYPE_CHECKING

from golaypair_cli import options
from golaypair_cli.console import report

if TYPE_CHECKING:
    from golaypair import Pair
    from golaypair_cli.export.design import Design

MAX_SAMPLES = 1 << 16
MAX_LANES = 64
DEFAULT_IN_WIDTH = 12
_NOT_FOR = {
    "gen": ("--in-width", "--real", "--samples-per-chip"),
    "corr": (),
    "sounder": ("--real", "--no-backpressure"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser)
    add = parser.add_argument
    add("--core", required=True, choices=tuple(_NOT_FOR), help="which core")
    add("-o", "--output", required=True, metavar="DIR", type=Path, help="the folder to write")
    add("--lanes", type=options.positive_int, default=1, metavar="K", help="samples a clock")
    add("--name", help="the top module (default: made from the pair, the core and the lanes)")
    add("--no-backpressure", action="store_true", help="for an output that never stalls")
    options.add_json(parser)
    group = parser.add_argument_group("the input of corr and sounder")
    group.add_argument(
        "--in-width",
        type=options.positive_int,
        metavar="BITS",
        help=f"of I and of Q (default {DEFAULT_IN_WIDTH})",
    )
    group.add_argument("--real", action="store_true", help="I alone (corr)")
    options.add_samples_per_chip(group)


def _name(args: argparse.Namespace) -> str:
    if args.name is None:
        pair = re.sub(r"[^A-Za-z0-9]+", "_", Path(args.pair).name.removesuffix(".json"))
        return f"{args.core}_{pair}_x{args.lanes}"
    if not re.fullmatch(r"[A-Za-z]\w*", args.name, re.ASCII):
        raise ValueError(f"--name {args.name!r} must be a letter, then letters, digits or _")
    from pygments.lexers import get_lexer_by_name
    from pygments.token import Name

    if next(iter(get_lexer_by_name("systemverilog").get_tokens(args.name)))[0] not in Name:
        raise ValueError(f"--name {args.name!r} is a keyword of Verilog or SystemVerilog")
    return str(args.name)


def _design(pair: Pair, args: argparse.Namespace) -> Design:
    from golaypair_cli.export.cores.corr import corr_design
    from golaypair_cli.export.cores.gen import gen_design
    from golaypair_cli.export.cores.sounder import sounder_design

    if (samples := pair.length * args.samples_per_chip) > MAX_SAMPLES:
        raise ValueError(f"a sequence has {samples:,} samples; export takes up to {MAX_SAMPLES:,}")
    if args.lanes > MAX_LANES:
        raise ValueError(f"--lanes is {args.lanes}; export takes up to {MAX_LANES}")
    given = {
        "--in-width": args.in_width,
        "--real": args.real,
        "--samples-per-chip": args.samples_per_chip > 1,
        "--no-backpressure": args.no_backpressure,
    }
    for option in _NOT_FOR[args.core]:
        if given[option]:
            raise ValueError(f"{option} does not apply to --core {args.core}")
    backpressure, width = not args.no_backpressure, args.in_width or DEFAULT_IN_WIDTH
    if args.core == "corr":
        return corr_design(pair, args.lanes, backpressure, width, args.real, args.samples_per_chip)
    if args.core == "sounder":
        return sounder_design(pair, args.lanes, width, args.samples_per_chip)
    return gen_design(pair, args.lanes, backpressure)


def run(args: argparse.Namespace) -> int:
    from golaypair_cli.export import folder
    from golaypair_cli.pairfile import load_pair, pair_to_json

    pair, name = load_pair(args.pair), _name(args)
    design = _design(pair, args)
    files = folder.render(design, name, json.dumps(pair_to_json(pair)))
    folder.write(files, args.output)
    result = {"top": name, "files": list(files)}
    lines = [
        f"wrote {name} to {args.output}; its README.md gives the ports and the latency",
        f"to check it: make -C {args.output}",
    ]
    report(args.json, result, lines)
    return 0
