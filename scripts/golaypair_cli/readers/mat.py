"""MATLAB .mat up to version 7: vectors and tables, also inside structs and cells."""

from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.io import loadmat

from golaypair_cli.console import nearest
from golaypair_cli.readers.source import Hints, Source, from_array, library_errors

MAX_MAT_BYTES = 512 << 20


def _walk(name: str, value: object) -> Iterator[tuple[str, NDArray[Any]]]:
    """Every numeric array of more than one element, under the name MATLAB would use."""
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
    elif value.dtype.kind in "iufc" and value.size > 1:
        yield name, value


def _load(path: Path) -> dict[str, NDArray[Any]]:
    with library_errors(".mat"), path.open("rb") as file:
        variables = loadmat(file)
        return {
            name: array
            for top, value in variables.items()
            if not top.startswith("__")
            for name, array in _walk(top, value)
        }


def _choose(arrays: dict[str, NDArray[Any]], hints: Hints) -> list[str]:
    if not arrays:
        raise ValueError("there is no numeric array")
    if hints.var:
        names = [name.strip() for name in hints.var.split(",")]
        for name in names:
            if name not in arrays:
                raise ValueError(f"no array {name}; {nearest(name, arrays)}")
        return names
    if len(arrays) > hints.sequences:
        listed = ", ".join(list(arrays)[:8]) + (", ..." if len(arrays) > 8 else "")
        raise ValueError(f"there are {len(arrays)} arrays ({listed}); choose with --var")
    return sorted(arrays, key=str.lower)


def open_source(path: Path, hints: Hints) -> Source:
    with path.open("rb") as file:
        if file.read(10) == b"MATLAB 7.3":
            raise ValueError("MATLAB v7.3 (HDF5) is not read; save it again with save(..., '-v7')")
    if path.stat().st_size > MAX_MAT_BYTES:
        raise ValueError(f".mat files are limited to {MAX_MAT_BYTES >> 20} MB; use .npy or raw")
    # scipy's parser can crash the interpreter on a damaged file, so it gets its own process.
    with ProcessPoolExecutor(1) as pool:
        job = pool.submit(_load, path)
        if isinstance(job.exception(), BrokenExecutor):
            raise ValueError("damaged .mat file: scipy's reader crashed on it")
        arrays = job.result()
    chosen = {name: arrays[name].squeeze() for name in _choose(arrays, hints)}
    if len(chosen) == 1:
        return from_array(chosen.popitem()[1], hints.layout)
    shapes = {array.shape for array in chosen.values()}
    if len(shapes) > 1 or len(shapes.pop()) > 1:
        raise ValueError(f"{' and '.join(chosen)} are not vectors of one length; choose with --var")
    return from_array(np.stack(list(chosen.values())), "rows")
