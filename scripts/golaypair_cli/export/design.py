"""What an export needs to know about a configured core."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from numpy.typing import ArrayLike

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout, field_bits

STREAM_BENCH = "stream_tb.v"


class Port(NamedTuple):
    direction: str
    name: str
    width: int
    meaning: str


class Vector(NamedTuple):
    """Test words of `bits` bits, each with its `tlast`."""

    bits: int
    beats: Sequence[tuple[int, bool]]


@dataclass(frozen=True)
class Design:
    """`ports` are the wrapper's, and go straight to the core unless `wiring` says otherwise.

    `wiring` maps a port of the core to a Verilog expression, and may use what `logic` declares.
    `bench` is a template, filled with `constants`; it reads each of `vectors` from a file.
    `attachments` are other files of the RTL folder.
    """

    core: Core
    summary: str
    ports: Sequence[Port]
    vectors: Mapping[str, Vector]
    notes: Sequence[str]
    logic: Sequence[str] = ()
    wiring: Mapping[str, str] = field(default_factory=dict)
    bench: str = STREAM_BENCH
    constants: Mapping[str, int] = field(default_factory=dict)
    attachments: Sequence[str] = ()


CLOCK_PORTS = (
    Port("input", "clk", 1, "The one clock"),
    Port("input", "rst", 1, "Synchronous reset, active high"),
)


def handshake(prefix: str, backpressure: bool = True) -> list[Port]:
    """`tvalid` and `tready` of the stream with that prefix."""
    forward, back = ("input", "output") if prefix.startswith("s_") else ("output", "input")
    ready = "The receiver takes it" if backpressure else "Ignored: the output cannot stall"
    return [
        Port(forward, f"{prefix}_tvalid", 1, "A beat is on offer"),
        Port(back, f"{prefix}_tready", 1, ready),
    ]


def data_port(direction: str, name: str, layout: Layout, fields: str) -> Port:
    """A `tdata` port; `fields` names the values in a lane, from the low end."""
    bits = field_bits(layout.width)
    lanes = f"{layout.lanes} lanes, each" if layout.lanes > 1 else "One sample:"
    meaning = f"{lanes} {fields}; signed {layout.width}-bit values in {bits}-bit fields"
    return Port(direction, name, _beat_bits(layout), meaning)


def frames(layout: Layout, *values: ArrayLike) -> Vector:
    """A frame for each array of integers."""
    packed = [layout.pack(frame) for frame in values]
    beats = [(word, k == len(words) - 1) for words in packed for k, word in enumerate(words)]
    return Vector(_beat_bits(layout), beats)


def ring_notes(core: Core) -> list[str]:
    hexagonal = "I and Q are the coordinates x and y of x + y w, with w = exp(j pi/3)."
    return [hexagonal] if core.parameters["RING"] else []


def _beat_bits(layout: Layout) -> int:
    return layout.lanes * layout.fields * field_bits(layout.width)
