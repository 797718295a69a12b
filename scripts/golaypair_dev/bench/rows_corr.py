"""The correlator's benchmark rows."""

from functools import partial

from golaypair import preset
from golaypair.hardware.corr import corr_core
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row, Targets

AD = preset("802.11ad-128")
_PAIRS = "scripts/golaypair_dev/bench/pairs"

ROWS = [
    Row(
        "corr_ad_x8",
        Export("802.11ad-128 --core corr --lanes 8"),
        samples_per_clock=8,
        targets=Targets(min_mhz=290, max_lut=6200),
        description="802.11ad length 128, 8 lanes, complex 12-bit, exact",
    ),
    Row(
        "corr_ad_x8_scaled",
        Export(
            "802.11ad-128 --core corr --lanes 8 --in-width 16 --drop --no-backpressure "
            "--extra-registers"
        ),
        samples_per_clock=8,
        targets=Targets(min_msps_per_klut=600),
        description="Length 128, 8 lanes, complex 16-bit in and out, a bit dropped a stage, "
        "no back-pressure",
    ),
    Row(
        "corr_ay_x32",
        Export("802.11ay-512-1 --core corr --lanes 32 --in-width 8"),
        samples_per_clock=32,
        targets=Targets(min_gsps=7.04),
        description="802.11ay length 512, 32 lanes, complex 8-bit, exact",
        seeds=1,
    ),
    Row(
        "corr_runtime_x1",
        partial(corr_core, AD, 16, runtime_delays=True, runtime_weights=True),
        samples_per_clock=1,
        targets=Targets(min_mhz=220, max_lut=4500, max_ff=5000, max_bram=0),
        description="Length up to 128, delays and quarter turns at run time, 1 lane, "
        "complex 16-bit, exact",
    ),
    Row(
        "corr_qam64_x1",
        Export(f"{_PAIRS}/64qam_1024.json --core corr"),
        samples_per_clock=1,
        targets=Targets(min_mhz=220, max_dsp=None),
        description="64-QAM length 1024, two QAM-U stages, 1 lane, complex 12-bit, exact",
    ),
    Row(
        "corr_long_x1",
        Export(f"{_PAIRS}/binary_16384.json --core corr --real"),
        samples_per_clock=1,
        targets=Targets(min_mhz=190, min_bram=1),
        description="Binary length 16,384, longest delay first, 1 lane, real 12-bit, exact",
        limit="The slowest path is a block RAM's output, and one wire to the register beside it.",
    ),
]
