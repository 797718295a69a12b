"""golay_sounder end to end, programmed by the driver: its own bursts, and ones it listens for."""

from dataclasses import replace

import numpy as np
import pytest

from golaypair import Pair, preset
from golaypair.burst import Burst, named_burst
from golaypair.estimate import estimate, receiver
from golaypair.hardware.sounder import listening_history, sounder_core
from golaypair.rotate import rotate
from golaypair_dev.bench.rows_sounder import ROWS
from golaypair_tb.benches import sounder_listen
from golaypair_tb.run_sounder import run_sounder
from golaypair_tb.runner import simulate
from sounder.bench import Job, Measurement

BINARY = Pair(P=[2, 4, 1, 3], C=[1, 1, -1, 1, 1], S=[1, -1, -1, 1, -1])
QUATERNARY = Pair(P=[3, 1, 2], C=[1, 1j, 1, -1], S=[-1j, 1, 1j, 1])
QAM64 = Pair(P=[1, 2, 3], C=[1, 1 + 3j, 1 + 2j, 1], S=[1, 1 + 1j, 2 + 1j, 1])
AD32, AD128 = preset("802.11ad-32"), preset("802.11ad-128")
LONG = pytest.mark.long


def multipath(length, seed):
    """Five paths with integer gains, the first and the last among them."""
    random = np.random.default_rng(seed)
    channel = np.zeros(length, complex)
    paths = [0, *random.choice(np.arange(1, length - 1), 3, replace=False), length - 1]
    channel[paths] = (random.integers(1, 9, (5, 2)) * random.choice([-1, 1], (5, 2))) @ [1, 1j]
    return channel


def measurement(pair, burst, channel, hold=1, taps=32, lead=3, **options):
    return Measurement(pair, receiver(pair, burst, hold, taps=taps, lead=lead), channel, **options)


def response(run, energy):
    """The channel times the energy of a burst, with zeros everywhere else."""
    accum = run.settings.accum
    held = np.convolve(run.channel, np.ones(run.settings.samples_per_chip))
    return energy * accum.windows * np.pad(held, (accum.lead, accum.taps - accum.lead - len(held)))


def measure(core, runs, simulator, stall=0.0):
    return simulate(core, "sounder.bench", Job(core, runs, stall), simulator)


@pytest.mark.parametrize("lanes", [1, pytest.param(8, marks=LONG)])
def test_a_channel_comes_back_exactly_after_each_reprogramming(icarus, lanes):
    runs = [
        measurement(BINARY, named_burst("pair", gap=32, repeats=3), multipath(25, 1)),
        measurement(QUATERNARY, Burst(["-b", "+a", "-a", "+b"], gap=40), multipath(20, 2), lead=11),
    ]
    results = measure(sounder_core(BINARY, 8, lanes), runs, icarus, stall=0.3)
    for run, result, energy in zip(runs, results, (16, 8), strict=True):
        assert result.taps.tolist() == response(run, energy).tolist()


@pytest.mark.parametrize("lanes", [1, pytest.param(8, marks=LONG)])
def test_a_channel_comes_back_exactly_with_64qam(icarus, lanes):
    run = measurement(QAM64, named_burst("ptm-4", gap=32), multipath(27, 3))
    (result,) = measure(sounder_core(QAM64, 10, lanes, runtime_delays=False), [run], icarus, 0.2)
    assert result.taps.tolist() == response(run, 240).tolist()


def test_chips_held_for_several_samples(icarus):
    run = measurement(BINARY, named_burst("pair", gap=16), multipath(20, 4), hold=3)
    core = sounder_core(BINARY, 8, 2, runtime_delays=False, samples_per_chip=3)
    assert measure(core, [run], icarus)[0].taps.tolist() == response(run, 16).tolist()


def test_rotation_on_both_sides_cancels(icarus):
    run = measurement(BINARY, named_burst("pair", gap=32), multipath(25, 5), turns=1)
    core = sounder_core(BINARY, 8, 4, runtime_delays=False, rotate=True)
    (result,) = measure(core, [run], icarus)
    assert result.taps.tolist() == (response(run, 16) * (-1j) ** (np.arange(-3, 29) % 4)).tolist()


def test_the_benchmark_row(simulator):
    run = measurement(AD128, named_burst("pair"), multipath(100, 6), taps=128, lead=16)
    (result,) = measure(ROWS[0].core, [run], simulator)
    assert result.taps.tolist() == response(run, 128).tolist()


