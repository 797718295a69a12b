"""golay_corr in the tests that cross all cores."""

from corr import test_corr
from golaypair import Pair, preset
from golaypair.hardware.corr import corr_core
from golaypair_dev.diagrams.parts import BINARY, QAM16
from golaypair_dev.diagrams.scenes_corr import corr
from registry import HEXAGONAL, IN_WIDTH, LANES, POLYPHASE, Rule, flag, netlist_case


def corr_of(N):
    """Wide enough out for any option that the rules below turn on."""
    pair = Pair(range(1, N + 1), [1] * (N + 1), [1] * (N + 1))
    return {**corr_core(pair, 8).parameters, "OUT_WIDTH": 40}


RULES = [
    LANES,
    IN_WIDTH,
    Rule("N_must_be_1_to_24", [0, 25], [24], corr_of(24)),
    Rule("OUT_WIDTH_must_hold_the_result", [9], [10]),
    Rule("COEF_WIDTH_must_be_at_least_2", [1], [2]),
    Rule("SAMPLES_PER_CHIP_must_be_positive_and_fit_30_bits", [0, 65], [1, 64], corr_of(24)),
    Rule("P_must_be_a_permutation", [0x0101, 0x0301, 0x0002], [0x0102]),
    Rule("KIND_must_be_0_1_or_2", [0x003, 0x300], [0x210]),
    Rule("KIND_1_needs_RING_0", [0x010], [0x020], {"RING": 1}),
    Rule("WEIGHTS_must_suit_KIND", [0x114111, 0x111311], [0x113111]),
    Rule("DROP_must_leave_2_bits", [0x090000], [0x080000]),
    Rule("DROP_must_leave_a_bit_in_every_stage", [8], [7]),
    *map(flag, ["RING", "REAL", "BACKPRESSURE", "RUNTIME_DELAYS", "RUNTIME_WEIGHTS", "ROUND"]),
    flag("EXTRA_REGISTERS"),
]
CORES = [
    corr_core(QAM16, 8, 4, runtime_delays=True, runtime_weights=True),
    corr_core(HEXAGONAL, 8, 2),
    corr_core(POLYPHASE, 8),
    corr_core(BINARY, 8, real=True, drop=1, backpressure=False),
]
REFUSALS = [
    ("golay_corr", [rule._replace(others=corr_of(2) | (rule.others or {})) for rule in RULES])
]
NETLISTS = [
    netlist_case("corr", test_corr.test_history_runs_on_across_frames, (0, 0.1), long=False),
    netlist_case(
        "corr_loaded", test_corr.test_pairs_of_every_length_loaded_in_turn, "unit", 4, 2, {}
    ),
    netlist_case("corr_general", test_corr.test_fixed_pair, "general", 2, 1, {}),
]
LATENCIES = [
    (corr, {"pair": preset("802.11ad-128"), "runtime_weights": False}, "takes {} clocks"),
    (corr, {"pair": QAM16, "runtime_delays": True, "lanes": 4}, ""),
    (corr, {"pair": QAM16, "runtime_weights": False, "backpressure": False}, ""),
    (corr, {"runtime_weights": False, "runtime_delays": True}, ""),
    (corr, {"runtime_weights": False, "lanes": 16}, ""),
    (corr, {"pair": preset("802.11ad-32"), "extra_registers": True}, ""),
]
RESETS = [(corr, {"runtime_delays": True}, 1), (corr, {"runtime_weights": False, "lanes": 8}, 1)]
