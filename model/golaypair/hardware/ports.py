"""A core's ports, and the groups of them that all cores spell alike."""

from typing import Literal, NamedTuple

from golaypair.hardware.packing import Layout, field_bits

Direction = Literal["input", "output"]
ADDRESS_BITS = 12


class Port(NamedTuple):
    direction: Direction
    name: str
    width: int
    meaning: str


CLOCK_PORTS = (
    Port("input", "clk", 1, "The one clock"),
    Port("input", "rst", 1, "Synchronous reset, active high"),
)


def handshake(prefix: str, backpressure: bool = True) -> list[Port]:
    """`tvalid` and `tready` of the stream with that prefix."""
    forward, back = _directions(prefix.startswith("s_"))
    ready = "The receiver takes it" if backpressure else "Ignored: the output cannot stall"
    return [
        Port(forward, f"{prefix}_tvalid", 1, "A beat is on offer"),
        Port(back, f"{prefix}_tready", 1, ready),
    ]


def data_port(prefix: str, layout: Layout, fields: str) -> Port:
    """`tdata` of the stream with that prefix; `fields` names a lane's values, from the low end."""
    bits = field_bits(layout.width)
    lanes = f"{layout.lanes} lanes, each" if layout.lanes > 1 else "One sample:"
    meaning = f"{lanes} {fields}; signed {layout.width}-bit values in {bits}-bit fields"
    return Port(_directions(prefix.startswith("s_"))[0], f"{prefix}_tdata", layout.bits, meaning)


def unstallable_input(prefix: str, layout: Layout, fields: str) -> list[Port]:
    """A stream that has no `tready`."""
    valid = Port("input", f"{prefix}_tvalid", 1, "A beat is here; this port never stalls")
    return [data_port(prefix, layout, fields), valid]


def register_ports() -> list[Port]:
    """The AXI4-Lite port `s_axil`."""
    channels = {  # whether it runs towards the core, and its payload
        "aw": (True, {"addr": ADDRESS_BITS}),
        "w": (True, {"data": 32, "strb": 4}),
        "b": (False, {"resp": 2}),
        "ar": (True, {"addr": ADDRESS_BITS}),
        "r": (False, {"data": 32, "resp": 2}),
    }
    ports = []
    for channel, (inward, payload) in channels.items():
        forward, back = _directions(inward)
        for signal, bits in {**payload, "valid": 1}.items():
            ports.append(Port(forward, f"s_axil_{channel}{signal}", bits, "AXI4-Lite"))
        ports.append(Port(back, f"s_axil_{channel}ready", 1, "AXI4-Lite"))
    return ports


def _directions(inward: bool) -> tuple[Direction, Direction]:
    """Of a channel's payload, and of its `ready`."""
    return ("input", "output") if inward else ("output", "input")
