"""Finds the numeric table in a text.

The table is the last run of lines that are rows of data. Above it is the head: titles, settings,
names and units. Only the two ends of the text are looked at, so its length costs nothing here.
A row is never left out because it is damaged: it stays in the table, and is refused there.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, takewhile

from golaypair_cli.readers.cells import is_number, is_padded, is_value, split
from golaypair_cli.readers.lines import WORD, Line, backwards, forwards
from golaypair_cli.readers.timebase import stated_rate

_SAMPLED_LINES = 60
_SAMPLED_CHARACTERS = 1 << 16
_LONGEST_FOOT = 200
_MOST_STRAY_LINES = 8  # Lines of numbers that may stand among the settings.

_TOTAL = re.compile(r"\W*(totals?|sum|summe|mean|average|avg|min|max|count)\b", re.IGNORECASE)
_SIZE = re.compile(r"length|points|count|samples\W*\w", re.IGNORECASE)
STAMP = re.compile(r"\d+([-/.])\w+\1\d+|\d+:\d\d")  # How a date or a time of day begins.


@dataclass(frozen=True)
class Table:
    """The rows of data are `text[start:stop]`."""

    text: str
    start: int
    stop: int
    delimiter: str
    foot: Line | None  # The first line below the table.

    @property
    def head(self) -> list[str]:
        """The lines above the table, with their comments."""
        return self.text[: self.start].split("\n")[:-1]

    @cached_property
    def sampled_lines(self) -> list[Line]:
        """The first and the last rows; all of a small table."""
        top = _some(forwards(self.text, self.start, self.stop))
        return top + _some(backwards(self.text, top[-1].stop, self.stop))[::-1]

    @cached_property
    def sample(self) -> list[list[str]]:
        """The cells of `sampled_lines`."""
        return [split(line.text, self.delimiter) for line in self.sampled_lines]

    def column(self, index: int) -> list[str]:
        """One cell of each row of the sample."""
        return [cells[index] if index < len(cells) else "" for cells in self.sample]

    def doubt(self, pattern: str, readings: str) -> None:
        """Stops at the first line that shows `pattern`, which can be read in two ways."""
        if match := re.compile(pattern, re.MULTILINE).search(self.text, self.start, self.stop):
            line = next(forwards(self.text, self.text.rfind("\n", 0, match.start()) + 1))
            raise ValueError(f"{line.quoted} may be {readings}")


def is_like_number(cell: str) -> bool:
    """Whether the cell begins as a number does, as `1.5V` and `0a3` do, and is not a date."""
    return bool(re.match(r"[-+]?\.?\d", cell)) and not STAMP.match(cell)


def _some(lines: Iterable[Line]) -> list[Line]:
    taken: list[Line] = []
    for line in islice(lines, _SAMPLED_LINES):
        taken.append(line)
        if abs(line.start - taken[0].start) + len(line.text) > _SAMPLED_CHARACTERS:
            break
    return taken


def _is_rule(line: Line) -> bool:
    return not line.text.strip("-=_* \t,;") and bool(re.search(r"[-=_*]{3}", line.text))


@dataclass(frozen=True)
class _Shape:
    """What the rows look like, going by one near the end."""

    delimiter: str
    cells: list[str]

    def is_row(self, line: Line) -> bool:
        if _is_rule(line):
            return not re.search(r"\d", "".join(self.cells))
        return not line.is_heading or self._has_words_beside_it(line)

    def is_foot(self, line: Line) -> bool:
        """Below the table it takes a word, as a letter or two may be a slip in the last row."""
        return not self.is_row(line) and (_is_rule(line) or bool(WORD.search(line.text)))

    def _has_words_beside_it(self, line: Line) -> bool:
        """Whether this is a row with a note, or with a setting left of the table."""
        cells = line.glance(self.delimiter)
        numeric = [k for k, cell in enumerate(self.cells) if is_value(cell)]
        if not numeric or numeric[-1] >= len(cells) or _TOTAL.match(line.text):
            return False
        if numeric[0] == 0:
            return not is_value(self.cells[-1]) and all(is_value(cells[k]) for k in numeric)
        if self.cells[0][:1].isalpha():
            return all(is_value(cells[k]) for k in numeric[-2:])
        return len(numeric) > 1 and numeric[0] > 1 and all(is_value(cells[k]) for k in numeric)

    def fits(self, line: Line) -> bool:
        """Whether the line has the width of a row, and a value."""
        return line.has_values and len(line.glance(self.delimiter)) == len(self.cells)

    def is_sound(self, line: Line) -> bool:
        """Whether it has the width of a row, and a value or the like wherever a row has one."""
        cells = line.glance(self.delimiter)
        pairs = zip(cells, self.cells, strict=False)
        numeric = (cell for cell, like in pairs if is_value(like))
        return len(cells) == len(self.cells) and all(
            is_value(cell) or (is_like_number(cell) and " " not in cell) for cell in numeric
        )


def _shape(tail: list[Line], decimal: str | None) -> _Shape:
    candidates = (
        (line for line in tail if not line.is_heading and line.has_values and not _is_rule(line)),
        (line for line in tail if not line.is_heading),
        (line for line in tail if sum(map(is_value, line.glance())) > (line.delimiter() == " ")),
    )
    last = next((line for lines in candidates for line in lines), None)
    if last is None:
        raise ValueError("there are no numbers")
    above = (line for line in tail if line.start < last.start)
    run = [last, *takewhile(lambda line: not line.is_heading and line.has_values, above)]
    found = {line.delimiter(decimal) for line in run}
    delimiter = next(mark for mark in ";\t, " if mark in found)
    return _Shape(
        delimiter, max((line.glance(delimiter) for line in run[:_MOST_STRAY_LINES]), key=len)
    )


def _are_settings(run: list[Line], above: list[Line], shape: _Shape, room: int) -> bool:
    """Whether lines of numbers, with words below them, belong to the head."""
    if len(run) == 1 and above:
        settings = settings_across(above[0].text, run[0].text, shape.delimiter)
        if _SIZE.search(above[0].text) or stated_rate(settings):
            return True
    numbers = sum(len(line.text) for line in run if line.has_values)
    return not any(map(shape.is_sound, run)) and numbers < room


def settings_across(names: str, values: str, delimiter: str) -> str:
    """Turns a line of names, over a line of their values, into a line for each."""
    pairs = zip(split(names, delimiter), split(values, delimiter), strict=False)
    return "\n".join(f"{name}={value}" for name, value in pairs)


def _check_title(titles: list[Line], first: Line, shape: _Shape) -> None:
    """A line on top of the data, with its shape and mostly numbers, is a damaged row."""

    def key(line: Line) -> str | None:
        cells = line.glance(shape.delimiter)
        numbers = sum(is_number(cell) for cell in cells)
        is_mixed = 2 * numbers >= len(shape.cells) + (shape.delimiter == " ")
        return cells[0] if is_mixed and shape.fits(line) and not _is_rule(line) else None

    *others, title = titles
    if (name := key(title)) is None or title.stop + 1 < first.start:
        return
    is_setting = name.endswith((":", "=")) or _SIZE.search(name) or stated_rate(title.text)
    is_in_list = any(key(line) not in (None, name) for line in others)
    if not (is_setting or is_in_list):
        raise ValueError(f"{title.quoted} mixes words and numbers; a title needs a #")


def _first_row(text: str, stop: int, shape: _Shape) -> Line:
    titles: list[Line] = []
    run: list[Line] = []
    for line in forwards(text, 0, stop):
        if shape.is_row(line):
            run.append(line)
            if len(run) > _MOST_STRAY_LINES:
                break
        elif run and (
            is_value(line.glance()[0])
            or not _are_settings(run, titles[-1:], shape, stop - line.stop)
        ):
            break
        else:
            titles.append(line)
            run = []
    if not run:
        raise ValueError("there are no numbers")
    is_date = STAMP.match(run[0].text) and not run[0].has_values
    cells = run[0].glance(shape.delimiter)
    is_numbering = cells == ["", *map(str, range(len(cells) - 1))]  # How pandas names columns.
    below = run[1].text if len(run) > 1 else None
    if below and ((is_date and not STAMP.match(below)) or (is_numbering and below[0].isdigit())):
        return run[1]
    if titles:
        _check_title(titles, run[0], shape)
    return run[0]


def find_table(text: str, decimal: str | None) -> Table:
    """Where the rows of data are, and what separates their cells."""
    tail = _tail(text)
    shape = _shape(tail, decimal)
    foot = list(takewhile(shape.is_foot, tail))
    if len(foot) == len(tail):
        raise ValueError("there are no numbers")
    stop = tail[len(foot)].stop
    start = _first_row(text, stop, shape).start
    below = next((line for line in reversed(foot) if not _is_rule(line)), None)
    table = Table(text, start, stop, shape.delimiter, below)
    if table.delimiter == " " and all(is_padded(line.text) for line in table.sampled_lines):
        table.doubt(
            r"^[^#%\n]*[\d.] +[-+][\d.]", "one complex value or two; drop the space or add a comma"
        )
    return table


def _tail(text: str) -> list[Line]:
    """The lines below the table and its last rows, from the bottom up."""
    foot = list(islice(takewhile(lambda line: line.is_heading, backwards(text)), _LONGEST_FOOT))
    return foot + _some(backwards(text, 0, foot[-1].start if foot else None))
