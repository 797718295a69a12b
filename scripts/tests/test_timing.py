"""The manual's latencies and timing diagrams, against simulations of the RTL."""

import json
import re
from pathlib import Path

import pytest
from PIL import Image

from golaypair import Eisenstein, Pair, preset
from golaypair.hardware.core import Core
from golaypair_dev.diagrams import scenes
from golaypair_dev.diagrams.wavejson import wavejson

DOCS = Path(__file__).parents[2] / "docs"
HEXAGONAL = Pair([2, 1], [1, Eisenstein(1, 1), 1], [Eisenstein(0, 1), Eisenstein(2, -1), -1])
POLYPHASE = Pair([1, 2], [0.6, 1, 0.3j], [0.8j, 0.1, 1])


def timing_section(top):
    page = DOCS / f"{top.replace('psk_', '')}.md"
    return page.read_text().split("\n## Timing\n")[1].split("\n## ")[0]


def stated(core):
    """Run the formulas on the core's page. A parameter of another core on that page reads 0."""
    (code,) = re.findall(r"```python\n(.*?)```", timing_section(core.top), re.DOTALL)
    names = dict.fromkeys(re.findall(r"\b[A-Z_]+\b", code), 0) | core.parameters
    names["log"] = lambda n: (n - 1).bit_length()
    if core.top == "golay_corr":
        names["KIND"] = [names["KIND"] >> 4 * k & 0xF for k in range(names["N"] + 1)]
    if core.top == "golay_sounder":
        summed = {**core.parameters, "IN_WIDTH": core.corr.parameters["OUT_WIDTH"]}
        parts = core.gen, core.corr, Core("golay_accum", summed), Core("golay_rotate", {})
        names |= {part.top: stated(part)[part.top] for part in parts}
    exec(code, names)
    return names


@pytest.mark.parametrize(
    ("make", "options", "example"),
    [
        (scenes.gen, {"pair": scenes.BINARY, "n_max": 10}, "{} clocks for QPSK"),
        (scenes.gen, {"n_max": 10, "qam_stages": 11, "coef_width": 4}, "{} for the full chain"),
        (scenes.gen, {"lanes": 16, "n_max": 4, "backpressure": False}, ""),
        (scenes.gen, {"pair": HEXAGONAL, "cartesian": True, "qam_stages": 3, "coef_width": 9}, ""),
        (scenes.gen, {"pair": POLYPHASE}, ""),
        (scenes.psk_gen, {}, ""),
        (scenes.psk_gen, {"lanes": 4, "n_max": 9, "phase_out": False, "backpressure": False}, ""),
        (
            scenes.corr,
            {"pair": preset("802.11ad-128"), "runtime_weights": False},
            "takes {} clocks",
        ),
        (scenes.corr, {"pair": scenes.QAM16, "runtime_delays": True, "lanes": 4}, ""),
        (scenes.corr, {"pair": scenes.QAM16, "runtime_weights": False, "backpressure": False}, ""),
        (scenes.corr, {"runtime_weights": False, "runtime_delays": True}, ""),
        (scenes.corr, {"runtime_weights": False, "lanes": 16}, ""),
        (scenes.accum, {}, ""),
        (scenes.accum, {"lanes": 8, "in_width": 9, "out_width": 48}, ""),
        (scenes.detect, {"lanes": 1}, "{} clocks at the defaults"),
        (scenes.detect, {"lanes": 16, "in_width": 8, "max_span_log2": 4}, ""),
        (scenes.rotate, {}, ""),
        (scenes.rotate, {"lanes": 4, "backpressure": False}, ""),
        (scenes.sequencer, {"lanes": 2, "samples_per_chip": 3}, ""),
        (scenes.sounder, {}, ""),
        (scenes.sounder, {"lanes": 4, "rotate": True, "runtime_delays": False}, ""),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_the_stated_latency(icarus, make, options, example):
    scene = make(**options)
    measured, page = scene.measure(), stated(scene.core)
    assert measured == {name: page[name] for name in measured}
    assert example.format(*measured.values()) in " ".join(timing_section(scene.core.top).split())


@pytest.mark.parametrize("make", scenes.SCENES, ids=lambda make: make.__name__)
def test_the_diagram_shows_what_the_rtl_does(icarus, make):
    scene = make()
    with Image.open(scene.picture) as picture:
        assert json.loads(picture.text["WaveJSON"]) == wavejson(scene), "run `make diagrams`"
    assert f"timing/{scene.picture.name}" in timing_section(scene.core.top)
