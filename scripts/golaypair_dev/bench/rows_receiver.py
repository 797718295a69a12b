"""The receiver's benchmark row."""

from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row, Targets

ROWS = [
    Row(
        "receiver_ad",
        Export("802.11ad-128 --core receiver --lanes 8"),
        samples_per_clock=8,
        targets=Targets(min_mhz=220, max_lut=13000, max_dsp=8),
        description="802.11ad receiver, 8 lanes, complex 12-bit",
    ),
]
