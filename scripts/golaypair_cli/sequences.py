"""Reads the two sequences of a pair from a file of samples."""

import argparse
from pathlib import Path

import numpy as np

from golaypair import complementary
from golaypair_cli.capture import MAX_WHOLE_SAMPLES
from golaypair_cli.console import naming
from golaypair_cli.formats import RAW_FORMATS, format_of
from golaypair_cli.readers import open_source, read_checked
from golaypair_cli.readers.channels import listed
from golaypair_cli.readers.source import Samples

_ONES = (1, 255, 65535)
_LARGEST_CODES = [2**bits - 1 for bits in range(7, 32)]


def read_two(path: Path | str, args: argparse.Namespace) -> tuple[Samples, Samples]:
    """Reads a and b under the options of `options.add_file_options`.

    They are two channels, or four real ones (a_re, a_im, b_re, b_im), or, in the formats that
    have no channels, the two halves of the file.
    """
    path = Path(path)
    with naming(path):
        source = open_source(path, args, sequences=2)
        if source.channels * source.length > MAX_WHOLE_SAMPLES:
            raise ValueError(f"there are more than {MAX_WHOLE_SAMPLES:,} samples")
        rows = read_checked(source, 0, source.length)
        is_flat = (getattr(args, "format", None) or format_of(path)) in (*RAW_FORMATS, "hex")
        if source.channels == 1 and is_flat and source.length % 2 == 0:
            rows = rows.reshape(2, -1)
        elif source.channels == 4 and source.is_real:
            rows = rows[::2] + 1j * rows[1::2]
        if len(rows) != 2:
            found = f"found {source.channels} sequence(s) of {source.length} samples"
            if source.names and source.channels > 2:
                raise ValueError(f"{found} ({listed(source.names)}); choose two with --var A,B")
            raise ValueError(f"{found}; a pair is two")
    return rows[0], rows[1]


def as_symbols(a: Samples, b: Samples) -> tuple[Samples, Samples, str | None]:
    """Takes bits, and the two ends of a converter's range, for +1 and -1, and says so in words.

    A table that is complementary as it stands is left alone.
    """
    parts = np.array([a, b]).view(np.float64)
    low, high = float(parts.min()), float(parts.max())
    step = -low - high  # Two's complement has one more code below zero than above.
    if low == 0 and high in _ONES and not parts[:, 1::2].any():
        levels, symbols = [0, high], 2 * (parts[:, ::2] / high) - 1 + 0j
        reading = f"read as bits: {high:.0f} is +1 and 0 is -1"
    elif step > 0 and high / step in _LARGEST_CODES:
        levels, symbols = [low, 0, high], np.sign(parts).view(np.complex128)
        reading = f"read as full scale: {high:.10g} is +1 and {low:.10g} is -1"
    else:
        return a, b, None
    if not np.isin(parts, levels).all() or complementary(a, b):
        return a, b, None
    return symbols[0], symbols[1], reading
