"""The manual's latencies and timing diagrams, against simulations of the RTL."""

import json
import re
from pathlib import Path

import pytest
from PIL import Image

import golaypair_dev
from golaypair_dev.diagrams.wavejson import wavejson
from registry import gather

DOCS = Path(__file__).parents[2] / "docs"


def timing_section(top):
    page = DOCS / f"{top.replace('psk_', '')}.md"
    return page.read_text().split("\n## Timing\n")[1].split("\n## ")[0]


def stated(core):
    """Run the formulas on the core's page. A parameter of another core on that page reads 0.

    The name of each of a description's `parts` stands for that part's own latency.
    """
    (code,) = re.findall(r"```python\n(.*?)```", timing_section(core.top), re.DOTALL)
    names = dict.fromkeys(re.findall(r"\b[A-Z_]+\b", code), 0) | core.parameters
    names["log"] = lambda n: (n - 1).bit_length()
    if "KIND" in core.parameters:
        names["KIND"] = [names["KIND"] >> 4 * k & 0xF for k in range(names["N"] + 1)]
    names |= {part.top: stated(part)[part.top] for part in getattr(core, "parts", ())}
    exec(code, names)
    return names


@pytest.mark.parametrize(
    ("make", "options", "example"),
    gather("LATENCIES"),
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_the_stated_latency(icarus, make, options, example):
    scene = make(**options)
    measured, page = scene.measure(), stated(scene.core)
    assert measured == {name: page[name] for name in measured}
    assert example.format(*measured.values()) in " ".join(timing_section(scene.core.top).split())


@pytest.mark.parametrize(
    "make", golaypair_dev.gather("diagrams", "SCENES"), ids=lambda make: make.__name__
)
def test_the_diagram_shows_what_the_rtl_does(icarus, make):
    scene = make()
    with Image.open(scene.picture) as picture:
        assert json.loads(picture.text["WaveJSON"]) == wavejson(scene), "run `make diagrams`"
    assert f"timing/{scene.picture.name}" in timing_section(scene.core.top)
