"""The pairs and the kind of proof that several cores use."""

from collections.abc import Iterator

from golaypair import Pair
from golaypair.hardware.core import Core
from golaypair_dev.prove.proof import REACH, REST, Cut, Proof

BINARY = Pair([2, 1], [1, 1, 1], [1, -1, 1])
QPSK = Pair([2, 1], [1j, 1, 1], [1, -1j, -1])
QAM = Pair([2, 1], [1, 1 + 2j, 1], [1, 2 - 1j, -1])
SHORTEST = Pair([1], [1, 1], [1, -1])


def behind_a_queue(name: str, harness: str, core: Core, quick: bool = True) -> Iterator[Proof]:
    """The whole core for the rules and the count of beats; without its queue for their order."""
    yield Proof(
        f"{name}_stream",
        harness,
        core,
        {"right_beat": None, "payload": REACH, REST: REACH},
        {"SINK_STALLS": 1, "VALUES": 0},
        cuts=[Cut.RAM_DATA],
        quick=quick,
    )
    yield Proof(
        f"{name}_order",
        harness,
        core,
        {"right_beat|is_used_rightly": REACH, REST: None},
        {"SINK_STALLS": 0, "VALUES": 0},
        stand_ins=["golay_queue"],
        quick=quick,
    )
