"""The generator's rows. Every setting but the sizes arrives with each command."""

from golaypair import Pair
from golaypair.hardware.gen import gen_core
from golaypair_dev.bench.row import Row, Targets

_QPSK = [Pair([1], [1, 1], [1, 1j])]
_WIDE = 64

ROWS = [
    Row(
        "gen_chain_x1",
        gen_core(_QPSK, n_max=10, qam_stages=11, coef_width=4, out_width=8),
        samples_per_clock=1,
        targets=Targets(min_mhz=250, max_dsp=None),
        description="The full chain: N_MAX 10, 11 general matrices, 4-bit coefficients, 8-bit out",
    ),
    Row(
        "gen_binary_x1",
        gen_core(_QPSK, n_max=10),
        samples_per_clock=1,
        targets=Targets(min_mhz=300, max_lut=500),
        description="Binary and QPSK, N_MAX 10, 1 lane",
    ),
    Row(
        "gen_qam64_wide",
        gen_core(_QPSK, _WIDE, n_max=10, qam_stages=2, coef_width=4, out_width=4),
        samples_per_clock=_WIDE,
        targets=Targets(min_gsps=10, max_lut=12_000),
        description=f"64-QAM with two QAM-U matrices, N_MAX 10, {_WIDE} lanes",
    ),
]
