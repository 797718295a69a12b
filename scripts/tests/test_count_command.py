"""`golaypair count`, `gen --family` and the example pair files."""

import json
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

from golaypair.constellations import constellation
from golaypair_cli.commands import count
from golaypair_cli.pairfile import load_pair

EXAMPLES = Path(__file__).parents[2] / "examples" / "pairs"


def test_count_prints_a_line_or_json(command):
    assert command.ok("count qpsk --length 8") == (
        "768 distinct standard qpsk sequences of length 8\n"
    )
    assert command.ok("count 64qam --length 8 --matrices 1").startswith("740352 ")
    result = json.loads(command.ok("count 64-QAM --length 16 --json"))
    assert result == {"family": "64qam", "length": 16, "matrices": 2, "count": 18_481_152}


def test_the_bar_fills_exactly(command, monkeypatch):
    left = []

    @contextmanager
    def bar(total, unit):
        left.append(total)
        yield lambda step: left.append(left[-1] - step)

    monkeypatch.setattr(count, "progress", bar)
    command.ok("count 64qam --length 8")
    assert left == sorted(left, reverse=True) and len(set(left)) > 2 and left[-1] == 0


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("32qam --length 8", "32"),
        ("5psk --length 8", "5"),
        ("morse --length 8", "morse"),
        ("16qam --length 12", "12"),
        ("16qam", "--length"),
        ("16qam --length 8 --matrices 0", "'0'"),
        ("1024qam --length 1048576", "limit"),
    ],
)
def test_count_refuses(command, line, named):
    assert named in command.refused(f"count {line}")


def test_gen_draws_from_the_family(command):
    command.ok("gen --family 64qam --length 1024 --seed 1 -o pair.npy")
    assert set(np.load("pair.npy").view(float).ravel()) <= set(range(-7, 8, 2))


@pytest.mark.parametrize(
    "family", ["bpsk", "qpsk", "8psk", "16qam", "64qam", "256qam", "1024qam", "hexagonal"]
)
def test_each_example_is_in_its_family(family):
    constellation(family).check(load_pair(EXAMPLES / f"{family}.json"))


def test_the_polyphase_example_has_constant_magnitude():
    assert np.allclose(abs(load_pair(EXAMPLES / "polyphase.json").a), 1)
