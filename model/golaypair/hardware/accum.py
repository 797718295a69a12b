"""golay_accum's parameters and ports."""

from golaypair.accum import AccumSettings
from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    data_port,
    handshake,
    unstallable_input,
)
from golaypair.hardware.sequencer import burst_inputs, burst_ports


class AccumCore(Core):
    """A golay_accum."""

    @property
    def input_layout(self) -> Layout:
        return Layout(self.parameters["IN_WIDTH"], self.parameters["LANES"], 4)

    @property
    def output_layout(self) -> Layout:
        return Layout(self.parameters["OUT_WIDTH"], self.parameters["LANES"])

    @property
    def ports(self) -> list[Port]:
        return [
            *CLOCK_PORTS,
            *burst_inputs(self),
            Port("input", "period", 20, "Samples from block to block"),
            Port("input", "taps", 16, "The length of the window"),
            Port("input", "lead", 16, "Taps before the trigger"),
            *unstallable_input("s_axis", self.input_layout, "Ra.I, Ra.Q, Rb.I, Rb.Q"),
            Port("input", "trigger_valid", 1, "Measure a burst"),
            Port("input", "trigger_index", 32, "Where its first block's correlation peaks"),
            data_port("m_axis", self.output_layout, "I, Q of a tap"),
            Port("output", "m_axis_tuser", 34, "{late, overflow, 32-bit time stamp}"),
            Port("output", "m_axis_tlast", 1, "The last beat of a response"),
            *handshake("m_axis"),
            Port("output", "busy", 1, "A burst is being summed"),
            Port("output", "dropped", 1, "A trigger was not served"),
            Port("output", "error", 1, "A setting is illegal"),
        ]


def accum_core(
    in_width: int,
    lanes: int = 1,
    out_width: int = 32,
    max_taps: int = 128,
    max_blocks: int = 32,
    history: int = 512,
) -> AccumCore:
    """`in_width` is the correlator's output width."""
    parameters = {
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "OUT_WIDTH": out_width,
        "MAX_TAPS": max_taps,
        "MAX_BLOCKS": max_blocks,
        "HISTORY": history,
    }
    return AccumCore("golay_accum", parameters)


def accum_ports(settings: AccumSettings) -> dict[str, int]:
    """The value of each setting port."""
    return burst_ports(settings.burst) | {
        "period": settings.period,
        "taps": settings.taps,
        "lead": settings.lead,
    }
