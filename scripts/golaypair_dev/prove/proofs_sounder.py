"""The proofs of golay_sounder, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.sounder import sounder_core
from golaypair_dev.prove.common import BINARY
from golaypair_dev.prove.proof import PDR, REST, Proof


def _proofs() -> Iterator[Proof]:
    yield Proof(
        "sounder",
        "sounder",
        sounder_core(BINARY, 2, max_taps=8, max_blocks=2, out_width=6),
        {"result": PDR, REST: PDR},
        stand_ins=["golay_sequencer", "golay_accum", "frame_source"],
        absent=["golay_gen", "golay_corr", "golay_detect"],
    )


PROOFS = list(_proofs())
