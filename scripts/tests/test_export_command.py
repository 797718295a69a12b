"""Exports are built and run as a user would: by make, in a folder away from the checkout."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from golaypair.psk import davis_jedwab
from golaypair_cli.main import main
from golaypair_cli.pairfile import pair_to_json
from golaypair_tb import simulators

PAIRS = {
    "qam.json": {"P": [2, 1, 3], "C": [1, "3+1j", 1, 1], "S": ["1j", "1-3j", -1, "1j"]},
    "hex.json": {"P": [1, 2], "C": [1, "2+w", "w"], "S": ["w", "1+w", -1]},
    "8psk.json": pair_to_json(davis_jedwab(8, [2, 1], [1, 3, 6])),
    "tilted.json": {"P": [2, 1], "C": [1, [0.6, 0.8], 0.5], "S": [1, 1, "1j"]},
}


@pytest.fixture(autouse=True)
def pair_files(command):
    for name, pair in PAIRS.items():
        Path(name).write_text(json.dumps(pair))


def run(*line):
    return subprocess.run(line, capture_output=True, text=True)


def sources(folder):
    return [f"{folder}/{path}" for path in Path(folder, "files.f").read_text().split()]


@pytest.mark.parametrize(
    "arguments",
    [
        "802.11ad-32 --core gen --lanes 4",
        "qam.json --core gen --lanes 16 --no-backpressure",
        "tilted.json --core gen",
        "8psk.json --core gen --lanes 2 --target xilinx",
        "hex.json --core gen --lanes 2",
        "hex.json --core corr",
        "802.11ad-32 --core corr --lanes 4",
        "qam.json --core corr --real --in-width 9 --samples-per-chip 3 --no-backpressure",
        "tilted.json --core corr --lanes 2",
        "802.11ad-32 --core corr --lanes 8 --drop --extra-registers",
    ],
)
def test_an_export_passes_its_bench_with_the_latency_on_its_page(command, icarus, arguments):
    command.ok(f"export {arguments} -o made")
    Path("made").rename("moved away")
    result = run("make", "-C", "moved away")
    assert result.returncode == 0, result.stdout + result.stderr
    latency = re.search(r"PASS.*latency (\d+) clocks", result.stdout)[1]
    assert f"Latency is {latency} clocks" in Path("moved away/README.md").read_text()


def test_the_generator_vectors_are_the_worked_example(command):
    command.ok("export qam.json --core gen -o out")
    lines = Path("out/tb/expected.mem").read_text().splitlines()[1:9]
    assert lines == ["0_0103", "0_fd01", "0_ff03", "0_0301", "0_fd01", "0_0103", "0_fdff", "1_01fd"]


@pytest.mark.parametrize(
    "arguments",
    ["802.11ad-32 --core gen", "qam.json --core corr", "qam.json --core sounder --lanes 2"],
)
def test_a_wrong_or_missing_word_fails_the_bench(command, icarus, arguments):
    command.ok(f"export {arguments} -o out")
    result = run("make", "-C", "out")
    assert result.returncode == 0 and "PASS" in result.stdout, result.stdout + result.stderr
    vector = Path("out/tb/expected.mem")
    *kept, last = vector.read_text().splitlines()
    for ending in ([f"{last[:-1]}{int(last[-1], 16) ^ 1:x}"], []):
        vector.write_text("\n".join(kept + ending) + "\n")
        result = run("make", "-C", "out")
        assert result.returncode != 0
        assert f"FAIL: beat {len(kept) - 1} " in result.stdout


def test_two_exports_of_one_core_share_a_design(command, icarus):
    tops = [
        json.loads(command.ok(f"export {pair} --core corr -o {folder} --json"))["top"]
        for pair, folder in (("802.11ad-32", "one"), ("qam.json", "two"))
    ]
    Path("both.v").write_text(f"module both; {tops[0]} one(); {tops[1]} two(); endmodule\n")
    result = run("iverilog", "-g2005", "-s", "both", "both.v", *sources("one"), *sources("two"))
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("core", ["gen", "corr", "sounder"])
def test_an_export_is_clean_under_verilator(command, core):
    if not (verilator := simulators.verilator_program()):
        pytest.skip("Verilator is not installed")
    command.ok(f"export 802.11ad-32 --core {core} --lanes 2 --name mine -o out")
    result = run(verilator, "--lint-only", "-Wall", "--top-module", "mine", *sources("out"))
    assert result.returncode == 0, result.stderr


def test_no_simulator_is_needed(command, monkeypatch):
    monkeypatch.setenv("PATH", os.devnull)
    command.ok("export qam.json --core corr -o out")
    assert "Latency is what `make` prints" in Path("out/README.md").read_text()


def test_only_an_earlier_export_is_overwritten(command):
    command.ok("export qam.json --core gen -o out")
    command.ok("export qam.json --core gen --name again -o out")
    assert sources("out")[-1] == "out/rtl/again.v"
    Path("Makefile").write_text("mine")
    assert "not an export" in command.refused("export qam.json --core gen -o .")


def tree(folder):
    return {str(path.relative_to(folder)) for path in Path(folder).rglob("*") if path.is_file()}


def test_a_second_export_removes_what_the_first_wrote_and_no_more(command):
    command.ok("export qam.json --core sounder -o out")
    mine = {"rtl/mine.v", "tb/mine_tb.v", "notes.txt"}
    for path in (*(f"out/{name}" for name in mine), "outside.v"):
        Path(path).write_text("mine")
    for listing, line in (("files.f", "rtl/mine.v"), (".exported", "../outside.v")):
        with Path("out", listing).open("a") as file:
            print(line, file=file)
    before = tree("out")
    said = command.ok("export qam.json --core gen -o out")
    assert f"removed {len(before - tree('out'))};" in said
    assert "removed" not in command.ok("export qam.json --core gen -o fresh")
    assert tree("out") == tree("fresh") | mine and Path("outside.v").exists()


def test_an_export_of_the_first_release_is_replaced_too(command):
    """That release kept no list but files.f."""
    command.ok("export qam.json --core gen --name old -o out")
    for newer in (".exported", "old.core"):
        Path("out", newer).unlink()
    Path("out/rtl/mine.v").write_text("mine")
    Path("out/files.f").write_text("rtl/mine.v\n" + Path("out/files.f").read_text())
    written = json.loads(command.ok("export qam.json --core gen -o out --json"))["files"]
    assert tree("out") == {*written, ".exported", "rtl/mine.v"}


def test_the_xilinx_target_names_every_bus_for_a_block_design(command):
    command.ok("export qam.json --core sounder --name top --target xilinx -o out")
    header = Path("out/rtl/top.v").read_text().split(");")[0]
    ports = {
        name: dict(re.findall(r'X_INTERFACE_(\w+) = "(.*?)"', attributes))
        for attributes, name in re.findall(r"((?: *\(\*.*\n)*) *(?:in|out)put .* (\w+)", header)
    }
    assert ports["clk"] == {
        "INFO": "xilinx.com:signal:clock:1.0 clk CLK",
        "PARAMETER": "ASSOCIATED_BUSIF s_axil:m_axis_tx:s_axis_rx:m_axis, ASSOCIATED_RESET rst",
    }
    assert ports["rst"]["PARAMETER"] == "POLARITY ACTIVE_HIGH"
    assert ports["irq"]["INFO"] == "xilinx.com:signal:interrupt:1.0 irq INTERRUPT"
    assert ports["m_axis_tx_tlast"] == {"INFO": "xilinx.com:interface:axis:1.0 m_axis_tx TLAST"}
    assert ports["s_axil_awaddr"] == {
        "INFO": "xilinx.com:interface:aximm:1.0 s_axil AWADDR",
        "PARAMETER": "PROTOCOL AXI4LITE",
    }
    assert all("INFO" in attributes for attributes in ports.values())
    command.ok("export qam.json --core sounder --name top -o out")
    assert "X_INTERFACE" not in Path("out/rtl/top.v").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("qam.json --core gen --lanes 3", "not 3"),
        ("qam.json --core corr --lanes 128", "128"),
        ("qam.json --core gen --real", "--real"),
        ("qam.json --core corr --lead 0", "--lead"),
        ("qam.json --core sounder --no-backpressure", "--no-backpressure"),
        ("qam.json --core sounder --in-width 3", "--in-width is 3"),
        ("tilted.json --core sounder", "Gaussian"),
        ("qam.json --core corr --name 2fast", "2fast"),
        ("qam.json --core corr --samples-per-chip 10000", "80,000"),
        ("qam.json --core corr --in-width 65", "--in-width must be from 2 to 64"),
        ("qam.json --core sounder --in-width 60", "--in-width"),
        ("802.11ad-128 --core sounder --samples-per-chip 400", "--samples-per-chip"),
        ("802.11ad-128 --core sounder --lanes 64", "--lanes"),
        ("qam.json --core sounder --lanes 16", "--lanes"),
        ("qam.json --core gen --target altera", "--target"),
    ],
)
def test_bad_requests_write_nothing(command, arguments, cause):
    assert cause in command.refused(f"export {arguments} -o out")
    assert not Path("out").exists()


@pytest.mark.parametrize("name", ["wire", "sequence", "module"])
def test_a_keyword_is_refused_as_a_name(tmp_path, capsys, name):
    folder = tmp_path / "core"
    assert main(["export", "802.11ad-32", "--core", "gen", "--name", name, "-o", str(folder)]) == 2
    assert f"{name!r} is a keyword" in capsys.readouterr().err
    assert not folder.exists()
