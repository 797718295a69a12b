"""The lines at either end of a text, and whether each is words or a row of data."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from golaypair_cli.readers.cells import (
    find_delimiter,
    is_blank,
    is_value,
    split,
    without_comments,
)

_GLANCE = 2000  # Characters that are enough to tell what a line is.
WORD = re.compile(r"[^\W\d_]{3}")
_ONE_SETTING = re.compile(
    r"\s*(?:[A-Za-z]\w*\s*[=:]|(?i:fs|dt)[,;\t])\s*(?:\d[\w.+-]* ?[^\W\d]*)?[,;]*"
)
_NAME = re.compile(r"[(\[<°]*[^\W\d]|[(\[][-%1 ]*[)\]]|-$")


def is_heading(line: str) -> bool:
    """Whether the line is words. A row of data with a slip in it must not pass for a title."""
    if _ONE_SETTING.fullmatch(line):
        return True
    delimiter = find_delimiter(line[:_GLANCE], None)
    cells = [cell for cell in split(line[:_GLANCE], delimiter) if cell]
    words = [cell for cell in cells if not is_value(cell) or cell == "I"]
    if not words:
        return False
    if any(WORD.search(word) for word in words):
        is_prose = delimiter == " " and len(words) > len(cells) / 2
        return cells[0] in words or cells[0] in ("i", "j") or is_prose
    return all(map(_NAME.match, cells))


@dataclass(frozen=True)
class Line:
    """A line that is not blank, without its comment. `start` and `stop` are places in `whole`."""

    whole: str = field(repr=False)
    start: int
    stop: int
    text: str

    @property
    def number(self) -> int:
        return self.whole.count("\n", 0, self.start) + 1

    @property
    def quoted(self) -> str:
        """How a message names the line."""
        return f"line {self.number}: {self.text[:40]!r}"

    @cached_property
    def is_heading(self) -> bool:
        return is_heading(self.text)

    def delimiter(self, decimal: str | None = None) -> str:
        """The delimiter that this line alone suggests."""
        return find_delimiter(self.text[:_GLANCE], decimal)

    def glance(self, delimiter: str | None = None) -> list[str]:
        """The cells; of a very long line only the first ones."""
        cells = split(self.text[:_GLANCE], delimiter or self.delimiter())
        return cells[: -1 if len(self.text) > _GLANCE and len(cells) > 1 else None]

    @cached_property
    def has_values(self) -> bool:
        return any(map(is_value, self.glance()))


def _line(text: str, start: int, stop: int) -> Iterator[Line]:
    if not is_blank(bare := without_comments(text[start:stop]).rstrip()):
        yield Line(text, start, stop, bare)


def forwards(text: str, start: int = 0, end: int | None = None) -> Iterator[Line]:
    """The lines from `start` to `end`. Nothing is split before it is asked for."""
    end = len(text) if end is None else end
    while start < end:
        stop = found if (found := text.find("\n", start, end)) >= 0 else end
        yield from _line(text, start, stop)
        start = stop + 1


def backwards(text: str, start: int = 0, end: int | None = None) -> Iterator[Line]:
    """The same lines, from the last to the first."""
    stop = len(text) if end is None else end
    while stop > start:
        first = max(text.rfind("\n", start, stop) + 1, start)
        yield from _line(text, first, stop)
        stop = first - 1
