"""Picks the command, and turns what goes wrong into one line and an exit code."""

import argparse
import importlib
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from golaypair_cli.console import nearest, say
from golaypair_cli.formats import FILE_OPTIONS
from golaypair_tb.errors import SimulationFailed

EXIT_FAILED = 1
EXIT_BAD_INPUT = 2
EXIT_INTERRUPTED = 130  # As a shell reports SIGINT and SIGPIPE.
EXIT_CLOSED_PIPE = 141

# Name: (summary, example). Only the module of the command that runs is imported.
COMMANDS = {
    "gen": ("write a pair, or a burst made of it", "802.11ad-128 -o pair.csv"),
    "sim": ("run the generator or the correlator RTL", "802.11ad-32 --lanes 4 -o rtl.npy"),
    "correlate": ("run a capture through the matched filters", "802.11ad-128 rx.cf32 -o r.npy"),
    "check": ("test two sequences and recover their parameters", "pair.csv -o pair.json"),
    "count": ("count the standard sequences of a family", "16qam --length 8"),
    "estimate": (
        "find bursts in a capture and estimate the channel",
        "802.11ad-128 rx.cf32 --burst 802.11ad-cef",
    ),
    "export": ("write a core that stands alone", "802.11ad-128 --core corr --lanes 8 -o corr"),
    "presets": ("list the named pairs", "--json"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if option := re.match(
            rf"unrecognized arguments: (--(?:{'|'.join(FILE_OPTIONS)}))", message
        ):
            message += f'; for PAIR the option goes in quotes with the name: "FILE {option[1]} ..."'
        raise ValueError(f"{message} (see {self.prog} --help)")


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="golaypair",
        description="Golay complementary pairs: generate, correlate, simulate, export.",
        epilog="example: golaypair gen 802.11ad-128 -o pair.csv",
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, (summary, example) in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  golaypair {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if name == chosen:
            module = importlib.import_module(f"golaypair_cli.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _run(argv: Sequence[str]) -> int:
    chosen = next((word for word in argv if not word.startswith("-")), None)
    if chosen is not None and chosen not in COMMANDS:
        raise ValueError(f"no command {chosen!r}; {nearest(chosen, COMMANDS)}")
    try:
        args = _parser(chosen).parse_args(argv)
    except SystemExit:  # Only --help leaves argparse this way.
        return 0
    if args.version:
        from importlib.metadata import version

        print(f"golaypair {version('golaypair')}")
        return 0
    if chosen is None:
        raise ValueError(f"give a command: {', '.join(COMMANDS)} (see golaypair --help)")
    return int(args.run(args))


def main(argv: Sequence[str] | None = None) -> int:
    """Runs one command and returns its exit code."""
    try:
        code = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except BrokenPipeError:
        # Python flushes stdout once more on exit, and would complain there.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return EXIT_CLOSED_PIPE
    except SimulationFailed as error:
        print(f"golaypair: {error}", file=sys.stderr)
        return EXIT_FAILED
    except OSError as error:
        say("error", f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return EXIT_BAD_INPUT
    except (ValueError, MemoryError) as error:
        say("error", str(error) or "out of memory")
        return EXIT_BAD_INPUT
    return code
