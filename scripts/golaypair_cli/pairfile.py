"""PAIR: the name of a preset, a JSON pair file, or a table of the two sequences."""

import argparse
import json
import math
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, cast

from golaypair import (
    Eisenstein,
    NotStandardError,
    Pair,
    TablePair,
    complementary,
    identify,
    preset,
    preset_names,
    psk,
)
from golaypair_cli.atomic import atomic, check_target
from golaypair_cli.console import naming, nearest, say
from golaypair_cli.formats import FILE_OPTIONS, READ_FORMATS, format_of
from golaypair_cli.readers.source import Samples
from golaypair_cli.textfile import format_complex, parse_complex, parse_json, read_text

VERSION = 1

_EISENSTEIN = re.compile(r"(?P<x>[-+]?\d+(?=[-+]))?(?P<sign>[-+]?)(?:(?P<y>\d+)\*?)?[wω]")
_OPTION = re.compile(rf"\s+--({'|'.join(FILE_OPTIONS)})(?:\s+|=)")
_LARGEST_PAIR_FILE = 1 << 20


def _integer(value: object) -> int:
    if isinstance(value, str) and re.fullmatch(r"\s*[-+]?\d+\s*", value):
        return int(value)
    if isinstance(value, float) and value.is_integer() or type(value) is int:
        return int(value)
    raise ValueError(f"{json.dumps(value)[:40]} is not a whole number")


def _coefficient(value: object) -> complex | Eisenstein:
    if isinstance(value, str):
        if match := _EISENSTEIN.fullmatch(re.sub(r"\s*([-+*])\s*", r"\1", value.strip(" ()"))):
            return Eisenstein(int(match["x"] or 0), int(match["sign"] + (match["y"] or "1")))
        return parse_complex(value)
    parts = value if isinstance(value, list) and len(value) == 2 else [value, 0]
    if not all(type(part) in (int, float) for part in parts):
        raise ValueError(f'{json.dumps(value)[:40]} is not a number, "1+2j", "1+2w" or [re, im]')
    return complex(*(parse_complex(repr(part)).real for part in parts))


def _list_of(item: Callable[[object], object]) -> Callable[[object], list[object]]:
    def parse(values: object) -> list[object]:
        if not isinstance(values, list):
            raise ValueError(f"{json.dumps(values)[:40]} is not a list")
        items = []
        for index, value in enumerate(values):
            with naming(f"item {index + 1}"):
                items.append(item(value))
        return items

    return parse


_FIELDS: dict[str, Callable[[object], Any]] = {
    **dict.fromkeys(("P", "delays", "phases"), _list_of(_integer)),
    **dict.fromkeys(("C", "S", "weights"), _list_of(_coefficient)),
    **dict.fromkeys(("M", "version"), _integer),
    **dict.fromkeys(("name", "comment"), str),
}
_FORMS: dict[tuple[str, ...], Callable[..., Pair]] = {
    ("P", "C", "S"): Pair,
    ("delays", "weights"): Pair.from_delays,
    ("M", "P", "phases"): psk.davis_jedwab,
}


def _from_json(document: object) -> Pair:
    forms = " or ".join(f"{{{', '.join(keys)}}}" for keys in _FORMS)
    if not isinstance(document, dict):
        raise ValueError(f"a pair file is one JSON object with the keys {forms}")
    with naming('"version"'):
        if (version := _integer(document.get("version", VERSION))) != VERSION:
            raise ValueError(f"this golaypair reads version {VERSION}, not {version}")
    fields = {}
    for key, value in document.items():
        if key not in _FIELDS:
            raise ValueError(f'unknown key "{key[:40]}"; {nearest(key, _FIELDS)}')
        with naming(f'"{key}"'):
            fields[key] = _FIELDS[key](value)
    given = fields.keys() - {"version", "name", "comment"}
    keys = max(_FORMS, key=lambda form: len(given & set(form)))
    for key in sorted(given ^ set(keys)):
        fault = "does not belong" if key in given else "is missing"
        raise ValueError(f'key "{key}" {fault}; a pair file has {forms}')
    return _FORMS[keys](*(fields[key] for key in keys))


def _split_options(name: str) -> tuple[Path, argparse.Namespace]:
    """`table.mat --var Ga,Gb` is one PAIR, as the command's own --var is for the capture."""
    path, *words = [name] if os.path.exists(name) else _OPTION.split(name)
    given = {key: value.strip(" '\"") for key, value in zip(words[::2], words[1::2], strict=True)}
    for key, value in given.items():
        if value not in (choices := FILE_OPTIONS[key] or [value]):
            raise ValueError(f"PAIR: --{key} {value} is not known; {nearest(value, choices)}")
    return Path(path), argparse.Namespace(**dict.fromkeys(FILE_OPTIONS) | given)


