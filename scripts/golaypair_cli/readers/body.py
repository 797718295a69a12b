"""Turns the rows of a table into numbers: by numpy where it can, and else cell by cell."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.readers.cells import (
    Row,
    cell_values,
    decimal_mark,
    has_digits,
    is_blank,
    is_value,
    split,
    to_numbers,
    without_comments,
)
from golaypair_cli.readers.lines import is_heading
from golaypair_cli.readers.table import Table
from golaypair_cli.readers.words import parse_word

_PIECE = 1 << 17  # Characters. One odd cell sends only its own piece down the slow way.


@dataclass(frozen=True)
class Body:
    """How to read a table. Columns count from 0."""

    table: Table
    decimal: str | None
    columns: list[int] | None  # Those to read; None for all, of which every row has as many.
    width: int  # No value may stand beyond this many columns.
    radixes: dict[int, int]  # Of the columns that are not decimal.
    axes: set[int]  # Times and counters, which need not be exact.

    def read(self) -> NDArray[Any]:
        """One row for each row of the table; real, unless a value is written as complex."""
        blocks = []
        for start, piece in self._pieces():
            block = self._by_numpy(piece)
            blocks.append(self._by_cell(start, piece) if block is None else block)
        return np.concatenate(blocks)

    def _pieces(self) -> Iterator[tuple[int, str]]:
        text, start, end = self.table.text, self.table.start, self.table.stop
        while start < end:
            stop = found if (found := text.find("\n", start + _PIECE, end)) >= 0 else end
            yield start, without_comments(text[start:stop])
            start = stop + 1

    def _rows(self, start: int, piece: str) -> Iterator[Row]:
        first = self.table.text.count("\n", 0, start) + 1
        for number, line in enumerate(piece.split("\n"), first):
            if not is_blank(line):
                yield Row(number, split(line.rstrip(), self.table.delimiter))

    @cached_property
    def _mark(self) -> str:
        if self.decimal:
            return {"point": ".", "comma": ","}[self.decimal]
        table = self.table
        signs = {";": ",.", ",": '"'}.get(table.delimiter, ",")
        if all(table.text.find(sign, table.start, table.stop) < 0 for sign in signs):
            return "."
        rows = (
            Row(
                row.line,
                [c for k, c in enumerate(row.cells) if not self.columns or k in self.columns],
            )
            for piece in self._pieces()
            for row in self._rows(*piece)
        )
        return decimal_mark(rows, expect_comma=table.delimiter == ";")

    @cached_property
    def _first_row(self) -> Row:
        return Row(self.table.sampled_lines[0].number, self.table.sample[0])

    @cached_property
    def _has_digits(self) -> bool:
        return has_digits(Row(0, cells) for cells in self.table.sample)

    def _by_numpy(self, piece: str) -> NDArray[Any] | None:
        """None where numpy fails, or might read a cell in another way than `_by_cell` does."""
        delimiter = self.table.delimiter
        if self._mark == ",":
            if delimiter == "," or ("." in piece and not self.columns):
                return None
            piece = piece.replace(".", "?").replace(",", ".")
        if delimiter != " " and self.table.sampled_lines[-1].text.endswith(delimiter):
            piece = (piece + "\n").replace(delimiter + "\n", "\n")
        is_complex = not self.columns and ("j" in piece or "i" in piece)
        if is_complex:
            piece = piece.replace("i", "j")
            if "(" in piece and piece.count("(") != piece.count("j)"):
                return None
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # A piece may be all comments.
                block = np.loadtxt(
                    piece.split("\n"),
                    complex if is_complex else float,
                    comments=None,
                    delimiter=None if delimiter == " " else delimiter,
                    converters={k: partial(parse_word, radix=r) for k, r in self.radixes.items()},
                    usecols=self.columns,
                    ndmin=2,
                    quotechar='"',
                )
        except ValueError:
            return None
        return block if self._is_sound(block, piece) else None

    def _is_sound(self, block: NDArray[Any], piece: str) -> bool:
        if not block.size or block.shape[1] != len(self.columns or self.table.sample[0]):
            return False
        if self.columns:  # numpy then does not look for cells that should not be there.
            delimiter = self.table.delimiter
            cells = len(piece.split()) if delimiter == " " else piece.count(delimiter) + len(block)
            if cells != len(block) * len(self.table.sample[-1]):
                return False
        parts = block.view(float)
        if parts.min() > -(2**53) and parts.max() < 2**53:
            return True
        exact = [k not in self.axes for k in self.columns or range(block.shape[1])]
        return bool(np.isfinite(block).all() and (abs(block[:, exact]) < 2**53).all())

    def _cell(self, column: int, cell: str) -> list[complex]:
        if column in self.radixes:
            return [parse_word(cell, self.radixes[column])]
        if column in self.axes and re.fullmatch(r"\d{16,30}", cell):
            return [float(cell)]
        return cell_values(cell, self._mark, self._has_digits)

    def _by_cell(self, start: int, piece: str) -> NDArray[Any]:
        rows = [self._first_row, *self._rows(start, piece)]
        try:
            values = to_numbers(rows, self._cell, self.columns)
        except ValueError:
            self._check_no_words(start, piece)
            raise
        for row in rows:
            if self.columns and any(map(is_value, row.cells[self.width :])):
                raise ValueError(f"line {row.line} has more values than the table has columns")
        block = np.array(values, np.complex128)[1:]
        return block if block.imag.any() else block.real

    def _check_no_words(self, start: int, piece: str) -> None:
        """Words among the rows are most likely the head of a second table."""
        for row in self._rows(start, piece):
            line = self.table.delimiter.join(row.cells)
            if not any(map(is_value, row.cells)) and is_heading(line):
                raise ValueError(
                    f"line {row.line}: {line[:40]!r} interrupts the numbers; "
                    "a file may hold only one table"
                )
