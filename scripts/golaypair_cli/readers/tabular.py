"""Decides which columns of a table hold numbers, and in what radix, and reads them."""

import re
from dataclasses import replace
from itertools import takewhile
from typing import Any

from numpy.typing import NDArray

from golaypair_cli.readers.body import Body
from golaypair_cli.readers.cells import COMMA_FRACTION, is_value
from golaypair_cli.readers.columns import (
    Column,
    is_axis_name,
    is_time_name,
    promises_values,
    to_source,
)
from golaypair_cli.readers.header import Header, find_header, rate_in_settings
from golaypair_cli.readers.lines import Line
from golaypair_cli.readers.source import Hints, Source, from_array, orient
from golaypair_cli.readers.table import STAMP, Table, is_like_number
from golaypair_cli.readers.words import MAX_BITS, Word, bus_width, radix_of

_MOST_UNNAMED_COLUMNS = 64  # A wider table without names is an array, with no time in it.


def _holds_numbers(cells: list[str]) -> bool:
    """Cells such as `1.5V` count, so that they are refused and not taken for notes."""
    return any(is_value(cell) or is_like_number(cell) for cell in cells)


def _holds_notes(cells: list[str]) -> bool:
    """Without a header to say so, only words and dates pass for notes."""
    return not _holds_numbers(cells) and all(
        not cell or cell[0].isalpha() or STAMP.match(cell) for cell in cells
    )


def _holds_settings(table: Table, index: int) -> bool:
    """Whether the column has the values of settings that stand to the left of the data."""
    keys, values = table.column(index - 1), table.column(index)
    has_keys = all(key[:1].isalpha() for key, value in zip(keys, values, strict=True) if value)
    has_data = any(len(cells) > index + 2 for cells in table.sample)
    return has_keys and has_data and not any(map(is_value, table.column(index + 1)))


def _without_empty_ends(table: Table) -> Table:
    """Oscilloscopes write a time, but no sample, for moments outside the record."""

    def is_empty(line: Line) -> bool:
        first, *rest = line.glance(table.delimiter)
        is_whole = table.delimiter in line.text and line.stop < len(table.text)
        return is_whole and is_value(first) and not "".join(rest).strip("Xx")

    lines = table.sampled_lines
    top, bottom = (list(takewhile(is_empty, some)) for some in (lines, lines[::-1]))
    if len(top) == len(lines):
        return table
    start = top[-1].stop + 1 if top else table.start
    return replace(table, start=start, stop=bottom[-1].start if bottom else table.stop)


def _header(table: Table, hints: Hints) -> Header | None:
    """The header, if it is one: over a few long rows, the same words would be a title."""
    most = max(map(len, table.sample))
    width = next((k + 1 for k in reversed(range(most)) if _holds_numbers(table.column(k))), most)
    header = find_header(table, range(width, most + 1))
    has_strings = any(re.fullmatch("[-+]{2,}", cell) for cell in table.sample[0])
    if not header or has_strings or hints.layout == "rows":
        return None
    rows = len(table.sample)
    is_log = any(header.units) or (rows > 4 and is_axis_name(header.names[0]))
    return header if hints.layout or is_log or width <= max(rows, 5) else None


def _decoded(column: Column, radix: int, digits: int, hints: Hints) -> Column:
    """Gives the words of a bus their sign."""
    bits = bus_width(column.name or "") or digits * (radix - 1).bit_length()
    values = column.values.real
    if values.max() <= 1 and values.min() >= 0:  # A flag, which is one digit in any radix.
        return column
    if hints.word:
        word = Word.parse(hints.word)
        if values.min() < 0 or values.max() >= 2**word.width or (values % 1).any():
            doubt = f"{column.name} does not fit --word {hints.word}, and is read as it stands"
            return replace(column, doubt=doubt)
        return replace(column, values=word.decode(map(int, values)))
    if int(values.max()).bit_length() != bits:
        return column
    doubt = (
        f"words of {bits} bits in radix {radix} are read as two's complement; if they are not, "
        f"give --word unsigned:{bits}, or --word iq:{bits // 2} for I low and Q above"
    )
    return replace(column, values=Word("real", bits).decode(map(int, values)), doubt=doubt)


