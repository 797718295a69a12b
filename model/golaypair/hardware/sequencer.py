"""golay_sequencer's parameters, and a burst as its settings."""

from golaypair.burst import Burst
from golaypair.hardware.core import Core


def sequencer_core(
    in_width: int, lanes: int = 1, max_blocks: int = 32, samples_per_chip: int = 1
) -> Core:
    parameters = {
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "MAX_BLOCKS": max_blocks,
        "SAMPLES_PER_CHIP": samples_per_chip,
    }
    return Core("golay_sequencer", parameters)


def burst_ports(burst: Burst) -> dict[str, int]:
    """The ports that golay_sequencer and golay_accum have in common."""
    return {
        "blocks": sum(code << 2 * k for k, code in enumerate(burst.codes)),
        "block_count": len(burst.blocks),
        "repeats": burst.repeats,
    }


def sequencer_settings(burst: Burst) -> dict[str, int]:
    """The value of each port that describes the burst."""
    return burst_ports(burst) | {"gap": burst.gap}
