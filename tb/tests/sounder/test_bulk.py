"""`run_sounder` under Verilator, where the driver programs the sounder through the C++ pipe."""

import pytest

from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair_tb import run_sounder as module
from golaypair_tb.errors import SimulationFailed
from sounder.test_sounder import AD32, capture, echoes

BURST, STARTS = named_burst("pair", gap=99), list(range(203, 50_000, 1777))


@pytest.fixture
def run(verilator, monkeypatch):
    monkeypatch.setattr(module, "simulate", None)  # no cocotb
    settings = receiver(AD32, BURST, taps=21, lead=4)
    x = capture(BURST, STARTS, 51_001)
    return lambda: module.run_sounder(AD32, x, BURST, 2, verilator, settings=settings)


def test_every_burst_of_a_long_capture_is_found(run):
    assert [(e.start, e.taps.tolist()) for e in run()] == [(k, echoes(21, 4)) for k in STARTS]


def test_a_tap_that_differs_from_the_model_fails(run, monkeypatch):
    listen = module.listen_in_bulk

    def spoilt(job):
        heard = listen(job)
        heard.results[-1].taps[20] += 1
        return heard

    monkeypatch.setattr(module, "listen_in_bulk", spoilt)
    with pytest.raises(SimulationFailed, match=f"burst at {STARTS[-1]}, tap 20"):
        run()