@pytest.mark.parametrize("simulator", ["verilator"], indirect=True)
@LONG
def test_64_repeats_gain_18_db(simulator):
    """1,024 single-burst taps and 256 averaged ones put the scatter of the ratio at 0.3 dB."""
    runs = [
        measurement(AD128, named_burst("pair", 128, repeats), multipath(9, 7), taps=128, noise=10)
        for repeats in [1] * 8 + [64] * 2
    ]
    errors = [
        np.mean(abs(result.taps - response(run, 128)) ** 2) / run.settings.accum.windows**2
        for run, result in zip(runs, measure(ROWS[0].core, runs, simulator), strict=True)
    ]
    gain = 10 * np.log10(np.mean(errors[:8]) / np.mean(errors[8:]))
    print(f"64 repeats gain {gain:.2f} dB")
    assert gain == pytest.approx(18, abs=1)


@pytest.mark.parametrize("simulator", ["verilator"], indirect=True)
def test_the_benchmark_row_hears_the_recording_at_full_rate(simulator, shared_data):
    x = rotate(4096 * np.fromfile(shared_data("ota_80211ad.cf32"), "<c8")[::2], -1)
    burst = named_burst("802.11ad-cef")
    job = sounder_listen.Job(ROWS[0].core, AD128, receiver(AD128, burst), x)
    heard = simulate(job.core, "sounder_listen", job, simulator)
    packets = [10230, 30630, 49494, 66822, 84150, 99942, 115222]
    assert [(r.stamp - 127 - 2176, r.flags) for r in heard.results] == [(k, 0) for k in packets]
    assert heard.results[0].taps[job.settings.accum.lead] == -12422 - 619548j
    for result, model in zip(heard.results, estimate(AD128, x, burst), strict=True):
        assert result.taps.tolist() == model.taps.tolist()


def capture(burst, starts, length):
    """Bursts of AD32 through a main path of 30 and an echo of 9j five samples later."""
    x = np.zeros(length, complex)
    for start in starts:
        waveform = np.convolve(burst.waveform(AD32), [30, 0, 0, 0, 0, 9j])[: length - start]
        x[start : start + len(waveform)] += waveform
    return x


def echoes(taps, lead):
    return (64 * np.pad([30, 0, 0, 0, 0, 9j], (lead, taps - lead - 6))).tolist()


@pytest.mark.parametrize("lanes", [1, pytest.param(8, marks=LONG)])
def test_run_sounder_finds_whole_bursts(icarus, lanes):
    burst = named_burst("pair", gap=99)
    settings = receiver(AD32, burst, taps=21, lead=4)
    x = capture(burst, [203, 901, 1400], 1500)
    found = run_sounder(AD32, x, burst, lanes, icarus, settings=settings)
    assert [(e.start, e.taps.tolist()) for e in found] == [(k, echoes(21, 4)) for k in (203, 901)]


def test_run_sounder_refuses_fractions():
    with pytest.raises(ValueError, match=r"x\[1\] is \(0.5"):
        run_sounder(AD32, [1, 0.5], named_burst("pair"))


@pytest.mark.parametrize(
    ("lanes", "unread", "kept"), [(1, False, 4), (1, True, 1), pytest.param(8, True, 1, marks=LONG)]
)
def test_unread_results_are_counted_and_never_stall_the_input(icarus, lanes, unread, kept):
    burst, starts = named_burst("pair"), [100, 601, 1102, 1603]
    core = sounder_core(AD32, 8, lanes, runtime_delays=False, rotate=True)
    settings = receiver(AD32, burst, taps=32, lead=4)
    x = rotate(capture(burst, starts, 3200 if unread else 2100), 1)
    job = sounder_listen.Job(core, AD32, settings, x, rx_turns=-1, unread=unread)
    heard = simulate(core, "sounder_listen", job, icarus)
    assert [(r.stamp - 31, r.flags) for r in heard.results] == [(k, 0) for k in starts[:kept]]
    assert all(result.taps.tolist() == echoes(32, 4) for result in heard.results)
    assert (heard.dropped, "dropped" in heard.events) == (4 - kept, unread)


@pytest.mark.parametrize(("lanes", "width", "history"), [(1, 55, 256), (8, 6, 512)])
def test_the_least_history_that_the_driver_accepts_is_enough(icarus, lanes, width, history):
    burst, start = named_burst("pair"), 25 * 32 + 1  # a peak on a cell's first sample waits longest
    core = sounder_core(
        AD32, width, lanes, runtime_delays=False, runtime_weights=False, history=history
    )
    settings = receiver(AD32, burst, lead=0)
    lead = history - listening_history(settings, lanes)
    settings = replace(settings, accum=replace(settings.accum, lead=lead))
    job = sounder_listen.Job(core, AD32, settings, capture(burst, [start], 1024 + history))
    heard = simulate(core, "sounder_listen", job, icarus)
    assert [(r.stamp - 31, r.flags) for r in heard.results] == [(start, 0)]
