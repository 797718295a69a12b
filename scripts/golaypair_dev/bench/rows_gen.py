"""The generator's rows. In all but the export, the pair arrives with each command."""

from functools import partial

from golaypair import Pair
from golaypair.hardware.gen import gen_core
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row, Targets

_QPSK = [Pair([1], [1, 1], [1, 1j])]
_WIDE = 64

ROWS = [
    Row(
        "gen_chain_x1",
        partial(gen_core, _QPSK, n_max=10, qam_stages=11, coef_width=4, out_width=8),
        samples_per_clock=1,
        targets=Targets(min_mhz=310, max_dsp=None),
        description="The full chain: N_MAX 10, 11 general matrices, 4-bit coefficients, 8-bit out",
        limit="The slowest path runs from the permuted bits of n, which every matrix reads, into "
        "the sum of the phases: two gates and 2.4 ns of wire. Several others are nearly as slow.",
    ),
    Row(
        "gen_binary_x1",
        partial(gen_core, _QPSK, n_max=10),
        samples_per_clock=1,
        targets=Targets(min_mhz=350, max_lut=420),
        description="Binary and QPSK, N_MAX 10, 1 lane",
    ),
    Row(
        "gen_qam64_wide",
        gen_core(_QPSK, _WIDE, n_max=10, qam_stages=2, coef_width=4, out_width=4),
        samples_per_clock=_WIDE,
        targets=Targets(min_gsps=15, max_lut=12_000),
        description=f"64-QAM with two QAM-U matrices, N_MAX 10, {_WIDE} lanes",
    ),
    Row(
        "gen_fixed_x1",
        Export("802.11ad-128 --core gen"),
        samples_per_clock=1,
        description="The four sequences of 802.11ad length 128, 1 lane",
    ),
]
