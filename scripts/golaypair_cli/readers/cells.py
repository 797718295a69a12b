"""Splits one line of text into cells, and turns cells into numbers."""

import csv
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from golaypair_cli.textfile import UNSIGNED, parse_complex

_SIGNS = re.compile(r"[-+]+")
_NOT_FINITE = re.compile(r"[-+(]*(nan|na|inf|infinity|null|#.*[!?]|#n/a)[ij)]*", re.IGNORECASE)
# "1 + 2j" and "1+ 2j" are one value; in "1 +2j" the space may separate two.
_SPACED = re.compile(rf"(?<=[\d.]) *([-+]) +(?=(?:{UNSIGNED}|\d+,\d+)?[ij])", re.IGNORECASE)
_PADDED = re.compile(rf"\s*(?:[-+]?{UNSIGNED} *[-+]{UNSIGNED}[ij](?:\s+|$))+")
_PLAIN = re.compile(rf"[-+]?{UNSIGNED}|0[xX][\da-fA-F_]+", re.ASCII)
_COMMENT = re.compile(r"""("[^"\n]*")|(?:#(?![A-Z/0]+[!?]|N/A)|%|//).*""")
_BLANK = re.compile(r"""[\s,;"'`]*""")
COMMA_FRACTION = re.compile(r"\s*[-+]?\d+(,\d+)?([eE][-+]?\d+)?")
_COMMA_IN_NUMBER = re.compile(r"\d,\d")


@dataclass(frozen=True)
class Row:
    """The cells of one line, or of one pair of brackets."""

    line: int
    cells: list[str]


def without_comments(text: str) -> str:
    """Cuts each line at a `#`, `%` or `//` that is not in quotes."""
    has_some = "#" in text or "%" in text or ("/" in text and "//" in text)
    return _COMMENT.sub(r"\1", text) if has_some else text


def is_blank(line: str) -> bool:
    """Whether the line has nothing but delimiters."""
    return bool(_BLANK.fullmatch(line))


def is_value(cell: str) -> bool:
    """Whether the cell is meant as data, under either decimal mark, even if it is a NaN."""
    if _PLAIN.fullmatch(cell):
        return True
    try:
        parse_complex(re.sub(r"(?<=\d)[.,](?=\d)", "", cell))
    except ValueError:
        return bool(_SIGNS.fullmatch(cell) or _NOT_FINITE.fullmatch(cell))
    return True


def is_number(cell: str) -> bool:
    """Whether the cell is a value that cannot be a name or a unit, as `I` and `-` can."""
    return is_value(cell) and any(map(str.isdigit, cell))


def is_padded(text: str) -> bool:
    """Whether the text is wholly like `1. +2.j 3.-10.j`, as numpy lines up complex values."""
    return bool(_PADDED.fullmatch(text))


def find_delimiter(line: str, decimal: str | None) -> str:
    """The delimiter of a line of data; a space stands for any white space."""
    bare = re.sub(r'"[^"]*"', "0", line)
    if ";" in bare.rstrip("; ") or bare.rstrip().endswith(";") and not re.search(r", |,.*,", bare):
        return ";"
    if "\t" in bare.strip() and not re.search(r",\s*\t|\t\s*,", bare):
        return "\t"
    words = bare.split()
    if "," in bare and len(words) > 1 and all(map(COMMA_FRACTION.fullmatch, words)):
        return " "  # Such as "0 1,5".
    is_spaced = "," in bare and all(word.count(",") <= 1 for word in words)
    if is_spaced and len(re.findall(_COMMA_IN_NUMBER, bare)) == bare.count(",") > 1:
        return " "  # Such as "1,5+2j -2,5".
    return "," if "," in bare and decimal != "comma" else " "


def split(line: str, delimiter: str) -> list[str]:
    """The cells of a line, without the empty ones at its end."""
    if delimiter == " ":
        words = re.findall(r'"[^"]*"|\([^()]*\)(?!\S)|\S+', _SPACED.sub(r"\1", line))
    elif '"' in line:
        try:
            words = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise ValueError(f"{line[:40]!r} is not a row of a table ({error})") from None
    else:
        words = line.split(delimiter)
    cells = [word.strip().strip("\"'").strip() for word in words]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _groups_thousands(cell: str, mark: str) -> bool:
    return bool(re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?:[^\d\{mark}]\d+)?", cell))


def decimal_mark(rows: Iterable[Row], expect_comma: bool) -> str:
    """Works the mark out from the cells, and refuses `1,234` where nothing else tells."""
    doubtful = None
    for row in rows:
        for cell in row.cells:
            if "," in cell and "." in cell:
                return max(",.", key=cell.rfind)
            for mark in ",.":
                if mark in cell and not _groups_thousands(cell, mark):
                    return mark
            if "," in cell or (expect_comma and "." in cell):
                doubtful = doubtful or f"line {row.line}: {cell!r}"
    if doubtful:
        raise ValueError(f"{doubtful} may be a fraction or thousands; give --decimal point|comma")
    return "."


def cell_values(cell: str, mark: str, has_digits: bool) -> list[complex]:
    """The value of a cell. A string of signs gives one a sign, unless the table has digits."""
    if cell[:1] == "(" and re.fullmatch(r"\([\d., ]+\)", cell):
        raise ValueError(f"{cell[:40]!r} may be negative, as in accounts; write it with a sign")
    if _SIGNS.fullmatch(cell):
        if has_digits:
            raise ValueError(f"{cell[:40]!r} among numbers may be a missing value; write a number")
        return [1 if sign == "+" else -1 for sign in cell]
    if not cell:
        raise ValueError("the cell is empty")
    other = "," if mark == "." else "."
    if other in cell:
        if not _groups_thousands(cell, other):
            raise ValueError(f"{cell[:40]!r} is not a number with the decimal mark {mark!r}")
        cell = cell.replace(other, "")
    return [parse_complex(cell.replace(",", "."))]


def has_digits(rows: Iterable[Row]) -> bool:
    """Whether the rows hold numbers, and not only signs."""
    return any(re.search(r"\d", cell) for row in rows for cell in row.cells)


def to_numbers(
    rows: list[Row], parse: Callable[[int, str], list[complex]], columns: list[int] | None = None
) -> list[list[complex]]:
    """The values of each row, by `parse(column, cell)`: those of `columns`, or else all."""
    table: list[list[complex]] = []
    for row in rows:
        table.append([])
        for column in columns or range(len(row.cells)):
            try:
                table[-1] += parse(column, row.cells[column] if column < len(row.cells) else "")
            except ValueError as error:
                raise ValueError(f"line {row.line}, value {column + 1}: {error}") from None
        if len(table[-1]) != len(table[0]):
            raise ValueError(
                f"line {row.line} has {len(table[-1])} value(s), but line {rows[0].line} has "
                f"{len(table[0])}; is the file truncated?"
            )
    return table
