"""The fixed-point model of the generator: its points, and the sidelobe floor in the manual."""

import random
from pathlib import Path

import numpy as np
import pytest

from gen.pairs import integer_pair, polyphase_pair, psk_pair
from golaypair import Eisenstein, fixed_gen
from golaypair.hardware.gen import gen_core, gen_expected

MANUAL = Path(__file__).parents[3] / "docs" / "golay_gen.md"
FAMILIES = {
    "8-PSK": lambda rng: psk_pair(rng, 10, 8),
    "256-PSK": lambda rng: psk_pair(rng, 10, 256),
    "Hexagonal, two general matrices": lambda rng: integer_pair(rng, 10, 2, 2, Eisenstein),
    "Polyphase": lambda rng: polyphase_pair(rng, 10),
}


def sidelobe_ratio(pair, width):
    core = gen_core([pair], out_width=width, cartesian=True)
    a, b = (gen_expected(core, pair, 0, s) for s in (0, 1))
    power = (abs(np.fft.fft([a, b], 2 * pair.length)) ** 2).sum(axis=0)
    total = abs(np.fft.ifft(power))
    return total[1:].max() / total[0]


def manual_row(family):
    rng = random.Random(1)
    pairs = [FAMILIES[family](rng) for _ in range(20)]
    worst = [max(sidelobe_ratio(pair, width) for pair in pairs) for width in (8, 12, 16, 20)]
    return f"| {family} | " + " | ".join(f"{20 * np.log10(ratio):.0f}" for ratio in worst) + " |"


@pytest.mark.parametrize("family", FAMILIES)
def test_the_manual_has_the_measured_floor(family):
    assert manual_row(family) in MANUAL.read_text()


def test_psk_ties_round_away_from_zero():
    assert fixed_gen.psk_points(6, 4).tolist() == [
        [7, 0],
        [4, 6],
        [-4, 6],
        [-7, 0],
        [-4, -6],
        [4, -6],
    ]


def test_hexagonal_ties_round_up():
    points = fixed_gen.hexagonal_points([[0, 1], [0, -1], [2, -1]], 101)
    assert points.tolist() == [[51, 87], [-50, -87], [152, -87]]


@pytest.mark.parametrize("width", [1, 4, 25])
def test_a_width_that_cannot_serve_is_refused(width):
    with pytest.raises(ValueError, match=f"{width}"):
        fixed_gen.polyphase_sequence(polyphase_pair(random.Random(1), 10), width)
