"""The quarter-turn rotator: its model by hand, and the RTL against the model."""

import numpy as np
import pytest

from golaypair.hardware.rotate import rotate_core
from golaypair.rotate import rotate
from golaypair_tb.runner import simulate


def test_model_by_hand():
    assert rotate([2 + 1j] * 5, 1).tolist() == [2 + 1j, -1 + 2j, -2 - 1j, 1 - 2j, 2 + 1j]
    assert rotate([1, 1j, -1, -1j, 1], -1).tolist() == [1] * 5


@pytest.mark.parametrize(("x", "turns", "named"), [([1], 0.5, "0.5"), ([[1]], 1, r"\(1, 1\)")])
def test_model_refuses(x, turns, named):
    with pytest.raises(ValueError, match=named):
        rotate(x, turns)


@pytest.mark.parametrize(
    ("width", "lanes", "backpressure"), [(8, 1, True), (5, 2, False), (12, 8, True)]
)
def test_rtl_matches_the_model(icarus, width, lanes, backpressure):
    random = np.random.default_rng(width)
    low = -(1 << width - 1)
    frames = [random.integers(low, -low, (beats * lanes, 2)) @ [1, 1j] for beats in (31, 1, 6)]
    frames.append(np.full(5 * lanes, low * (1 + 1j)))
    assert (
        simulate(rotate_core(width, lanes, backpressure), "rotate.bench", frames, icarus) == 4 * 43
    )


def test_random_initial_values(verilator):
    test_rtl_matches_the_model(verilator, width=8, lanes=2, backpressure=True)
