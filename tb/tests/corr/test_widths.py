"""The RTL and the descriptions each work out how wide a result must be, and they must agree."""

import random

import pytest

from corr.test_corr import POINTS, random_pair
from golaypair.hardware.compress import compress_core
from golaypair.hardware.core import Core
from golaypair.hardware.corr import corr_core
from watching import parameters_of


def any_correlator(rng, pair):
    options = {name: rng.random() < 0.4 for name in ("runtime_weights", "nearest")}
    width = rng.randint(2 if pair.ring != "complex" else 6, 9)
    return corr_core(pair, width, drop=rng.randrange(2), backpressure=False, **options)


def any_compressor(rng, pair):
    return compress_core(pair, rng.randint(2, 9), backpressure=False)


@pytest.mark.parametrize("make", [any_correlator, any_compressor])
def test_both_rules_give_the_same_width(icarus, tmp_path, make):
    """Each core is given bits to spare, so that it tells what it needs and does not refuse."""
    rng = random.Random(1)
    pairs = [random_pair(family, 1 + seed % 3, seed) for family in POINTS for seed in range(8)]
    cores = [make(rng, pair) for pair in pairs]
    roomy = [Core(core.top, core.parameters | {"OUT_WIDTH": 64}) for core in cores]
    needed = parameters_of(roomy, "WIDTH", tmp_path, icarus)
    assert needed == [core.parameters["OUT_WIDTH"] for core in cores]
