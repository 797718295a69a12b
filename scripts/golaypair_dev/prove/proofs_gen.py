"""The proofs of the two generators, with their sizes."""

from collections.abc import Iterator
from typing import Any

from golaypair import Eisenstein, Pair
from golaypair.hardware.gen import gen_core
from golaypair_dev.prove.common import BINARY, QAM, QPSK, SHORTEST, behind_a_queue
from golaypair_dev.prove.proof import REST, Method, Proof

HEXAGONAL = Pair([1], [1, Eisenstein(1, 1)], [-1, Eisenstein(-2, 1)])


def _gen_values(name: str, pair: Pair, lanes: int, quick: bool = False, **options: Any) -> Proof:
    core = gen_core([pair], lanes, backpressure=False, **options)
    methods, constants = {REST: Method.INDUCTION}, {"SINK_STALLS": 0}
    return Proof(
        f"{name}_x{lanes}", "gen_values", core, methods, constants, timed=True, quick=quick
    )


def _proofs() -> Iterator[Proof]:
    yield from behind_a_queue("gen", "gen_stream", gen_core([BINARY]))
    yield from behind_a_queue("psk_gen", "gen_stream", gen_core([BINARY], 2, M=6, out_width=2))

    for lanes in 1, 2:
        yield _gen_values("gen_qpsk", QPSK, lanes, n_max=3)
        yield _gen_values("gen_qam", QAM, lanes, lanes == 2, coef_width=3, out_width=3)
        yield _gen_values("gen_chain", SHORTEST, lanes, qam_stages=2, coef_width=2, out_width=3)
    yield _gen_values("gen_shared", QAM, 4, coef_width=2, out_width=2)
    yield _gen_values("gen_hexagonal", HEXAGONAL, 1, n_max=2, coef_width=3, out_width=3)
    yield _gen_values("psk_gen", BINARY, 2, M=6, phase_out=True)
    yield Proof(
        "gen_stalled",
        "gen_stream",
        gen_core([QAM], coef_width=2, out_width=2),
        {"right_beat": 20, REST: None},
        {"SINK_STALLS": 0, "VALUES": 1},
        stand_ins=["golay_queue"],
        quick=False,
    )


PROOFS = list(_proofs())
