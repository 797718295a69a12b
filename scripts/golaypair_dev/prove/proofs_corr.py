"""The proofs of golay_corr, with their sizes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from golaypair import Pair
from golaypair.hardware.corr import corr_core
from golaypair_dev.prove.common import BINARY, QPSK, SHORTEST, behind_a_queue
from golaypair_dev.prove.proof import PDR, REST, Method, Proof

SHORT_QAM = Pair([1], [1, 3 + 1j], [1j, 1 - 3j])


def _corr_values(
    name: str, pair: Pair, lanes: int, method: Method | int, quick: bool = False, **options: Any
) -> Proof:
    core = corr_core(pair, 2, lanes, backpressure=False, **options)
    methods, constants = {REST: method}, {"SINK_STALLS": 0}
    return Proof(
        f"{name}_x{lanes}", "corr_values", core, methods, constants, timed=True, quick=quick
    )


def _proofs() -> Iterator[Proof]:
    stream, order = behind_a_queue("corr", "corr_stream", corr_core(BINARY, 2, 2, real=True))
    # Reachability takes minutes over the words of two lanes' queues, and PDR seconds.
    yield replace(stream, methods={**stream.methods, "payload": PDR})
    yield order
    loaded = corr_core(SHORTEST, 2, runtime_delays=True, runtime_weights=True)
    yield from behind_a_queue("corr_config", "corr_stream", loaded)

    for lanes in 1, 2:
        yield _corr_values("corr_qpsk", QPSK, lanes, PDR, lanes == 1)
    for lanes, clocks in (1, 8), (2, 7):
        yield _corr_values("corr_qam", SHORT_QAM, lanes, clocks)
    for lanes, clocks in (1, 26), (2, 24):
        yield _corr_values(
            "corr_loaded", QPSK, lanes, clocks, runtime_delays=True, runtime_weights=True
        )


PROOFS = list(_proofs())