def _named_columns(table: Table, header: Header, hints: Hints) -> list[Column]:
    kept, radixes = [], {}
    for k, (name, unit) in enumerate(zip(header.names, header.units, strict=True)):
        cells = table.column(k)
        if (radix := radix_of(name, unit, cells)) != 10:
            if (bus_width(name) or 0) > MAX_BITS:
                continue
            radixes[k] = radix
        if k in radixes or _holds_numbers(cells) or (promises_values(name) and not any(cells)):
            kept.append(k)
    labels = [f"{name} {unit}" for name, unit in zip(header.names, header.units, strict=True)]
    axes = {k for k in kept if is_axis_name(labels[k])}
    if not kept or all(is_time_name(labels[k]) for k in kept):  # Then say what the rest holds.
        kept = list(range(len(labels)))
    body = Body(table, hints.decimal, kept, len(labels), radixes, axes)
    columns = []
    for k, values in zip(kept, body.read().T, strict=True):
        column = Column(header.names[k], values, header.units[k])
        if k in radixes or (hints.word and k not in axes):
            digits = max(len(cell.lower().removeprefix("0x")) for cell in table.column(k))
            column = _decoded(column, radixes.get(k, 10), digits, hints)
        columns.append(column)
    return columns


def unnamed_numbers(table: Table, hints: Hints) -> NDArray[Any]:
    """The numbers of a table without a header."""
    width = max(map(len, table.sample))
    kept = [
        k
        for k in range(width)
        if width > _MOST_UNNAMED_COLUMNS
        or not (_holds_notes(table.column(k)) or (k and _holds_settings(table, k)))
    ]
    columns = kept if 0 < len(kept) < width else None
    return Body(table, hints.decimal, columns, width, {}, set()).read()


def _may_be_fractions(table: Table, hints: Hints) -> bool:
    """Whether rows such as `1,5` may each be one number, as far as the options and the rows go."""
    if table.delimiter != "," or hints.decimal or hints.channel == "iq" or hints.sequences == 2:
        return False
    if not all(COMMA_FRACTION.fullmatch(line.text) for line in table.sampled_lines):
        return False
    if find_header(table, range(2, 3)):  # With --layout rows it names nothing, but still tells.
        return False
    if table.column(0)[:8] in ([str(n + first) for n in range(8)] for first in (0, 1)):
        return False
    return all(table.text.find(mark, table.start, table.stop) < 0 for mark in (".", ",-", ", "))


def _unnamed_source(table: Table, hints: Hints) -> Source:
    if _may_be_fractions(table, hints):
        table.doubt(",", "two values or one; give --decimal point or --decimal comma")
    if hints.word or radix_of("", "", table.column(0)) == 16:
        raise ValueError("hex without a header over it needs --format hex and --word")
    numbers = unnamed_numbers(table, hints)
    if not hints.layout and len(numbers) == numbers.shape[1] > 1:
        raise ValueError("the table is square and has no header; give --layout rows|columns")
    rows = numbers if orient(numbers.shape, hints.layout) else numbers.T
    if len(rows) > _MOST_UNNAMED_COLUMNS and not hints.var:
        return replace(from_array(rows, "rows"), sample_rate=rate_in_settings(table))
    return to_source([Column(None, row) for row in rows], hints, rate_in_settings(table))


def read_table(table: Table, hints: Hints) -> Source:
    """The signals in a table."""
    header = _header(table, hints)
    rate = rate_in_settings(table)
    if not header:
        source = _unnamed_source(table, hints)
    else:
        if len(header.names) > 1 and is_time_name(f"{header.names[0]} {header.units[0]}"):
            table = _without_empty_ends(table)
        source = to_source(_named_columns(table, header, hints), hints, rate)
    foot = table.foot.glance(table.delimiter) if table.foot else []
    if table.foot and (len(foot) == len(table.sample[-1]) or any(map(is_value, foot[:1]))):
        doubt = f"{table.foot.quoted} is not read as a sample, nor is anything below it"
        return replace(source, doubts=(*source.doubts, doubt))
    return source
