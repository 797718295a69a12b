"""Integers to and from `tdata` words: signed whole-byte fields, the first one lowest."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def field_bits(width: int) -> int:
    """The bits that a `width`-bit value takes in `tdata`."""
    return -(-width // 8) * 8


def signed_width(values: Iterable[int]) -> int:
    """The signed bits that hold every value; at least two."""
    return max([1, *(max(value, ~value).bit_length() for value in values)]) + 1


@dataclass(frozen=True)
class Layout:
    """A beat of `lanes` samples, each of `fields` signed values of `width` bits."""

    width: int
    lanes: int = 1
    fields: int = 2

    @property
    def bits(self) -> int:
        """The width of `tdata`."""
        return self.lanes * self.fields * field_bits(self.width)

    def pack(self, values: ArrayLike) -> list[int]:
        """Integers of shape (samples, fields) as words; zeros fill the last beat."""
        flat = [int(value) for value in np.asarray(values).ravel().tolist()]
        limit = 1 << (self.width - 1)
        for value in (min(flat, default=0), max(flat, default=0)):
            if not -limit <= value < limit:
                raise ValueError(f"{value} does not fit a signed {self.width}-bit word")
        size = field_bits(self.width) // 8
        raw = b"".join(value.to_bytes(size, "little", signed=True) for value in flat)
        step = size * self.fields * self.lanes
        return [int.from_bytes(raw[at : at + step], "little") for at in range(0, len(raw), step)]

    def unpack(self, words: Iterable[int]) -> NDArray[Any]:
        """Words as integers of shape (samples, fields); Python integers beyond 64 bits."""
        size = field_bits(self.width) // 8
        raw = b"".join(word.to_bytes(size * self.fields * self.lanes, "little") for word in words)
        flat = [
            int.from_bytes(raw[at : at + size], "little", signed=True)
            for at in range(0, len(raw), size)
        ]
        return np.array(flat, dtype=np.int64 if size <= 8 else object).reshape(-1, self.fields)
