"""golay_ram's users, with RAMs so deep that a read which meets a write is undefined on a chip."""

import shutil

import pytest

from accum.bench import AccumRun
from accum.test_accum import noise, outcome
from detect.test_detect import random_runs
from golaypair.accum import AccumSettings
from golaypair.burst import Burst
from golaypair.hardware.accum import accum_core
from golaypair.hardware.detect import detect_core
from golaypair_tb.runner import simulate
from golaypair_tb.sources import rtl_folder

READ = "words[read_address]"
UNDEFINED = f"writing && write_at == read_address ? 'bx : {READ}"


@pytest.fixture(autouse=True)
def undefined_collisions(tmp_path, monkeypatch):
    ram = shutil.copytree(rtl_folder(), tmp_path / "rtl") / "golay_ram.v"
    assert READ in ram.read_text()
    ram.write_text(ram.read_text().replace(READ, UNDEFINED))
    monkeypatch.setenv("GOLAYPAIR_RTL", str(ram.parent))


@pytest.mark.parametrize("lanes", [1, 2])
def test_the_shortest_windows_from_either_end_of_the_history(icarus, lanes):
    settings = AccumSettings(Burst(["+a", "-b"], repeats=2), 4 * lanes, 4 * lanes, lead=0)
    index = 11 * lanes - 1
    ages, samples = (-8, 100, 116), noise(160 * lanes, 8)
    runs = [AccumRun(settings, samples, [(index + age * lanes, index)]) for age in ages]
    runs.append(AccumRun(settings, samples, [(0, index)], idle=0.5, stall=0.5))
    core = accum_core(8, lanes, 16, 128 * lanes, 2, 128 * lanes)
    for result in simulate(core, "accum.bench", runs, icarus):
        assert outcome(result) == ([(index, False, False)], 0)


def test_the_shortest_mean_at_a_cell_a_clock(icarus):
    run = random_runs(5, seed=1, length=768)[0]
    (result,) = simulate(detect_core(5, 32, max_span_log2=6), "detect.bench", [run], icarus)
    assert run.settings.span_log2 == 0 and result.found
