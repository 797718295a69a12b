"""What the lines above a table say: the names and units of its columns, and the sample rate."""

import re
from dataclasses import dataclass
from itertools import pairwise, product

from golaypair_cli.readers.cells import find_delimiter, is_number, split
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


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//"))


def _cells(line: str, delimiter: str, widths: range) -> list[str] | None:
    """The line's cells, if it has one for each column."""
    if delimiter != " ":
        return cells if len(cells := split(line, delimiter)) >= widths.start else None
    with_units = re.findall(r"\S+(?: [(\[]\S+[)\]])?", line)
    ways = (split(line, " "), with_units, re.split(r"\s{2,}", line.strip()))
    return next((cells for cells in ways if len(cells) in widths), None)


def _has_meaning(names: list[str]) -> bool:
    return any(promises_values(name) or is_axis_name(name) for name in names if name)


def _are_units(cells: list[str], names: list[str]) -> bool:
    """Units are known by their spelling, or else by the telling names above them."""
    known = sum(bool(_UNIT.fullmatch(cell) or seconds_in(cell)) for cell in cells)
    if 2 * known > len(cells) or "".join(cells).lower().startswith("radix"):
        return True
    is_words = len(cells) == len(names) and not any(map(is_number, cells + names))
    return is_words and _has_meaning(names) and not _has_meaning(cells)


def _with_units(lines: list[str], delimiter: str, widths: range) -> Header | None:
    """The last two lines as names and units, if that is what they are."""
    if len(lines) < 2 or (_is_comment(lines[-1]) and not _is_comment(lines[-2])):
        return None
    width = widths.start
    names = (_cells(_bare(lines[-2]), delimiter, widths) or [])[:width]
    units = split(_bare(lines[-1]), delimiter)[:width]
    # An oscilloscope may name its channels 1 and 2.
    if names and _are_units(units, names) and all(n.isdecimal() or not is_number(n) for n in names):
        return Header(names, units + [""] * (width - len(units)))
    return None


def find_header(table: Table, widths: range) -> Header | None:
    """The nearest line above the data with a name for each column, and any units under it."""
    head = [line for line in table.head[-_NEAREST_LINES:] if line.strip('#%/-=_* \t,;"')]
    if header := _with_units(head, table.delimiter, widths):
        return header
    lines = [_bare(line) for line in reversed(head)]
    has_settings = any(any(map(is_number, split(line, table.delimiter)[1:2])) for line in lines)
    for is_own, (distance, line) in product((True, False), enumerate(lines)):
        # numpy.savetxt writes whatever header it is given, with any delimiter.
        names = _cells(line, table.delimiter if is_own else find_delimiter(line, None), widths)
        if not names or not is_heading(line) or any(map(is_number, names[: widths.start])):
            continue
        if _has_meaning(names) or not (distance and has_settings):  # Else a setting: Unit,V.
            # Names without data under them count too, or an empty Q column would go unnoticed.
            names = names if all(map(str.isidentifier, names)) else names[: widths.start]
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
