import json
from pathlib import Path

import numpy as np
import pytest

from golaypair import preset
from golaypair.burst import named_burst

RECORDING = "--decimate 2 --derotate --burst 802.11ad-cef"
FIELDS = [first + 2176 for first in (10230, 30630, 49494, 66822, 84150, 99942, 115222)]
CHANNEL = {0: 8, 5: 4j, 40: -2}
ECHOES = "estimate 802.11ad-32 rx.npy --burst pair"


@pytest.fixture
def echoes(command):
    """Two bursts, at 70 and 770."""
    channel = [CHANNEL.get(delay, 0) for delay in range(381)]
    one = np.convolve(named_burst("pair").waveform(preset("802.11ad-32")), channel)
    np.save("rx.npy", np.concatenate([np.zeros(70), one, one]))
    return command


def bursts(command, line):
    return json.loads(command.ok(f"{line} --json"))["bursts"]


@pytest.mark.parametrize("scale", ["--scale 4096", "--scale 512", ""])
def test_the_recording_has_seven_packets_and_an_echo(command, shared_data, scale):
    path = shared_data("ota_80211ad.cf32")
    found = bursts(command, f"estimate 802.11ad-128 {path} {RECORDING} {scale}")
    assert [burst["start"] for burst in found] == FIELDS
    for burst in found:
        assert [tap["delay"] for tap in burst["taps"][:2]] == [0, 100]
        assert burst["taps"][1]["db"] == pytest.approx(-25, abs=0.5)


def test_it_prints_writes_and_draws_each_burst(echoes):
    assert echoes.ok(f"{ECHOES} -o h.npy --plot h.png").splitlines() == [
        "2 bursts in 1470 samples",
        "start       70   +0: 0.0 dB, +5: -6.0 dB, +40: -12.0 dB",
        "start      770   +0: 0.0 dB, +5: -6.0 dB, +40: -12.0 dB",
    ]
    expected = [64 * CHANNEL.get(delay, 0) for delay in range(-16, 112)]
    assert np.load("h.npy").tolist() == [expected] * 2
    assert Path("h.png").read_bytes().startswith(b"\x89PNG")


def test_the_window_and_the_threshold_can_be_set(echoes):
    found = bursts(echoes, f"{ECHOES} --taps 8 --lead 2 --strongest 1 -o h.npy")
    assert found[0]["taps"] == [{"delay": 0, "db": 0, "value": [512, 0]}]
    assert np.load("h.npy")[0].tolist() == [0, 0, 512, 0, 0, 0, 0, 256j]
    assert bursts(echoes, f"{ECHOES} --threshold 30") == []


def test_the_rtl_gives_what_the_model_gives(echoes, icarus):
    line = f"{ECHOES} --taps 64 --lead 3"
    assert bursts(echoes, f"{line} --rtl --sim icarus --lanes 2") == bursts(echoes, line)


def test_it_warns_of_a_burst_cut_short_and_of_a_file_not_written(echoes):
    np.save("rx.npy", np.load("rx.npy")[:200])
    code, out, err = echoes.run(f"{ECHOES} -o h.npy")
    assert (code, out) == (0, "0 bursts in 200 samples\n")
    assert "burst at 70" in err and "h.npy is not written" in err
    assert not Path("h.npy").exists()


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ("--burst chirp", "'chirp'"),
        ("--gap -1", "gap"),
        ("--threshold -3", "-3"),
        ("--lead 500", "500"),
        ("--lanes 8", "--rtl"),
        ("-o rx.npy", "the input"),
        ("-o h.npy --plot nowhere/h.png", "nowhere"),
        ("-o h.npy --plot h.xyz", "xyz"),
    ],
)
def test_bad_input_is_refused(echoes, options, named):
    assert named in echoes.refused(f"{ECHOES} {options}")
