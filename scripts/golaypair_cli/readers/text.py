"""Text as people and instruments save it: a table, rows with names, or bracketed arrays."""

from dataclasses import replace
from pathlib import Path

from golaypair_cli.readers.brackets import read_brackets
from golaypair_cli.readers.columns import Column, to_source
from golaypair_cli.readers.header import rate_in_settings
from golaypair_cli.readers.labels import spread_bits, without_labels
from golaypair_cli.readers.source import Hints, Source
from golaypair_cli.readers.table import find_table
from golaypair_cli.readers.tabular import read_table, unnamed_numbers
from golaypair_cli.textfile import read_text


def from_text(text: str, hints: Hints) -> Source:
    """The signals in a text."""
    if source := read_brackets(text, hints):
        return source
    if hints.sequences == 2 and (bits := spread_bits(text)):
        text, hints = bits, replace(hints, layout="rows")
    names, text = without_labels(text) or ([], text)
    table = find_table(text, hints.decimal)
    if names and len(rows := unnamed_numbers(table, hints)) == len(names):
        columns = [Column(name, row) for name, row in zip(names, rows, strict=True)]
        return to_source(columns, hints, rate_in_settings(table))
    return read_table(table, hints)


def open_source(path: Path, hints: Hints) -> Source:
    return from_text(read_text(path), hints)
