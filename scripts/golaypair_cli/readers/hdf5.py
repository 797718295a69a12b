"""HDF5, and MATLAB's v7.3, which is HDF5 with its axes reversed and its cells as references."""

import math
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from golaypair_cli.readers.arrays import (
    MAX_ARRAY_BYTES,
    Chosen,
    choose,
    from_parts,
    load_apart,
    rate_among,
)
from golaypair_cli.readers.source import Hints, Source, library_errors
from golaypair_cli.textfile import check_size

MAX_ITEMS = 20_000
_DEEPEST = 16  # Links can form a loop.
_COMPLEX_FIELDS = (("real", "imag"), ("re", "im"), ("r", "i"), ("i", "q"))


def _references(item: Any) -> list[Any] | None:
    """What a MATLAB cell, or one field of an array of structs, points to."""
    if not isinstance(item, h5py.Dataset) or h5py.check_ref_dtype(item.dtype) is not h5py.Reference:
        return None
    return [item.file[ref] for ref in item[()].ravel() if ref] if item.size <= MAX_ITEMS else []


def _walk(name: str, item: Any, is_matlab: bool, depth: int = 0) -> Iterator[tuple[str, Any]]:
    """Every group and dataset, under its path or under the name that MATLAB would use."""
    is_sparse_or_text = "MATLAB_sparse" in item.attrs or item.attrs.get("MATLAB_class") == b"char"
    is_opaque = "MATLAB_empty" in item.attrs or "MATLAB_object_decode" in item.attrs
    if depth > _DEEPEST or is_sparse_or_text or is_opaque:
        return
    yield name, item
    if isinstance(item, h5py.Group):
        for key in item:
            is_local = not isinstance(item.get(key, getlink=True), h5py.ExternalLink)
            if not is_local or (child := item.get(key)) is None or (is_matlab and key[0] == "#"):
                continue
            if is_matlab and "MATLAB_class" not in child.attrs and (values := _references(child)):
                children = [(f"{name}({k}).{key}", value) for k, value in enumerate(values, 1)]
            else:
                children = [(f"{name}{'.' if is_matlab else '/'}{key}" if name else key, child)]
            for child_name, value in children:
                yield from _walk(child_name, value, is_matlab, depth + 1)
    elif is_matlab:
        for k, value in enumerate(_references(item) or [], 1):
            yield from _walk(f"{name}{{{k}}}", value, is_matlab, depth + 1)


def _numeric(name: str, dataset: Any) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The arrays in a dataset, each with the fields that hold it: none, one, or I and Q."""
    dtype = dataset.dtype
    fields = {key.lower(): key for key in dtype.names or () if dtype[key].kind in "biufc"}
    for real, imag in _COMPLEX_FIELDS:
        if fields.keys() == {real, imag}:
            yield name, (fields[real], fields[imag])
            return
    yield from ((f"{name}.{key}", (key,)) for key in fields.values())
    if dtype.kind in "biufc":
        yield name, ()


def _read(name: str, dataset: Any, fields: tuple[str, ...]) -> NDArray[Any]:
    largest = max(dataset.size, math.prod(dataset.chunks or ()))
    check_size(largest * dataset.dtype.itemsize, MAX_ARRAY_BYTES, f"expanded, {name}")
    if dataset.external or dataset.is_virtual:
        raise ValueError(f"{name} is stored in other files; name the one that holds the samples")
    with library_errors("HDF5"):
        data: NDArray[Any] = dataset[()]
    if len(fields) == 2:
        return from_parts(data[fields[0]], data[fields[1]])
    return data[fields[0]] if fields else data


def _scalars(items: dict[str, Any]) -> Iterator[tuple[str, float]]:
    """The single numbers: datasets, and attributes."""
    for name, item in items.items():
        values = {key: item.attrs.get_id(key) for key in item.attrs}
        if isinstance(item, h5py.Dataset) and not item.chunks and not item.external:
            values[name] = item
        for key, value in values.items():
            if (
                value.dtype.kind in "iuf"
                and math.prod(value.shape or ()) == 1
                and value.shape is not None
            ):
                yield key, float(np.ravel(item[()] if value is item else item.attrs[key])[0])


def _load(path: Path, hints: Hints) -> Chosen:
    with library_errors("HDF5"):
        with path.open("rb") as header:
            is_matlab = header.read(6) == b"MATLAB"
        file = h5py.File(path, "r", locking=False)
        items = dict(islice(_walk("", file, is_matlab), MAX_ITEMS + 1))
        arrays = {
            array: (item, fields)
            for name, item in items.items()
            if isinstance(item, h5py.Dataset) and (item.size or 0) > 1
            for array, fields in _numeric(name, item)
        }
        rate = rate_among(dict(_scalars(items)))
    if len(items) > MAX_ITEMS:
        raise ValueError(f"there are more than {MAX_ITEMS:,} groups and datasets")

    def load(name: str) -> NDArray[Any]:
        data = _read(name, *arrays[name])
        return data.T if is_matlab else data

    with file:
        return Chosen(choose(arrays, load, hints), rate)


def open_source(path: Path, hints: Hints) -> Source:
    return load_apart(_load, path, hints)
