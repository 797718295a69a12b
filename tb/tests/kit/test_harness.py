"""The bench kit itself: each of its checks can fail, and says where."""

import shlex
import subprocess
from pathlib import Path

import pytest

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import simulate

SOURCE = Path(__file__).with_name("faulty_stream.v")


def run(simulator, bench="kit.faulty_stream_bench", **parameters):
    return simulate(Core("faulty_stream", parameters, (SOURCE,)), bench, [*range(40)], simulator)


def test_a_sound_core_passes(icarus):
    assert [beat.data for beat in run(icarus, FAULT=0)] == [*range(0, 80, 2)]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (1, r"sample 11, lane 1, \d+ ns: RTL \[1, 0\], model \[0, 0\]"),
        (2, "m_axis_tdata is 0+X010"),
        (3, "timed out after 2000 clocks; m_axis gave 0 beats and owes 40"),
        (4, "RTL tlast 0 tuser 0, model tlast 1"),
        (5, "the model has no more samples"),
        (6, "changed while stalled"),
        (7, "tvalid fell"),
        (8, "straight after reset"),
    ],
)
def test_each_fault_is_caught(icarus, fault, message):
    with pytest.raises(SimulationFailed, match=message):
        run(icarus, FAULT=fault)


def test_an_override_that_did_nothing_fails(icarus):
    with pytest.raises(SimulationFailed, match="FALUT"):
        run(icarus, FALUT=1)


def test_a_module_with_no_test_fails(icarus):
    with pytest.raises(SimulationFailed):
        run(icarus, bench="json")


def test_the_printed_command_replays_with_waves(icarus, tmp_path, monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_BUILD", str(tmp_path))
    with pytest.raises(SimulationFailed) as failure:
        run(icarus, FAULT=1)
    first, _, replay = str(failure.value).splitlines()
    again = subprocess.run(shlex.split(replay.split(": ", 1)[1]), capture_output=True, text=True)
    assert again.returncode == 1
    assert first in again.stderr
    assert "m_axis_tdata" in (tmp_path / "waves" / "faulty_stream.vcd").read_text()


def test_fields_are_sign_extended_to_bytes_with_the_first_lowest():
    layout = Layout(width=12, lanes=2)
    assert layout.pack([[1, -2048], [-1, 2047]]) == [0x07FF_FFFF_F800_0001]
    assert layout.unpack([0x07FF_FFFF_F800_0001]).tolist() == [[1, -2048], [-1, 2047]]
    with pytest.raises(ValueError, match="2048 does not fit"):
        layout.pack([[2048, 0]])
