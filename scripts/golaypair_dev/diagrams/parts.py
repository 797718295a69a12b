"""What the scenes of several cores are built from."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from golaypair import Pair
from golaypair.hardware.packing import Layout
from golaypair_dev.diagrams.scene import START, Event, Row
from golaypair_tb.benches.trace import Values

BINARY = Pair([1, 2], [1, 1, 1], [1, -1, 1])
QAM16 = Pair([2, 1], [1, 3 + 1j, 1], [1j, 1 - 3j, -1])
CLOCKS = 3 * START
TAKEN = Event(["s_axis_tvalid", "s_axis_tready"])
GIVEN = Event(["m_axis_tvalid"])


def frame(layout: Layout, samples: ArrayLike, at: int) -> list[tuple[int, Values]]:
    words = layout.pack(np.c_[np.real(samples), np.imag(samples)][:, : layout.fields])
    return [(at, {"data": word, "last": k == len(words)}) for k, word in enumerate(words, 1)]


def bit_rows(prefix: str, *names: str) -> list[Row]:
    return [Row(prefix + name) for name in names]


def stream_rows(channel: str, layout: Layout, ready: bool = True) -> Sequence[Row]:
    handshake = bit_rows(channel, *["valid", "ready"][: 1 + ready])
    return [*handshake, sample_row(channel, layout), Row(f"{channel}last", valid=f"{channel}valid")]


def sample_row(channel: str, layout: Layout, note: str = "", field: int = 0) -> Row:
    """Lane 0's I and Q, from this field on."""

    def show(word: int) -> str:
        i, q = np.append(layout.unpack([word])[0], 0)[field : field + 2]
        return re.sub(r"\b1j", "j", f"{i}{q:+}j") if q else str(i)

    return Row(f"{channel}data", show, f"{channel}valid", note)
