"""Arrays as MATLAB, Python and numpy write them."""

import re

from golaypair_cli.readers.cells import Row, is_padded, split
from golaypair_cli.readers.columns import SWAPPED

_START = re.compile(
    r"""^[ \t{]*(?:["']?[A-Za-z_]\w*["']?[ \t]*[=:]\s*)?\(?(?:[\w.]*array\()?\["""
    r"""(?=[\s\[]*(?:[-+(\d.'"]|[ij]\b))""",
    re.MULTILINE,
)
_TUPLE = re.compile(r"\(((?:[^()\[\],]+,){2}[^()\[\]]+)\)")
_GROUP = re.compile(r"\[([^\[\]]*)\]")
# A bare ' is left out: it is MATLAB's conjugate, which would change the values.
_FILLER = re.compile(r"""["']\w+["']\s*:|\w+\s*[=:]|(?:np\.)?(?:array|complex|float|int)\w*|\.'""")


def _cells(text: str, is_numpy: bool) -> list[str]:
    if "," in text:
        return split(" ".join(text.split()), ",")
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


def tuples_as_lists(text: str) -> str:
    """Gives `(1, 1, -1)` square brackets. `(1, 2)` is left, as C++ means 1+2j by it."""
    return _TUPLE.sub(r"[\1]", text)


def find_start(text: str) -> int | None:
    """Where the first array begins, if the text holds one."""
    match = _START.search(text)
    return match.start() if match else None


def bracket_rows(text: str, start: int) -> list[Row]:
    """One row for each innermost list, or for each row of a MATLAB matrix."""
    if "=" in text:  # Only a statement is continued; elsewhere "..." is numpy leaving values out.
        text = text[:start] + re.sub(r"\.\.\. *\n", " ", text[start:])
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
