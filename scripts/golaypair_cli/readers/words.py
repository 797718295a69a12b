"""Words of a bus: how their bits become samples, and the radix that a logic analyser shows."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from golaypair_cli.readers.source import Samples

MAX_BITS = 53
RADIXES = {"hex": 16, "hexadecimal": 16, "binary": 2, "bin": 2, "octal": 8, "oct": 8}

_RANGE = re.compile(r"\[(\d{1,4})(?::|\.\.)(\d{1,4})\]$")
_HEX = re.compile(r"(?:0x)?([0-9a-f_]+)h?", re.IGNORECASE)


@dataclass(frozen=True)
class Word:
    """What --word says: `real` is two's complement, and `iq` two such with I in the low bits."""

    kind: str
    bits: int

    @classmethod
    def parse(cls, text: str) -> "Word":
        match = re.fullmatch(r"(real|iq|unsigned):(\d\d?)", text)
        if not match or not 2 <= int(match[2]) <= MAX_BITS:
            raise ValueError(
                f"--word {text} is not real:BITS, iq:BITS or unsigned:BITS "
                f"with 2 to {MAX_BITS} bits"
            )
        return cls(match[1], int(match[2]))

    @property
    def width(self) -> int:
        return self.bits * (2 if self.kind == "iq" else 1)

    def decode(self, words: Iterable[int]) -> Samples:
        """The samples in words of at most `width` bits."""
        sign = 0 if self.kind == "unsigned" else 1 << self.bits - 1
        mask = (1 << self.bits) - 1
        parts = ((w & mask, w >> self.bits) for w in words)
        return np.array([complex((i ^ sign) - sign, (q ^ sign) - sign) for i, q in parts], complex)


def bus_width(name: str) -> int | None:
    """12 for `adc[11:0]` or `adc[11..0]`."""
    match = _RANGE.search(name)
    return abs(int(match[1]) - int(match[2])) + 1 if match else None


def radix_of(name: str, stated: str, cells: list[str]) -> int:
    """The radix that the header states for a column, or else the one that its cells show."""
    for word in re.findall("[a-z]+", stated.lower()):
        if word in RADIXES or word in ("signed", "unsigned", "decimal"):
            return RADIXES.get(word, 10)
    if all(cell.lower().startswith("0x") for cell in cells):
        return 16
    if not (bits := bus_width(name)) or not all(map(_HEX.fullmatch, cells)):
        return 10
    lengths = set(map(len, cells))
    if lengths == {bits} and not "".join(cells).strip("01"):
        return 2
    is_padded = lengths == {-(-bits // 4)} and any(re.match(r"0\d", cell) for cell in cells)
    return 16 if is_padded or not all(map(str.isdecimal, cells)) else 10


def parse_word(cell: str, radix: int) -> int:
    """The bits of a cell, as an unsigned number."""
    try:
        word = int(cell.strip().lower().removesuffix("h"), radix)
    except ValueError:
        word = -1
    if not 0 <= word < 1 << MAX_BITS:
        raise ValueError(f"{cell[:40]!r} is not a word in radix {radix} of up to {MAX_BITS} bits")
    return word
