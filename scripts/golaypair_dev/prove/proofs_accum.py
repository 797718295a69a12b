"""The proofs of golay_accum, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.accum import accum_core
from golaypair_dev.prove.proof import PDR, REST, Cut, Method, Methods, Proof


def _proofs() -> Iterator[Proof]:
    accum = accum_core(2, out_width=3, max_taps=8, max_blocks=2, history=16)
    methods: Methods = {
        "payload": PDR,
        "same_user": Method.ABSTRACTING_PDR,
        REST: Method.ABSTRACTING_PDR,
    }
    yield Proof("accum", "accum", accum, methods, cuts=[Cut.WIDE_ADDERS, Cut.RAM_DATA])
    # The wait for a turn needs nothing of the rest, and two small inductions are quicker than one.
    methods = {"turn|right_start|right_distance": Method.INDUCTION, REST: Method.INDUCTION}
    yield Proof("accum_progress", "accum_progress", accum, methods)


PROOFS = list(_proofs())
