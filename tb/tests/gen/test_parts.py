"""The generator's arithmetic over the whole range of its words, which few symbols reach."""

import itertools
import math

import pytest

from golaypair.hardware.core import Core
from watching import watch


def results(core, inputs, outputs, latency, simulator):
    """`inputs` has a dictionary for each clock, and `outputs` the width of each signed port."""
    trace = watch(core, dict(enumerate(inputs)), len(inputs) + latency, list(outputs), simulator)
    return [
        tuple(seen[port] - (seen[port] >> bits - 1 << bits) for port, bits in outputs.items())
        for seen in trace[latency:]
    ]


@pytest.mark.parametrize(("coef_width", "use_dsp", "latency"), [(3, 1, 2), (3, 0, 4), (5, 0, 5)])
def test_a_dot_product(icarus, coef_width, use_dsp, latency):
    top = 1 << coef_width - 1
    cases = list(itertools.product(*[(-4, -1, 3)] * 2, *[(-top, -1, 2, top - 1)] * 2))
    core = Core("golay_gen_dot", {"IN_WIDTH": 3, "COEF_WIDTH": coef_width, "USE_DSP": use_dsp})
    inputs = [dict(zip("abpq", case, strict=True)) for case in cases]
    found = results(core, inputs, {"dot": coef_width + 4}, latency, icarus)
    assert found == [(a * p + b * q,) for a, b, p, q in cases]


@pytest.mark.parametrize("scale", [127, 128])
def test_every_hexagonal_point_as_i_and_q(icarus, scale):
    points = list(itertools.product(range(-4, 4), repeat=2))
    core = Core("golay_gen_cartesian", {"IN_WIDTH": 3, "SCALE": scale})
    outputs = dict.fromkeys("iq", 4 + scale.bit_length())
    found = results(core, [{"x": x, "y": y} for x, y in points], outputs, 2, icarus)
    exact = [(scale * (x + y / 2), scale * y * math.sqrt(3) / 2) for x, y in points]
    assert found == [(math.floor(i + 0.5), math.floor(q + 0.5)) for i, q in exact]
