"""`golaypair correlate`, against direct convolution."""

import json
import sys
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import pytest
import tqdm

from golaypair import preset
from golaypair.channel import signal
from golaypair_cli import envelope

PAIR = preset("802.11ad-32")


def direct(x, samples_per_chip=1):
    taps = np.zeros((2, 32 * samples_per_chip), complex)
    taps[:, ::samples_per_chip] = np.conj([PAIR.a, PAIR.b])[:, ::-1]
    return np.array([np.convolve(x, row)[: len(x)] for row in taps])


@pytest.fixture
def x(command, monkeypatch):
    """A capture of many blocks, whose size divides nothing."""
    monkeypatch.setattr(signal, "_BLOCK", 101)
    numbers = np.random.default_rng(1).integers(-99, 99, 2000).astype("<i2")
    numbers.tofile("x.ci16")
    return numbers[::2] + 1j * numbers[1::2]


@pytest.mark.parametrize("suffix", ["npy", "csv", "cf32", "sigmf-meta", "mat", "mem"])
def test_blocks_join_up_in_every_writer(command, x, suffix):
    command.ok(f"correlate 802.11ad-32 x.ci16 --samples-per-chip 2 -o r.{suffix}")
    assert command.two(f"r.{suffix}") == direct(x, 2).tolist()


@pytest.mark.parametrize("step", [1, 3, 250])
def test_capture_options_and_peaks(command, x, step):
    line = f"correlate 802.11ad-32 x.ci16 --scale 4 --decimate {step} --derotate -o r.npy --json"
    result = json.loads(command.ok(line))
    expected = direct([4 * value * (-1j) ** (n % 4) for n, value in enumerate(x[::step])])
    assert np.load("r.npy").tolist() == expected.tolist()
    assert result["samples"] == expected.shape[1]
    for name, row in zip(("Ra", "Rb"), expected, strict=True):
        n = np.abs(row).argmax()
        assert result["peaks"][name] == {"index": n, "value": [row[n].real, row[n].imag]}


def test_the_csv_header_is_that_of_a_pair(command, x):
    command.ok("correlate 802.11ad-32 x.ci16 -o r.csv")
    assert Path("r.csv").read_text().startswith("a_re,a_im,b_re,b_im\n")


def test_the_recording(command, shared_data):
    path = shared_data("ota_80211ad.cf32")
    command.ok(f"correlate 802.11ad-128 '{path}' --scale 4096 --decimate 2 --derotate -o r.npy")
    assert np.load("r.npy")[:, 10357].tolist() == [53544 - 61278j, -670 - 498j]
    assert np.load("r.npy")[:, 117397].tolist() == [48356 + 66107j, 32 - 223j]


def test_the_plot_keeps_every_peak(command, x, monkeypatch):
    monkeypatch.setattr(envelope, "MAX_POINTS", 25)
    kept = envelope.Envelope(2, 1000)
    for block in np.split(direct(x), [1, 39, 40, 200, 333], axis=1):
        kept.add(block)
    assert kept.maxima.tolist() == np.abs(direct(x)).reshape(2, 25, 40).max(axis=2).tolist()
    command.ok("correlate 802.11ad-32 x.ci16 --plot r.svg")
    assert "<svg" in Path("r.svg").read_text()


def test_bursts_are_marked_and_noise_is_not():
    noise = np.random.default_rng(2).normal(size=(2, 1000)) + 2
    for spikes, marks in [([], []), ([100, 130, 160, 700], [100, 700])]:
        noise[0, spikes] = 50
        kept = envelope.Envelope(2, 1000)
        kept.add(noise + 0j)
        assert kept.bursts(gap=40) == marks


def test_a_late_fault_leaves_the_old_output(command, x):
    np.append(x, np.nan).astype("<c8").tofile("x.cf32")
    Path("r.npy").write_text("old")
    assert "sample 1000 is (nan" in command.refused("correlate 802.11ad-32 x.cf32 -o r.npy")
    assert "it is the input" in command.refused("correlate 802.11ad-32 x.ci16 -o x.ci16")
    assert "overflow" in command.refused("correlate 802.11ad-32 x.ci16 --scale 1e307")


def test_progress_shows_on_a_terminal(command, x, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(tqdm, "tqdm", partial(lambda bar, delay, **rest: bar(**rest), tqdm.tqdm))
    assert "/1.00k" in command.run("correlate 802.11ad-32 x.ci16")[2]


def test_memory_does_not_grow_with_the_capture(command):
    with open("x.cf32", "wb") as file:
        file.truncate(40 << 20)
    assert "takes at most" in command.run("correlate 802.11ad-32 x.cf32 -o r.mat")[2]
    tracemalloc.start()
    command.ok("correlate 802.11ad-32 x.cf32 -o r.ci8")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 20 << 20
