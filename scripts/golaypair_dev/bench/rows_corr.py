"""The correlator's benchmark rows."""

from typing import Any

from golaypair import Pair, preset
from golaypair.hardware.corr import corr_core
from golaypair_dev.bench.row import Row, Targets

AD = preset("802.11ad-128")
QAM64 = Pair(
    P=[3, 1, 4, 10, 5, 9, 2, 6, 8, 7],
    C=[1, 1, 1, 1 + 3j, 1, 1, 1, 1 + 2j, 1, 1, 1],
    S=[1, 1j, -1, 1 + 1j, 1, -1j, 1, 2 + 1j, -1, 1j, 1],
)
LONG = Pair(P=range(14, 0, -1), C=[1] * 15, S=[1, 1, -1, 1, -1, -1, 1, 1, 1, -1, 1, -1, -1, -1, 1])

PAIRS: dict[str, Pair] = {}
"""Each row's pair, for the test that simulates the row."""


def _row(
    name: str,
    description: str,
    targets: Targets,
    pair: Pair,
    width: int,
    lanes: int,
    **options: Any,
) -> Row:
    PAIRS[name] = pair
    return Row(name, corr_core(pair, width, lanes, **options), lanes, targets, description)


ROWS = [
    _row(
        "corr_ad_x8",
        "802.11ad length 128, 8 lanes, complex 12-bit, exact, RAM_DEPTH 8",
        Targets(min_mhz=275),
        AD,
        width=12,
        lanes=8,
        ram_depth=8,  # the longest delay as a RAM routes faster than as registers
    ),
    _row(
        "corr_ad_x8_scaled",
        "Length 128, 8 lanes, complex 16-bit in and out, a bit dropped a stage, no back-pressure",
        Targets(min_msps_per_klut=520),
        AD,
        width=16,
        lanes=8,
        drop=1,
        backpressure=False,
    ),
    _row(
        "corr_ay_x32",
        "802.11ay length 512, 32 lanes, complex 8-bit, exact, RAM_DEPTH 4",
        Targets(min_gsps=7.04),
        preset("802.11ay-512-1"),
        width=8,
        lanes=32,
        ram_depth=4,
    ),
    _row(
        "corr_runtime_x1",
        "Length up to 128, delays and quarter turns at run time, 1 lane, complex 16-bit, exact",
        Targets(min_mhz=220, max_lut=3600, max_bram=0),
        AD,
        width=16,
        lanes=1,
        runtime_delays=True,
        runtime_weights=True,
        tap_depth=16,
    ),
    _row(
        "corr_qam64_x1",
        "64-QAM length 1024, two QAM-U stages, 1 lane, complex 12-bit, exact, BLOCK_DEPTH 1024",
        Targets(min_mhz=200, max_dsp=None),
        QAM64,
        width=12,
        lanes=1,
        block_depth=1024,
    ),
    _row(
        "corr_long_x1",
        "Binary length 16,384, longest delay first, 1 lane, real 12-bit, exact, RAM_DEPTH 8, "
        "BLOCK_DEPTH 16",
        Targets(min_mhz=200, min_bram=1),
        LONG,
        width=12,
        lanes=1,
        real=True,
        ram_depth=8,
        block_depth=16,
    ),
]
