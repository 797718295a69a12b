"""Arrays as MATLAB, Python and numpy write them."""

import re
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.readers.cells import (
    Row,
    cell_values,
    has_digits,
    is_padded,
    is_value,
    split,
    to_numbers,
    without_comments,
)
from golaypair_cli.readers.columns import SWAPPED
from golaypair_cli.readers.lines import forwards, is_heading
from golaypair_cli.readers.source import Hints, Source, from_array

_START = re.compile(
    r"""^[ \t{]*(?:["']?[A-Za-z_]\w*["']?[ \t]*[=:]\s*)?\(?(?:[\w.]*array\()?\["""
    r"""(?=[\s\[]*(?:[-+(\d.'"]|[ij]\b))""",
    re.MULTILINE,
)
_TUPLE = re.compile(r"\(((?:[^()\[\],]+,){2}[^()\[\]]+)\)")
_GROUP = re.compile(r"\[([^\[\]]*)\]")
_STATEMENT = re.compile(r"""^[ \t{]*["']?([A-Za-z_]\w*)["']?[ \t]*[=:]""", re.MULTILINE)
# A bare ' is left out: it is MATLAB's conjugate, which would change complex values.
_FILLER = re.compile(r"""["']\w+["']\s*:|\w+\s*[=:]|(?:np\.)?(?:array|complex|float|int)\w*|\.'""")


def _cells(text: str, is_numpy: bool) -> list[str]:
    if "," in text:
        cells = split(" ".join(text.split()), ",")
        if all(" " not in cell or is_value(cell) for cell in cells):
            return cells
        return [word for cell in cells for word in split(cell, " ") or [""]]  # MATLAB mixes them.
    if is_numpy and "." in text and is_padded(text):
        text = re.sub(r"(?<=[\d.]) +", "", text)
    return split(text, " ")


def _group_rows(body: str, line: int, is_nested: bool) -> list[Row]:
    """A line break starts a row in MATLAB, and only wraps one in Python."""
    if not is_nested and not re.search(r",\s*\n", body):
        rows = [
            Row(line + offset, cells)
            for offset, text in enumerate(body.split("\n"))
            for part in text.split(";")
            if (cells := _cells(part, is_numpy=";" not in body))
        ]
        if all(len(row.cells) == 1 for row in rows):
            return [Row(line, [row.cells[0] for row in rows])]
        if ";" in body or len({len(row.cells) for row in rows}) == 1:
            return rows
    return [Row(line, _cells(part, is_numpy=True)) for part in body.split(";") if part.strip()]


def _rows(text: str, start: int) -> list[Row]:
    """One row for each innermost list, or for each row of a MATLAB matrix."""
    code = text[start:]
    if re.search(r"[=;]|, *\.\.\. *\n", code):  # Elsewhere "..." is numpy leaving values out.
        code = re.sub(r"\.\.\.(?: *| +[^\W\d][^\n\]]*)\n", " ", code.replace("\t", " "))
    if not re.search(r"[\d\s\[,;+-][ij]\b", code):
        code = code.replace("]'", "].'")
    text = text[:start] + code
    rows: list[Row] = []
    line, depth, done = text.count("\n", 0, start) + 1, 0, start
    for group in (*_GROUP.finditer(text, start), None):
        between = text[done : group.start() if group else None]
        depth += between.count("[") - between.count("]")
        if depth < 0 or (depth and not group):
            raise ValueError(f"line {line}: the brackets do not match; is the file truncated?")
        for offset, part in enumerate(between.split("\n")):
            if stray := _FILLER.sub("", part).translate(dict.fromkeys(map(ord, "[](){},; \t"))):
                raise ValueError(f"line {line + offset}: {stray[:40]!r} is outside the brackets")
        line += between.count("\n")
        if group:
            rows += _group_rows(group[1], line, is_nested=depth > 0)
            line, done = line + group[0].count("\n"), group.end()
    names = re.findall(r"""(\w+)["']?\s*[=:]""", text[start:].lower())
    return rows[::-1] if len(rows) == 2 and names in SWAPPED else rows


def _array(text: str, start: int) -> NDArray[Any]:
    rows = _rows(text, start)
    digits = has_digits(rows)
    return np.array(to_numbers(rows, lambda _, cell: cell_values(cell, ".", digits)), complex)


def _by_name(text: str, hints: Hints) -> Source:
    """The arrays of --var, from a script that assigns several."""
    from golaypair_cli.readers.arrays import Chosen, choose

    found = list(_STATEMENT.finditer(text))
    stops = [match.start() for match in found[1:]] + [len(text)]
    places = {match[1]: (match.start(), stop) for match, stop in zip(found, stops, strict=False)}

    def load(name: str) -> NDArray[Any]:
        start, stop = places[name]
        array = _array(text[:stop], start)
        return array.T if re.search(r"\]\.?'", text[start:stop]) else array

    return Chosen(choose(places, load, hints)).source(hints)


def read_brackets(text: str, hints: Hints) -> Source | None:
    """The arrays in a text; None if it has none, or only in the settings above a table."""
    last = max(map(text.rfind, "[]" + ")" * ("," in text)))
    if last < 0:
        return None
    if text.rfind("[") <= text.rfind("]") and text.count("[", 0, last) <= text.count(
        "]", 0, last + 1
    ):
        below = islice(forwards(text, text.find("\n", last) + 1 or len(text)), 100)
        if sum(line.has_values and not line.is_heading for line in below) > 2:
            return None
    # `(1, 1, -1)` is a tuple. `(1, 2)` is left, as C++ means 1+2j by it.
    text = _TUPLE.sub(r"[\1]", without_comments(text))
    if not (match := _START.search(text)):
        return None
    if hints.var:
        return _by_name(text, hints)
    for number, line in enumerate(text[: match.start()].split("\n"), 1):
        if line.strip(" \t[({") and not is_heading(line):
            raise ValueError(f"line {number}: {line[:40]!r} is outside the brackets")
    return from_array(_array(text, match.start()), hints.layout)
