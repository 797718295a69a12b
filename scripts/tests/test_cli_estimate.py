import json
from pathlib import Path

import numpy as np
import pytest

from golaypair import preset
from golaypair.burst import named_burst
from golaypair.channel import simulate

RECORDING = "--decimate 2 --derotate --burst 802.11ad-cef"
FIELDS = [first + 2176 for first in (10230, 30630, 49494, 66822, 84150, 99942, 115222)]
CHANNEL = {0: 8, 5: 4j, 40: -2}
FIELD = named_burst("-a -b -a +b -a -b +a -b -a -b", gap=0).waveform(preset("802.11ad-128"))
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
        ("--repeats 999999999", "--repeats can be at most"),
        ("--gap 999999999", "--gap can be at most"),
        ("--offset some", "--offset"),
        ("--start 5 --rtl", "--start is not for --rtl"),
        ("--core receiver", "--rtl"),
        ("--rtl --core receiver", "802.11ad-cef"),
        ("--imag rx.npy", "real files"),
        ("-o rx.npy", "the input"),
        ("-o h.npy --plot nowhere/h.png", "nowhere"),
        ("-o h.npy --plot h.xyz", "xyz"),
    ],
)
def test_bad_input_is_refused(echoes, options, named):
    assert named in echoes.refused(f"{ECHOES} {options}")


def test_json_says_how_good_each_burst_is(command):
    x = simulate(np.pad(FIELD, 300), {0: 400, 30: 40j}, offset=0.008, snr_db=20)
    np.save("rx.npy", x)
    (burst,) = bursts(command, "estimate 802.11ad-128 rx.npy --burst 802.11ad-cef --drift auto")
    assert list(burst) == ["start", "lead", "snr_db", "noise_db", "fit", "offset", "drift", "taps"]
    assert (burst["start"], burst["lead"]) == (428, 16)
    assert (burst["snr_db"], burst["noise_db"]) == pytest.approx((20, -50.1), abs=0.5)
    assert (burst["fit"], burst["offset"]) == (
        pytest.approx(1, abs=0.01),
        pytest.approx(0.008, 0.01),
    )
    assert [tap["delay"] for tap in burst["taps"]] == [0, 30]
    assert "fit 1.00, offset 0.008)" in command.ok(
        "estimate 802.11ad-128 rx.npy --burst 802.11ad-cef"
    )


def test_the_capture_options_apply_in_their_order(command):
    turned = np.pad(FIELD, 300) * np.resize([1, 1j, -1, -1j], len(FIELD) + 600)
    recorded = np.kron(100 * turned.conj(), [0, 1]) + 512 + 7j
    recorded.real.astype("<i2").tofile("i.bin")
    recorded.imag.astype("<i2").tofile("q.bin")
    options = "--imag q.bin --format ri16 --skip 1 --decimate 2 --remove-dc --conjugate --derotate"
    (burst,) = bursts(command, f"estimate 802.11ad-128 i.bin --burst 802.11ad-cef {options}")
    assert (burst["start"], [tap["value"] for tap in burst["taps"]]) == (
        428,
        [pytest.approx([102400, 0], abs=1e-6)],
    )
    kept = recorded[1::2]
    expected = (kept - kept.mean()).conj() * np.resize([1, -1j, -1, 1j], len(kept))
    assert command.capture(f"i.bin {options}") == pytest.approx(expected)
    Path("q.bin").write_bytes(b"\0\0")
    assert "q.bin has 1" in command.refused(f"correlate 802.11ad-128 i.bin {options}")


@pytest.mark.parametrize("form", ["files", "rows", "columns", "many rows"])
def test_shots_come_as_files_or_as_a_table(command, form):
    pair = preset("802.11ad-32")
    rows = np.array([np.convolve(x.real, [0, 0, 0, 5, 0, 0, 0, 0]) for x in (pair.a, pair.b)])
    repeats = 30 if form == "many rows" else 1
    np.save("a.npy", {"files": rows[0], "columns": rows.T}.get(form, np.tile(rows, (repeats, 1))))
    np.save("b.npy", rows[1])
    files = "a.npy b.npy" if form == "files" else "a.npy"
    (burst,) = bursts(command, f"estimate 802.11ad-32 {files} --burst pair --shots")
    assert burst["taps"] == [{"delay": 3, "db": 0, "value": [320 * repeats, 0]}]


