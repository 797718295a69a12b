"""`golaypair sim`, as a user runs it."""

import json

import numpy as np
import pytest

from golaypair_cli.main import main


def tables(shared_data, length):
    entries = json.loads(shared_data("ieee80211ad_tables.json").read_text())
    return next(np.array([e["a"], e["b"]]) for e in entries if e["length"] == length)


def test_the_generator_gives_the_published_table(icarus, shared_data, tmp_path, capsys):
    output, picture = tmp_path / "pair.npy", tmp_path / "pair.png"
    words = f"sim 802.11ad-32 --sim {icarus} --lanes 4 --json -o {output} --plot {picture}"
    assert main(words.split()) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["peak"], found["largest_sidelobe"], found["samples_compared"]) == (64, 0, 256)
    assert np.array_equal(np.load(output), tables(shared_data, 32))
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_the_recording_equals_direct_convolution(verilator, shared_data, tmp_path):
    recording, output = shared_data("ota_80211ad.cf32"), tmp_path / "out.npy"
    words = f"sim 802.11ad-128 --input {recording} --scale 4096 --decimate 2 --derotate --lanes 8"
    assert main([*words.split(), "--sim", verilator, "-o", str(output)]) == 0
    chips = 4096 * np.fromfile(recording, "<c8")[::2].astype(complex)
    chips *= np.resize([1, -1j, -1, 1j], len(chips))
    direct = [np.convolve(chips, taps[::-1])[:128_000] for taps in tables(shared_data, 128)]
    found = np.load(output)
    assert np.array_equal(found, direct)
    assert found[:, 10357].tolist() == [53544 - 61278j, -670 - 498j]


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ("", "32768 does not fit the correlator's 16-bit input"),
        ("--width 17 --lanes 3", "power of two, not 3"),
        ("--lanes 128", "limit of 64"),
    ],
)
def test_bad_input_is_refused_in_one_line(tmp_path, capsys, extra, cause):
    capture, output = tmp_path / "in.npy", tmp_path / "out.npy"
    np.save(capture, [1, 32768j, -32768])
    assert main(f"sim 802.11ad-32 --input {capture} -o {output} {extra}".split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not output.exists()
