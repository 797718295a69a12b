"""golay_sequencer's parameters and ports, and a burst as its settings."""

from golaypair.burst import Burst
from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    data_port,
    handshake,
)


class SequencerCore(Core):
    """A golay_sequencer."""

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
            *burst_inputs(self),
            Port("input", "gap", 20, "Chips of silence after each block"),
            Port("input", "turns", 2, "Quarter turns a chip"),
            Port("input", "start", 1, "Send the burst"),
            Port("output", "busy", 1, "The burst is going out"),
            Port("output", "error", 1, "A setting is illegal"),
            Port("output", "m_axis_request_tdata", 8, "Asks the generator for a (0) or b (1)"),
            *handshake("m_axis_request"),
            data_port("s_axis", self.input_layout, "I, Q from the generator"),
            Port("input", "s_axis_tlast", 1, "The last beat of a sequence"),
            *handshake("s_axis"),
            data_port("m_axis", self.output_layout, "I, Q"),
            Port("output", "m_axis_tlast", 1, "The last beat of the burst"),
            *handshake("m_axis"),
        ]


def sequencer_core(
    in_width: int, lanes: int = 1, max_blocks: int = 32, samples_per_chip: int = 1
) -> SequencerCore:
    parameters = {
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "MAX_BLOCKS": max_blocks,
        "SAMPLES_PER_CHIP": samples_per_chip,
    }
    return SequencerCore("golay_sequencer", parameters)


def burst_inputs(core: Core) -> list[Port]:
    """The ports that golay_sequencer and golay_accum have in common."""
    return [
        Port("input", "blocks", 2 * core.parameters["MAX_BLOCKS"], "Two bits a block"),
        Port("input", "block_count", 16, "Blocks in one repeat"),
        Port("input", "repeats", 16, "Times that the blocks are played"),
    ]


def burst_ports(burst: Burst) -> dict[str, int]:
    """The value of each of `burst_inputs`."""
    return {
        "blocks": sum(code << 2 * k for k, code in enumerate(burst.codes)),
        "block_count": len(burst.blocks),
        "repeats": burst.repeats,
    }


def sequencer_settings(burst: Burst) -> dict[str, int]:
    """The value of each port that describes the burst."""
    return burst_ports(burst) | {"gap": burst.gap}
