"""The pulse compressor's benchmark row."""

from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row, Targets

ROWS = [
    Row(
        "compress_ad_x1",
        Export("802.11ad-128 --core compress --no-backpressure"),
        samples_per_clock=1,
        targets=Targets(min_mhz=300, max_lut=1148),  # 15% over the 999 of corr_ad_x1
        description="Both sums for 802.11ad length 128, 1 lane, complex 12-bit, exact, "
        "no back-pressure",
    ),
]
