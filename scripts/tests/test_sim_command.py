"""`golaypair sim`, as a user runs it."""

import json
import shlex
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from golaypair import preset
from golaypair_cli.main import main
from golaypair_tb.sources import rtl_folder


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
        ("--width 65", "--width must be from 2 to 64"),
        ("--samples-per-chip 999999999", "--samples-per-chip must be from 1 to 524288"),
    ],
)
def test_bad_input_is_refused_in_one_line(tmp_path, capsys, extra, cause):
    capture, output = tmp_path / "in.npy", tmp_path / "out.npy"
    np.save(capture, [1, 32768j, -32768])
    assert main(f"sim 802.11ad-32 --input {capture} -o {output} {extra}".split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not output.exists()


def test_options_for_a_capture_are_ignored_with_a_warning(icarus, command):
    line = f"sim 802.11ad-32 --sim {icarus} --width 16 --scale 2 --decimate 2 --derotate"
    code, out, err = command.run(line)
    assert (code, err.count("\n")) == (0, 1) and "peak" in out
    assert "warning" in err
    named = err.split("ignores ")[1].strip().split(", ")
    assert set(named) == {"--width", "--scale", "--decimate", "--derotate"}


@pytest.fixture
def stuck_bit(command, monkeypatch):
    """A copy of the RTL whose correlator sees bit 0 of its input stuck at 1."""
    source = shutil.copytree(rtl_folder(), "broken") + "/golay_corr.v"
    ports, body = Path(source).read_text().split("\n);\n", 1)
    stuck = "wire [LANES*(2-REAL)*8*((IN_WIDTH+7)/8)-1:0] stuck = s_axis_tdata | 1'b1;"
    Path(source).write_text(f"{ports}\n);\n{stuck}\n{body.replace('s_axis_tdata', 'stuck')}")
    monkeypatch.setenv("GOLAYPAIR_RTL", "broken")


def test_a_failure_counts_its_mismatches_and_gives_the_first(simulator, command, stuck_bit):
    """The one even sample that meets the stuck bit spoils the next 32 results, and no others."""
    x = 2 * np.random.default_rng(1).integers(-99, 99, 200) + 1
    x[70] = 4
    np.save("x.npy", x)
    code, out, err = command.run(
        f"sim 802.11ad-32 --input x.npy --lanes 2 --sim {simulator} --json"
    )
    found = json.loads(out)
    assert (code, found["samples_compared"], found["mismatches"]) == (1, 200, 32)
    pair, first = preset("802.11ad-32"), found["first_mismatch"]
    ra, rb = (np.convolve(x, taps.real[::-1])[70] for taps in (pair.a, pair.b))
    assert (first["sample"], first["lane"], first["model"]) == (70, 0, [ra, 0, rb, 0])
    assert first["rtl"] == [ra + pair.a[-1], 0, rb + pair.b[-1], 0]
    assert "sample 70" in err and "32 of 200 samples differ" in err


def test_the_replay_of_a_modified_copy_fails_in_any_shell(icarus, command, stuck_bit, monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_BUILD", "build")
    code, _, err = command.run(f"sim 802.11ad-32 --sim {icarus}")
    replay = err.split("replay with waves: ")[1].splitlines()[0]
    monkeypatch.delenv("GOLAYPAIR_RTL")
    again = subprocess.run(shlex.split(replay), cwd="/", capture_output=True, text=True)
    assert (code, again.returncode) == (1, 1)
    assert again.stderr.splitlines()[0] in err
