"""What the names in a table's header mean."""

import re

import numpy as np

from golaypair_cli.readers.cells import Row, is_value
from golaypair_cli.readers.source import Samples

SWAPPED = (["b", "a"], ["gb", "ga"])

_COUNTERS = {"", "n", "k", "t", "index", "idx", "time", "chip", "sample", "no", "nr"}
_PARTS = {"re": 1, "real": 1, "i": 1, "im": 1j, "imag": 1j, "imaginary": 1j, "q": 1j}


def _words(name: str) -> list[str]:
    """The words of a name, without a unit such as `[mV]` or `(s)`."""
    name = re.sub(r"\[.*\]|(?<=\s)\(.*\)", "", name.lower())
    return re.findall(r"[^\W\d_]+|\d+", name)


def without_notes(names: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    """Leaves out the columns that hold no value and whose names promise none."""
    padded = [row.cells + [""] * (len(names) - len(row.cells)) for row in rows]
    kept = [
        k
        for k, name in enumerate(names)
        if {*_PARTS, "a", "b"}.intersection(_words(name)) or any(is_value(c[k]) for c in padded)
    ]
    rows = [
        Row(row.line, [cells[k] for k in kept]) for row, cells in zip(rows, padded, strict=True)
    ]
    return [names[k] for k in kept], rows


def by_name(names: list[str], rows: Samples) -> Samples:
    """Joins real and imaginary parts, puts a before b, and leaves out an index or a time."""
    parts: dict[tuple[str, ...], dict[complex, Samples]] = {}
    halves = {}
    for position, (name, row) in enumerate(zip(names, rows, strict=True)):
        words = _words(name)
        counts = position == 0 and len(names) > 1 and (row.real[1:] > row.real[:-1]).all()
        if counts and _COUNTERS.intersection(words or [""]):
            continue
        marks = [word for word in words if word in _PARTS and not row.imag.any()]
        stem = tuple(word for word in words if word not in marks[:1])
        unit = _PARTS[marks[0]] if marks else 1
        if not marks or unit in parts.get(stem, {}):
            stem = (*stem, f"#{position}")
        parts.setdefault(stem, {})[unit] = row
        if marks:
            halves[stem] = name
    joined = []
    for stem, part in parts.items():
        if stem in halves and len(part) == 1 and any(len(other) > 1 for other in parts.values()):
            raise ValueError(f"column {halves[stem]!r} has no partner with the other part")
        joined.append(part[1] + 1j * part[1j] if len(part) > 1 else next(iter(part.values())))
    return np.array(joined[::-1] if ["".join(stem[:1]) for stem in parts] in SWAPPED else joined)
