"""MATLAB files of every version, HDF5 and Excel."""

import argparse
import struct
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path

import h5py
import numpy as np
import openpyxl
import pytest
from scipy.io import savemat

from golaypair_cli.readers import open_source

A, B = [1, 1, 1, -1], [1, 1, -1, 1]
GA, GB = np.array([[9] * 4, A]).T, np.array([[7] * 4, B]).T
WIDE = [2**24 + 1, -(2**31), 2**31 - 1]


def rate_of(name):
    return open_source(Path(name), argparse.Namespace(), 1).sample_rate


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def matrix(flags, shape, name, *contents):
    head = element(6, struct.pack("<II", flags, 0)) + element(5, struct.pack("<ii", *shape))
    return element(14, head + element(1, name) + b"".join(contents))


def write_mat5(*elements):
    Path("x.mat").write_bytes(b"MATLAB 5.0".ljust(124) + b"\0\1IM" + b"".join(elements))


def compressed(data):
    packed = zlib.compress(data)
    return struct.pack("<II", 15, len(packed)) + packed


def write_mat73(fill):
    with h5py.File("x.mat", "w", userblock_size=512) as file:
        fill(file)
    with open("x.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file")


def put(group, name, array, kind="double"):
    """Stores an array as MATLAB does, with its axes reversed."""
    group[name] = np.atleast_2d(array).T
    group[name].attrs["MATLAB_class"] = np.bytes_(kind)
    return group[name]


def write_xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("x.xlsx")


@pytest.mark.parametrize("pack", [bytes, compressed])
@pytest.mark.parametrize("in_cell", [False, True])
@pytest.mark.parametrize(("kind", "imag"), [(5, np.int32(WIDE)), (9, np.float64([0.1, 0.2, 0.3]))])
def test_complex_int32_keeps_its_bits(command, pack, in_cell, kind, imag):
    parts = element(5, np.int32(WIDE).tobytes()), element(kind, imag.tobytes())
    array = matrix(0x806, (1, 3), b"" if in_cell else b"x", *parts)
    write_mat5(pack(matrix(1, (1, 1), b"c", array) if in_cell else array))
    assert command.capture("x.mat") == [complex(*z) for z in zip(WIDE, imag, strict=True)]


def test_complex_int64_past_a_float_is_refused(command):
    part = element(12, np.int64([1, 2**53 + 1]).tobytes())
    write_mat5(matrix(0x80E, (1, 2), b"x", part, part))
    assert "9007199254740993, too large" in command.refused("correlate 802.11ad-32 x.mat")


@pytest.mark.parametrize("version", ["4", "5", "7.3", "text"])
def test_subscripts(command, version):
    name = "x.mat"
    if version == "7.3":
        write_mat73(lambda file: [put(file, "Ga", GA), put(file, "Gb", GB)])
    elif version == "text":
        name = "x.txt"
        Path(name).write_text("Ga = [9 1; 9 1; 9 1; 9 -1];\nGb = [7 7 7 7; 1 1 -1 1].';\nk = [1 2]")
    else:
        savemat(name, {"Ga": GA, "Gb": GB}, format=version)
    for var in ("Ga(:,2),Gb(:,2)", "Ga(1:4, end), Gb(5:end)", "Ga[:,1],Gb[:, -1]"):
        assert command.two(f"{name} --var '{var}'") == [A, B]
    assert command.capture(f"{name} --var 'Ga(2:2:4,2)'") == [1, -1]
    for var, cause in [
        ("Ga,Gb", "(4 x 2, 4 x 2)"),
        ("Ga(:,3)", "3 is past the end, which is 2"),
        ("Ga(:,0)", "counted from 1"),
        ("Ga(1,1,1)", "give 2 subscript"),
    ]:
        assert cause in command.refused(f"check {name} --var '{var}'")


def test_mat73_structs_cells_and_complex(command):
    def fill(file):
        pairs = np.array(list(zip(WIDE, WIDE[::-1], strict=True)), [("real", "i4"), ("imag", "i4")])
        put(file.create_group("FRAME"), "IQ", pairs, "int32")
        put(file["FRAME"], "fs", 1.76e9)
        put(file, "note", np.uint16([104, 105]), "char")
        hidden = file.create_group("#refs#")
        refs = np.array([put(hidden, "a", A).ref, put(hidden, "b", B).ref], h5py.ref_dtype)
        put(file, "c", refs, "cell")
        file.create_group("runs")["x"] = refs[:, None]

    write_mat73(fill)
    error = command.refused("check x.mat")
    assert "5 arrays (FRAME.IQ, c{1}, c{2}, runs(1).x, runs(2).x)" in error
    assert command.two("x.mat --var 'c{1},runs(2).x'") == [A, B]
    expected = [complex(*z) for z in zip(WIDE, WIDE[::-1], strict=True)]
    assert command.capture("x.mat --var FRAME.IQ") == expected


