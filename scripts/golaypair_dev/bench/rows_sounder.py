"""The sounder's benchmark rows."""

from golaypair import preset
from golaypair.hardware.sounder import sounder_core
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.row import Row, Targets

_ULTRASOUND = Export(
    "802.11ad-32 --core sounder --real --in-width 10 --samples-per-chip 8 --taps 4096 --no-listen "
    "--triggers --carrier 5e6 --sample-rate 40e6"
)
_ULTRASOUND_JOB = "Sounder, length 32, 8 samples a chip, real 10-bit, 4,096 taps, no listening"

ROWS = [
    Row(
        "sounder_x8",
        sounder_core(preset("802.11ad-128"), 12, 8, runtime_delays=False, kinds="sign"),
        samples_per_clock=8,
        targets=Targets(min_mhz=220),
        description="Sounder, length 128, fixed delays, run-time signs, 8 lanes, complex 12-bit",
    ),
    Row(
        "sounder_x1",
        Export("802.11ad-128 --core sounder"),
        samples_per_clock=1,
        targets=Targets(min_mhz=190, max_lut=5300),
        description="Sounder, length 128, fixed delays, run-time turns, 1 lane, complex 12-bit",
        limit="The slowest path is the output of one of the accumulator's block RAMs, which takes "
        "over 4 ns, and one wire to a register. With the register beside the RAM, that gives about "
        "190 MHz. The slow seeds leave it at the chip's edge, 15 or more tiles away.",
    ),
    Row(
        "sounder_us",
        _ULTRASOUND,
        samples_per_clock=1,
        targets=Targets(max_lut=2500),
        description=_ULTRASOUND_JOB,
    ),
    Row(
        "sounder_us_up5k",
        _ULTRASOUND.for_target("ice40"),
        samples_per_clock=1,
        targets=Targets(min_mhz=48, max_lut=5280, max_bram=30),
        description=_ULTRASOUND_JOB,
        device="up5k",
        limit="The slowest path runs from the transmitter's handshake into its chip shape. Taps "
        "have 22 bits on this part, so that the sums fit its RAM.",
    ),
]
