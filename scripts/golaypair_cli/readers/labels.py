"""Sequences written one to a line: with a name in front, or as a string of bits."""

import re
from itertools import islice

from golaypair_cli.readers.cells import find_delimiter, is_value, split
from golaypair_cli.readers.lines import Line, backwards, forwards

_LABEL = re.compile(r"""\s*["']?([A-Za-z]\w*)["']?(\s*[:=,;]\s*|\s+)(?=\S)""")
_LABEL_ALONE = re.compile(r"\s*([A-Za-z]\w*)\s*([:=])")
_BITS = re.compile(
    r"""(?:\s*(["']?[A-Za-z]\w*)["']?\s*[:=,;\s])?\s*"""
    r"""["']?(?:0b|\d*'b)?([01]{2,}(?:[ _][01]{2,})*)["']?[,;]*"""
)


def _label(line: Line) -> re.Match[str] | None:
    """The name in front of a row of values, as in `a: ++-+`."""
    match = _LABEL.match(line.text)
    if not match or is_value(match[1]):
        return None
    rest = line.text[match.end() :][:200]
    cells = split(rest, find_delimiter(rest, None))[:3]
    is_row = cells and is_value(cells[0]) and (len(cells) > 1 or cells[0][-1] in "+-")
    return match if is_row and (all(cells[:2]) or match[2].strip() in (":", "=")) else None


def without_labels(text: str) -> tuple[list[str], str] | None:
    """The names of the rows, and the text without them. None if the rows have no names."""
    last = next((line for line in islice(backwards(text), 20) if line.has_values), None)
    above = last and next(backwards(text, 0, last.start), None)
    if not last or not (_label(last) or (above and _LABEL_ALONE.fullmatch(above.text))):
        return None
    names: list[str] = []
    pieces, done, unnamed = [], 0, 0
    waiting = None  # A name on a line of its own.
    for line in forwards(text, 0, last.stop):
        if match := _label(line):
            if match[1] in names and match[2].strip() not in (":", "="):
                return None  # A column of notes.
            names.append(match[1])
            pieces.append(text[done : line.start])
            done = line.start + match.end()
        elif waiting and not line.is_heading:
            names.append(waiting[0][1])
            pieces.append(text[done : waiting[1].start])
            done = waiting[1].stop
        elif not line.is_heading and (unnamed := unnamed + 1) > 1:
            return None  # A table with a row of totals.
        alone = _LABEL_ALONE.fullmatch(line.text)
        waiting = (alone, line) if alone else None
    return names, "".join([*pieces, text[done:]])


def spread_bits(text: str) -> str | None:
    """Two lines such as `1110` and `1101` with their digits apart. None for any other text."""
    lines = list(islice(backwards(text), 3))
    matches = [match for line in lines[:2][::-1] if (match := _BITS.fullmatch(line.text))]
    digits = [re.sub("[ _]", "", match[2]) for match in matches]
    if len(digits) < 2 or len(digits[0]) != len(digits[1]):
        return None
    if not all(line.is_heading for line in lines[2:]):
        return None
    return "\n".join(
        (f"{match[1]}: " if match[1] else "") + " ".join(bits)
        for match, bits in zip(matches, digits, strict=True)
    )
