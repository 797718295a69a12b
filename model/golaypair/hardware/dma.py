"""The packets that golay_dma writes: a result's taps, then its time stamp and its flags."""

import struct
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair.hardware.limits import Limit
from golaypair.rings import EXACT_LIMIT

DMA_WIDTH = Limit(8, 1024, powers_of_two=True)
MOST_TAP_WIDTH = 64
FLAGS = {  # from bit 0, with what each says of the taps
    "overflow": "a sum wrapped; lower the gain, or take fewer repeats",
    "late": "the sums fell behind the history; lengthen the gap, or take fewer taps",
    "bad_pair": "the generator was given an illegal pair",
}
MARK = ord("G")
TRAILER = struct.Struct("<IBBH")  # time stamp, flags, MARK, taps


@dataclass(frozen=True, eq=False)
class Result:
    """An impulse response. `taps[lead]` belongs to the received sample number `stamp`.

    The taps are integers if the sounder's are real, and otherwise complex. Unless `flags` is
    empty, they are wrong.
    """

    taps: NDArray[Any]
    lead: int
    stamp: int
    flags: frozenset[str]


def tap_word(width: int) -> "np.dtype[Any]":
    """The type of I and of Q in a packet, for taps of `width` bits."""
    return np.dtype("<i8" if width > 32 else "<i4")


def packet_bytes(taps: int, width: int) -> int:
    return 2 * taps * tap_word(width).itemsize + TRAILER.size


def decode(buffer: Any, taps: int, lead: int, width: int, real: bool) -> Result:
    """The packet at the start of `buffer`, which is bytes or an array of any type."""
    raw, size = memoryview(buffer).tobytes(), packet_bytes(taps, width)
    if len(raw) < size:
        raise ValueError(f"a result of {taps} taps takes {size} bytes; the buffer has {len(raw)}")
    stamp, flags, mark, count = TRAILER.unpack_from(raw, size - TRAILER.size)
    if (mark, count) != (MARK, taps) or flags >> len(FLAGS):
        raise ValueError(
            f"the buffer holds no whole result of {taps} taps: the transfer is not over, was "
            f"shorter than {size} bytes, or was made with other settings"
        )
    parts = np.frombuffer(raw, tap_word(width), 2 * taps).astype(np.int64)
    if not real and (largest := max(int(parts.max()), -int(parts.min()))) > EXACT_LIMIT:
        raise ValueError(f"a tap reaches {largest}; only 53 bits stay exact in a complex number")
    values = parts[::2] if real else parts[::2] + 1j * parts[1::2]
    raised = frozenset(name for bit, name in enumerate(FLAGS) if flags >> bit & 1)
    return Result(values, lead, stamp, raised)
