"""golay_receiver in the tests that cross all cores."""

from golaypair.hardware.receiver import receiver_core
from golaypair_dev.diagrams.scenes_receiver import receiver
from receiver import test_receiver
from registry import Rule, flag, netlist_case

CORES = [receiver_core(21, 2, rotated=True, lead=0), receiver_core(4, 8, lead=127, target="ice40")]
REFUSALS = [
    (
        "golay_receiver",
        [
            Rule("LANES_must_be_1_2_4_or_8", [3, 16], [2]),
            Rule("IN_WIDTH_must_be_4_to_21", [3, 22], [4]),
            Rule("LEAD_must_be_0_to_127", [-1, 128], [127]),
            flag("ROTATED"),
        ],
    )
]
NETLISTS = [netlist_case("receiver", test_receiver.test_a_packet_after_a_reset_in_mid_packet)]
LATENCIES = [(receiver, {}, "{} clocks"), (receiver, {"lanes": 4}, "")]
EXPORTS = ["--core receiver"]
