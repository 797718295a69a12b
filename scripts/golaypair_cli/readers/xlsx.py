"""Excel workbooks. A sheet becomes text, so that its table is found by the same rule."""

import re
import zipfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

import openpyxl

from golaypair_cli.console import naming, nearest
from golaypair_cli.readers.channels import listed
from golaypair_cli.readers.lines import forwards
from golaypair_cli.readers.source import Hints, Source, library_errors
from golaypair_cli.readers.text import from_text
from golaypair_cli.textfile import check_size, decode

MAX_XLSX_BYTES = 128 << 20
MAX_CELLS = 1 << 23

_Rows = list[tuple[object, ...]]


def _sheets(path: Path, computed: bool) -> dict[str, _Rows]:
    """The cells of each sheet: formulas, or else the values that were last computed for them."""
    sheets: dict[str, _Rows] = {}
    cells = 0
    with library_errors(".xlsx"), path.open("rb") as file:
        book: Any = openpyxl.load_workbook(file, read_only=True, data_only=computed)
        with closing(book):
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs state them wrongly.
                rows = sheets[sheet.title] = []
                for row in sheet.iter_rows(values_only=True):
                    rows.append(tuple(row))
                    if (cells := cells + len(row) + 1) > MAX_CELLS:
                        break
    if cells > MAX_CELLS:
        raise ValueError(f"there are more than {MAX_CELLS:,} cells; save the sheet as .csv")
    return sheets


def _is_formula(cell: object) -> bool:
    return cell.startswith("=") if isinstance(cell, str) else hasattr(cell, "ref")


def _cell_text(cell: object) -> str:
    if cell is None or isinstance(cell, bool):
        return "" if cell is None else str(int(cell))
    text = " ".join(str(cell).replace('"', "'").split())
    is_prose = re.match(r"[^\W\d]", text) and re.search("[,;#%/]", text)
    return f'"{text}"' if is_prose else text


def _text(rows: _Rows) -> str:
    """Each row is the line of the same number. A sheet with one column may hold pasted text."""
    if all(cell is None for row in rows for cell in row[1:]):
        lines = [
            " ".join(str(row[0]).splitlines()) if row and row[0] is not None else "" for row in rows
        ]
    else:
        lines = ["\t".join(map(_cell_text, row)) for row in rows]
    return decode("\n".join([*lines, ""]).encode(errors="replace"))


def _has_table(text: str) -> bool:
    return any(
        line.has_values
        and (not line.is_heading or len(line.glance()) > 2 and line.delimiter() != " ")
        for line in forwards(text)
    )


def _check_computed(formulas: _Rows, values: _Rows) -> None:
    for number, (written, computed) in enumerate(zip(formulas, values, strict=True), 1):
        if any(_is_formula(w) and c is None for w, c in zip(written, computed, strict=True)):
            raise ValueError(
                f"row {number} has a formula with no saved result; "
                "open the file in a spreadsheet program and save it"
            )


def open_source(path: Path, hints: Hints) -> Source:
    with library_errors(".xlsx"), zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
    check_size(size, MAX_XLSX_BYTES, "expanded, the workbook")
    written = sheets = _sheets(path, computed=False)
    if any(_is_formula(cell) for rows in written.values() for row in rows for cell in row):
        sheets = _sheets(path, computed=True)
    texts = {name: _text(rows) for name, rows in sheets.items()}

    name, mark, columns = (hints.var or "").partition("!")
    if name in texts:
        hints = replace(hints, var=columns or None)
    elif mark:
        raise ValueError(f"no sheet {name!r}; {nearest(name, texts)}")
    else:
        names = [name for name, text in texts.items() if _has_table(text)] or list(texts)[:1]
        if len(names) != 1:
            raise ValueError(
                f"{len(names)} sheets hold numbers ({listed(names)}); choose with --var SHEET"
            )
        name = names[0]
    with naming(f"sheet {name}"):
        _check_computed(written[name], sheets[name])
        return from_text(texts[name], hints)
