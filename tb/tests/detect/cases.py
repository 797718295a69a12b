"""golay_detect in the tests that cross all cores."""

from detect import test_detect
from golaypair.hardware.detect import detect_core
from golaypair_dev.diagrams.scenes_detect import detect
from registry import Rule, netlist_case

CORES = [detect_core(8, 32)]
REFUSALS = [
    (
        "golay_detect",
        [
            Rule("LANES_must_be_a_power_of_two_up_to_32", [0, 3, 64], [32]),
            Rule("IN_WIDTH_must_be_4_to_62", [3, 63], [4, 62]),
            Rule("MAX_SPAN_LOG2_must_be_1_to_14", [0, 15], [1, 14]),
        ],
    ),
]
NETLISTS = [netlist_case("detect", test_detect.test_random_input_matches_the_model, 2, 7)]
LATENCIES = [
    (detect, {"lanes": 1}, "{} clocks at the defaults"),
    (detect, {"lanes": 16, "in_width": 8, "max_span_log2": 4}, ""),
]
RESETS = [(detect, {"in_width": 8}, 1)]