def test_gen_and_estimate_give_a_channel_matrix(command):
    command.ok("gen 802.11ay-128-1 --burst 802.11ay-trn --streams 3 -o sent.npy")
    matrix, delays = np.array([[9, 2j, -3], [1, -4, 5j]]), [0, 5, 60]
    sent = [
        np.pad(x, (100 + at, 200 - at)) for x, at in zip(np.load("sent.npy"), delays, strict=True)
    ]
    np.save("rx.npy", matrix @ sent)
    line = "estimate 802.11ay-128-1 rx.npy --burst 802.11ay-trn --streams 3"
    (burst,) = bursts(command, f"{line} -o h.npy --plot h.png")
    assert {
        (t["channel"], t["stream"], t["delay"]): complex(*t["value"]) for t in burst["taps"]
    } == {(c + 1, k + 1, delays[k]): 1024 * matrix[c, k] for c in range(2) for k in range(3)}
    assert np.load("h.npy")[range(6), np.tile(delays, 2) + 16].tolist() == list(
        1024 * matrix.ravel()
    )
    assert "  channel 2 stream 3   +60: -5.1 dB" in command.ok(line).splitlines()
    assert "channel" not in bursts(command, f"{line} --channel 2")[0]["taps"][0]


def test_the_doppler_map_is_written_and_drawn(command):
    command.ok("gen 802.11ad-32 --burst pair --repeats 8 -o sent.npy")
    np.save("rx.npy", simulate(np.load("sent.npy").ravel(), {9: 5}, offset=np.pi / 4 / 160))
    line = "estimate 802.11ad-32 rx.npy --burst pair --repeats 8 --start 0 --doppler"
    (burst,) = bursts(command, f"{line} -o map.npy --plot map.svg --sample-rate 1e6")
    assert [(tap["delay"], tap["doppler"]) for tap in burst["taps"]] == [(9, 0.7854)]
    assert np.unravel_index(abs(np.load("map.npy")).argmax(), (64, 128)) == (40, 9)
    assert "Delay (seconds)" in Path("map.svg").read_text()


def test_a_table_of_any_length_goes_through_gen_and_estimate(command):
    command.ok("gen --family bpsk --length 260 -o table.csv")
    command.ok("gen table.csv --burst pair -o sent.npy")
    np.save("rx.npy", simulate(np.load("sent.npy").ravel(), [3, 0, 1], before=40))
    (burst,) = bursts(command, "estimate table.csv rx.npy --burst pair")
    assert (burst["start"], [tap["value"][0] for tap in burst["taps"]]) == (40, [1560, 520])
    assert "standard" in command.refused("gen table.csv -o table.json")
    assert "256" in command.refused("gen --family bpsk --length 255")


def test_the_sounder_draws_a_warning_where_the_software_differs(command, icarus):
    pair = preset("802.11ad-32")
    x = simulate(named_burst("pair", 64).waveform(pair), [400], before=70, after=99, offset=0.02)
    np.save("rx.npy", np.round(x))
    code, out, err = command.run(f"{ECHOES} --gap 64 --rtl --sim icarus --lanes 2")
    assert (code, out.splitlines()[0]) == (0, "1 burst in 361 samples")
    assert "the software gives other taps" in err and "offset of 0.02" in err


def test_the_receiver_gives_what_the_software_gives(command, verilator):
    training = named_burst("+a " * 16, gap=0).waveform(preset("802.11ad-128"))
    x = simulate(
        [*training, *FIELD], {0: 400, 30: 40j}, before=900, after=900, offset=0.007, snr_db=20
    )
    np.save("rx.npy", np.round(x))
    line = "estimate 802.11ad-128 rx.npy --burst 802.11ad-cef"
    (ours,), (theirs,) = bursts(command, line), bursts(command, f"{line} --rtl --core receiver")
    assert (list(theirs), theirs["start"]) == (list(ours), 900 + 17 * 128)
    assert theirs["offset"] == pytest.approx(0.007, abs=1e-4)
    assert {tap["delay"]: tap["db"] for tap in theirs["taps"]} == pytest.approx(
        {0: 0, 30: -20}, abs=0.5
    )
