"""numpy's .npy, without pickles, read from disk a block at a time."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.readers.source import Hints, Source, library_errors, orient


def open_source(path: Path, hints: Hints) -> Source:
    with path.open("rb") as file, library_errors(".npy"):
        if np.lib.format.read_magic(file) == (1, 0):
            shape, fortran, dtype = np.lib.format.read_array_header_1_0(file)
        else:
            shape, fortran, dtype = np.lib.format.read_array_header_2_0(file)
        header = file.tell()
    if dtype.kind not in "biufc":
        raise ValueError(f"the array holds {dtype}, not numbers (pickles are never loaded)")
    found, expected = path.stat().st_size - header, math.prod(shape) * dtype.itemsize
    if found != expected:
        cause = "truncated" if found < expected else "damaged"
        raise ValueError(f"{cause}: shape {shape} needs {expected} bytes, and there are {found}")
    table = (1,) * (2 - len(shape)) + shape
    in_rows = orient(table, hints.layout)
    channels, length = table if in_rows else table[::-1]

    def numbers(first: int, count: int) -> NDArray[Any]:
        return np.fromfile(path, dtype, count, offset=header + first * dtype.itemsize)

    def read(start: int, stop: int) -> NDArray[Any]:
        if in_rows == fortran:
            return numbers(start * channels, (stop - start) * channels).reshape(-1, channels).T
        return np.stack([numbers(k * length + start, stop - start) for k in range(channels)])

    return Source(channels, length, dtype.kind != "c", read)
