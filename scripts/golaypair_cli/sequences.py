"""Reads the two sequences of a pair from a file of samples."""

import argparse
from pathlib import Path

from golaypair_cli.capture import MAX_WHOLE_SAMPLES
from golaypair_cli.console import naming
from golaypair_cli.formats import RAW_FORMATS, format_of
from golaypair_cli.readers import open_source, read_checked
from golaypair_cli.readers.source import Samples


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
        is_flat = (args.format or format_of(path)) in (*RAW_FORMATS, "hex")
        if source.channels == 1 and is_flat and source.length % 2 == 0:
            rows = rows.reshape(2, -1)
        elif source.channels == 4 and source.is_real:
            rows = rows[::2] + 1j * rows[1::2]
        if len(rows) != 2:
            raise ValueError(
                f"found {source.channels} sequence(s) of {source.length} samples; a pair is two"
            )
    return rows[0], rows[1]
