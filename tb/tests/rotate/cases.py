"""golay_rotate in the tests that cross all cores."""

from golaypair.hardware.rotate import rotate_core
from golaypair_dev.diagrams.scenes_rotate import rotate
from registry import IN_WIDTH, LANES, flag, netlist_case
from rotate import test_rotate

CORES = [rotate_core(7, 2, backpressure=False)]
REFUSALS = [
    ("golay_rotate", [LANES, IN_WIDTH, flag("BACKPRESSURE")]),
]
NETLISTS = [netlist_case("rotate", test_rotate.test_rtl_matches_the_model, 8, 2, True)]
LATENCIES = [(rotate, {}, ""), (rotate, {"lanes": 4, "backpressure": False}, "")]
RESETS = [(rotate, {}, 1)]
