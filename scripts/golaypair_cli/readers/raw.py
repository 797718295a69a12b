"""Samples with no header, read from disk a block at a time."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from golaypair_cli.readers.source import Source


def mid_scale(dtype: DTypeLike) -> int:
    """The code that stands for zero: unsigned converters count from their most negative level."""
    kind = np.dtype(dtype)
    return 1 << 8 * kind.itemsize - 1 if kind.kind == "u" else 0


def open_raw(
    path: Path,
    dtype: DTypeLike,
    parts: int,
    channels: int = 1,
    skip: int = 0,
    size: int | None = None,
) -> Source:
    """Interleaved channels in `size` bytes after `skip`; a sample is `parts` numbers, I first."""
    frame = np.dtype(dtype).itemsize * parts * channels
    length, extra = divmod(path.stat().st_size - skip if size is None else max(size, 0), frame)
    if extra:
        raise ValueError(
            f"truncated, or of another type: sample {length} has {extra} of its {frame} bytes"
        )

    def read(start: int, stop: int) -> NDArray[Any]:
        # Not a memory map, whose pages would count against the process as they are touched.
        data = np.fromfile(
            path, dtype, (stop - start) * parts * channels, offset=skip + start * frame
        )
        if zero := mid_scale(dtype):
            data = np.subtract(data, zero, dtype=np.float64)
        if parts == 2:
            data = data.astype(np.float64, copy=False).view(np.complex128)
        return data.reshape(stop - start, channels).T

    return Source(channels, length, parts == 1, read)
