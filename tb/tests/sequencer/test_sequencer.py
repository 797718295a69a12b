"""golay_sequencer alone. The sounder's tests run it with golay_gen."""

import pytest

from golaypair import Pair
from golaypair.burst import Burst, named_burst
from golaypair.hardware.sequencer import sequencer_core
from golaypair_tb.runner import simulate
from sequencer.bench import Job

PAIR = Pair(P=[2, 1, 3], C=[1, 3 + 1j, 1, 1], S=[1j, 1 - 3j, -1, 1j])


@pytest.mark.parametrize(
    ("lanes", "hold", "turns", "stall"),
    [(1, 1, 1, 0.3), (1, 3, 0, 0), (8, 1, 0, 0), (8, 1, 1, 0.3), (8, 3, 3, 0.3)],
)
def test_bursts_match_the_model(icarus, lanes, hold, turns, stall):
    bursts = [
        named_burst("pair", gap=3 * lanes, repeats=3),
        named_burst("802.11ad-cef", repeats=2),
        named_burst("ptm-4", gap=lanes),
        Burst(["-b"], gap=2 * lanes),
        Burst(["-a"], repeats=4),
    ]
    illegal = [{"block_count": 0}, {"block_count": 9}, {"repeats": 0}]
    illegal += [{"gap": lanes // 2}] * (lanes > 1)
    core = sequencer_core(3, lanes, max_blocks=8, samples_per_chip=hold)
    played = simulate(core, "sequencer.bench", Job(PAIR, bursts, turns, stall, illegal), icarus)
    for burst, beats in zip(bursts, played, strict=True):
        assert len(beats) * lanes == (8 + burst.gap) * len(burst.blocks) * burst.repeats * hold
        if not stall:
            assert beats[-1].cycle - beats[0].cycle == len(beats) - 1


def test_random_initial_values(verilator):
    test_bursts_match_the_model(verilator, lanes=2, hold=3, turns=1, stall=0.3)
