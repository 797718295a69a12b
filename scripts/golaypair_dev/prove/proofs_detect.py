"""The proofs of golay_detect, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.detect import detect_core
from golaypair_dev.prove.proof import REACH, REST, Cut, Proof


def _proofs() -> Iterator[Proof]:
    detect = detect_core(4, max_span_log2=1)
    yield Proof("detect", "detect", detect, {REST: REACH}, cuts=[Cut.DATA_COMPARISONS])


PROOFS = list(_proofs())
