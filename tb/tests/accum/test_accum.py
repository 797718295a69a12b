from dataclasses import replace

import numpy as np
import pytest

from accum.bench import AccumRun
from golaypair.accum import AccumSettings
from golaypair.burst import Burst
from golaypair.hardware.accum import accum_core
from golaypair_tb.runner import simulate

SETTINGS = AccumSettings(Burst(["+a", "-b", "-a"], repeats=2), period=37, taps=32, lead=5)


def noise(length, width=20, seed=1):
    return np.random.default_rng(seed).integers(-(1 << width - 1), 1 << width - 1, (length, 4))


def outcome(result):
    return [(r.index, r.overflow, r.late) for r in result.responses], result.dropped


@pytest.mark.parametrize(
    ("lanes", "width", "out_width"), [(1, 20, 32), (2, 5, 11), (8, 20, 32), (16, 8, 16)]
)
def test_random_bursts_match_the_model(icarus, lanes, width, out_width):
    rng = np.random.default_rng(lanes)
    runs = []
    for number, (beats, count) in enumerate([(4, 8), (8, 1), (5, 3), (4, 2), (7, 5)]):
        taps = beats * lanes
        burst = Burst(rng.choice(["+a", "-a", "+b", "-b"], count).tolist(), repeats=1 + number % 3)
        period = taps + int(rng.integers(2 * lanes + 1)) * bool(number)
        settings = AccumSettings(burst, period, taps, int(rng.integers(taps)))
        index = int(rng.integers(10 * lanes))
        samples = noise(index + settings.windows * period + 16 * lanes, width, number)
        given = (index + 4 * lanes) * (number % 2)
        runs.append(AccumRun(settings, samples, [(given, index)], 0.3 * (number > 1), 0.4))
    core = accum_core(width, lanes, out_width, 8 * lanes, 8, 32 * lanes)
    for run, result in zip(runs, simulate(core, "accum.bench", runs, icarus), strict=True):
        assert outcome(result) == ([(run.triggers[0][1], False, False)], 0)


def test_every_alignment_and_a_window_before_the_first_sample(simulator):
    runs = [AccumRun(SETTINGS, noise(240, seed=k), [(64, k)]) for k in range(9)]
    for k, result in enumerate(simulate(accum_core(20, 8), "accum.bench", runs, simulator)):
        assert outcome(result) == ([(k, False, False)], 0)


@pytest.mark.parametrize("lanes", [1, 8])
def test_a_trigger_is_exact_or_flagged_at_the_edge_of_the_history(icarus, lanes):
    settings = AccumSettings(Burst(["+a", "-b"]), 4 * lanes + 1, 4 * lanes, lead=0)
    index, history = 20 * lanes + lanes // 2, 16 * lanes
    samples = noise(48 * lanes, 8)
    runs = [AccumRun(settings, samples, [(index + age * lanes, index)]) for age in range(4, 18)]
    results = simulate(accum_core(8, lanes, 16, 4 * lanes, 2, history), "accum.bench", runs, icarus)
    assert outcome(results[0]) == ([(index, False, False)], 0)
    assert outcome(results[-1]) == ([], 1)


def test_triggers_that_wait_and_triggers_that_are_dropped(simulator):
    samples = noise(1600)
    overlapping = replace(SETTINGS, burst=Burst(["+a"], repeats=40), period=3)
    cases = [
        (AccumRun(SETTINGS, samples[:640], [(0, 9), (96, 300)]), [9, 300], 0),
        (AccumRun(SETTINGS, samples[:640], [(0, 9), (96, 300), (104, 310)]), [9, 300], 1),
        (
            AccumRun(SETTINGS, samples, [(0, 9), (300, 300), (1300, 1300)], read_from=1000),
            [9, 1300],
            1,
        ),
        (AccumRun(SETTINGS, samples[:120], [(0, 9), (96, 300)], drain=False), [], 0),
        (AccumRun(SETTINGS, samples[:480], [(0, 9)], read_from=999, drain=False), [], 0),
        (AccumRun(SETTINGS, samples[:240], [(0, 7)], stall=0.7), [7], 0),
    ]
    runs = [run for run, _, _ in cases] + [AccumRun(overlapping, samples, [(0, 9)])]
    *results, behind = simulate(accum_core(20, 8), "accum.bench", runs, simulator)
    for (_, indices, dropped), result in zip(cases, results, strict=True):
        assert outcome(result) == ([(index, False, False) for index in indices], dropped)
    assert [response.late for response in behind.responses] == [True]


@pytest.mark.parametrize("lanes", [1, 8])
def test_overflow_is_flagged_exactly_when_a_sum_wraps(icarus, lanes):
    taps = 4 * lanes
    cases = [
        (["+a", "+a"], -128, -256, False),
        (["-a", "-a"], -128, -256, True),
        (["-a"], -128, 128, False),
        (["+a", "+a", "+a"], 127, 381 - 512, True),
        (["+a", "+a", "+a", "-a"], -128, -256, True),
        (["-a", "-a"], 127, -254, False),
        (["+a", "+a", "+a"], 85, 255, False),
    ]
    runs = []
    for blocks, value, _, _ in cases:
        samples = np.zeros((5 * taps, 4), dtype=np.int64)
        samples[taps - 1 :: taps, 1] = value
        runs.append(AccumRun(AccumSettings(Burst(blocks), taps, taps, 0), samples, [(0, 0)]))
    results = simulate(accum_core(8, lanes, out_width=9), "accum.bench", runs, icarus)
    got = [(r.responses[0].taps[-1, 1], r.responses[0].overflow) for r in results]
    assert got == [(tap, overflow) for _, _, tap, overflow in cases]


def test_two_triggers_dropped_on_one_clock_give_two_pulses(icarus):
    # One of these spacings puts the second trigger on the clock that finds the first too old.
    runs = [AccumRun(SETTINGS, noise(64), [(32, 0), (32 + k, 0)]) for k in range(1, 12)]
    results = simulate(accum_core(20, history=16), "accum.bench", runs, icarus)
    assert [outcome(result) for result in results] == [([], 2)] * len(runs)


def test_illegal_settings_raise_the_flag_and_give_nothing(icarus):
    faults = [
        {"block_count": 0},
        {"block_count": 33},
        {"repeats": 0},
        {"period": 0},
        {"taps": 24},
        {"taps": 36},
        {"taps": 136},
    ]
    runs = [AccumRun(SETTINGS, noise(64), [(0, 9)], ports=ports) for ports in faults]
    runs.append(AccumRun(SETTINGS, noise(240), [(0, 9)]))
    *refused, legal = simulate(accum_core(20, 8), "accum.bench", runs, icarus)
    assert [(r.error, *outcome(r)) for r in refused] == [(True, [], 1)] * len(faults)
    assert (legal.error, len(legal.responses)) == (False, 1)


def test_windows_across_both_halves_of_a_history_of_64_rows(icarus):
    """Such a history is two RAMs. The windows straddle its middle, its end and its middle again."""
    starts = [245, 501, 757]
    runs = [AccumRun(SETTINGS, noise(k + 240, seed=k), [(k + 64, k)], 0.6) for k in starts]
    results = simulate(accum_core(20, 8, history=512), "accum.bench", runs, icarus)
    assert [outcome(result) for result in results] == [([(k, False, False)], 0) for k in starts]
