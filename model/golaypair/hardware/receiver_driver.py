"""Turns the bytes that golay_receiver sends into packets."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from golaypair.fixed_receiver import MIXER_GAIN
from golaypair.fixed_sync import OFFSET_BITS
from golaypair.hardware.receiver import (
    DEFAULT_LEAD,
    HEADER,
    LEAD,
    MARK,
    RESULT_BEATS,
    header_fields,
)

_RESULT_BYTES = 8 * RESULT_BEATS
_FULL_STRENGTH = 128
_FLAGS = ("incomplete", "clipped")


@dataclass(frozen=True, eq=False)
class Packet:
    """One packet's channel, from its estimation field.

    `taps` are the channel times 1024, and the strongest is `taps[lead]`. `start` is the field's
    first sample on that path, counted from reset. `offset` is the carrier offset that was taken
    out, in radians a sample, with no turn at `start`. `strength` runs from 0.18 for the weakest
    packet to 1 or more for a clean one. `flags` is empty unless the taps are in doubt: "incomplete"
    means that a block of the field was missing or drowned, and "clipped" that the input clipped.
    """

    start: int
    lead: int
    taps: NDArray[np.complex128]
    offset: float
    kind: Literal["single-carrier", "control"]
    strength: float
    flags: tuple[str, ...]


class Receiver:
    """Decodes the output of a golay_receiver whose LEAD is `lead`. Make a new one after a reset."""

    def __init__(self, lead: int = DEFAULT_LEAD) -> None:
        LEAD.require("lead", lead)
        self._lead, self._waiting, self._stamp = lead, b"", 0

    def decode(self, data: bytes | bytearray | memoryview | NDArray[Any]) -> list[Packet]:
        """The packets that `data` completes: the next bytes of `m_axis`, as a DMA stores them.

        A result may be split between calls. The core's stamp wraps after 2^32 samples, and `start`
        runs on past that as long as no two packets are so far apart.
        """
        stream = self._waiting + memoryview(data).tobytes()  # type: ignore[arg-type]
        whole = len(stream) - len(stream) % _RESULT_BYTES
        starts = range(0, whole, _RESULT_BYTES)
        headers = [header_fields(int.from_bytes(stream[at : at + 8], "little")) for at in starts]
        for at, header in zip(starts, headers, strict=True):
            if header["mark"] != MARK:
                raise ValueError(
                    f"byte {at - len(self._waiting)} of the data should begin a result, and does "
                    f"not: give all that the core sent, {_RESULT_BYTES} bytes a result"
                )
        self._waiting = stream[whole:]
        values = np.frombuffer(stream[:whole], "<i4").reshape(-1, RESULT_BEATS, 2)
        return [self._packet(*result) for result in zip(headers, values[:, 1:], strict=True)]

    def _packet(self, header: Mapping[str, int], values: NDArray[np.int32]) -> Packet:
        self._stamp += (header["start"] - self._stamp) % (1 << HEADER["start"])
        turns = header["offset"] - (header["offset"] >> 15 << 16)
        offset = math.ldexp(math.tau * turns, -OFFSET_BITS)
        taps = (values[:, 0] + 1j * values[:, 1]) / MIXER_GAIN
        # The core's search sees signs alone, and of two paths alike it may take the weaker.
        lead = int(np.abs(taps).argmax())
        return Packet(
            start=self._stamp + lead - self._lead,
            lead=lead,
            taps=taps * np.exp(1j * offset * (lead + 1)),  # the mixer starts a sample before tap 0
            offset=offset,
            kind="control" if header["control"] else "single-carrier",
            strength=header["strength"] / _FULL_STRENGTH,
            flags=tuple(flag for flag in _FLAGS if header[flag]),
        )
