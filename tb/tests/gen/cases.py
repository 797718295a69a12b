"""golay_gen in the tests that cross all cores."""

from gen import test_gen
from golaypair import Eisenstein
from golaypair.hardware.gen import gen_core
from golaypair_dev.diagrams.parts import BINARY
from golaypair_dev.diagrams.scenes_gen import gen, psk_gen
from registry import HEXAGONAL, LANES, POLYPHASE, Rule, flag, netlist_case

N_MAX = Rule("N_MAX_must_be_1_to_62", [0, 63], [1, 62])
CORES = [
    gen_core([HEXAGONAL], 4, cartesian=True),
    gen_core([POLYPHASE], 2, backpressure=False),
    gen_core([BINARY], 8, M=12),
]
REFUSALS = [
    (
        "golay_gen",
        [
            N_MAX,
            LANES,
            Rule("QAM_STAGES_must_be_0_to_N_MAX_plus_1", [-1, 4], [0, 3], {"N_MAX": 2}),
            Rule("COEF_WIDTH_must_be_at_least_2", [1], [2]),
            Rule("OUT_WIDTH_must_be_at_least_2", [1], [2]),
            Rule("FRACTION_must_be_0_to_COEF_WIDTH_minus_2", [-1, 3], [2], {"COEF_WIDTH": 4}),
            Rule("HEX_SCALE_must_be_0_or_positive_with_RING_1", [1], [0], {"RING": 0}),
            Rule("HEX_SCALE_must_be_0_or_positive_with_RING_1", [-1], [1], {"RING": 1}),
            *map(flag, ["RING", "USE_DSP", "BACKPRESSURE"]),
        ],
    ),
    (
        "golay_psk_gen",
        [
            N_MAX,
            LANES,
            Rule("M_must_be_even_and_2_to_1024", [0, 7, 1026], [2, 1024]),
            Rule("OUT_WIDTH_must_be_2_to_24", [1, 25], [2, 24]),
            Rule("OUT_WIDTH_must_exceed_the_width_of_a_phase", [3], [4], {"M": 8, "PHASE_OUT": 1}),
            *map(flag, ["PHASE_OUT", "BACKPRESSURE"]),
        ],
    ),
]
NETLISTS = [
    netlist_case("gen", test_gen.test_random_stalls, 0.2, long=False),
    netlist_case(
        "gen_hexagonal", test_gen.test_every_length_back_to_back, Eisenstein, 3, 1, 4, 4, {}
    ),
    netlist_case("gen_rounded", test_gen.test_rounded_chains_of_other_widths, 6, 1, True),
    netlist_case("psk_gen", test_gen.test_psk, 12, 4, False),
]
LATENCIES = [
    (gen, {"pair": BINARY, "n_max": 10}, "{} clocks for QPSK"),
    (gen, {"n_max": 10, "qam_stages": 11, "coef_width": 4}, "{} for the full chain"),
    (gen, {"lanes": 16, "n_max": 4, "backpressure": False}, ""),
    (gen, {"pair": HEXAGONAL, "cartesian": True, "qam_stages": 3, "coef_width": 9}, ""),
    (gen, {"pair": POLYPHASE}, ""),
    (psk_gen, {}, ""),
    (psk_gen, {"lanes": 4, "n_max": 9, "phase_out": False, "backpressure": False}, ""),
]
RESETS = [
    (gen, {}, 1),
    (gen, {"qam_stages": 3, "coef_width": 4}, 1),  # too long for rst to clear its marks
    (gen, {"lanes": 16, "n_max": 4}, 1),  # rst reaches its queues a clock late
    (psk_gen, {"n_max": 8, "phase_out": False}, 1),
]
