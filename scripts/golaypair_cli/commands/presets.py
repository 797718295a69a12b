"""`golaypair presets`: lists the named pairs."""

import argparse

from golaypair_cli import options
from golaypair_cli.console import report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_json(parser)


def run(args: argparse.Namespace) -> int:
    from golaypair import preset, preset_names

    pairs = {name: preset(name) for name in preset_names()}
    listed = [{"name": name, "length": pair.length, "P": pair.P} for name, pair in pairs.items()]
    width = max(map(len, pairs)) + 2
    rows = [(name, pair.length, " ".join(map(str, pair.P))) for name, pair in pairs.items()]
    lines = [
        f"{name:<{width}}{length:>6}  {P}" for name, length, P in [("name", "length", "P"), *rows]
    ]
    report(args.json, {"presets": listed}, lines)
    return 0
