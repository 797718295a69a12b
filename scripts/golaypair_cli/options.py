"""Arguments that several commands share. Imports nothing heavy, so that --help is instant."""

import argparse
import math
import sys
from pathlib import Path

from golaypair_cli.atomic import check_target
from golaypair_cli.formats import FILE_OPTIONS, OUTPUT_SUFFIXES, READ_FORMATS


def whole_number(text: str) -> int:
    """An argparse type."""
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 0 or more")
    return int(text)


def positive_int(text: str) -> int:
    """An argparse type."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    if int(text) > sys.float_info.max:
        raise argparse.ArgumentTypeError(f"a number of {len(text)} digits is too large")
    return int(text)


def positive_float(text: str) -> float:
    """An argparse type."""
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return value


def _picture(text: str) -> Path:
    """Checked while parsing, so that a bad name stops the command before it writes anything."""
    path = Path(text)
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise argparse.ArgumentTypeError(f"{text!r} must end in .png, .svg or .pdf")
    try:
        check_target(path)
    except ValueError as error:
        raise argparse.ArgumentTypeError(error) from None
    return path


def add_pair(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    """Adds PAIR; `pairfile.load_pair` or `load_any_pair` reads it."""
    parser.add_argument(
        "pair",
        metavar="PAIR",
        nargs="?" if optional else None,
        help="a preset (see golaypair presets), a JSON pair file, or a table of a and b",
    )


def add_output(parser: argparse.ArgumentParser, help: str | None = None) -> None:
    """Adds -o as `args.output`; `writers.write_sequences` writes it."""
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, help=help or f"write one of {OUTPUT_SUFFIXES}"
    )


def add_json(parser: argparse.ArgumentParser) -> None:
    """Adds --json; `console.report(args.json, ...)` obeys it."""
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def add_plot(parser: argparse.ArgumentParser, shows: str) -> None:
    """Adds --plot."""
    parser.add_argument("--plot", metavar="FILE", type=_picture, help=f"draw {shows}")


def add_samples_per_chip(parser: argparse._ActionsContainer) -> None:
    """Adds --samples-per-chip."""
    parser.add_argument(
        "--samples-per-chip",
        type=positive_int,
        default=1,
        metavar="K",
        help="a chip lasts K samples",
    )


def add_file_options(parser: argparse.ArgumentParser) -> None:
    """Adds what `sequences.read_two(path, args)` needs to settle an ambiguous file."""
    add = parser.add_argument_group("reading the file").add_argument
    add(
        "--format",
        choices=READ_FORMATS,
        metavar="FORMAT",
        help=f"if the suffix does not tell: {', '.join(READ_FORMATS)}",
    )
    add(
        "--var",
        metavar="NAME",
        help="an array, column or sheet, such as FRAME.IQ; a,b or 'Ga(:,2),Gb(:,2)' for two",
    )
    add(
        "--word",
        metavar="KIND:BITS",
        help="hex or binary words: real:12, unsigned:12, or iq:16 for I low and Q above",
    )
    add("--layout", choices=FILE_OPTIONS["layout"], help="which way a table's sequences run")
    add("--decimal", choices=FILE_OPTIONS["decimal"], help="the decimal mark of a text file")
