"""Prepares a .mat file of version 5 to 7 for scipy, which has two faults that matter here.

It expands compressed variables without a limit, and it rounds a complex array to float32 if the
real part is stored in 32 bits. A file is a header and then elements, each a type, a size and data.
A matrix is an element made of elements: flags, shape, name, and then its parts, cells or fields.
"""

import struct
import zlib
from collections.abc import Iterator

import numpy as np

from golaypair_cli.readers.arrays import MAX_ARRAY_BYTES, from_parts
from golaypair_cli.textfile import check_size

_HEADER_BYTES = 128
_ORDERS = {b"IM": "<", b"MI": ">"}
_DOUBLE, _MATRIX, _COMPRESSED = 9, 14, 15
_NUMBERS = dict(zip((1, 2, 3, 4, 5, 6, 7, 9, 12, 13), "bBhHiIfdqQ", strict=True))
_NUMERIC_CLASSES = range(6, 16)
_CONTAINER_CLASSES = (1, 2, 3)  # Cell, struct and object.
_COMPLEX_FLAG = 0x800

_Pieces = list[bytes | memoryview]


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview, memoryview]]:
    """The type and the data of each element, and the whole of it with its tag and padding."""
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        start, stop = at + 8, at + 8 + size + (0 if kind == _COMPRESSED else -size % 8)
        if kind >> 16:  # A small element has its data inside the tag.
            kind, size, start, stop = kind & 0xFFFF, kind >> 16, at + 4, at + 8
        if start + size > len(data):
            raise struct.error
        yield kind, data[start : start + size], data[at:stop]
        at = stop


def _element(kind: int, pieces: _Pieces, order: str) -> _Pieces:
    return [struct.pack(f"{order}II", kind, sum(map(len, pieces))), *pieces]


def _widened(matrix: memoryview, order: str) -> _Pieces:
    """A matrix element in which both parts of every complex array are doubles."""
    elements = list(_elements(matrix, order))
    flags = struct.unpack_from(f"{order}I", elements[0][1])[0] if elements else 0
    pieces: _Pieces = []
    if flags & _COMPLEX_FLAG and flags & 0xFF in _NUMERIC_CLASSES and len(elements) == 5:
        parts = [np.frombuffer(data, order + _NUMBERS[kind]) for kind, data, _ in elements[3:]]
        if parts[0].dtype.kind != "f" or parts[0].dtype != parts[1].dtype:
            values = from_parts(*parts)
            pieces = [whole for _, _, whole in elements[:3]]
            for part in (values.real, values.imag):
                pieces += _element(_DOUBLE, [part.astype(f"{order}d").tobytes()], order)
    elif flags & 0xFF in _CONTAINER_CLASSES:
        for kind, data, whole in elements:
            pieces += _widened(data, order) if kind == _MATRIX else [whole]
    return _element(_MATRIX, pieces or [matrix], order)


def _expanded_size(compressed: memoryview, order: str) -> int:
    tag = zlib.decompressobj().decompress(compressed[:4096], 8)
    return 8 + int(struct.unpack(f"{order}II", tag)[1])


def unpacked(file: bytes) -> bytes:
    """The same file with nothing compressed. Version 4, which has no header, stays as it is."""
    order = _ORDERS.get(file[_HEADER_BYTES - 2 : _HEADER_BYTES])
    if not order or 0 in file[:4]:
        return file
    pieces: _Pieces = [file[:_HEADER_BYTES]]
    try:
        elements = list(_elements(memoryview(file)[_HEADER_BYTES:], order))
        sizes = [
            _expanded_size(data, order) if kind == _COMPRESSED else len(whole)
            for kind, data, whole in elements
        ]
        check_size(sum(sizes), MAX_ARRAY_BYTES, "expanded, the file")
        for (kind, data, whole), size in zip(elements, sizes, strict=True):
            if kind == _COMPRESSED:
                expanded = memoryview(zlib.decompressobj().decompress(data, size + 8))
                if len(expanded) == size + 8:  # It goes on past its stated size.
                    raise zlib.error
                kind, data, whole = next(_elements(expanded, order))
            pieces += _widened(data, order) if kind == _MATRIX else [whole]
    except (struct.error, zlib.error, KeyError, RecursionError):
        raise ValueError("truncated or damaged .mat file") from None
    return b"".join(pieces)
