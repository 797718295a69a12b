"""Each format against its own library or a layout written out here."""

import json
import re
import subprocess
import tarfile
import wave
from pathlib import Path

import numpy as np
import pytest
import sigmf
import soundfile
from scipy.io import loadmat, savemat

from golaypair_cli.capture import round_for_rtl
from golaypair_cli.writers import write_sequences

X = np.array([1 + 2j, -3 + 4j, 127 - 128j, -1j, 5, 6])
PAIR = np.array([[3 + 1j, -1j, 127, -128], [-1, 2j, 0, 1 - 3j]])


def refusal(command, line):
    return command.refused(f"correlate 802.11ad-32 {line} -o out.npy")


def write_sigmf(datatype, numbers, **fields):
    numbers.tofile("x.sigmf-data")
    fields = {f"core:{key}": value for key, value in (fields | {"datatype": datatype}).items()}
    Path("x.sigmf-meta").write_text(json.dumps({"global": fields}))


@pytest.mark.parametrize(
    ("name", "dtype"), [("cf32", "<f4"), ("cf64", "<f8"), ("ci16", "<i2"), ("ci8", "i1")]
)
def test_raw(command, name, dtype):
    for path in (f"x.{name.upper()}", "x.bin"):
        X.view(float).astype(dtype).tofile(path)
    assert command.capture(f"x.{name.upper()}") == X.tolist()
    assert command.capture(f"x.bin --format {name}") == X.tolist()
    assert "--format" in refusal(command, "x.bin")
    Path("x.bin").write_bytes(Path("x.bin").read_bytes()[:-1])
    assert "truncated, or of another type: sample 5" in refusal(command, f"x.bin --format {name}")
    write_sequences(Path(f"y.{name}"), PAIR)
    assert np.fromfile(f"y.{name}", dtype).tolist() == PAIR.ravel().view(float).tolist()


@pytest.mark.parametrize(
    "array", [PAIR, PAIR.T, np.ascontiguousarray(PAIR.T), np.asfortranarray(PAIR, ">c8")]
)
def test_npy_in_any_order(command, array):
    np.save("x.npy", array)
    assert command.two("x.npy") == PAIR.tolist()
    assert command.capture("x.npy --channel 2") == PAIR[1].tolist()
    assert "--channel K" in refusal(command, "x.npy")
    assert "--channel 3" in refusal(command, "x.npy --channel 3")
    Path("x.npy").write_bytes(Path("x.npy").read_bytes()[:-8])
    assert "truncated" in refusal(command, "x.npy")


@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (np.array([1, None]), "pickles"),
        (np.array([1, 2, np.nan]), "sample 2 is nan"),
        (np.array([0, 2**53 + 1]), "sample 1 is 9007199254740993"),
        (np.zeros((2, 2, 2)), "shape (2, 2, 2)"),
        (np.zeros(0), "no samples"),
    ],
)
def test_npy_faults(command, array, cause):
    np.save("x.npy", array)
    assert cause in refusal(command, "x.npy")


def test_mat(command):
    savemat("x.mat", {"FRAME": {"IQ_samples": X[:, None], "rate": 5, "note": "text"}})
    assert command.capture("x.mat") == X.tolist()
    savemat("x.mat", {"FRAME": {"IQ_samples": X}, "t": np.arange(9)}, do_compression=True)
    assert command.capture("x.mat --var FRAME.IQ_samples") == X.tolist()
    assert "(FRAME.IQ_samples, t); choose with --var" in refusal(command, "x.mat")
    assert "did you mean FRAME.IQ_samples?" in refusal(command, "x.mat --var FRAME.IQ")
    assert "one length" in refusal(command, "x.mat --var t,FRAME.IQ_samples")
    savemat("x.mat", {"q": X.imag, "i": X.real})
    assert command.capture("x.mat --var i,q --channel iq") == X.tolist()
    Path("x.mat").write_bytes(Path("x.mat").read_bytes()[:-9])
    assert "truncated" in refusal(command, "x.mat")
    Path("x.mat").write_bytes(b"MATLAB 7.3 MAT-file".ljust(512))
    assert "truncated" in refusal(command, "x.mat")


@pytest.mark.parametrize("width", [2, 3])
def test_wav_integers_are_not_rescaled(command, width):
    numbers = [1, -1, 2 ** (8 * width - 1) - 1, -(2 ** (8 * width - 1))]
    with wave.open("x.wav", "wb") as file:
        file.setparams((2, width, 8000, 0, "NONE", ""))
        file.writeframes(b"".join(n.to_bytes(width, "little", signed=True) for n in numbers))
    assert command.capture("x.wav --channel iq") == [1 - 1j, complex(*numbers[2:])]
    assert command.capture("x.wav --channel 1") == numbers[::2]
    assert "--channel iq" in refusal(command, "x.wav")
    Path("x.wav").write_bytes(Path("x.wav").read_bytes()[: -2 * width])
    assert "truncated" in refusal(command, "x.wav --channel 1")


