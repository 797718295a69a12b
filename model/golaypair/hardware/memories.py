"""Where a delay moves from registers to RAM, for each family of FPGA."""

from typing import NamedTuple


class Thresholds(NamedTuple):
    """The RAM_DEPTH and BLOCK_DEPTH of golay_delay, in beats.

    A delay is registers below `ram_depth`, a chain of RAMs made of LUTs below `block_depth`, and
    one RAM from there on.
    """

    ram_depth: int
    block_depth: int


DEFAULT_TARGET = "ecp5"
_THRESHOLDS = {
    # Yosys leaves the output register of this block RAM unused, so one holds the clock to 200 MHz.
    "ecp5": Thresholds(16, 1024),
    # This part cannot make a RAM of LUTs.
    "ice40": Thresholds(16, 16),
    # These LUT RAMs hold 64 and 32 words, and the vendor's tool chooses between them and a block.
    "xilinx": Thresholds(16, 64),
    "intel": Thresholds(16, 32),
}


def thresholds(target: str = DEFAULT_TARGET) -> Thresholds:
    """The thresholds for a family, by the name that `export --target` gives it."""
    if target not in _THRESHOLDS:
        raise ValueError(f"target must be one of {', '.join(_THRESHOLDS)}, not {target!r}")
    return _THRESHOLDS[target]
