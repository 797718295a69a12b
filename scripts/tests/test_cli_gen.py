"""`golaypair gen`."""

import json
from pathlib import Path

import numpy as np
import pytest

A, B = np.array([1, -1, -1, -1]), np.array([1, -1, 1, 1])  # Worked from eq. 3.


@pytest.fixture
def gen(command):
    """Runs gen on the pair (A, B), and gives what it wrote."""
    Path("p.json").write_text('{"P": [1, 2], "C": [1, 1, 1], "S": [1, 1, 1]}')

    def run(options):
        command.ok(f"gen p.json {options} -o x.npy")
        return np.load("x.npy").tolist()

    return run


def test_presets_match_the_tables(command, shared_data):
    tables = json.loads(shared_data("ieee80211ad_tables.json").read_text())
    command.ok("gen 802.11AD-64 -o x.npy")
    assert np.load("x.npy").tolist() == [tables[1]["a"], tables[1]["b"]]


def test_printed_forms(command, gen):
    Path("x.txt").write_text(command.ok("gen p.json"))
    assert command.two("x.txt") == gen("") == [A.tolist(), B.tolist()]
    result = json.loads(command.ok("gen p.json --json"))
    assert (result["length"], result["peak"], result["a"]) == (4, 8, [[v, 0] for v in A])


def test_burst(gen):
    chips = [*A, 0, *B, 0, *B, 0, *A, 0] * 2
    assert gen("--burst ptm-4 --gap 1 --repeats 2 --samples-per-chip 3") == list(
        np.repeat(chips, 3)
    )


def test_unipolar(gen):
    shots = [((1 + sign * row) // 2).tolist() for row in (A, B) for sign in (1, -1)]
    assert gen("--unipolar") == shots
    assert gen("--unipolar --burst pair --gap 2") == [v for shot in shots for v in [*shot, 0, 0]]


@pytest.mark.parametrize("family", ["bpsk", "8psk", "64qam"])
def test_a_random_pair_is_seeded_and_complementary(command, family):
    line = f"gen --family {family} --length 32"
    command.ok(f"{line} --seed 5 -o p.json")
    assert command.ok("gen p.json") == command.ok(f"{line} --seed 5") != command.ok(line)
    command.ok("gen p.json -o x.npy")
    total = sum(np.correlate(row, row, "full") for row in np.load("x.npy"))
    assert np.flatnonzero(np.abs(total) > 1e-9).tolist() == [31]


def test_plot(command, gen):
    gen("--plot p.png")
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "either PAIR"),
        ("--family qpsk", "--length"),
        ("802.11ad-32 --family qpsk --length 8", "either PAIR"),
        ("802.11ad-32 --gap 4", "--gap needs --burst"),
        ("802.11ad-32 --burst cef", "'cef'"),
        ("802.11ad-32 --burst pair -o p.json", "not a waveform"),
        ("802.11ad-32 --burst pair --repeats 1000000", "at most 16,777,216"),
        ("--family bpsk --length 1073741824", "at most 16,777,216"),
        ("--family 16qam --length 8 --unipolar", "needs a real pair"),
        ("--family qpsk --length 12", "12"),
    ],
)
def test_refusals(command, options, cause):
    assert cause in command.refused(f"gen {options}")
