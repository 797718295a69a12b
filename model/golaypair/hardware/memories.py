"""Where a delay moves from registers to RAM, for each family of FPGA."""

from typing import NamedTuple


class Thresholds(NamedTuple):
    """The RAM_DEPTH and BLOCK_DEPTH of golay_delay, in beats.

    A delay is registers below `ram_depth`, a chain of RAMs made of LUTs below `block_depth`, and
    one RAM from there on. `tap_banks` and `lut_ram` are the cores' TAP_BANKS and LUT_RAM.
    """

    ram_depth: int
    block_depth: int
    tap_banks: int = 1
    lut_ram: int = 1


DEFAULT_TARGET = "ecp5"
_THRESHOLDS = {
    # Yosys leaves the output register of this block RAM unused, so one holds the clock to 200 MHz.
    "ecp5": Thresholds(16, 1024, tap_banks=4),
    "ice40": Thresholds(16, 16, lut_ram=0),
    # These LUT RAMs hold 64 and 32 words, and the vendor's tool chooses between them and a block.
    "xilinx": Thresholds(16, 64),
    "intel": Thresholds(16, 32),
}
# A core this wide fills much of an ECP5, and routes faster with RAMs than with their registers.
_CROWDED_LANES, _CROWDED_RAM_DEPTH = 16, 4
# Once a core has one block RAM, more of them cost little speed and save many LUTs.
_FURTHER_BLOCK_DEPTH = 128


def thresholds(target: str = DEFAULT_TARGET, lanes: int = 1, longest: int = 0) -> Thresholds:
    """The thresholds for a family, by the name that `export --target` gives it.

    They suit a core of that many `lanes`, whose `longest` delay is so many beats.
    """
    if target not in _THRESHOLDS:
        raise ValueError(f"target must be one of {', '.join(_THRESHOLDS)}, not {target!r}")
    chosen = _THRESHOLDS[target]
    if target == "ecp5" and lanes >= _CROWDED_LANES:
        chosen = chosen._replace(ram_depth=_CROWDED_RAM_DEPTH)
    if longest >= chosen.block_depth:
        chosen = chosen._replace(block_depth=min(chosen.block_depth, _FURTHER_BLOCK_DEPTH))
    return chosen
