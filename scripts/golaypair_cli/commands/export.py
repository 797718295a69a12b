"""`golaypair export`: writes a core for one pair, as a folder that stands alone."""

from __future__ import annotations

import argparse
import json
import re
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from golaypair_cli import options
from golaypair_cli.console import report
from golaypair_cli.export.options import MAX_SAMPLES, Option, options_by_core
from golaypair_cli.export.targets import TARGETS

if TYPE_CHECKING:
    from golaypair import Pair
    from golaypair_cli.export.design import Design

MAX_LANES = 64


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_pair(parser)
    add = parser.add_argument
    add("--core", required=True, choices=options_by_core(), help="which core")
    add("-o", "--output", required=True, metavar="DIR", type=Path, help="the folder to write")
    add("--lanes", type=options.positive_int, default=1, metavar="K", help="samples a clock")
    add("--name", help="the top module (default: made from the pair, the core and the lanes)")
    add("--target", choices=TARGETS, default="ecp5", help="the family of FPGA (default ecp5)")
    options.add_json(parser)
    add = parser.add_argument_group("for some cores").add_argument
    for flag, (option, takers) in _flags().items():
        default = "" if option.default is None else f"; default {option.default}"
        text = f"{option.help} ({', '.join(takers)}{default})"
        if option.metavar:
            whole = options.whole_number if option.zero else options.positive_int
            parse = whole if option.kind is int else options.positive_float
            add(flag, type=parse, metavar=option.metavar, help=text)
        else:
            add(flag, action="store_true", help=text)


def _flags() -> dict[str, tuple[Option, list[str]]]:
    """Each core's option, with the cores that take it."""
    flags: dict[str, tuple[Option, list[str]]] = {}
    for core, own in options_by_core().items():
        for option in own:
            flags.setdefault(option.flag, (option, []))[1].append(core)
    return flags


def _name(args: argparse.Namespace) -> str:
    if args.name is None:
        pair = re.sub(
            r"[^A-Za-z0-9]+", "_", Path(args.pair.split(" --")[0]).name.removesuffix(".json")
        )
        return f"{args.core}_{pair}_x{args.lanes}"
    if not re.fullmatch(r"[A-Za-z]\w*", args.name, re.ASCII):
        raise ValueError(f"--name {args.name!r} must be a letter, then letters, digits or _")
    from pygments.lexers import get_lexer_by_name
    from pygments.token import Name

    if next(iter(get_lexer_by_name("systemverilog").get_tokens(args.name)))[0] not in Name:
        raise ValueError(f"--name {args.name!r} is a keyword of Verilog or SystemVerilog")
    return str(args.name)


def design_for(pair: Pair, args: argparse.Namespace) -> Design:
    """What the command line asks for, or a ValueError in its terms."""
    from golaypair.hardware.limits import Limit

    for flag, (option, takers) in _flags().items():
        given = getattr(args, option.keyword)
        is_set = given not in (None, option.default) if option.metavar else given
        if is_set and args.core not in takers:
            raise ValueError(f"{flag} does not apply to --core {args.core}")
    Limit(1, MAX_LANES, powers_of_two=True).require("--lanes", args.lanes)
    if pair.length > MAX_SAMPLES:
        raise ValueError(
            f"{args.pair} has length {pair.length:,}; export takes {MAX_SAMPLES:,} at most"
        )
    chosen = {}
    for option in options_by_core()[args.core]:
        given = getattr(args, option.keyword)
        chosen[option.keyword] = option.default if given is None else given
    module = import_module(f"golaypair_cli.export.cores.{args.core}")
    design: Design = module.design(pair, args.lanes, TARGETS[args.target], **chosen)
    return design


def run(args: argparse.Namespace) -> int:
    from golaypair_cli.export import folder
    from golaypair_cli.export.render import render
    from golaypair_cli.pairfile import load_pair, pair_to_json

    pair, name = load_pair(args.pair), _name(args)
    design = design_for(pair, args)
    files = render(design, name, TARGETS[args.target], json.dumps(pair_to_json(pair)))
    removed = folder.write(files, args.output)
    result = {"top": name, "files": list(files)}
    lines = [
        f"wrote {name} to {args.output}; its README.md gives the ports and the latency",
        f"to check it: make -C {args.output}",
    ]
    if removed:
        lines.append(
            f"it replaces an earlier export, of whose files it removed {removed}; "
            "to keep both cores, give each its own folder"
        )
    report(args.json, result, lines)
    return 0
