"""SigMF recordings and archives. Only the data type is required; integers are not rescaled."""

import hashlib
import re
import tarfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from sigmf.sigmffile import dtype_info

from golaypair_cli.console import naming
from golaypair_cli.readers.raw import open_raw
from golaypair_cli.readers.source import Hints, Source, library_errors
from golaypair_cli.readers.timebase import stated_rate
from golaypair_cli.textfile import decode, parse_json, read_text

_DATATYPE = re.compile(r"[cr]((f32|f64|[iu]16|[iu]32)_[lb]e|[iu]8(_[lb]e)?)")


def _count(fields: dict[str, Any], key: str, least: int) -> int:
    value = fields.get(key, least)
    if re.fullmatch(r"\d{1,18}(\.0)?", str(value)):
        value = int(str(value).removesuffix(".0"))
    if type(value) is not int or value < least:
        raise ValueError(f"{key} is {str(value)[:40]}, not a whole number of {least} or more")
    return value


def _members(archive: Path) -> tuple[bytes, int, int]:
    """The metadata, and the offset and size of the samples, of an uncompressed archive."""
    with library_errors("SigMF archive"), tarfile.open(archive, "r:") as tar:
        metas = [name for name in tar.getnames() if name.endswith(".sigmf-meta")]
        file = tar.extractfile(metas[0]) if len(metas) == 1 else None
        if file is None:
            raise ValueError(f"it holds {len(metas)} recordings; unpack it and name one")
        data = tar.getmember(metas[0].removesuffix("meta") + "data")
        return file.read(), data.offset_data, data.size


def _sha512(path: Path, start: int, size: int) -> str:
    digest = hashlib.sha512()
    with path.open("rb") as file:
        file.seek(start)
        for done in range(0, size, 1 << 20):
            digest.update(file.read(min(1 << 20, size - done)))
    return digest.hexdigest()


def open_source(path: Path, hints: Hints) -> Source:
    archive = _members(path) if path.suffix.lower() == ".sigmf" else None
    meta = parse_json(decode(archive[0]) if archive else read_text(path.with_suffix(".sigmf-meta")))
    fields = meta.get("global") if isinstance(meta, dict) else None
    if not isinstance(meta, dict) or not isinstance(fields, dict):
        raise ValueError('the metadata has no "global" object')
    datatype = fields.get("core:datatype")
    if not isinstance(datatype, str) or not _DATATYPE.fullmatch(datatype):
        raise ValueError(
            f"core:datatype is {datatype!r}, not a type such as cf32_le; "
            "or name the data file and give --format"
        )
    with library_errors("SigMF"):
        info = dtype_info(datatype)
        first, *later = meta.get("captures") or [{}]
        has_inner_headers = any(capture.get("core:header_bytes") for capture in later)
        first = dict(first)
    if has_inner_headers:
        raise ValueError("headers between the captures (core:header_bytes) are not supported")

    if archive:
        data, start, size = path, *archive[1:]
    else:
        data = path.with_name(str(fields.get("core:dataset", f"{path.stem}.sigmf-data")))
        start, size = 0, data.stat().st_size
    header = _count(first, "core:header_bytes", 0)
    with naming(data.name):
        source = open_raw(
            data,
            info["component_dtype"],
            2 if info["is_complex"] else 1,
            _count(fields, "core:num_channels", 1),
            start + header,
            size - header - _count(fields, "core:trailing_bytes", 0),
        )
        if (stated := fields.get("core:sha512")) and _sha512(data, start, size) != str(
            stated
        ).lower():
            raise ValueError("truncated or changed: it does not match core:sha512")
    if (stated := fields.get("core:sample_rate")) is None:
        return source
    if rate := stated_rate(f"sample rate={stated}"):
        return replace(source, sample_rate=stated if type(stated) in (int, float) else rate)
    return replace(source, doubts=(f"core:sample_rate is {str(stated)[:40]}, and is ignored",))
