"""golay_compress in the tests that cross all cores."""

from compress import test_compress
from golaypair import Pair, preset
from golaypair.hardware.compress import compress_core
from golaypair_dev.diagrams.parts import BINARY, QAM16
from golaypair_dev.diagrams.scenes_compress import compress
from registry import HEXAGONAL, IN_WIDTH, LANES, POLYPHASE, Rule, netlist_case

# It refuses the rest through golay_corr's own modules, which that core's rules test.
RULES = [
    LANES,
    IN_WIDTH,
    Rule("OUT_WIDTH_must_hold_the_result", [10], [11]),
    Rule("P_must_be_a_permutation", [0x0101], [0x0102]),
    Rule("WEIGHTS_must_have_C_1_in_a_sign_or_unit_stage", [0x111113], [0x111131]),
    Rule("FRACTION_BITS_must_leave_2_bits_of_a_weight", [-1, 1], [0]),
]
SMALL = compress_core(Pair([1, 2], [1, 1, 1], [1, 1, 1]), 8).parameters

CORES = [
    compress_core(QAM16, 8, 4),
    compress_core(HEXAGONAL, 8, 2),
    compress_core(POLYPHASE, 8, real=True),
    compress_core(BINARY, 8, real=True, backpressure=False),
]
REFUSALS = [("golay_compress", [rule._replace(others=dict(SMALL)) for rule in RULES])]
NETLISTS = [
    netlist_case(
        "compress", test_compress.test_an_exact_core_is_direct_convolution, "unit", 5, 2, {}
    )
]
LATENCIES = [
    (compress, {"pair": preset("802.11ad-128")}, "takes {} clocks"),
    (compress, {"pair": QAM16, "lanes": 4, "backpressure": False}, ""),
]
EXPORTS = ["--core compress"]
RESETS = [(compress, {}, 1)]
