"""The proofs of golay_rotate, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.rotate import rotate_core
from golaypair_dev.prove.proof import PDR, REST, Proof


def _proofs() -> Iterator[Proof]:
    for lanes, backpressure in (1, True), (2, True), (2, False):
        name = f"rotate_x{lanes}" + "_streaming" * (not backpressure)
        yield Proof(name, "rotate", rotate_core(2, lanes, backpressure), {REST: PDR})


PROOFS = list(_proofs())
