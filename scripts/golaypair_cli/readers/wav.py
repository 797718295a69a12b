"""WAV, read a block at a time. Integers keep their own scale: 16-bit runs to 32,767."""

import struct
from pathlib import Path
from typing import Any

import soundfile
from numpy.typing import NDArray

from golaypair_cli.readers.source import Hints, Source, library_errors

_FULL_SCALE = {"PCM_U8": 2**7, "PCM_16": 2**15, "PCM_24": 2**23, "PCM_32": 2**31}
_UNKNOWN_SIZE = 0xFFFFFFFF  # Left by a recorder that wrote to a pipe, and by RF64.


def _check_whole(path: Path) -> None:
    """libsndfile reads a truncated file without a word, so compare with the header."""
    with path.open("rb") as file:
        riff = file.read(12)
        if riff[:4] not in (b"RIFF", b"RF64") or riff[8:] != b"WAVE":
            raise ValueError("not a WAV file: there is no RIFF header")
        while len(header := file.read(8)) == 8:
            kind, size = struct.unpack("<4sI", header)
            found = path.stat().st_size - file.tell()
            if kind == b"data":
                if found < size != _UNKNOWN_SIZE:
                    raise ValueError(f"truncated: {found} of {size} bytes of samples are there")
                return
            file.seek(size + size % 2, 1)


def open_source(path: Path, hints: Hints) -> Source:
    _check_whole(path)
    with library_errors("WAV"):
        info = soundfile.info(path)

    def read(start: int, stop: int) -> NDArray[Any]:
        with library_errors("WAV"):
            frames, _ = soundfile.read(path, start=start, stop=stop, always_2d=True)
            block: NDArray[Any] = frames.reshape(stop - start, info.channels).T
        return block * _FULL_SCALE.get(info.subtype, 1)

    return Source(info.channels, info.frames, True, read, info.samplerate)
