"""Writes sequences of equal length in the format that a suffix names, atomically."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from golaypair_cli.atomic import atomic, check_target
from golaypair_cli.formats import OUTPUT_SUFFIXES, RAW_FORMATS, format_of
from golaypair_cli.readers.source import Samples
from golaypair_cli.writers import streamed, whole
from golaypair_cli.writers.output import Output

MAX_HELD_SAMPLES = 1 << 22

_STREAMED: dict[str, Callable[[Path, Output], None]] = {
    "npy": streamed.write_npy,
    "text": streamed.write_csv,
    "sigmf": streamed.write_sigmf,
    **{name: partial(streamed.write_raw, name) for name in RAW_FORMATS},
}
_WHOLE: dict[str, Callable[[Path, Output], None]] = {
    "mat": whole.write_mat,
    "wav": whole.write_wav,
    "hex": whole.write_mem,
    "coe": whole.write_coe,
    "mif": whole.write_mif,
}
_WRITERS = _STREAMED | _WHOLE


def check_output(path: Path | None, length: int = 0, source: Path | None = None) -> None:
    """Refuses an output that is bound to fail, or to replace `source`. Call it early."""
    if path is None:
        return
    if format_of(path) not in _WRITERS or path.suffix.lower() == ".sigmf":
        raise ValueError(f"cannot write {path}: the suffix must be one of {OUTPUT_SUFFIXES}")
    targets = [path]
    if format_of(path) == "sigmf":
        targets = [path.with_suffix(suffix) for suffix in (".sigmf-meta", ".sigmf-data")]
    if source and any(target.exists() and target.samefile(source) for target in targets):
        raise ValueError(f"cannot write {path}: it is the input")
    if format_of(path) in _WHOLE and length > MAX_HELD_SAMPLES:
        raise ValueError(
            f"cannot write {path}: {length:,} samples, and {path.suffix} takes at most "
            f"{MAX_HELD_SAMPLES:,}; use .npy, SigMF or raw"
        )
    check_target(path)


def write_blocks(
    path: Path,
    blocks: Iterable[Samples],
    length: int,
    names: Sequence[str] = ("a", "b"),
    sample_rate: float | None = None,
) -> None:
    """Writes blocks of shape (len(names), any) that add up to `length` samples a sequence."""
    check_output(path, length)
    name = format_of(path)
    if name == "sigmf":
        path = path.with_suffix(".sigmf-meta")
    with atomic(path) as scratch:
        _WRITERS[name](scratch, Output(path, blocks, length, names, sample_rate))


def write_sequences(
    path: Path,
    rows: ArrayLike,
    names: Sequence[str] = ("a", "b"),
    sample_rate: float | None = None,
) -> None:
    """Writes an array of shape (len(names), n), or one sequence with one name."""
    table = np.atleast_2d(np.asarray(rows, np.complex128))
    blocks = np.array_split(table, 1 + (table.shape[1] >> 16), axis=1)
    write_blocks(path, blocks, table.shape[1], names, sample_rate)
