"""Text as people save it: tables with titles, headers and labels, or bracketed arrays."""

import re
from pathlib import Path

import numpy as np

from golaypair_cli.readers.brackets import bracket_rows, find_start, tuples_as_lists
from golaypair_cli.readers.cells import Row, find_delimiter, is_padded, is_value, split, to_numbers
from golaypair_cli.readers.source import Hints, Samples, Source, from_array
from golaypair_cli.textfile import read_text

_COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A)|%|//).*")
_LABEL = re.compile(r"""\s*["']?([A-Za-z]\w*)["']?(?:\s*[:=,;]\s*|\s+)(?=\S)""")
_WORD = re.compile(r"[^\W\d_]{3}")
_COMMA_FRACTION = re.compile(r"\s*[-+]?\d+(,\d+([eE][-+]?\d+)?)?")
_COUNTERS = {"", "n", "k", "t", "index", "idx", "time", "chip", "sample", "no", "nr"}
_PARTS = {"re": 1, "real": 1, "i": 1, "im": 1j, "imag": 1j, "imaginary": 1j, "q": 1j}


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


def _words(name: str) -> list[str]:
    """The words of a column's name, without a unit such as `[mV]` or `(s)`."""
    name = re.sub(r"\[.*\]|(?<=\s)\(.*\)", "", name.lower())
    return re.findall(r"[^\W\d_]+|\d+", name)


def _by_name(names: list[str], rows: Samples) -> Samples:
    """Joins real and imaginary parts, and leaves out an index or a time column."""
    parts: dict[tuple[str, ...], dict[complex, Samples]] = {}
    for position, (name, row) in enumerate(zip(names, rows, strict=True)):
        words = _words(name)
        counts = position == 0 and len(names) > 1 and (np.diff(row.real) > 0).all()
        if counts and _COUNTERS.intersection(words or [""]):
            continue
        marks = [word for word in words if word in _PARTS and not row.imag.any()]
        stem = tuple(word for word in words if word not in marks[:1])
        unit = _PARTS[marks[0]] if marks else 1
        if not marks or unit in parts.get(stem, {}):
            stem = (*stem, str(position))
        parts.setdefault(stem, {})[unit] = row
    joined = {
        stem: sum(unit * row for unit, row in part.items()) if len(part) > 1 else part.popitem()[1]
        for stem, part in parts.items()
    }
    is_swapped = [stem[:1] for stem in joined] in ([("b",), ("a",)], [("gb",), ("ga",)])
    return np.array(list(joined.values())[:: -1 if is_swapped else 1])


def _unnamed(table: Samples, hints: Hints) -> Source:
    if not hints.layout and len(table) == table.shape[1] > 1:
        raise ValueError("the table is square and has no header; give --layout rows|columns")
    return from_array(table, hints.layout)


def _header(lines: list[str], delimiter: str, width: int) -> list[str] | None:
    """The names of the columns: the nearest line above the data that has one for each."""
    for line in reversed(lines):
        bare = line.strip(" ").lstrip("#%/").strip(" ")
        for mark in (delimiter, find_delimiter(bare, None)):
            names = split(bare, mark)
            if len(names) == width and _is_heading(bare):
                return names
    return None


def _doubt(data: dict[int, str], pattern: str, readings: str) -> None:
    """Stops at the first line that shows `pattern`, which can be read in two ways."""
    for number, line in data.items():
        if re.search(pattern, line):
            raise ValueError(f"line {number}: {line[:40]!r} may be {readings}")


def _table(lines: list[str], hints: Hints) -> Source:
    bare = {
        number: content
        for number, line in enumerate(lines, 1)
        if (content := _COMMENT.sub("", line).rstrip()).strip(' \t,;"')
    }
    labels = {}
    if bare and _label(bare[max(bare)]):
        labels = {number: match for number, line in bare.items() if (match := _label(line))}
    first = next((n for n, line in bare.items() if n in labels or not _is_heading(line)), None)
    if first is None:
        raise ValueError("there are no numbers")
    data = {
        number: line[labels[number].end() :] if number in labels else line
        for number, line in bare.items()
        if number >= first
    }
    found = {find_delimiter(line, hints.decimal) for line in list(data.values())[:100]}
    delimiter = next(mark for mark in ";\t, " if mark in found)
    if delimiter == " " and all(map(is_padded, data.values())):
        _doubt(data, r"[\d.] +[-+][\d.]", "one complex value or two; drop the space or add a comma")
    may_be_fractions = delimiter == "," and all(map(_COMMA_FRACTION.fullmatch, data.values()))
    if may_be_fractions and not hints.decimal and not _header(lines[: first - 1], ",", 2):
        _doubt(data, ",", "two values or one; give --decimal point or --decimal comma")
    rows = [Row(number, split(line, delimiter)) for number, line in data.items()]
    margin = min(next((k for k, cell in enumerate(row.cells) if cell), 0) for row in rows)
    rows = [Row(row.line, row.cells[margin:]) for row in rows]
    table = np.array(to_numbers(rows, hints.decimal, delimiter == ";"), np.complex128)

    if labels.keys() >= data.keys():
        return from_array(_by_name([labels[n][1] for n in data], table), "rows")
    width = table.shape[1]
    names = _header(lines[: first - 1], delimiter, margin + width)
    if names and (hints.layout == "columns" or not hints.layout and width <= max(len(table), 5)):
        return from_array(_by_name(names[margin:], table.T), "rows")
    return _unnamed(table, hints)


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
