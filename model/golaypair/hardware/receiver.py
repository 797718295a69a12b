"""golay_receiver's parameters and ports, and its expected output."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from golaypair.fixed_receiver import TAPS, Result, receive
from golaypair.hardware.core import Core
from golaypair.hardware.limits import Limit
from golaypair.hardware.memories import DEFAULT_TARGET, thresholds
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import CLOCK_PORTS, Port, data_port, handshake

LANES = Limit(1, 8, powers_of_two=True)
IN_WIDTH = Limit(4, 21)
LEAD = Limit(0, TAPS - 1)
DEFAULT_LEAD = 16

RESULT_BEATS = 1 + TAPS
MARK = 0b01010
HEADER = {
    "start": 32,
    "offset": 16,
    "strength": 8,
    "control": 1,
    "incomplete": 1,
    "clipped": 1,
    "mark": 5,
}
"""The bits of each field of a result's first beat, from the low end."""


class Expected(NamedTuple):
    """`results` has the shape (packets, 129, 2): a beat is two signed 32-bit halves."""

    results: NDArray[np.int64]
    missed: int


class ReceiverCore(Core):
    """A golay_receiver."""

    output_layout = Layout(32)

    @property
    def input_layout(self) -> Layout:
        return Layout(self.parameters["IN_WIDTH"], self.parameters["LANES"])

    @property
    def ports(self) -> list[Port]:
        return [
            *CLOCK_PORTS,
            Port("input", "squelch", 8, "Packets of a lower strength are ignored; 0 ignores none"),
            data_port("s_axis", self.input_layout, "I, Q"),
            handshake("s_axis")[0],
            Port("output", "s_axis_tready", 1, "Always high"),
            Port("output", "m_axis_tdata", 64, "A header, then 128 taps: I, Q in 32-bit fields"),
            Port("output", "m_axis_tlast", 1, "The last tap"),
            *handshake("m_axis"),
            Port("output", "missed", 16, "Counts packets that were cut short or found it busy"),
        ]


def receiver_core(
    in_width: int = 12,
    lanes: int = 1,
    *,
    rotated: bool = False,
    lead: int = DEFAULT_LEAD,
    target: str = DEFAULT_TARGET,
) -> ReceiverCore:
    """`rotated` samples still have the quarter turn a chip with which they were sent."""
    IN_WIDTH.require("in_width", in_width)
    LANES.require("lanes", lanes)
    LEAD.require("lead", lead)
    parameters = {
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "ROTATED": int(rotated),
        "LEAD": lead,
        "BLOCK_DEPTH": thresholds(target).block_depth,
    }
    return ReceiverCore("golay_receiver", parameters)


def receiver_expected(core: ReceiverCore, x: NDArray[np.int64], squelch: int = 0) -> Expected:
    """What `core` gives after a reset for `x`, of shape (n, 2), if it is never busy."""
    given = core.parameters
    results, missed = receive(x, given["IN_WIDTH"], bool(given["ROTATED"]), given["LEAD"], squelch)
    beats = [np.vstack([_header(result), result.taps]) for result in results]
    return Expected(np.array(beats, np.int64).reshape(-1, RESULT_BEATS, 2), missed)


def header_fields(word: int) -> Mapping[str, int]:
    """The unsigned fields of a result's first beat."""
    fields = {}
    for name, bits in HEADER.items():
        word, fields[name] = divmod(word, 1 << bits)
    return fields


def _header(result: Result) -> NDArray[np.int32]:
    fields, word = {**vars(result.sighting), "clipped": result.clipped, "mark": MARK}, 0
    for name, bits in reversed(HEADER.items()):
        word = word << bits | fields[name] % (1 << bits)
    return np.frombuffer(word.to_bytes(8, "little"), "<i4")
