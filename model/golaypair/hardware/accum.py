"""golay_accum's parameters and setting ports."""

from golaypair.accum import AccumSettings
from golaypair.hardware.core import Core
from golaypair.hardware.sequencer import burst_ports


def accum_core(
    in_width: int,
    lanes: int = 1,
    out_width: int = 32,
    max_taps: int = 128,
    max_blocks: int = 32,
    history: int = 512,
) -> Core:
    """`in_width` is the correlator's output width."""
    parameters = {
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "OUT_WIDTH": out_width,
        "MAX_TAPS": max_taps,
        "MAX_BLOCKS": max_blocks,
        "HISTORY": history,
    }
    return Core("golay_accum", parameters)


def accum_ports(settings: AccumSettings) -> dict[str, int]:
    """The value of each setting port."""
    return burst_ports(settings.burst) | {
        "period": settings.period,
        "taps": settings.taps,
        "lead": settings.lead,
    }