@pytest.mark.parametrize(
    ("row", "subtype", "heard"),
    [([1, -1], "PCM_16", [0.5, -0.5]), ([-3e6, 1], "FLOAT", [-3e6 / 2**23, 2**-23])],
)
def test_wav_has_headroom(command, row, subtype, heard):
    write_sequences(Path("x.wav"), row, ["x"], 44100)
    samples, rate = soundfile.read("x.wav")
    assert (samples.tolist(), rate, soundfile.info("x.wav").subtype) == (heard, 44100, subtype)
    assert command.capture("x.wav") == [v * (2**15 if subtype == "PCM_16" else 1) for v in heard]


@pytest.mark.parametrize(
    ("datatype", "dtype"),
    [("cf32_le", "<f4"), ("ci16_le", "<i2"), ("ci16_be", ">i2"), ("ci8", "i1")],
)
def test_sigmf_needs_only_the_type(command, datatype, dtype):
    write_sigmf(datatype, X.view(float).astype(dtype))
    with tarfile.open("x.sigmf", "w") as archive:
        archive.add("x.sigmf-meta")
        archive.add("x.sigmf-data")
    for name in ("x.sigmf-meta", "x.sigmf-data", "x.sigmf"):
        assert command.capture(name) == X.tolist()


@pytest.mark.parametrize(
    ("datatype", "dtype"), [("cu8", "u1"), ("ru8", "u1"), ("ru16_le", "<u2"), ("cu16_be", ">u2")]
)
def test_unsigned_sigmf_loses_its_offset_as_in_the_library(command, datatype, dtype):
    top = np.iinfo(dtype).max
    write_sigmf(datatype, np.array([0, 1, top // 2, top // 2 + 1, top - 1, top], dtype))
    scaled = sigmf.fromfile("x.sigmf-meta").read_samples()
    assert command.capture("x.sigmf-meta") == (scaled * (top // 2 + 1)).tolist()


def test_raw_unsigned_bytes(command):
    Path("x.cu8").write_bytes(bytes([128, 129, 0, 255]))
    assert command.capture("x.cu8") == [1j, -128 + 127j]
    write_sequences(Path("y.cu8"), [1j, -128 + 127j], ["x"])
    assert Path("y.cu8").read_bytes() == Path("x.cu8").read_bytes()


def test_sigmf_numbers_may_be_text(command):
    write_sigmf("ri8", np.int8([1, 2]), sample_rate="2.4e6", num_channels=1.0)
    command.ok("correlate 802.11ad-32 x.sigmf-meta -o r.wav")
    assert soundfile.info("r.wav").samplerate == 2_400_000
    write_sigmf("ri8", np.int8([1, 2]), sample_rate=-1)
    assert "core:sample_rate is -1" in command.run("correlate 802.11ad-32 x.sigmf-meta")[2]


def test_what_a_wav_header_cannot_hold(command, capsys):
    write_sequences(Path("x.wav"), np.ones((1024, 3)), ["h"] * 1024, 1.76e9)
    assert "1760000000 Hz, so x.wav says 48000 Hz" in capsys.readouterr().err
    assert soundfile.info("x.wav").channels == 1024
    for rows in (np.ones((1025, 3)), 1j * np.ones((513, 3))):
        with pytest.raises(ValueError, match="at most 1,024; use .npy"):
            write_sequences(Path("y.wav"), rows, ["h"] * len(rows))
    assert [path.name for path in Path().iterdir()] == ["x.wav"]


def test_sigmf_faults(command):
    write_sigmf("ci16", np.zeros(4, "<i2"))
    assert "core:datatype is 'ci16'" in refusal(command, "x.sigmf-meta")
    write_sigmf("ci16_le", np.zeros(4, "<i2"), sha512="00")
    assert "core:sha512" in refusal(command, "x.sigmf-meta")
    write_sigmf("ci16_le", np.zeros(4, "<i2"))
    assert "is the input" in command.refused("correlate 802.11ad-32 x.sigmf-data -o x.sigmf-meta")
    Path("x.sigmf-data").unlink()
    assert "x.sigmf-data: No such file" in refusal(command, "x.sigmf-meta")


def test_sigmf_out_validates(command):
    write_sequences(Path("x.sigmf-meta"), PAIR, sample_rate=1.76e9)
    recording = sigmf.fromfile("x.sigmf-meta")
    recording.validate()
    assert recording.read_samples().T.tolist() == PAIR.tolist()
    assert recording.get_global_field("core:sample_rate") == 1.76e9


def test_hex(command):
    Path("x.hex").write_text("// I/Q\n@0 fff_001 /* two\nlines */ 8007FF\n")
    assert command.capture("x.hex --word iq:12") == [1 - 1j, 2047 - 2048j]
    assert command.capture("x.hex --word real:24") == [-4095, 2047 - 2**23]
    assert "--word real:BITS" in refusal(command, "x.hex")
    assert "line 2: fff_001 is over 16 bits" in refusal(command, "x.hex --word iq:8")
    for text, cause in [("1\nxx", "line 2: 'xx'"), ("1 @4 2", "@4 skips"), ("", "no samples")]:
        Path("x.hex").write_text(text)
        assert cause in refusal(command, "x.hex --word real:8")
    write_sequences(Path("x.mem"), X, ["x"])
    Path("x.mem").write_text(Path("x.mem").read_text()[:-5])
    assert "truncated" in refusal(command, "x.mem")
    write_sequences(Path("x.mem"), X, ["x"])
    Path("x.mem").write_text(Path("x.mem").read_text()[:-2])
    assert "truncated" in refusal(command, "x.mem")


def test_rom_words(command):
    words = ["0103", "ff00", "007f", "0080", "00ff", "0200", "0000", "fd01"]
    for suffix in ("mem", "coe", "mif"):
        write_sequences(Path(f"x.{suffix}"), PAIR)
    assert Path("x.mem").read_text().splitlines()[1:] == words
    coe = "".join(Path("x.coe").read_text().splitlines()[1:])
    assert coe == f"memory_initialization_radix=16;memory_initialization_vector={','.join(words)};"
    mif = Path("x.mif").read_text()
    assert "WIDTH=16;\nDEPTH=8;" in mif
    assert re.findall(r"(\d+) : (\w+);", mif) == [(str(k), word) for k, word in enumerate(words)]
    write_sequences(Path("x.mem"), [128], ["x"])
    assert Path("x.mem").read_text().endswith("\n00000080\n")


def test_readmemh_takes_the_rom(command, icarus):
    write_sequences(Path("x.mem"), PAIR)
    Path("rom.v").write_text(
        'module rom; reg [15:0] m [0:7]; initial begin $readmemh("x.mem", m);'
        '$display("%0d %0d", $signed(m[7][7:0]), $signed(m[7][15:8])); end endmodule'
    )
    subprocess.run(["iverilog", "-o", "rom", "rom.v"], check=True)
    assert subprocess.check_output(["vvp", "rom"], text=True) == "1 -3\n"


def test_tables_out(command):
    for suffix in ("npy", "csv", "mat"):
        write_sequences(Path(f"x.{suffix}"), PAIR)
    assert np.load("x.npy").tolist() == PAIR.tolist()
    assert Path("x.csv").read_text().startswith("a_re,a_im,b_re,b_im\n3,1,-1,0\n0,-1,0,2\n")
    assert [loadmat("x.mat")[name][0].tolist() for name in "ab"] == PAIR.tolist()


@pytest.mark.parametrize("suffix", ["npy", "csv", "tsv", "mat", "sigmf-data", "ci8", "mem", "wav"])
def test_what_is_written_reads_back(command, suffix):
    write_sequences(Path(f"x.{suffix}"), PAIR)
    assert command.two(f"x.{suffix}") == (PAIR * (128 if suffix == "wav" else 1)).tolist()


@pytest.mark.parametrize(
    ("suffix", "value"),
    [
        ("ci8", 128),
        ("cu8", 128),
        ("cu8", -129),
        ("ci16", 0.5),
        ("cf32", 2**24 + 1),
        ("sigmf-meta", 2**24 + 1),
        ("cf32", 1e39 + 0.5j),
        ("rf32", 1j),
        ("mem", 0.5),
    ],
)
def test_a_value_that_would_change_is_refused(command, suffix, value):
    with pytest.raises(ValueError, match="does not fit"):
        write_sequences(Path(f"x.{suffix}"), [[1, value], [0, 0]])
    assert not list(Path().iterdir())


def test_rounding_warns_when_little_is_left(capsys):
    assert round_for_rtl(np.array([100.4 - 7.6j])).tolist() == [100 - 8j]
    assert capsys.readouterr().err == ""
    assert round_for_rtl(np.array([0.4 - 0.6j])).tolist() == [-1j]
    assert "--scale" in capsys.readouterr().err
