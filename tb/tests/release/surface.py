"""Reads the public surface of whichever golaypair is on the path, be it the release or today's."""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import re
import shlex
from importlib import import_module

from golaypair_cli.main import main

# In this order, in an empty folder.
JSON_COMMANDS = [
    "presets",
    "gen 802.11ad-32",
    "gen 802.11ad-32 -o table.csv",
    "gen 802.11ad-32 --burst pair --gap 64 -o burst.npy",
    "check table.csv",
    "correlate 802.11ad-32 burst.npy",
    "estimate 802.11ad-32 burst.npy --burst pair --gap 64",
    "count 16qam --length 8",
    "export 802.11ad-32 --core sounder -o exported",
    "sim 802.11ad-32 --sim icarus --waves --plot sim.png",
    "sim 802.11ad-32 --sim icarus --input burst.npy",
]


def run(line):
    """What a command prints."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main(shlex.split(line)) == 0, line
    return printed.getvalue()


def json_keys():
    return {line: sorted(_keys(json.loads(run(f"{line} --json")))) for line in JSON_COMMANDS}


def _keys(value, path=""):
    if isinstance(value, dict):
        return {path + key for key in value}.union(
            *(_keys(inner, f"{path}{key}.") for key, inner in value.items())
        )
    return set().union(*(_keys(v, path) for v in value)) if isinstance(value, list) else set()


def flags(command):
    """Each flag, with "=" if it takes a value, and with each value if it has a choice of them."""
    parser = argparse.ArgumentParser()
    import_module(f"golaypair_cli.commands.{command}").add_arguments(parser)
    return sorted(
        spelling
        for action in parser._actions
        for flag in action.option_strings
        for spelling in [
            flag + "=" * (action.nargs != 0),
            *(f"{flag}={choice}" for choice in action.choices or ()),
        ]
    )


def make_targets(root):
    return re.findall(r"^([a-z-]+):", (root / "Makefile").read_text(), re.MULTILINE)


def arguments(thing):
    """As in its `def`, with "*" before those that need keywords; None if it cannot be called."""
    if not callable(thing):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:  # an exception that adds nothing to its base
        return None
    words = []
    for p in parameters:
        if p.kind is p.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        stars = {p.VAR_POSITIONAL: "*", p.VAR_KEYWORD: "**"}.get(p.kind, "")
        words.append(stars + p.name + ("" if p.default is p.empty else f"={p.default!r}"))
    return words


def members(thing):
    """The public attributes of a class, less those that it has from outside the project."""
    if not inspect.isclass(thing):
        return {}
    own = [base for base in thing.__mro__ if base.__module__.startswith("golaypair")]
    names = {name for base in own for name in vars(base)}
    if dataclasses.is_dataclass(thing):
        names |= {field.name for field in dataclasses.fields(thing)}
    return {name: getattr(thing, name, None) for name in sorted(names) if name[0] != "_"}
