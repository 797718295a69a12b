"""What every reader returns."""

import argparse
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.complex128]


@dataclass(frozen=True)
class Hints:
    """The options that settle an ambiguous file; see `options.add_file_options`."""

    format: str | None = None
    var: str | None = None
    word: str | None = None
    layout: str | None = None
    decimal: str | None = None
    channel: str | None = None
    sequences: int = 1  # How many the caller is looking for.

    @classmethod
    def of(cls, args: argparse.Namespace, sequences: int) -> "Hints":
        """Those of the options that the command has."""
        names = (field.name for field in fields(cls) if field.name != "sequences")
        return cls(**{name: getattr(args, name, None) for name in names}, sequences=sequences)


@dataclass(frozen=True)
class Source:
    """Channels of equal length. `read(start, stop)` has shape (channels, stop - start)."""

    channels: int
    length: int
    is_real: bool
    read: Callable[[int, int], NDArray[Any]]
    sample_rate: float | None = None  # In hertz.
    names: tuple[str, ...] | None = None  # One for each channel, where the file has them.
    doubts: tuple[str, ...] = ()  # Warnings, which `readers.open_source` gives at the first read.


def orient(shape: tuple[int, ...], layout: str | None) -> bool:
    """Whether the sequences of a table are its rows. By default they run the long way."""
    if len(shape) != 2:
        raise ValueError(f"the array has shape {shape}; it must be a vector or a table")
    return layout == "rows" if layout else shape[0] <= shape[1]


def is_real(array: NDArray[Any]) -> bool:
    """Whether no value has an imaginary part."""
    return array.dtype.kind != "c" or not array.imag.any()


def from_array(array: NDArray[Any], layout: str | None = None) -> Source:
    """A vector or a table that is already in memory."""
    table = np.atleast_2d(array)
    rows = table if orient(table.shape, layout) else table.T
    return Source(len(rows), rows.shape[1], is_real(rows), lambda i, j: rows[:, i:j])


@contextmanager
def library_errors(kind: str) -> Iterator[None]:
    """Wraps a call into another library's parser, which may raise anything on a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Exception as error:
        detail = str(error)[:120] or type(error).__name__
        raise ValueError(f"truncated, damaged or not in the {kind} format ({detail})") from error
