"""What was written against release 0.1.0 keeps working. `record.py` made the record."""

import json
import pkgutil
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from golaypair import psk
from golaypair.hardware.core import Bits, Core
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair_cli.pairfile import load_pair
from golaypair_dev import ROOT
from golaypair_dev.interfaces import interface
from golaypair_tb.sources import rtl_sources
from release import surface
from release.record import EXPORTS, HERE, PAIR

RELEASE = json.loads((HERE / "surface.json").read_text())


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def still_accepted(then, now):
    """Whether each call that suited the arguments `then` means the same with those of `now`.

    A default may become None, which leaves the choice to the function.
    """
    if then is None or now is None:
        return then is None
    positional = then[: then.index("*")] if "*" in then else then
    by_name = {word.partition("=")[0]: word for word in now}
    names = [word.partition("=")[0] for word in then]
    return (
        list(by_name)[: len(positional)] == names[: len(positional)]
        and all(
            word in by_name or word in now or f"{name}=None" in now
            for name, word in zip(names, then, strict=True)
            if word != "*"
        )
        and all("=" in word or "*" in word for name, word in by_name.items() if name not in names)
    )


@pytest.mark.parametrize(
    ("now", "accepted"),
    [
        ("a b=1 * c=2", True),
        ("a=0 b=1 d=0 c=2 * e=3", True),
        ("a b=None * c=2", True),
        ("b=1 a=0 * c=2", False),
        ("a b=2 * c=2", False),
        ("a * b=1 c=2", False),
        ("a b=1", False),
        ("a b=1 * c=2 d", False),
    ],
)
def test_the_rule_for_arguments(now, accepted):
    assert still_accepted(["a", "b=1", "*", "c=2"], now.split()) == accepted


def test_python_names_and_arguments():
    broken = {}
    for name, then in RELEASE["python"].items():
        owner, _, member = name.rpartition(".")
        if ":" in owner:  # the field of a dataclass is no attribute of the class
            parent = pkgutil.resolve_name(owner)
            thing = (
                getattr(parent, member)
                if hasattr(parent, member)
                else surface.members(parent)[member]
            )
        else:
            thing = pkgutil.resolve_name(name)
        if not still_accepted(then, now := surface.arguments(thing)):
            broken[name] = (then, now)
    assert not broken


@pytest.mark.parametrize("command", RELEASE["flags"])
def test_flags(command):
    assert set(RELEASE["flags"][command]) - set(surface.flags(command)) == set()


def test_json_keys(icarus, monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_BUILD", "build")  # where the waves go
    now = surface.json_keys()
    for line, keys in RELEASE["json_keys"].items():
        assert set(keys) - set(now[line]) == set(), line


def test_make_targets_and_files():
    assert set(RELEASE["files"]["make"]) - set(surface.make_targets(ROOT)) == set()
    for path in (ROOT / "rtl" / name for name in RELEASE["files"]["rtl"]):
        assert f"module {path.stem} " in path.read_text() or path.suffix != ".v"


@pytest.mark.parametrize("top", RELEASE["ports"])
def test_ports_and_parameters(top):
    """New ones come last, so that connections by position still hold."""
    now = interface(Core(top, {}))
    ports, parameters = RELEASE["ports"][top], RELEASE["parameters"][top]
    assert [list(port) for port in now.ports[: len(ports)]] == ports
    assert list(now.parameters.items())[: len(parameters)] == list(parameters.items())


def test_a_long_correlator_that_drops_bits_keeps_its_default_ports():
    """Its result fits the release's default OUT_WIDTH, which would not hold the exact one."""
    drop = Bits(int.from_bytes(bytes([1] * 13 + [0]), "big"), 8 * 14)
    ports = interface(Core("golay_corr", {"N": 13, "DROP": drop})).ports
    released = next(port for port in RELEASE["ports"]["golay_corr"] if "m_axis_tdata" in port)
    assert released in [list(port) for port in ports]


def test_a_long_sounder_with_narrow_taps_keeps_its_default_correlator():
    narrow = Core("golay_sounder", {"N": 10, "IN_WIDTH": 8, "OUT_WIDTH": 22})
    released = RELEASE["parameters"]["golay_sounder"]["CORR_OUT_WIDTH"]
    assert interface(narrow).parameters["CORR_OUT_WIDTH"] == released


def test_registers():
    """A field may grow at its top end."""
    for register, (offset, fields) in RELEASE["registers"].items():
        assert OFFSETS[register] == offset
        for name, (low, bits) in fields.items():
            assert FIELDS[register][name][0] == low and FIELDS[register][name][1] >= bits


def test_saved_pair_files():
    for saved in RELEASE["pairs"].values():
        Path("pair.json").write_text(json.dumps(saved["file"]))
        pair, then = load_pair("pair.json"), list(map(complex, saved["a_then_b"]))
        tolerance = 0 if pair.ring == "gaussian" else 1e-12
        assert abs(np.r_[pair.a, pair.b] - then).max() <= tolerance, saved["file"]


def test_sequence_indices():
    for key, phases in RELEASE["indices"].items():
        M, N, index = map(int, key.split())
        assert psk.phases(psk.encode(M, N, index), M).tolist() == phases
        assert psk.decode(M, np.exp(2j * np.pi * np.array(phases) / M)) == index


def passes_the_bench_of_the_release(core, sources):
    shutil.copytree(HERE / core / "tb", "tb")
    subprocess.run(["iverilog", "-g2005", "-s", "top_tb", "tb/top_tb.v", *sources], check=True)
    done = subprocess.run(["vvp", "-n", "a.out"], capture_output=True, text=True)
    assert done.returncode == 0 and "PASS" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize("core", EXPORTS)
def test_a_design_of_the_release_runs_on_todays_rtl(icarus, core):
    Path("top.v").write_text((HERE / core / "top.v").read_text().replace("top_golay_", "golay_"))
    passes_the_bench_of_the_release(core, ["top.v", *rtl_sources()])


@pytest.mark.parametrize("core", EXPORTS)
def test_the_same_export_today_can_take_its_place(icarus, core):
    Path("pair.json").write_text(json.dumps(PAIR))
    surface.run(f"export pair.json --core {core} {EXPORTS[core]} --name top -o today")
    passes_the_bench_of_the_release(core, Path("today/rtl").iterdir())
