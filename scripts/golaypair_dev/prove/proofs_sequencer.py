"""The proofs of golay_sequencer, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.sequencer import sequencer_core
from golaypair_dev.prove.proof import PDR, REST, Method, Methods, Proof


def _proofs() -> Iterator[Proof]:
    sequencer = sequencer_core(2, max_blocks=2, samples_per_chip=2)
    methods: Methods = {"right_beat": None, REST: Method.ABSTRACTING_PDR}
    yield Proof("sequencer_stream", "sequencer", sequencer, methods, {"GAP_BEATS": 3})
    methods = {"right_beat": PDR, REST: None}
    yield Proof("sequencer_values", "sequencer", sequencer, methods, {"GAP_BEATS": 1}, quick=False)


PROOFS = list(_proofs())
