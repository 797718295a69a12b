"""The formats that are written a block at a time, and so have no limit on size."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.atomic import atomic
from golaypair_cli.formats import RAW_FORMATS
from golaypair_cli.readers.raw import mid_scale
from golaypair_cli.readers.source import Samples
from golaypair_cli.textfile import format_real
from golaypair_cli.writers.output import Output, split_parts


def _write_rows(file: BinaryIO, output: Output, encode: Callable[[Samples], NDArray[Any]]) -> None:
    """Lays the sequences one after the other, although they arrive side by side."""
    origin, done = file.tell(), 0
    for block in output.blocks:
        for k, row in enumerate(block):
            data = encode(np.ascontiguousarray(row))
            file.seek(origin + (k * output.length + done) * (data.nbytes // max(len(row), 1)))
            file.write(data.data)
        done += block.shape[1]


def _narrow(name: str, output: Output, samples: Samples) -> NDArray[Any]:
    """Converts to a raw type. Only values that were not integers may be rounded, to a float."""
    dtype, parts = RAW_FORMATS[name]
    if parts == 1 and samples.imag.any():
        raise output.refuse(samples[samples.imag != 0][0], f"{name}, which is real")
    numbers = samples.view(np.float64) if parts == 2 else samples.real
    with np.errstate(all="ignore"):
        codes = numbers + zero if (zero := mid_scale(dtype)) else numbers
        narrow = codes.astype(dtype)
    may_round = narrow.dtype.kind == "f" and (numbers != np.round(numbers)).any()
    bad = np.isinf(narrow) if may_round else narrow != codes
    if bad.any():
        raise output.refuse(numbers[bad][0], f"{name} exactly")
    return narrow


def write_raw(name: str, scratch: Path, output: Output) -> None:
    with scratch.open("wb") as file:
        _write_rows(file, output, lambda row: _narrow(name, output, row))


def write_npy(scratch: Path, output: Output) -> None:
    shape = (len(output.names), output.length) if len(output.names) > 1 else (output.length,)
    with scratch.open("wb") as file:
        header = {"descr": "<c16", "fortran_order": False, "shape": shape}
        np.lib.format.write_array_header_1_0(file, header)
        _write_rows(file, output, lambda row: row.astype("<c16", copy=False))


def write_csv(scratch: Path, output: Output) -> None:
    comma = "\t" if output.path.suffix.lower() == ".tsv" else ","
    names = ("a", "b") if tuple(output.names) == ("Ra", "Rb") else output.names
    with scratch.open("w", encoding="ascii") as file:
        print(*(f"{name}_re{comma}{name}_im" for name in names), sep=comma, file=file)
        for block in output.blocks:
            lines = (comma.join(map(format_real, row)) for row in split_parts(block).tolist())
            file.writelines(f"{line}\n" for line in lines)


def write_sigmf(scratch: Path, output: Output) -> None:
    from sigmf import SigMFFile

    fields: dict[str, object] = {
        "core:datatype": "cf32_le",
        "core:num_channels": len(output.names),
        "core:description": f"Channels: {', '.join(output.names)}",
        "core:recorder": "golaypair",
    }
    if output.sample_rate:
        fields["core:sample_rate"] = output.sample_rate
    meta = SigMFFile(global_info=fields)
    meta.add_capture(0)
    scratch.write_text(meta.dumps() + "\n", encoding="utf-8")
    with atomic(output.path.with_suffix(".sigmf-data")) as data, data.open("wb") as file:
        for block in output.blocks:
            file.write(_narrow("cf32", output, block.T.ravel()).data)
