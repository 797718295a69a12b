"""The generator wired into the correlator, in RTL."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from golaypair import Pair, preset
from golaypair.families import random_pair
from golaypair_cli.pairfile import load_pair
from golaypair_tb.benches.loopback import TOP, run_loopback
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import build_folder, waves_file
from golaypair_tb.sources import rtl_folder

EXAMPLES = Path(__file__).parents[3] / "examples" / "pairs"
QAM64 = Pair(P=[1, 2, 3], C=[1, 1 + 3j, 1 + 2j, 1], S=[1, 1 + 1j, 2 + 1j, 1])


def test_64qam_gives_one_spike_and_readable_waves(simulator, tmp_path, monkeypatch):
    (build_folder() / "sim").mkdir(parents=True, exist_ok=True)
    (tmp_path / "sim").symlink_to(build_folder() / "sim")  # the builds are shared, the waves not
    monkeypatch.setenv("GOLAYPAIR_BUILD", str(tmp_path))
    result = run_loopback(QAM64, 2, simulator, waves=True, stall=0.3)
    assert result.a.tolist() == [-5 + 5j, -3 - 1j, -3 - 1j, 1 + 7j, 1 - 7j, 3 - 1j, -3 + 1j, 5 + 5j]
    assert result.total.tolist() == [0] * 7 + [480] + [0] * 8
    direct = sum(np.correlate(x, x, "full") for x in (result.a, result.b))
    assert direct.tolist() == [0] * 7 + [480] + [0] * 7

    assert "lane0_gen_i" in waves_file(TOP).read_text()
    layout = waves_file(TOP).with_suffix(".gtkw").read_text()
    for name in ("{gen_i}", "{rb_q}", "Generator multiplier 1", "Correlator stage 3"):
        assert name in layout


@pytest.mark.parametrize("lanes", [8, pytest.param(32, marks=pytest.mark.long)])
def test_wide_beats_give_one_spike(icarus, lanes):
    assert run_loopback(preset("802.11ad-64"), lanes, icarus, stall=0.3).peak == 128
    assert run_loopback(QAM64, lanes, icarus).peak == 480


@pytest.mark.long_under_verilator
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_every_family_is_compressed(simulator, path):
    pair = load_pair(path)
    result = run_loopback(pair, simulator=simulator)
    if pair.ring == "complex":
        assert result.sidelobe <= result.peak * 10 ** (-70 / 20)
    else:
        energy = sum(np.vdot(x, x).real for x in (pair.a, pair.b))
        assert (result.peak, result.sidelobe) == (round(energy), 0)


@pytest.mark.parametrize(
    "family",
    ["8psk", *(pytest.param(f, marks=pytest.mark.long) for f in ("polyphase", "hexagonal"))],
)
def test_16_bit_sidelobes_stay_below_70_db_at_length_1024(icarus, family):
    if family == "polyphase":
        turns = np.exp(2j * np.pi * np.random.default_rng(1).random((2, 11)))
        pair = Pair(P=[3, 1, 10, 4, 9, 2, 6, 5, 8, 7], C=turns[0], S=turns[1])
    else:
        pair = random_pair(family, 1024, seed=1)
    result = run_loopback(pair, simulator=icarus, cartesian=True)
    assert 0 < result.sidelobe <= result.peak * 10 ** (-70 / 20)


@pytest.mark.parametrize(
    ("file", "right", "wrong", "port"),
    [
        ("golay_gen_chain.v", ".negate(conjugate)", ".negate(1'b0)", "link"),
        ("golay_corr_matrix.v", "from_p + from_q", "from_p - from_q", "m_axis"),
    ],
)
def test_a_flipped_sign_fails(icarus, tmp_path, monkeypatch, file, right, wrong, port):
    copy = Path(shutil.copytree(rtl_folder(), tmp_path / "rtl"))
    text = (copy / file).read_text()
    assert right in text
    (copy / file).write_text(text.replace(right, wrong))
    monkeypatch.setenv("GOLAYPAIR_RTL", str(copy))
    with pytest.raises(SimulationFailed, match=rf"mismatch on {port}, sample \d+, lane 0"):
        run_loopback(QAM64, simulator=icarus)
