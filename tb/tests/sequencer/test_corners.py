"""Corners that random traffic does not reach: the high bits of golay_sequencer's settings."""

from golaypair.hardware.sequencer import sequencer_core
from watching import watch

CLOCKS = 30
ONE_CHIP = {"s_axis_tdata": 1, "s_axis_tlast": 1, "s_axis_tvalid": 1}
INPUTS = ONE_CHIP | {"m_axis_request_tready": 1, "m_axis_tready": 1, "blocks": 0, "turns": 0}
SHORT = {"block_count": 1, "repeats": 1, "gap": 0}


def ends(changes, simulator):
    """`busy` and `error`, some time after each start. Every answer is one chip."""
    levels = {}
    for k, changed in enumerate(changes):
        levels[k * CLOCKS] = INPUTS | SHORT | changed | {"rst": 1, "start": 0, "s_axis_tvalid": 0}
        levels[k * CLOCKS + 1] = {"rst": 0}
        levels[k * CLOCKS + 4] = {"start": 1}
        levels[k * CLOCKS + 5] = {"start": 0} | ONE_CHIP
    core = sequencer_core(2, max_blocks=2)
    trace = watch(core, levels, CLOCKS * len(changes), ["busy", "error"], simulator)
    return [(clock["busy"], clock["error"]) for clock in trace[CLOCKS - 1 :: CLOCKS]]


def test_every_bit_of_gap_and_repeats_counts(icarus):
    """The low values are those that the core treats apart."""
    short = [{"gap": 0}, {"gap": 1}, {"gap": 5}, {"repeats": 5}]
    long = [{"gap": low + (1 << bit)} for bit in range(5, 20) for low in (0, 1, 5)]
    long += [{"repeats": low + (1 << bit)} for bit in range(5, 16) for low in (0, 1, 5)]
    assert ends(short + long, icarus) == [(0, 0)] * len(short) + [(1, 0)] * len(long)


def test_every_bit_of_block_count_is_checked(icarus):
    counts = [2] + [2 + (1 << bit) for bit in range(16)]
    assert ends([{"block_count": count} for count in counts], icarus) == [(0, 0)] + [(0, 1)] * 16
