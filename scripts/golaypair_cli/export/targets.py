"""What an export does differently for each family of FPGA."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_SIGNALS = {  # port: Vivado's kind of signal, its name for the pin, and its parameters
    "clk": ("clock", "CLK", "ASSOCIATED_BUSIF {buses}, ASSOCIATED_RESET rst"),
    "rst": ("reset", "RST", "POLARITY ACTIVE_HIGH"),
    "irq": ("interrupt", "INTERRUPT", "SENSITIVITY LEVEL_HIGH"),
}
_BUS_PORT = re.compile(r"([sm]_axis\w*)_(t[a-z]+)|(s_axil)_([a-z]+)")


class Target(NamedTuple):
    """A family of FPGA. The descriptions choose their memories by its `name`."""

    name: str
    block_design: bool = False
    note: str = ""

    def attributes(self, ports: Sequence[str]) -> dict[str, list[str]]:
        """The Verilog attributes that go before each port of the top."""
        return _vivado_attributes(ports) if self.block_design else {}


TARGETS = {
    "ecp5": Target("ecp5"),
    "ice40": Target("ice40"),
    "xilinx": Target(
        "xilinx",
        block_design=True,
        note="For a Vivado block design, add the top with Add Module. Its X_INTERFACE attributes "
        "name the clock, the buses and the reset, which is active high (`peripheral_reset`).",
    ),
    "intel": Target("intel"),
}


def _vivado_attributes(ports: Sequence[str]) -> dict[str, list[str]]:
    """X_INTERFACE_INFO and X_INTERFACE_PARAMETER, which follow from the ports' names."""
    found: dict[str, dict[str, str]] = {}
    buses: list[str] = []
    for port in ports:
        if match := _BUS_PORT.fullmatch(port):
            bus, pin = filter(None, match.groups())
            kind = "aximm" if bus == "s_axil" else "axis"
            found[port] = {"INFO": f"xilinx.com:interface:{kind}:1.0 {bus} {pin.upper()}"}
            if bus not in buses:
                buses.append(bus)
                if kind == "aximm":
                    found[port]["PARAMETER"] = "PROTOCOL AXI4LITE"
    for port in _SIGNALS.keys() & ports:
        kind, pin, parameters = _SIGNALS[port]
        found[port] = {
            "INFO": f"xilinx.com:signal:{kind}:1.0 {port} {pin}",
            "PARAMETER": parameters.format(buses=":".join(buses)),
        }
    return {
        port: [f'(* X_INTERFACE_{key} = "{value}" *)' for key, value in attributes.items()]
        for port, attributes in found.items()
    }
