"""Each illegal parameter stops elaboration and names itself, and its legal neighbour builds."""

import re
from typing import NamedTuple

import pytest

from golaypair import Pair
from golaypair.hardware.core import Bits, Core
from golaypair.hardware.corr import corr_core
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import elaborate
from golaypair_tb.sources import rtl_sources


class Rule(NamedTuple):
    """`golay_error_{name}` refuses each of `illegal`, with `others` set as well.

    The parameter is the capitals that begin the name, unless `parameter` gives it.
    """

    name: str
    illegal: list[int]
    legal: list[int]
    others: dict[str, int] | None = None
    parameter: str | None = None


def flag(parameter, **others):
    return Rule(f"{parameter}_must_be_0_or_1", [-1, 2], [0, 1], others)


def corr_of(N):
    """Wide enough out for any option that the rules below turn on."""
    pair = Pair(range(1, N + 1), [1] * (N + 1), [1] * (N + 1))
    return {**corr_core(pair, 8).parameters, "OUT_WIDTH": 40}


LANES = Rule("LANES_must_be_a_power_of_two", [0, 3, 6], [2])
N_MAX = Rule("N_MAX_must_be_1_to_62", [0, 63], [1, 62])
IN_WIDTH = Rule("IN_WIDTH_must_be_at_least_2", [1], [2])
WIDER_OUT = "OUT_WIDTH_must_exceed_an_IN_WIDTH_of_2_or_more"
BASES = {"golay_corr": corr_of(2)}
RULES = {
    "golay_gen": [
        N_MAX,
        LANES,
        Rule("QAM_STAGES_must_be_0_to_N_MAX_plus_1", [-1, 4], [0, 3], {"N_MAX": 2}),
        Rule("COEF_WIDTH_must_be_at_least_2", [1], [2]),
        Rule("OUT_WIDTH_must_be_at_least_2", [1], [2]),
        Rule("FRACTION_must_be_0_to_COEF_WIDTH_minus_2", [-1, 3], [2], {"COEF_WIDTH": 4}),
        Rule("HEX_SCALE_must_be_0_or_positive_with_RING_1", [1], [0], {"RING": 0}),
        Rule("HEX_SCALE_must_be_0_or_positive_with_RING_1", [-1], [1], {"RING": 1}),
        *map(flag, ["RING", "USE_DSP", "BACKPRESSURE"]),
    ],
    "golay_psk_gen": [
        N_MAX,
        LANES,
        Rule("M_must_be_even_and_2_to_1024", [0, 7, 1026], [2, 1024]),
        Rule("OUT_WIDTH_must_be_2_to_24", [1, 25], [2, 24]),
        Rule("OUT_WIDTH_must_exceed_the_width_of_a_phase", [3], [4], {"M": 8, "PHASE_OUT": 1}),
        *map(flag, ["PHASE_OUT", "BACKPRESSURE"]),
    ],
    "golay_corr": [
        LANES,
        IN_WIDTH,
        Rule("N_must_be_1_to_24", [0, 25], [24], corr_of(24)),
        Rule("OUT_WIDTH_must_hold_the_result", [9], [10]),
        Rule("COEF_WIDTH_must_be_at_least_2", [1], [2]),
        Rule("SAMPLES_PER_CHIP_must_be_positive_and_fit_30_bits", [0, 65], [1, 64], corr_of(24)),
        Rule("P_must_be_a_permutation", [0x0101, 0x0301, 0x0002], [0x0102]),
        Rule("KIND_must_be_0_1_or_2", [0x003, 0x300], [0x210]),
        Rule("KIND_1_needs_RING_0", [0x010], [0x020], {"RING": 1}),
        Rule("WEIGHTS_must_suit_KIND", [0x114111, 0x111311], [0x113111]),
        Rule("DROP_must_leave_2_bits", [0x090000], [0x080000]),
        Rule("DROP_must_leave_a_bit_in_every_stage", [8], [7]),
        *map(flag, ["RING", "REAL", "BACKPRESSURE", "RUNTIME_DELAYS", "RUNTIME_WEIGHTS", "ROUND"]),
    ],
    "golay_accum": [
        LANES,
        Rule(WIDER_OUT, [20], [21], {"IN_WIDTH": 20}),
        Rule(WIDER_OUT, [1], [2], parameter="IN_WIDTH"),
        Rule("MAX_TAPS_must_be_a_power_of_two_from_4_LANES_to_32768", [2, 96, 65536], [4, 32768]),
        Rule("MAX_BLOCKS_must_be_a_power_of_two_from_2_to_32768", [1, 12, 65536], [2]),
        Rule(
            "HISTORY_must_be_a_power_of_two_from_16_LANES_to_524288",
            [16, 500, 1 << 20],
            [32, 1 << 19],
            {"LANES": 2},
        ),
    ],
    "golay_detect": [
        Rule("LANES_must_be_a_power_of_two_up_to_32", [0, 3, 64], [32]),
        Rule("IN_WIDTH_must_be_4_to_62", [3, 63], [4, 62]),
        Rule("MAX_SPAN_LOG2_must_be_1_to_14", [0, 15], [1, 14]),
    ],
    "golay_rotate": [LANES, IN_WIDTH, flag("BACKPRESSURE")],
    "golay_sequencer": [
        LANES,
        IN_WIDTH,
        Rule("MAX_BLOCKS_must_be_2_to_32768", [1, 32769], [2, 3]),
        Rule("SAMPLES_PER_CHIP_must_be_at_least_1", [0], [1]),
    ],
    # Its other parameters go to the cores above, which refuse them under their own names.
    "golay_sounder": [
        Rule("ROTATE_must_be_0_or_1_with_one_sample_a_chip", [2], [1], {"CORR_OUT_WIDTH": 24}),
        Rule("ROTATE_must_be_0_or_1_with_one_sample_a_chip", [1], [0], {"SAMPLES_PER_CHIP": 2}),
        Rule("MAX_BLOCKS_and_the_pair_must_fit_64_words_each", [2048], [1024]),
    ],
}
CASES = [pytest.param(top, rule, id=f"{top}-{rule.name}") for top in RULES for rule in RULES[top]]


def core_with(top, rule, value):
    parameters = BASES.get(top, {}) | (rule.others or {})
    name = rule.parameter or re.match(r"[A-Z]+(_[A-Z][A-Z0-9]*)*", rule.name)[0]
    if isinstance(parameters.get(name), Bits):
        value = Bits(value, parameters[name].width)
    return Core(top, parameters | {name: value})


@pytest.mark.parametrize(("top", "rule"), CASES)
def test_a_rule_refuses_what_is_illegal_and_no_more(icarus, top, rule):
    for value in rule.illegal:
        with pytest.raises(SimulationFailed, match=rf"golay_error_{rule.name}\b"):
            elaborate(core_with(top, rule, value), icarus)
    for value in rule.legal:
        elaborate(core_with(top, rule, value), icarus)


def test_verilator_names_the_parameter_too(verilator):
    with pytest.raises(SimulationFailed, match=f"golay_error_{LANES.name}"):
        elaborate(core_with("golay_corr", LANES, 3), verilator)


def test_every_refusal_in_the_rtl_has_a_rule():
    """Each is tested through a core that holds its file, so two of one name are both covered."""
    tested = {
        (path.name, rule.name)
        for top in RULES
        for path in rtl_sources(Core(top, {}))
        for rule in RULES[top]
    }
    written = {
        (path.name, name)
        for path in rtl_sources()
        for name in re.findall(r"golay_error_(\w+)", path.read_text())
    }
    assert written and not written - tested
