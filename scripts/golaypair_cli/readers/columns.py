"""What the columns of a table are: times and counters, parts of complex values, or signals."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.console import nearest
from golaypair_cli.readers.channels import choose_channel, find_channel
from golaypair_cli.readers.source import Hints, Source, is_real
from golaypair_cli.readers.timebase import seconds_in, spacing

SWAPPED = (["b", "a"], ["gb", "ga"])

_TIMES = {"t", "time", "times", "timestamp", "zeit", "temps", "tiempo", "tempo"}
_COUNTERS = {"", "n", "k", "index", "idx", "chip", "sample", "no", "nr", "number", "sequence"}
_COUNTERS |= {"row", "id", "unnamed"}
_MARKERS = {"trigger", "trig", "gap", "marker"}
_PARTS = {"re": 1, "real": 1, "i": 1, "im": 1j, "imag": 1j, "imaginary": 1j, "q": 1j}
_SHORTEST_RAMP = 5  # Fewer values than this may rise evenly by chance.


@dataclass(frozen=True)
class Column:
    """A sequence in a table. Without a header, the name is None."""

    name: str | None
    values: NDArray[Any]
    unit: str = ""
    doubt: str | None = None  # A warning, due if the column is used.

    @property
    def label(self) -> str:
        return f"{self.name or ''} {self.unit}".strip()


def _words(name: str) -> list[str]:
    """The words of a name, without a unit such as `[mV]` or `(s)`."""
    name = re.sub(r"\[.*\]|(?<=\s)\(.*\)", "", name.lower())
    return re.findall(r"[^\W\d_]+|\d+", name)


def promises_values(name: str) -> bool:
    """Whether a column of this name is part of the signal, and so may not be empty."""
    return bool({*_PARTS, "a", "b"}.intersection(_words(name)))


def is_time_name(label: str) -> bool:
    """Whether a name, with its unit, is that of a time."""
    return bool(_TIMES.intersection(_words(label)) or seconds_in(label))


def is_axis_name(label: str) -> bool:
    """Whether a name, with its unit, is that of a time or a counter."""
    return is_time_name(label) or bool(_COUNTERS.intersection(_words(label) or [""]))


def _is_axis(column: Column) -> bool:
    """It is named as a time or a counter, and rises. It may start again, as with segments."""
    if column.name is None or not is_axis_name(column.label) or not is_real(column.values):
        return False
    values = column.values.real
    rises = np.count_nonzero(values[1:] > values[:-1])
    falls = np.count_nonzero(values[1:] < values[:-1])
    if is_time_name(column.label) and rises > 4 * falls:  # Rounded times may repeat.
        return True
    return bool(rises >= 0.8 * (len(values) - 1))


def _is_marker(column: Column) -> bool:
    words = _words(column.name or "")
    return len(words) == 1 and words[0] in _MARKERS and bool(np.isin(column.values, (0, 1)).all())


def _is_ramp(column: Column, shortest: int) -> bool:
    values = column.values
    if len(values) < shortest or promises_values(column.name or "") or not is_real(values):
        return False
    start = values[:100].real
    return bool((start[1:] >= start[:-1]).all() and len(set(start)) > 2 and spacing(values.real))


def _joined(columns: list[Column], hints: Hints) -> list[Column]:
    """Joins real and imaginary parts, and puts a before b."""
    groups: dict[tuple[str, ...], dict[complex, Column]] = {}
    halves = set()
    for position, column in enumerate(columns):
        words = _words(column.name or "")
        marks = [word for word in words if word in _PARTS and is_real(column.values)]
        stem = tuple(word for word in words if word not in marks[:1])
        unit = _PARTS[marks[0]] if marks else 1
        if not marks or unit in groups.get(stem, {}):
            stem = (*stem, f"#{position}")
        groups.setdefault(stem, {})[unit] = column
        if marks:
            halves.add(stem)
    must_pair = not (hints.var or hints.channel) and any(len(g) > 1 for g in groups.values())
    joined = []
    for stem, group in groups.items():
        first, *others = group.values()
        if others:
            i, q = group[1], group[1j]
            doubt = _unlike_units([i, q]) or i.doubt or q.doubt
            first = Column(f"{i.name}+{q.name}", i.values + 1j * q.values, i.unit, doubt)
        elif stem in halves and must_pair:
            raise ValueError(f"column {first.name!r} has no partner with the other part")
        joined.append(first)
    return joined[::-1] if ["".join(stem[:1]) for stem in groups] in SWAPPED else joined


def _unlike_units(columns: list[Column]) -> str | None:
    units = [re.search(r"(?<![^\s(\[])[uµμmk]?V(?![^\s)\]])", c.label) for c in columns]
    if len({unit[0] for unit in units if unit}) < 2:
        return None
    return f"{' and '.join(c.label for c in columns)} differ in unit, and are not rescaled"


def _timebase(axes: list[Column], stated: float | None) -> tuple[float | None, list[str]]:
    """The sample rate, and a warning if the rows are not evenly spaced."""
    doubts = []
    for axis in sorted(axes, key=lambda column: not seconds_in(column.label)):
        values = axis.values.real
        is_time = is_time_name(axis.label)
        if len(values) < 2 or not (is_time or axis.name is None or axis.name.lower() == "x"):
            continue
        if not (even := spacing(values)):
            steps = np.diff(values)
            worst = int(np.argmax(abs(steps - np.median(steps))))
            doubts.append(
                f"{axis.name!r} does not rise evenly (see sample {worst + 1}), yet each row is "
                "read as one sample; rows may be missing, or only changes were exported"
            )
            break
        # With no unit, whole numbers are a count and fractions are seconds.
        is_bare = not axis.unit and not re.search(r"[(\[]", axis.label)
        unit = seconds_in(axis.label) or (is_bare and (values != np.rint(values)).any())
        if unit:
            return even.rate(float(unit), stated), []
    return stated, doubts


def _picked(pools: list[list[Column]], var: str) -> list[Column]:
    picked = []
    for choice in map(str.strip, var.split(",")):
        for pool in pools:
            if (index := find_channel(_names(pool), len(pool), choice)) is not None:
                picked.append(pool[index])
                break
        else:
            known = _names(pools[0]) or [f"1 to {len(pools[0])}"]
            raise ValueError(f"--var: no column {choice!r}; {nearest(choice, known)}")
    return picked


def _names(columns: list[Column]) -> tuple[str, ...] | None:
    if all(column.name is None for column in columns):
        return None
    return tuple(column.name or f"column {k}" for k, column in enumerate(columns, 1))


def _as_channel(ramp: Column) -> Column:
    doubt = "the samples rise evenly, as a time or an index does; is this the right column?"
    return replace(ramp, name=ramp.name or "time or index", doubt=doubt)


def _settles(rest: list[Column], hints: Hints) -> bool:
    """Whether `rest` is what the caller needs, with no column left to choose by its number."""
    if hints.sequences == 2:
        return len(rest) in (2, 4) and not hints.var
    return not hints.var and len(rest) == {None: 1, "iq": 2}.get(hints.channel)


def to_source(columns: list[Column], hints: Hints, stated_rate: float | None = None) -> Source:
    """The signals among the columns, and the sample rate that the others give."""
    is_axis = [_is_axis(column) for column in columns]
    if all(is_axis):  # Then the last one is all there is to read.
        is_axis[-1] = False
        if _is_ramp(columns[-1], _SHORTEST_RAMP):
            columns = [*columns[:-1], _as_channel(columns[-1])]
    axes = [column for column, axis in zip(columns, is_axis, strict=True) if axis]
    signals = [column for column, axis in zip(columns, is_axis, strict=True) if not axis]
    signals = _joined([column for column in signals if not _is_marker(column)] or signals, hints)

    # An even ramp that no name explains is a time or a counter too, but it keeps its number.
    shortest = 3 if hints.sequences == 2 else _SHORTEST_RAMP
    is_ramp = [len(signals) > 1 and _is_ramp(column, shortest) for column in signals]
    axes += [column for column, ramp in zip(signals, is_ramp, strict=True) if ramp]
    rest = [column for column, ramp in zip(signals, is_ramp, strict=True) if not ramp]
    if _settles(rest, hints):
        signals = rest
    else:
        signals = [
            _as_channel(column) if ramp else column
            for column, ramp in zip(signals, is_ramp, strict=True)
        ]
    if hints.var:
        signals = _picked([signals, columns], hints.var)

    def read(start: int, stop: int) -> NDArray[Any]:
        return np.stack([column.values[start:stop] for column in signals])

    rate, doubts = _timebase(axes, stated_rate)
    real = all(is_real(column.values) for column in signals)
    source = Source(len(signals), len(signals[0].values), real, read, rate, _names(signals))
    used = signals
    with suppress(ValueError):  # The caller asks again, and reports it.
        if (index := choose_channel(source, hints.channel)) is not None:
            used = [signals[index]]
    found = [*doubts, _unlike_units(used), *(column.doubt for column in used)]
    return replace(source, doubts=tuple(dict.fromkeys(filter(None, found))))
