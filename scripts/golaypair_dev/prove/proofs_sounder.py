"""The proofs of golay_sounder, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.core import Core
from golaypair.hardware.sounder import sounder_core
from golaypair_dev.prove.common import BINARY
from golaypair_dev.prove.proof import PDR, REST, Proof


def _proofs() -> Iterator[Proof]:
    yield Proof(
        "sounder",
        "sounder",
        sounder_core(BINARY, 2, max_taps=8, max_blocks=2, out_width=6, triggers=True),
        {"result": PDR, REST: PDR},
        stand_ins=["golay_sequencer", "golay_accum", "frame_source"],
        absent=["golay_gen", "golay_corr", "golay_detect"],
    )
    sizes = {"BLOCK_WORDS": 2, "GEN_WORDS": 2, "CORR_WORDS": 2, "TRIGGERS": 1, "LEVEL_BITS": 15}
    registers = Core("golay_sounder_registers", sizes)
    yield Proof("sounder_settings", "sounder_settings", registers, {REST: PDR})
    for width in 32, 256:
        dma = Core("golay_dma", {"LANES": 1, "WIDTH": 8, "DMA_WIDTH": width})
        yield Proof(f"dma_{width}", "dma", dma, {"payload": PDR, REST: PDR})


PROOFS = list(_proofs())
