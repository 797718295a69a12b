"""golay_sequencer in the tests that cross all cores."""

from golaypair.hardware.sequencer import sequencer_core
from golaypair_dev.diagrams.scenes_sequencer import sequencer
from registry import IN_WIDTH, LANES, Rule, netlist_case
from sequencer import test_sequencer

CORES = [sequencer_core(3, 4, max_blocks=3, samples_per_chip=3)]
REFUSALS = [
    (
        "golay_sequencer",
        [
            LANES,
            IN_WIDTH,
            Rule("MAX_BLOCKS_must_be_2_to_32768", [1, 32769], [2, 3]),
            Rule("SAMPLES_PER_CHIP_must_be_at_least_1", [0], [1]),
        ],
    ),
]
NETLISTS = [netlist_case("sequencer", test_sequencer.test_bursts_match_the_model, 2, 3, 1, 0.3)]
LATENCIES = [(sequencer, {"lanes": 2, "samples_per_chip": 3}, "")]
RESETS = [(sequencer, {"samples_per_chip": 2}, 1)]
