"""Text as people save it: tables with titles, headers and labels, or bracketed arrays."""

import re
from pathlib import Path

import numpy as np

from golaypair_cli.readers.brackets import bracket_rows, find_start, tuples_as_lists
from golaypair_cli.readers.cells import Row, find_delimiter, is_padded, is_value, split, to_numbers
from golaypair_cli.readers.columns import by_name, without_notes
from golaypair_cli.readers.source import Hints, Samples, Source, from_array
from golaypair_cli.textfile import read_text

_COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A)|%|//).*")
_LABEL = re.compile(r"""\s*["']?([A-Za-z]\w*)["']?(?:\s*[:=,;]\s*|\s+)(?=\S)""")
_WORD = re.compile(r"[^\W\d_]{3}")
_COMMA_FRACTION = re.compile(r"\s*[-+]?\d+(,\d+([eE][-+]?\d+)?)?")


def _is_heading(line: str) -> bool:
    """Whether the line is words. A row of data with a slip in it must not pass for a title."""
    cells = [cell for cell in split(line, find_delimiter(line, None)) if cell]
    words = [cell for cell in cells if not is_value(cell) or cell == "I"]
    if not words:
        return False
    if any(_WORD.search(word) for word in words):
        return cells[0] in words or cells[0] in ("i", "j") or len(words) > len(cells) / 2
    return all(re.match(r"[^\W\d]", cell) for cell in cells)


def _label(line: str) -> re.Match[str] | None:
    """The name in front of a row of values, as in `a: ++-+`."""
    match = _LABEL.match(line)
    if not match or is_value(match[1]):
        return None
    rest = line[match.end() :]
    cells = split(rest, find_delimiter(rest, None))
    is_row = cells and is_value(cells[0]) and (len(cells) > 1 or cells[0][-1] in "+-")
    return match if is_row else None


def _header(lines: list[str], delimiter: str, width: int) -> list[str] | None:
    """The names of the columns: the nearest line above the data that has one for each."""
    for line in reversed(lines):
        bare = line.strip(" ").lstrip("#%/").strip(" ")
        for mark in (delimiter, find_delimiter(bare, None)):
            names = split(bare, mark)
            # Names without data under them count too, or an empty Q column would go unnoticed.
            has_spare = len(names) > width and mark != " " and all(map(str.isidentifier, names))
            if (len(names) == width or has_spare) and _is_heading(bare):
                return names
    return None


def _doubt(data: dict[int, str], pattern: str, readings: str) -> None:
    """Stops at the first line that shows `pattern`, which can be read in two ways."""
    for number, line in data.items():
        if re.search(pattern, line):
            raise ValueError(f"line {number}: {line[:40]!r} may be {readings}")


def _delimiter(data: dict[int, str], above: list[str], decimal: str | None) -> str:
    found = {find_delimiter(line, decimal) for line in list(data.values())[:100]}
    delimiter = next(mark for mark in ";\t, " if mark in found)
    if delimiter == " " and all(map(is_padded, data.values())):
        _doubt(data, r"[\d.] +[-+][\d.]", "one complex value or two; drop the space or add a comma")
    may_be_fractions = delimiter == "," and all(map(_COMMA_FRACTION.fullmatch, data.values()))
    if may_be_fractions and not decimal and not _header(above, ",", 2):
        _doubt(data, ",", "two values or one; give --decimal point or --decimal comma")
    return delimiter


def _check_title(number: int, line: str, delimiter: str, width: int) -> None:
    """A line with the shape of the data, and mostly numbers, is a damaged row."""
    cells = split(line, delimiter)
    numbers = sum(is_value(cell) and not cell.isalpha() for cell in cells)
    if len(cells) == width and 2 * numbers >= width + (delimiter == " "):
        raise ValueError(f"line {number}: {line[:40]!r} mixes words and numbers; a title needs a #")


def _table(lines: list[str], hints: Hints) -> Source:
    bare = {
        number: content
        for number, line in enumerate(lines, 1)
        if (content := _COMMENT.sub("", line).rstrip()).strip(' \t,;"`')
    }
    labels = {}
    if bare and _label(bare[max(bare)]):
        labels = {number: match for number, line in bare.items() if (match := _label(line))}
    first = next((n for n, line in bare.items() if n in labels or not _is_heading(line)), None)
    if first is None:
        raise ValueError("there are no numbers")
    above = lines[: first - 1]
    data = {
        number: line[labels[number].end() :] if number in labels else line
        for number, line in bare.items()
        if number >= first
    }
    delimiter = _delimiter(data, above, hints.decimal)
    rows = [Row(number, split(line, delimiter)) for number, line in data.items()]
    width = max(len(row.cells) for row in rows)
    for number in sorted(bare.keys() - data.keys()):
        _check_title(number, bare[number], delimiter, width)
    margin = min(next((k for k, cell in enumerate(row.cells) if cell), 0) for row in rows)
    rows = [Row(row.line, row.cells[margin:]) for row in rows]

    def numbers(rows: list[Row]) -> Samples:
        return np.array(to_numbers(rows, hints.decimal, delimiter == ";"), np.complex128)

    if labels.keys() >= data.keys():
        return from_array(by_name([labels[n][1] for n in data], numbers(rows)), "rows")
    is_tall = hints.layout == "columns" or (not hints.layout and width <= max(len(rows), 5))
    has_strings = any(re.fullmatch("[-+]{2,}", cell) for cell in rows[0].cells)
    if is_tall and not has_strings and (names := _header(above, delimiter, width)):
        names, named = without_notes(names[margin:], rows)
        if names:
            return from_array(by_name(names, numbers(named).T), "rows")
    table = numbers(rows)
    if not hints.layout and len(table) == table.shape[1] > 1:
        raise ValueError("the table is square and has no header; give --layout rows|columns")
    return from_array(table, hints.layout)


def open_source(path: Path, hints: Hints) -> Source:
    text = read_text(path)
    bare = tuples_as_lists(_COMMENT.sub("", text))
    start = find_start(bare)
    if start is None:
        return _table(text.split("\n"), hints)
    for number, line in enumerate(bare[:start].split("\n"), 1):
        if line.strip(" \t[({") and not _is_heading(line):
            raise ValueError(f"line {number}: {line[:40]!r} is outside the brackets")
    table = to_numbers(bracket_rows(bare, start), "point", expect_comma=False)
    return from_array(np.array(table, np.complex128), hints.layout)
