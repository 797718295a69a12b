"""golay_sounder in the tests that cross all cores."""

from golaypair.hardware.sounder import sounder_core
from golaypair_dev.diagrams.parts import QAM16
from golaypair_dev.diagrams.scenes_sounder import sounder
from registry import Rule, netlist_case
from sounder import test_sounder

CORES = [sounder_core(QAM16, 8, 4, rotate=True)]
REFUSALS = [
    # Its other parameters go to the cores inside it, which refuse them under their own names.
    (
        "golay_sounder",
        [
            Rule("ROTATE_must_be_0_or_1_with_one_sample_a_chip", [2], [1], {"CORR_OUT_WIDTH": 24}),
            Rule("ROTATE_must_be_0_or_1_with_one_sample_a_chip", [1], [0], {"SAMPLES_PER_CHIP": 2}),
            Rule("MAX_BLOCKS_and_the_pair_must_fit_64_words_each", [2048], [1024]),
        ],
    ),
]
NETLISTS = [
    netlist_case(
        "sounder", test_sounder.test_a_channel_comes_back_exactly_after_each_reprogramming, 1
    )
]
LATENCIES = [
    (sounder, {}, ""),
    (sounder, {"lanes": 4, "rotate": True, "runtime_delays": False}, ""),
]
