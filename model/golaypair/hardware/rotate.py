"""golay_rotate's parameters and ports."""

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    data_port,
    handshake,
)


class RotateCore(Core):
    """A golay_rotate."""

    @property
    def input_layout(self) -> Layout:
        return Layout(self.parameters["IN_WIDTH"], self.parameters["LANES"])

    @property
    def output_layout(self) -> Layout:
        return Layout(self.parameters["IN_WIDTH"] + 1, self.parameters["LANES"])

    @property
    def ports(self) -> list[Port]:
        return [
            *CLOCK_PORTS,
            Port("input", "turns", 2, "Quarter turns a sample"),
            data_port("s_axis", self.input_layout, "I, Q"),
            Port("input", "s_axis_tuser", 1, "Negates its beat as well"),
            Port("input", "s_axis_tlast", 1, "Travels with its beat"),
            *handshake("s_axis"),
            data_port("m_axis", self.output_layout, "I, Q"),
            Port("output", "m_axis_tlast", 1, "The input beat's `tlast`"),
            *handshake("m_axis", bool(self.parameters["BACKPRESSURE"])),
        ]


def rotate_core(in_width: int, lanes: int = 1, backpressure: bool = True) -> RotateCore:
    parameters = {"LANES": lanes, "IN_WIDTH": in_width, "BACKPRESSURE": int(backpressure)}
    return RotateCore("golay_rotate", parameters)
