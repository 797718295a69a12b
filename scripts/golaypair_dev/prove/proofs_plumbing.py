"""The proofs of the skid buffer, the queues and the AXI4-Lite port, with their sizes."""

from collections.abc import Iterator

from golaypair.hardware.core import Core
from golaypair_dev.prove.proof import PDR, REACH, REST, Proof


def _proofs() -> Iterator[Proof]:
    yield Proof("skid", "skid", Core("golay_skid", {"WIDTH": 4}), {REST: PDR})
    yield Proof("axil", "axil", Core("golay_axil", {"ADDR_WIDTH": 12}), {REST: PDR})
    # These latencies leave the queue the least room, in 8 words and in 16.
    for latency, slices in (3, 2), (11, 1):
        queue = Core("golay_queue", {"WIDTH": 1, "SLICES": slices, "LATENCY": latency})
        yield Proof(f"queue_{latency}", "queue", queue, {REST: REACH})
    leader = Core("golay_queue", {"WIDTH": 1, "LATENCY": 3})
    for name in "queue_follower", "queue_prefetch":
        yield Proof(name, name, leader, {REST: REACH})


PROOFS = list(_proofs())
