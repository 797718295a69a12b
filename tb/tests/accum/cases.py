"""golay_accum in the tests that cross all cores."""

from accum import test_accum
from golaypair.hardware.accum import accum_core
from golaypair_dev.diagrams.scenes_accum import accum
from registry import LANES, Rule, flag, netlist_case

WIDER_OUT = "OUT_WIDTH_must_exceed_an_IN_WIDTH_of_2_or_more"
CORES = [accum_core(9, 8)]
REFUSALS = [
    (
        "golay_accum",
        [
            LANES,
            flag("REAL"),
            Rule(WIDER_OUT, [20], [21], {"IN_WIDTH": 20}),
            Rule(WIDER_OUT, [1], [2], parameter="IN_WIDTH"),
            Rule(
                "MAX_TAPS_must_be_a_power_of_two_from_4_LANES_to_32768", [2, 96, 65536], [4, 32768]
            ),
            Rule("MAX_BLOCKS_must_be_a_power_of_two_from_2_to_32768", [1, 12, 65536], [2, 32768]),
            Rule(
                "HISTORY_must_be_a_power_of_two_from_16_LANES_to_524288",
                [16, 500, 1 << 20],
                [32, 1 << 19],
                {"LANES": 2},
            ),
        ],
    ),
]
NETLISTS = [netlist_case("accum", test_accum.test_random_bursts_match_the_model, 2, 5, 11)]
LATENCIES = [(accum, {}, ""), (accum, {"lanes": 8, "in_width": 9, "out_width": 48}, "")]
RESETS = [(accum, {"in_width": 8}, 1)]
