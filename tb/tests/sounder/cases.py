"""golay_sounder in the tests that cross all cores."""

from golaypair.hardware.core import Bits
from golaypair.hardware.sounder import carrier_shape, sounder_core
from golaypair_dev.diagrams.parts import QAM16
from golaypair_dev.diagrams.scenes_sounder import sounder
from registry import Rule, flag, netlist_case
from sounder import test_sounder

SHAPED = {"SAMPLES_PER_CHIP": 2, "CHIP_SHAPE": Bits(0, 8)}
PULSER = {"samples_per_chip": 6, "chip_shape": carrier_shape(6), "real": True, "listen": False}
CORES = [
    sounder_core(QAM16, 8, 4, rotate=True),
    sounder_core(QAM16, 7, 2, msb_aligned=True, dma_width=32, runtime_delays=False),
    sounder_core(test_sounder.BINARY, 10, triggers=True, dma_width=256, **PULSER),
    sounder_core(test_sounder.BINARY, 14, 2, msb_aligned=True, dma_width=128, **PULSER),
]
REFUSALS = [
    # Its other parameters go to the cores inside it, which refuse them under their own names.
    (
        "golay_sounder",
        [
            Rule("ROTATE_must_be_0_or_1_with_one_sample_a_chip", [2], [1], {"CORR_OUT_WIDTH": 24}),
            Rule("ROTATE_must_be_0_or_1_with_one_sample_a_chip", [1], [0], {"SAMPLES_PER_CHIP": 2}),
            Rule("MAX_BLOCKS_and_the_pair_must_fit_64_words_each", [2048], [1024]),
            Rule("REAL_must_be_0_or_1_with_no_ROTATE", [2], [1]),
            Rule("REAL_must_be_0_or_1_with_no_ROTATE", [1], [0], {"ROTATE": 1, "IN_WIDTH": 8}),
            flag("LISTEN"),
            flag("TRIGGERS"),
            Rule("MSB_ALIGNED_must_be_0_or_1_with_samples_that_fit_16_bits", [2], [1]),
            Rule(
                "MSB_ALIGNED_must_be_0_or_1_with_samples_that_fit_16_bits",
                [17],
                [16],
                {"MSB_ALIGNED": 1, "CORR_OUT_WIDTH": 25},
                "IN_WIDTH",
            ),
            Rule("DMA_WIDTH_must_be_0_or_a_power_of_two_from_8_to_1024", [-8, 4, 96, 2048], [8]),
            Rule("OUT_WIDTH_must_be_at_most_64_with_a_DMA_WIDTH", [65], [64], {"DMA_WIDTH": 64}),
            Rule("CHIP_SHAPE_needs_2_to_256_samples_a_chip", [1], [], {"CHIP_SHAPE": Bits(0, 4)}),
            Rule(
                "CHIP_SHAPE_needs_a_generator_with_no_QAM_stage",
                [1],
                [0],
                SHAPED | {"GEN_QAM_STAGES": 1},
            ),
            Rule("CHIP_SHAPE_must_not_hold_a_level_of_minus_2", [0x81], [0xC1], SHAPED),
        ],
    ),
]
NETLISTS = [
    netlist_case(
        "sounder", test_sounder.test_a_channel_comes_back_exactly_after_each_reprogramming, 1
    )
]
LATENCIES = [
    (sounder, {}, ""),
    (sounder, {"msb_aligned": True, "listen": False}, ""),
    (sounder, {"lanes": 4, "rotate": True, "runtime_delays": False}, ""),
]
EXPORTS = [
    "--core sounder --real --no-listen --taps 300 --samples-per-chip 4 --triggers "
    "--carrier 1e6 --sample-rate 4e6",
    "--core sounder --lanes 2 --rotate --msb-aligned --dma-width 64",
]
RESETS = [(sounder, {"runtime_delays": False, "listen": False, "triggers": True}, 7)]
