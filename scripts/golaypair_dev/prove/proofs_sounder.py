"""The proofs of golay_sounder, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.core import Core
from golaypair.hardware.sounder import sounder_core
from golaypair_dev.prove.common import BINARY
from golaypair_dev.prove.proof import PDR, REST, Method, Proof

# The larger parts of the sounder's cores. To save Yosys time, they may give anything.
_INSIDES = [
    *(f"golay_gen_{part}" for part in ("index", "phase", "output")),
    *(f"golay_corr_{part}" for part in ("tap", "butterfly", "config")),
    *(f"golay_detect_{part}" for part in ("mean", "peak", "search")),
    *(f"golay_accum_{part}" for part in ("trigger", "schedule", "history", "sums")),
    "golay_level",
]


def _proofs() -> Iterator[Proof]:
    yield Proof(
        "sounder",
        "sounder",
        sounder_core(BINARY, 2, max_taps=8, max_blocks=2, out_width=6, triggers=True),
        {"result": PDR, REST: PDR},
        stand_ins=["golay_sequencer", "golay_accum", "frame_source"],
        absent=["golay_gen", "golay_corr", "golay_detect"],
    )
    # With every option that brings a setting or a core.
    whole = sounder_core(
        BINARY, 2, max_taps=8, max_blocks=2, triggers=True, rotate=True, msb_aligned=True
    )
    methods = {REST: Method.INDUCTION}
    yield Proof("sounder_settings", "sounder_settings", whole, methods, absent=_INSIDES)
    for width in 32, 256:
        dma = Core("golay_dma", {"LANES": 1, "WIDTH": 8, "DMA_WIDTH": width})
        yield Proof(f"dma_{width}", "dma", dma, {"payload": PDR, REST: PDR})


PROOFS = list(_proofs())