def _is_table(path: Path, args: argparse.Namespace) -> bool:
    """A pair file may have any suffix, so its keys decide. JSON with `a` and `b` is a table."""
    is_sample_file = any(vars(args).values()) or format_of(path) in READ_FORMATS
    if not path.is_file() or path.stat().st_size > _LARGEST_PAIR_FILE:
        return is_sample_file
    text = path.read_bytes().replace(b"\0", b"")
    if re.search(rb'"(P|C|S|delays|weights|phases)"\s*:', text):
        return False
    if format_of(path) == "json":
        is_table = bool(re.search(rb'(?i)"g?a"\s*:\s*\[|\A\s*\[\s*\[\s*[-\d]', text))
        args.format = args.format or ("text" if is_table else None)
        return is_table or is_sample_file
    return is_sample_file or b"{" not in text


def _read_table(path: Path, args: argparse.Namespace) -> tuple[Samples, Samples, str | None]:
    from golaypair_cli.sequences import as_symbols, read_two

    try:
        a, b = read_two(path, args)
    except ValueError as error:
        if not (option := re.search(rf"--({'|'.join(FILE_OPTIONS)})\b", str(error))):
            raise
        raise ValueError(
            f'{error}; for PAIR the option goes in quotes with the name: "{path} {option[0]} ..."'
        ) from None
    with naming(path):
        return as_symbols(a, b)


def _load(name: str | Path, must_be_standard: bool) -> Pair | TablePair:
    if str(name).lower() in preset_names():
        return preset(str(name).lower())
    path, args = _split_options(str(name))
    if not path.exists() and format_of(path) not in ("json", *READ_FORMATS):
        raise ValueError(f"no preset or file {str(name)!r}; {nearest(str(name), preset_names())}")
    if not _is_table(path, args):
        with naming(path):
            return _from_json(parse_json(read_text(path)))
    a, b, reading = _read_table(path, args)
    pair: Pair | TablePair
    with naming(path):
        try:
            pair = identify(a, b)
        except NotStandardError as error:
            if must_be_standard:
                raise ValueError(f"{error}; the cores need a standard pair") from None
            pair = TablePair(a, b)
    if reading:
        say("warning", f"{path}: {reading}")
    if isinstance(pair, TablePair) and not (verdict := complementary(a, b)):
        level = 20 * math.log10(abs(verdict.worst_value) / verdict.peak)
        say(
            "warning",
            f"{path} is not complementary: its worst sidelobe is "
            f"{format_complex(verdict.worst_value)} at lag {verdict.worst_lag}, "
            f"{level:.1f} dB against the peak",
        )
    return pair


def load_any_pair(name: str | Path) -> Pair | TablePair:
    """The preset of that name, or else the pair in that file. A standard table gives a `Pair`."""
    return _load(name, must_be_standard=False)


def load_pair(name: str | Path) -> Pair:
    """As `load_any_pair`, but a table that is not a standard pair is refused."""
    return cast(Pair, _load(name, must_be_standard=True))


def _gaussian_to_json(value: complex) -> object:
    text = format_complex(value)
    return text if value.imag else json.loads(text)


def pair_to_json(pair: Pair) -> dict[str, object]:
    """The content of the pair's file."""
    columns: list[list[object]]
    if pair.ring == "eisenstein":
        columns = [[f"{x}{y:+}w" for x, y in side] for side in zip(*pair.coordinates, strict=True)]
    else:
        columns = [[_gaussian_to_json(complex(z)) for z in side] for side in (pair.C, pair.S)]
    return {"version": VERSION, "P": list(pair.P), "C": columns[0], "S": columns[1]}


def check_pair_output(path: Path) -> None:
    """Refuses a path that `write_pair` cannot write."""
    if path.suffix.lower() != ".json":
        raise ValueError(f"cannot write {path}: a pair file ends in .json")
    check_target(path)


def write_pair(path: Path, pair: Pair) -> None:
    """Writes a pair file, atomically."""
    check_pair_output(path)
    lines = (f'  "{key}": {json.dumps(value)}' for key, value in pair_to_json(pair).items())
    with atomic(path) as scratch:
        scratch.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="ascii")
