"""The build signature: golay_sounder's parameters, as its BUILD registers give them."""

from collections.abc import Mapping, Sequence

from golaypair.hardware.core import Bits

FORMAT = 1
SCALARS = (
    *("N", "LANES", "IN_WIDTH", "OUT_WIDTH", "SAMPLES_PER_CHIP", "ROTATE"),
    *("MAX_TAPS", "MAX_BLOCKS", "HISTORY", "MAX_SPAN_LOG2"),
    *("GEN_QAM_STAGES", "GEN_COEF_WIDTH", "GEN_OUT_WIDTH"),
    *("CORR_OUT_WIDTH", "CORR_COEF_WIDTH", "CORR_RUNTIME_DELAYS", "CORR_RUNTIME_WEIGHTS"),
    *("REAL", "LISTEN", "TRIGGERS", "MSB_ALIGNED", "DMA_WIDTH"),
)
# What every bitstream with no signature has, as release 0.1 had no such parameters.
UNSIGNED = {
    "REAL": 0,
    "LISTEN": 1,
    "TRIGGERS": 0,
    "MSB_ALIGNED": 0,
    "DMA_WIDTH": 0,
    "CHIP_SHAPE": 0,
}


def built_parameters(words: Sequence[int]) -> dict[str, int]:
    """From the words of BUILD, the first of which is FORMAT."""
    built = dict(zip(SCALARS, words[1:], strict=False))
    lists = sum(word << 32 * k for k, word in enumerate(words[1 + len(SCALARS) :]))
    stages = built["N"] + 1
    for name, bits in (
        ("CORR_P", 8 * built["N"]),
        ("CORR_KIND", 4 * stages),
        ("CORR_WEIGHTS", 4 * built["CORR_COEF_WIDTH"] * stages),
        ("CHIP_SHAPE", 4 * built["SAMPLES_PER_CHIP"]),
    ):
        built[name] = Bits(lists, bits)
        lists >>= bits
    return built


def differences(built: Mapping[str, int], expected: Mapping[str, int]) -> list[str]:
    """Each parameter of `built` that is not as expected, but for lists that are set at run time."""
    loaded = {"CORR_P": "CORR_RUNTIME_DELAYS", "CORR_WEIGHTS": "CORR_RUNTIME_WEIGHTS"}
    return [
        f"{name} = {value!r}, not {expected[name]!r}"
        for name, value in built.items()
        if value != expected[name] and not (name in loaded and built[loaded[name]])
    ]
