"""The sounder's own flags of `golaypair export`: each design passes its bench, or is refused."""

import subprocess

import pytest

from golaypair_cli.main import main
from golaypair_dev import ROOT

PULSER = "--real --no-listen --samples-per-chip 4 --carrier 1e6 --sample-rate 4e6"
QPSK, QAM = (ROOT / "examples" / "pairs" / f"{name}.json" for name in ("qpsk", "16qam"))


def export(flags, folder, pair="802.11ad-32"):
    return main(["export", str(pair), "--core", "sounder", "-o", str(folder), *flags.split()])


@pytest.mark.parametrize(
    ("flags", "present", "absent"),
    [
        (f"{PULSER} --taps 30 --triggers --target ice40", ".OUT_WIDTH(24)", "wire m_axis_tkeep"),
        ("--lanes 2 --rotate --msb-aligned --dma-width 256", "[31:0] m_axis_tkeep", "wire trig"),
        ("--real --taps 1 --history 1024 --out-width 40 --dma-width 8", ".HISTORY(1024)", "[34:0]"),
    ],
)
def test_an_export_passes_its_bench(icarus, tmp_path, flags, present, absent):
    assert export(f"{flags} --name top", tmp_path) == 0
    top = (tmp_path / "rtl" / "top.v").read_text()
    assert present in top and absent not in top
    done = subprocess.run(["make", "-s", "-C", tmp_path], capture_output=True, text=True)
    assert done.returncode == 0 and "PASS" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("--taps 40000", "--taps must be from 1 to 32768"),
        ("--history 1000", "--history must be a power of two"),
        ("--dma-width 96", "--dma-width must be a power of two"),
        ("--dma-width 64 --out-width 70", "lower --in-width or --out-width"),
        ("--out-width 18", "--out-width must be from 19"),
        ("--msb-aligned --in-width 17", "with --msb-aligned, --in-width"),
        ("--rotate --real", "cannot go with --real"),
        ("--rotate --samples-per-chip 2", "--rotate needs one sample a chip"),
        ("--carrier 5e6", "go together"),
        ("--carrier 5e6 --sample-rate 10e6", "below half"),
        ("--carrier 5e6 --sample-rate 40e6", "try --samples-per-chip 8 with --carrier 5000000"),
    ],
)
def test_a_refusal_names_the_flag(tmp_path, capsys, flags, named):
    assert export(flags, tmp_path / "out") == 2
    assert named in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_a_carrier_takes_qpsk_but_not_qam(tmp_path, capsys):
    assert export(PULSER, tmp_path / "qpsk", QPSK) == 0
    assert export(PULSER, tmp_path / "qam", QAM) == 2
    assert "binary or a QPSK pair" in capsys.readouterr().err
