"""What the lines above a table say: the names and units of its columns, and the sample rate."""

import re
from dataclasses import dataclass
from itertools import pairwise

from golaypair_cli.readers.cells import find_delimiter, is_blank, is_value, split
from golaypair_cli.readers.columns import is_axis_name, promises_values
from golaypair_cli.readers.lines import is_heading
from golaypair_cli.readers.table import Table, settings_across
from golaypair_cli.readers.timebase import seconds_in, stated_rate
from golaypair_cli.readers.words import RADIXES

_UNIT = re.compile(
    r"|-|[(\[].*[)\]]|radix.*|(un)?signed|decimal|ascii|sequence|samples?|counts?|lsb|a\.?u\.?"
    rf"|[pnuµμmk]?(v|a|w|pa)|volts?|amp(ere)?s?|watts?|dbm?|{'|'.join(RADIXES)}",
    re.IGNORECASE,
)
_NEAREST_LINES = 500


@dataclass(frozen=True)
class Header:
    """A name and a unit for each column. A radix counts as a unit."""

    names: list[str]
    units: list[str]


def _bare(line: str) -> str:
    return line.strip(" ").lstrip("#%/").strip(" ")


def _cells(line: str, delimiter: str, widths: range) -> list[str] | None:
    """The line's cells, if it has one for each column."""
    for mark in (delimiter, find_delimiter(line, None)):
        if mark != " ":
            if len(cells := split(line, mark)) >= widths.start:
                return cells
            continue
        with_units = re.findall(r"\S+(?: [(\[]\S+[)\]])?", line)
        for cells in (split(line, " "), with_units, re.split(r"\s{2,}", line.strip())):
            if len(cells) in widths:
                return cells
    return None


def _units(line: str, delimiter: str, width: int) -> list[str] | None:
    cells = split(line, delimiter)[:width]
    is_known = [bool(_UNIT.fullmatch(cell)) or bool(seconds_in(cell)) for cell in cells]
    is_radixes = cells and cells[0].lower().startswith("radix")
    return cells if is_radixes or (any(map(str.strip, cells)) and all(is_known)) else None


def _is_number(cell: str) -> bool:
    return is_value(cell) and not cell.isalpha()


def find_header(table: Table, widths: range) -> Header | None:
    """The nearest line above the data with a name for each column, and any units under it."""
    lines = [bare for line in table.head[-_NEAREST_LINES:] if not is_blank(bare := _bare(line))]
    lines = [line for line in lines if line.strip("-=_* \t,;")]
    width = widths.start
    if len(lines) > 1 and (units := _units(lines[-1], table.delimiter, width)):
        names = _cells(lines[-2], table.delimiter, widths)
        # An oscilloscope may name its channels 1 and 2.
        if names and all(name.isdecimal() or not _is_number(name) for name in names[:width]):
            return Header(names[:width], units + [""] * (width - len(units)))
    has_settings = any(any(map(_is_number, split(line, table.delimiter)[1:2])) for line in lines)
    for distance, line in enumerate(reversed(lines)):
        names = _cells(line, table.delimiter, widths)
        if not names or not is_heading(line) or any(map(_is_number, names[:width])):
            continue
        has_meaning = any(promises_values(name) or is_axis_name(name) for name in names if name)
        if has_meaning or not (distance and has_settings):  # Else it is a setting such as Unit,V.
            # Names without data under them count too, or an empty Q column would go unnoticed.
            names = names if all(map(str.isidentifier, names)) else names[:width]
            return Header(names, [""] * len(names))
    return None


def rate_in_settings(table: Table) -> float | None:
    """The sample rate in the lines above the table, beside it or below it."""
    head = [_bare(line) for line in table.head[-_NEAREST_LINES:]]
    across = [settings_across(*lines, table.delimiter) for lines in pairwise(head)]
    beside = [line.text for line in table.sampled_lines if line.is_heading]
    return stated_rate("\n".join([*head, *beside, table.text[table.stop :]])) or stated_rate(
        "\n".join(across)
    )
