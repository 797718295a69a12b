"""The 32-bit sample counts pass 2^31 and 2^32, with a burst in flight."""

from dataclasses import replace

import numpy as np
import pytest

from accum.bench import AccumRun
from accum.test_accum import SETTINGS as SUMS
from accum.test_accum import noise, outcome
from detect.bench import DetectRun
from detect.test_detect import SETTINGS as SEARCH
from detect.test_detect import spikes
from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair.hardware.accum import accum_core
from golaypair.hardware.detect import detect_core
from golaypair.hardware.receiver import receiver_core
from golaypair.hardware.sounder import sounder_core
from golaypair_dev.receiver.traffic import packet, points
from golaypair_tb.benches import receiver as receiver_bench
from golaypair_tb.benches import sounder_listen
from golaypair_tb.counts import STEP
from golaypair_tb.run_receiver import check
from golaypair_tb.runner import simulate
from sounder.test_sounder import (
    AD32,
    BINARY,
    capture,
    echoes,
    measure,
    measurement,
    multipath,
    response,
)

EDGES = pytest.mark.parametrize("edge", [2**32, pytest.param(2**31, marks=pytest.mark.long)])
FIXED = {"runtime_delays": False, "runtime_weights": False}


@pytest.mark.parametrize("edge", [2**32, 2**31])
def test_the_detector(icarus, edge):
    """One peak is judged after the edge, and one is reported before it and holds off the next."""
    holding = replace(SEARCH, holdoff=6)
    cases = [
        (SEARCH, [-200, -1, 300], [-200, -1, 300]),
        (SEARCH, [0], [0]),
        (holding, [-150, 20, 300], [-150, 300]),
    ]
    runs = [
        DetectRun(settings, spikes(STEP + np.array(places), STEP + 512), first_index=edge - STEP)
        for settings, places, _ in cases
    ]
    results = simulate(detect_core(12, 32), "detect.bench", runs, icarus)
    assert [r.found for r in results] == [[(edge + k) % 2**32 for k in ks] for _, _, ks in cases]


@pytest.mark.parametrize("edge", [2**32, 2**31])
def test_the_accumulator(icarus, edge):
    """Each case is when a trigger is given, and what it names, both from the edge."""
    cases = [(-200, -100), (64, -3), (-64, 2), (-64, 5), (32, 32)]
    samples, first = noise(STEP + 320, 8), edge - STEP
    runs = [
        AccumRun(SUMS, samples, [(STEP + given, (edge + named) % 2**32)], first_index=first)
        for given, named in [*cases, (64, -1000)]
    ]
    *served, stale = simulate(accum_core(8, 8, 16), "accum.bench", runs, icarus)
    for (_, named), result in zip(cases, served, strict=True):
        assert outcome(result) == ([((edge + named) % 2**32, False, False)], 0)
    assert outcome(stale) == ([], 1)


@EDGES
def test_a_listening_sounder(icarus, edge):
    burst, starts = named_burst("pair"), [STEP - 700, STEP - 50, STEP + 600]
    core, settings = sounder_core(AD32, 8, 8, **FIXED), receiver(AD32, burst, taps=32, lead=4)
    x = capture(burst, starts, STEP + 1200)
    job = sounder_listen.Job(core, AD32, settings, x, first_index=edge - STEP)
    heard = simulate(core, "sounder_listen", job, icarus)
    stamps = [(edge - STEP + start + 31) % 2**32 for start in starts]
    assert [(r.stamp, r.flags) for r in heard.results] == [(stamp, 0) for stamp in stamps]
    assert all(result.taps.tolist() == echoes(32, 4) for result in heard.results)


@EDGES
def test_a_sounder_that_hears_its_own_burst(icarus, edge):
    burst = named_burst("pair", gap=48, repeats=4)
    options = {"first_index": edge - STEP, "wait": (STEP - 480) // 8}
    run = measurement(BINARY, burst, multipath(25, 1), **options)
    (result,) = measure(sounder_core(BINARY, 8, 8, listen=False, **FIXED), [run], icarus)
    assert 0 < edge - result.stamp < 7 * 64, "the edge does not lie among the blocks"
    assert result.taps.tolist() == response(run, 16).tolist()


@EDGES
@pytest.mark.long_under_verilator
def test_the_receiver(simulator, edge):
    """The edge lies in the estimation field."""
    sent = packet(np.random.default_rng(1), timing=0, before=STEP - 2176 - 700, payload=0)
    core, take = receiver_core(lanes=8), receiver_bench.Take(points(sent.x))
    job = receiver_bench.Job(core, [take], first_index=edge - STEP)
    ((packets, missed),) = check(job, simulate(core, "receiver", job, simulator))
    assert ([p.start for p in packets], missed) == ([edge - 700], 0)
