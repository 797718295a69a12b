"""MATLAB .mat: vectors and tables, also inside structs and cells."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.readers.arrays import MAX_ARRAY_BYTES, Chosen, choose, load_apart, rate_among
from golaypair_cli.readers.mat5 import unpacked
from golaypair_cli.readers.source import Hints, Source, library_errors
from golaypair_cli.textfile import check_size

_HDF5_SIGNATURE = b"\x89HDF"  # Octave's -hdf5 writes one with no MATLAB header.


def _walk(name: str, value: object) -> Iterator[tuple[str, NDArray[Any]]]:
    """Every numeric array, under the name MATLAB would use."""
    if not isinstance(value, np.ndarray):
        return
    if value.dtype.names:
        for index, element in enumerate(value.ravel("F"), 1):
            stem = name if value.size == 1 else f"{name}({index})"
            for field in value.dtype.names:
                yield from _walk(f"{stem}.{field}", element[field])
    elif value.dtype.kind == "O":
        for index, element in enumerate(value.ravel("F"), 1):
            yield from _walk(f"{name}{{{index}}}", element)
    elif value.dtype.kind in "biufc":
        yield name, value


def _load(path: Path, hints: Hints) -> Chosen:
    from scipy.io import loadmat

    file = io.BytesIO(unpacked(path.read_bytes()))
    with library_errors(".mat"):
        variables = {k: value for k, value in loadmat(file).items() if not k.startswith("__")}
        found = dict(item for top, value in variables.items() for item in _walk(top, value))
    arrays = {name: array for name, array in found.items() if array.size > 1}
    scalars = {name: float(array.real.item()) for name, array in found.items() if array.size == 1}
    return Chosen(choose(arrays, arrays.__getitem__, hints), rate_among(scalars))


def open_source(path: Path, hints: Hints) -> Source:
    with path.open("rb") as file:
        is_hdf5 = file.read(10).startswith((b"MATLAB 7.3", _HDF5_SIGNATURE)) or (
            file.seek(512) and file.read(4) == _HDF5_SIGNATURE
        )
    if is_hdf5:
        from golaypair_cli.readers import hdf5

        return hdf5.open_source(path, hints)
    check_size(path.stat().st_size, MAX_ARRAY_BYTES, "the file")
    import scipy.io  # noqa: F401  Before the fork, so that a second file does not load it again.

    return load_apart(_load, path, hints)
