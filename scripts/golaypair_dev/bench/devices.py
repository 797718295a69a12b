"""The parts that rows are measured on, and how each one's cells are counted."""

from dataclasses import dataclass

SEEDS = 3
REQUESTED_MHZ = 300


@dataclass(frozen=True)
class Device:
    """`cells` gives, for each figure, a pattern for the names of the cells that it counts.

    With a `nextpnr` command they are counted after packing, else as Yosys leaves them.
    `target` is the family's name for `export --target`.
    """

    title: str
    target: str
    synthesis: str
    nextpnr: tuple[str, ...]
    cells: dict[str, str]


_ICE40_CELLS = {
    "lut": "ICESTORM_LC",
    "ff": "SB_DFF.*",
    "bram": "ICESTORM_RAM",
    "dsp": "ICESTORM_DSP",
}
DEVICES = {
    "ecp5": Device(
        "ECP5 LFE5U-85F, speed 8, CABGA381",
        "ecp5",
        "synth_ecp5",
        ("nextpnr-ecp5", "--85k", "--speed", "8", "--package", "CABGA381"),
        {"lut": "TRELLIS_COMB", "ff": "TRELLIS_FF", "bram": "DP16KD", "dsp": "MULT18X18D"},
    ),
    "ice40": Device(
        "iCE40 HX8K, CT256",
        "ice40",
        "synth_ice40",
        ("nextpnr-ice40", "--hx8k", "--package", "ct256"),
        _ICE40_CELLS,
    ),
    "up5k": Device(
        "iCE40 UP5K, SG48",
        "ice40",
        "synth_ice40",
        ("nextpnr-ice40", "--up5k", "--package", "sg48"),
        _ICE40_CELLS,
    ),
    "xc7": Device(
        "Xilinx 7-series",
        "xilinx",
        "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf",
        (),
        {
            "lut": "LUT[1-6]|INV|SRL.*",
            "lutram": r"RAM\d.*",
            "ff": "FD.E",
            "bram": "RAMB.*",
            "dsp": "DSP48E1",
        },
    ),
}
