"""golay_accum's parameters and setting ports."""

from golaypair.accum import AccumSettings
from golaypair_tb.cores import Core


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
    burst = settings.burst
    return {
        "blocks": sum(code << 2 * place for place, code in enumerate(burst.codes)),
        "block_count": len(burst.blocks),
        "repeats": burst.repeats,
        "period": settings.period,
        "taps": settings.taps,
        "lead": settings.lead,
    }
