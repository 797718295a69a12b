"""The sounder's benchmark row."""

from golaypair import preset
from golaypair.hardware.sounder import sounder_core
from golaypair_dev.bench.row import Row, Targets

ROWS = [
    Row(
        "sounder_x8",
        sounder_core(preset("802.11ad-128"), 12, 8, runtime_delays=False, kinds="sign"),
        samples_per_clock=8,
        targets=Targets(min_mhz=220),
        description="Sounder, length 128, fixed delays, run-time signs, 8 lanes, complex 12-bit",
    )
]
