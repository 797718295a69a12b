"""Opens a file of samples in any format. Each format's library loads only when it is needed."""

import argparse
import importlib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.console import say
from golaypair_cli.formats import RAW_FORMATS, READ_FORMATS, format_of
from golaypair_cli.readers.raw import open_raw
from golaypair_cli.readers.source import Hints, Samples, Source

_ONLY_FOR = {
    "var": ("mat", "hdf5", "xlsx", "text"),
    "word": ("hex", "xlsx", "text"),
    "decimal": ("xlsx", "text"),
}


def _warning_at_first_read(source: Source) -> Source:
    """Holds the doubts back until then, so that a command that is refused says only why."""
    unsaid = list(source.doubts)

    def read(start: int, stop: int) -> NDArray[Any]:
        while unsaid:
            say("warning", unsaid.pop(0))
        return source.read(start, stop)

    return replace(source, read=read)


def open_source(path: Path, args: argparse.Namespace, sequences: int) -> Source:
    """Opens `path` under the options of `options.add_file_options`."""
    hints = Hints.of(args, sequences)
    if not path.is_file():
        raise ValueError("not a regular file" if path.exists() else "no such file")
    name = hints.format or format_of(path)
    if name not in READ_FORMATS:
        raise ValueError(
            f"the suffix does not tell the type of data; give --format {'|'.join(READ_FORMATS)}"
        )
    for option, owners in _ONLY_FOR.items():
        if getattr(hints, option) and name not in owners:
            raise ValueError(f"--{option} is for {', '.join(owners)}, and this is read as {name}")
    if name in RAW_FORMATS:
        source = open_raw(path, *RAW_FORMATS[name])
    else:
        source = importlib.import_module(f"{__name__}.{name}").open_source(path, hints)
    if source.length < 1 or source.channels < 1:
        raise ValueError("there are no samples")
    return _warning_at_first_read(
        replace(source, doubts=tuple(f"{path}: {doubt}" for doubt in source.doubts))
    )


def read_checked(source: Source, start: int, stop: int) -> Samples:
    """Reads a block, and refuses values that would spoil every result after them."""
    with np.errstate(all="ignore"):
        block = source.read(start, stop)
        samples = np.ascontiguousarray(block, np.complex128)
    bad = ~np.isfinite(samples)
    cause = "not a finite number"
    if block.dtype.kind in "iu" and block.dtype.itemsize == 8:
        bad, cause = (block > 2**53) | (block < -(2**53)), "too large to hold exactly"
    if bad.any():
        index, channel = np.argwhere(bad.T)[0]
        raise ValueError(f"sample {start + index} is {block[channel, index]}, {cause}")
    return samples
