"""A direct-form filter beside the lattice, for the same pair at the same widths."""

from pathlib import Path

from golaypair import Pair, preset
from golaypair.hardware.core import Bits, Core
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row

PAIR = preset("802.11ad-128")
IN_WIDTH = 12


def direct_core(pair: Pair, in_width: int) -> Core:
    """golay_direct for a binary pair."""
    parameters = {"N": pair.N, "IN_WIDTH": in_width}
    for name, sequence in (("NEGATE_A", pair.a), ("NEGATE_B", pair.b)):
        negated = sum(1 << k for k, chip in enumerate(sequence[::-1]) if chip == -1)
        parameters[name] = Bits(negated, pair.length)
    return Core("golay_direct", parameters, (Path(__file__).with_name("golay_direct.v"),))


ROWS = [
    Row(
        "corr_ad_x1",
        Export("802.11ad-128 --core corr --no-backpressure"),
        1,
        description="802.11ad length 128, 1 lane, complex 12-bit, exact, no back-pressure",
    ),
    Row(
        "direct_ad_x1",
        direct_core(PAIR, IN_WIDTH),
        1,
        description="The baseline: corr_ad_x1's job as a pipelined direct-form filter",
    ),
]
