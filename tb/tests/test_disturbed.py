"""Each family, narrow and wide, through the generator and the correlator: stalls against resets."""

import itertools
import random

import numpy as np
import pytest

from gen.pairs import polyphase_pair
from golaypair.families import random_pair
from golaypair.hardware.corr import corr_core
from golaypair.hardware.gen import gen_core, gen_layout
from golaypair_tb.benches.corr import corr_segment
from golaypair_tb.benches.disturbed import RESETS, STALLS, Job
from golaypair_tb.benches.gen import gen_order
from golaypair_tb.checkers import frame
from golaypair_tb.runner import simulate

LANES = {
    "bpsk": (1, 4, 32),
    "qpsk": (1, 2, 16),
    "8psk": (1, 2, 8),
    "64qam": (1, 4, 8),
    "hexagonal": (1, 2, 8),
    "polyphase": (1, 2, 8),
}
QUICK = {("qpsk", 2), ("64qam", 8), *((family, 1) for family in LANES)}
CASES = [
    pytest.param(family, lanes, marks=[pytest.mark.long] * ((family, lanes) not in QUICK))
    for family, widths in LANES.items()
    for lanes in widths
]
BEATS = 8


def pair_of(family, length):
    if family == "polyphase":
        return polyphase_pair(random.Random(1), length.bit_length() - 1)
    return random_pair(family, length, seed=1)


def disturb(core, job, simulator):
    assert simulate(core, "disturbed", job, simulator) == set(itertools.product(STALLS, RESETS))


@pytest.mark.parametrize(("family", "lanes"), CASES)
def test_generator(icarus, family, lanes):
    pair = pair_of(family, BEATS * lanes)
    core = gen_core([pair], lanes)
    orders = [gen_order(core, pair, 0, 1), gen_order(core, pair, 1, 0)]
    expected = [beat for order in orders for beat in order.beats]
    disturb(core, Job(gen_layout(core), [[o.command] for o in orders], expected), icarus)


@pytest.mark.parametrize(("family", "lanes"), CASES)
def test_correlator(icarus, family, lanes):
    pair = pair_of(family, 8 if lanes < 8 else 2 * lanes)
    core = corr_core(pair, 6, lanes)
    x = np.random.default_rng(lanes).integers(-32, 32, (2 * BEATS * lanes, 2))
    whole = corr_segment(core, pair, x)
    expected = frame(whole.expected[:BEATS]) + frame(whole.expected[BEATS:])
    frames = [whole.words[:BEATS], whole.words[BEATS:]]
    disturb(core, Job(core.output_layout, frames, expected), icarus)
