"""Every proof, with the size at which it is made."""

from collections.abc import Iterator
from typing import Any

from golaypair import Eisenstein, Pair
from golaypair.hardware.accum import accum_core
from golaypair.hardware.core import Core
from golaypair.hardware.corr import corr_core
from golaypair.hardware.detect import detect_core
from golaypair.hardware.gen import gen_core
from golaypair.hardware.rotate import rotate_core
from golaypair.hardware.sequencer import sequencer_core
from golaypair.hardware.sounder import sounder_core
from golaypair_dev.prove.proof import Cut, Method, Methods, Proof
from golaypair_tb.sources import rtl_folder

REACH, PDR = Method.REACHABILITY, Method.PDR
REST = ""  # the pattern that every label matches

BINARY = Pair([2, 1], [1, 1, 1], [1, -1, 1])
QPSK = Pair([2, 1], [1j, 1, 1], [1, -1j, -1])
QAM = Pair([2, 1], [1, 1 + 2j, 1], [1, 2 - 1j, -1])
HEXAGONAL = Pair([1], [1, Eisenstein(1, 1)], [-1, Eisenstein(-2, 1)])
SHORTEST = Pair([1], [1, 1], [1, -1])
SHORT_QAM = Pair([1], [1, 3 + 1j], [1j, 1 - 3j])


def _plumbing() -> Iterator[Proof]:
    yield Proof("skid", "skid", Core("golay_skid", {"WIDTH": 4}), {REST: PDR})
    yield Proof("axil", "axil", Core("golay_axil", {"ADDR_WIDTH": 12}), {REST: PDR})
    # These latencies leave the queue the least room, in 8 words and in 16.
    for latency, slices in (3, 2), (11, 1):
        queue = Core("golay_queue", {"WIDTH": 1, "SLICES": slices, "LATENCY": latency})
        yield Proof(f"queue_{latency}", "queue", queue, {REST: REACH})
    follower = rtl_folder() / "golay_queue_follower.v"
    leader = Core("golay_queue", {"WIDTH": 1, "LATENCY": 3}, (follower,))
    yield Proof("queue_follower", "queue_follower", leader, {REST: REACH})


def _behind_a_queue(name: str, harness: str, core: Core, quick: bool = True) -> Iterator[Proof]:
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


def _streams() -> Iterator[Proof]:
    yield from _behind_a_queue("gen", "gen_stream", gen_core([BINARY]))
    yield from _behind_a_queue("psk_gen", "gen_stream", gen_core([BINARY], 2, M=6, out_width=2))
    yield from _behind_a_queue("corr", "corr_stream", corr_core(BINARY, 2, 2, real=True))
    loaded = corr_core(SHORTEST, 2, runtime_delays=True, runtime_weights=True)
    yield from _behind_a_queue("corr_config", "corr_stream", loaded)

    for lanes, backpressure in (1, True), (2, True), (2, False):
        name = f"rotate_x{lanes}" + "_streaming" * (not backpressure)
        yield Proof(name, "rotate", rotate_core(2, lanes, backpressure), {REST: PDR})
    sequencer = sequencer_core(2, max_blocks=2, samples_per_chip=2)
    methods: Methods = {"right_beat": None, REST: Method.ABSTRACTING_PDR}
    yield Proof("sequencer_stream", "sequencer", sequencer, methods, {"GAP_BEATS": 3})
    methods = {"right_beat": PDR, REST: None}
    yield Proof("sequencer_values", "sequencer", sequencer, methods, {"GAP_BEATS": 1}, quick=False)
    accum = accum_core(2, out_width=3, max_taps=8, max_blocks=2, history=16)
    methods = {"payload": PDR, "same_user": Method.ABSTRACTING_PDR, REST: Method.ABSTRACTING_PDR}
    yield Proof("accum", "accum", accum, methods, cuts=[Cut.WIDE_ADDERS, Cut.RAM_DATA])
    detect = detect_core(4, max_span_log2=1)
    yield Proof("detect", "detect", detect, {REST: REACH}, cuts=[Cut.DATA_COMPARISONS])
    yield Proof(
        "sounder",
        "sounder",
        sounder_core(BINARY, 2, max_taps=8, max_blocks=2, out_width=6),
        {"result": PDR, REST: PDR},
        stand_ins=["golay_sequencer", "golay_accum", "frame_source"],
        absent=["golay_gen", "golay_corr", "golay_detect"],
    )


def _gen_values(name: str, pair: Pair, lanes: int, quick: bool = False, **options: Any) -> Proof:
    core = gen_core([pair], lanes, backpressure=False, **options)
    methods, constants = {REST: Method.INDUCTION}, {"SINK_STALLS": 0}
    return Proof(
        f"{name}_x{lanes}", "gen_values", core, methods, constants, timed=True, quick=quick
    )


def _corr_values(
    name: str, pair: Pair, lanes: int, method: Method | int, quick: bool = False, **options: Any
) -> Proof:
    core = corr_core(pair, 2, lanes, backpressure=False, **options)
    methods, constants = {REST: method}, {"SINK_STALLS": 0}
    return Proof(
        f"{name}_x{lanes}", "corr_values", core, methods, constants, timed=True, quick=quick
    )


def _arithmetic() -> Iterator[Proof]:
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

    for lanes in 1, 2:
        yield _corr_values("corr_qpsk", QPSK, lanes, PDR, lanes == 1)
    for lanes, clocks in (1, 8), (2, 7):
        yield _corr_values("corr_qam", SHORT_QAM, lanes, clocks)
    for lanes, clocks in (1, 26), (2, 24):
        yield _corr_values(
            "corr_loaded", QPSK, lanes, clocks, runtime_delays=True, runtime_weights=True
        )


PROOFS = [*_plumbing(), *_streams(), *_arithmetic()]