def test_hdf5(command):
    with h5py.File("x.h5", "w") as file:
        file.create_dataset("run/iq", data=np.complex64([1, 2j, -3]), compression="gzip")
        file["run"].attrs.update(sample_rate=2.4e6, operator="someone")
        file["loop"] = h5py.SoftLink("/missing")
    assert (command.capture("x.h5"), rate_of("x.h5")) == ([1, 2j, -3], 2.4e6)
    with h5py.File("x.h5", "a") as file:
        file["table"] = np.array(list(zip(A, B, strict=True)), [("a", "i1"), ("b", "i1")])
    assert "(run/iq, table.a, table.b)" in command.refused("correlate 802.11ad-32 x.h5")
    assert command.capture("x.h5 --var /run/iq[1:]") == [2j, -3]
    assert command.two("x.h5 --var table.a,table.b") == [A, B]
    Path("x.h5").write_bytes(Path("x.h5").read_bytes()[:-9])
    assert "truncated" in command.refused("check x.h5")


def test_a_rate_in_a_mat(command):
    savemat("x.mat", {"Y": A, "XDelta": 2.5e-8, "InputCenter": 1e9})
    assert rate_of("x.mat") == 40e6


@pytest.mark.parametrize(
    "rows",
    [
        [("a", "b"), *zip(A, B, strict=True)],
        [("My pair; 100% checked",), (), (None, "B", "A"), *zip([None] * 4, B, A, strict=True)],
        [("n", "note", "a", "b"), *zip(range(4), ["ok, #1"] * 4, A, map(str, B), strict=True)],
        [("Ga", *A), ("Gb", *B)],
        [A, B],
        [("+++-",), ("++-+",)],
        [("a,b",), *([f"{a},{b}"] for a, b in zip(A, B, strict=True))],
    ],
)
def test_xlsx(command, rows):
    write_xlsx(Notes=[("Measured in 2024",), ("Length", 4)], Pair=rows, Empty=[])
    assert command.two("x.xlsx") == [A, B]


def test_xlsx_sheets_and_formulas(command):
    write_xlsx(One=[("t (ms)", "u", "v"), *zip(range(4), B, A, strict=True)], Two=[A, B])
    assert "2 sheets hold numbers (One, Two)" in command.refused("check x.xlsx")
    assert command.two("x.xlsx --var Two") == command.two("x.xlsx --var 'One!v,u'") == [A, B]
    write_xlsx(One=[(1, 1), (1, "=-A2"), (1, 1)])
    assert "sheet One: row 2 has a formula with no saved result" in command.refused("check x.xlsx")
    Path("x.xlsx").write_bytes(Path("x.xlsx").read_bytes()[:-9])
    assert "truncated" in command.refused("check x.xlsx")


def test_what_expands_past_the_limit_is_refused_unread(command):
    write_mat5(compressed(struct.pack("<II", 14, 1 << 30)))
    assert "is 1,025 MB, and the limit is 512 MB" in command.refused("check x.mat")
    with h5py.File("x.h5", "w") as file:
        file.create_dataset("x", (1 << 40,), "i1", compression="gzip")
    assert "x is 1,048,576 MB, and the limit is 512 MB" in command.refused("check x.h5")
    archive = zipfile.ZipFile("x.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("xl/sharedStrings.xml", "w") as member:
        member.writelines([bytes(1 << 20)] * 129)
    assert "is 129 MB, and the limit is 128 MB" in command.refused("check x.xlsx")
    with open("big.txt", "wb") as file:
        file.truncate(257 << 20)
    assert "is 257 MB, and the limit is 256 MB" in command.run("check big.txt")[2]


def test_a_library_loads_only_for_its_own_format(command):
    Path("x.txt").write_text("+++-\n++-+")
    savemat("x.mat", {"a": A, "b": B})
    code = (
        "import sys; from golaypair_cli.main import main\n"
        "assert main(['check', 'x.txt']) == main(['check', 'x.mat']) == 0\n"
        "sys.exit(' '.join({'h5py', 'openpyxl'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
