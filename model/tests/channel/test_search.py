"""Bursts are found where they are, and nowhere else. Every seed is in its test's name or body."""

import numpy as np
import pytest

from channel.signals import (
    AD,
    CEF,
    CONTROL,
    FIELD,
    PPM_40,
    SHORT,
    SHORT_START,
    SINGLE_CARRIER,
    blocks,
    field_start,
    only,
    placed,
    room,
    starts,
    warning,
)
from golaypair import binary_pair, preset
from golaypair.burst import named_burst
from golaypair.channel import measure, simulate
from golaypair.channel.search import screen
from golaypair.estimate import estimate, receiver
from golaypair.families import random_pair

LONG = pytest.mark.long


@pytest.mark.parametrize(
    ("snr_db", "packets"),
    [(-8, 100), pytest.param(-8, 2000, marks=LONG), pytest.param(-12, 2000, marks=LONG)],
)
def test_weak_packets_at_any_timing_and_offset(snr_db, packets):
    found = 0
    for seed in range(packets):
        rng = np.random.default_rng(seed)
        preamble, timing = (SINGLE_CARRIER, CONTROL)[seed % 2], rng.uniform(-0.5, 0.5)
        sent = np.concatenate([preamble, rng.choice([-1, 1], 1200)]) * np.exp(7j * rng.random())
        offset = rng.uniform(-PPM_40, PPM_40)
        x = simulate(sent, before=700, timing=timing, offset=offset, snr_db=snr_db, seed=seed)
        result = measure(AD, x, CEF)
        errors = np.subtract(starts(result), 700 + field_start(preamble) + timing)
        assert all(abs(errors) <= 1), f"a wrong start with seed {seed}"
        found += len(errors)
    assert found >= 0.99 * packets


NOTHING = {
    "noise": lambda rng, n: rng.normal(size=(n, 2)) @ [1, 1j],
    "payload": lambda rng, n: simulate(rng.choice([-1, 1], n), [1j], offset=0.003),
    "tone": lambda rng, n: np.round(400 * np.exp(0.004j * np.arange(n))),
    "training": lambda rng, n: np.resize(blocks("+a -b +a +b +a -b"), n) * 1j,
    "weak training": lambda rng, n: simulate(
        np.resize(blocks("+a -b +a +b +a"), n), timing=0.3, offset=-0.005, snr_db=-10
    ),
    "short training": lambda rng, n: simulate(
        np.resize([*SINGLE_CARRIER[:2176], *[0] * 700, *CONTROL[:6400]], n), offset=0.007, snr_db=-8
    ),
}


@pytest.mark.parametrize("samples", [200_000, pytest.param(10**7, marks=LONG)])
@pytest.mark.parametrize("kind", NOTHING)
def test_nothing_is_found_without_an_estimation_field(kind, samples):
    result = measure(AD, NOTHING[kind](np.random.default_rng(1), samples), CEF)
    assert (result.bursts, result.warnings) == ([], [])


@pytest.mark.parametrize("repeats", [1, 16])
@pytest.mark.parametrize("kind", ["rumble", "hum", "clicks", "dc", "silence"])
def test_nothing_is_found_in_the_noises_of_a_room(kind, repeats):
    noise = np.random.default_rng(2).normal(size=(2, 40_000))
    x = {
        "rumble": np.convolve(noise[0], 0.97 ** np.arange(200)),
        "hum": np.sign(np.sin(np.arange(40_000) * np.pi / 64)) + 0.01 * noise[0],
        "clicks": noise[0] * (1 + 100 * (noise[1] > 3)),
        "dc": noise[0] + 30,
        "silence": 0 * noise[0],
    }[kind]
    assert measure(AD, x, "pair", repeats=repeats).bursts == []


def test_fields_that_follow_closely_are_exact_though_one_lacks_its_guard():
    channel = np.array([400] + [0] * 29 + [40j])
    x = simulate(blocks(f"-a {FIELD} -b {FIELD} -b"), channel, before=300, after=500)
    result = measure(AD, x, CEF)
    assert (starts(result), result.warnings) == ([428, 1580], [])
    for burst in result.bursts:
        assert burst.taps.tolist() == (1024 * placed(channel, burst, burst.start)).tolist()


@pytest.mark.parametrize(("snr_db", "repeats"), [(-10, 16), (-23, 160)])
@pytest.mark.parametrize("gain", [1, 1j])
def test_repeats_that_are_each_below_the_noise(snr_db, repeats, gain):
    x = simulate(blocks("+a +b " * repeats, gap=128), [gain], before=300, after=300, snr_db=snr_db)
    burst = only(measure(AD, x, "pair", repeats=repeats))
    # Where one repeat cannot be seen, nor can it be told which is the first.
    assert burst.start == 300 if snr_db == -10 else burst.start % 512 == 300
    assert burst.snr_db == pytest.approx(snr_db, abs=1.5)


@pytest.mark.parametrize(("length", "taps"), [(32, 300), (128, 4000), (512, 4000), (2048, 4000)])
@pytest.mark.parametrize("snr_db", [None, 10])
def test_a_dense_response_is_found_whole(length, taps, snr_db):
    pair, channel = binary_pair(length, 3), room(np.random.default_rng(length), taps)
    x = simulate(blocks("+a +b", pair, taps + 400), channel, before=500, snr_db=snr_db)
    burst = only(measure(pair, x, "pair", gap=taps + 400))
    error = burst.taps / (2 * length) - placed(channel[: taps // 2 if snr_db else taps], burst, 500)
    if snr_db is None:
        assert burst.start == 500 + abs(channel).argmax() and not error.any()
    else:
        assert abs(error).max() < 5 * np.sqrt(channel @ channel / 10 / (2 * length)) + 300


def test_a_field_through_equal_paths_with_an_offset():
    channel = np.exp(7j * np.random.default_rng(1).random(100))
    burst = only(measure(AD, simulate(SHORT, channel, offset=0.005, after=200, snr_db=30), CEF))
    assert abs(burst.taps) / 1024 == pytest.approx(
        abs(placed(channel, burst, SHORT_START)), abs=0.05
    )


def test_a_train_of_repeats_is_cut_into_bursts_from_its_beginning():
    x = simulate(blocks("+a +b " * 12, gap=128), {0: 9, 7: 3}, before=50, snr_db=10)
    result = measure(AD, x, "pair", repeats=4)
    assert (starts(result), result.warnings) == ([50, 50 + 2048, 50 + 4096], [])


@pytest.mark.parametrize("seed", range(40))
def test_where_the_sounder_is_right_its_start_window_and_integers_stay(seed):
    rng = np.random.default_rng(seed)
    family, length = rng.choice(["bpsk", "qpsk", "16qam"]), int(rng.choice([16, 64]))
    pair, chip = random_pair(family, length, seed=seed), int(rng.choice([1, 1, 4]))
    burst = named_burst(rng.choice(["pair", "ptm-4", "+b -a"]), 384, 1 + seed % 2)
    # A weak echo, an equal one, or a stronger one so late that the sounder keeps the first path.
    delay, gain = [(int(rng.integers(1, 100)), 200j), (13, 900), (330, 2000)][seed % 3]
    sent = burst.waveform(pair, chip)
    x = np.round(simulate(sent, {0: 900, delay * chip: gain}, before=90, snr_db=60, seed=seed))
    released = estimate(pair, x, burst, receiver(pair, burst, chip))
    result = measure(pair, x, burst, samples_per_chip=chip)
    assert len(released) == 1 and released[0].start - released[0].lead <= 90 and not result.warnings
    assert [(e.start, e.lead, e.taps.tolist()) for e in released] == [
        (e.start, e.lead, e.taps.tolist()) for e in result.bursts
    ]


@pytest.mark.parametrize("seed", range(5))
def test_a_held_chip_starts_at_its_first_sample_in_noise(seed):
    x = simulate(SHORT.repeat(4), {0: 1, 120: 0.5}, before=50, offset=0.002, snr_db=0, seed=seed)
    burst = only(measure(AD, x, CEF, samples_per_chip=4))
    assert (burst.start, [path.delay for path in burst.paths]) == (50 + 4 * SHORT_START, [0, 120])


def test_two_trains_with_a_pause_between_them():
    x = simulate(np.tile(np.pad(blocks("+a +b " * 8, gap=128), (0, 500)), 2), before=50, snr_db=20)
    result = measure(AD, x, "pair", repeats=8)
    assert (starts(result), result.warnings) == ([50, 50 + 4096 + 500], [])


def test_the_pieces_of_the_search_join_up(monkeypatch):
    monkeypatch.setattr(screen, "_PIECE", 1)  # A piece is then about two bursts long.
    spacing = len(SHORT) + 37
    x = simulate(np.tile(np.pad(SHORT, (0, 37)), 40), [1j], snr_db=0)
    assert starts(measure(AD, x, CEF)) == [SHORT_START + spacing * k for k in range(40)]


def test_a_long_capture_is_only_sliced():
    class Recording:
        shape, longest = (3_000_000,), 0

        def __getitem__(self, part):
            self.longest = max(self.longest, part.stop - part.start)
            index = np.arange(part.start, part.stop) - 2_000_000
            return np.pad(SHORT, 1).take(index + 1, mode="clip")

    recording = Recording()
    assert starts(measure(AD, recording, CEF)) == [2_000_000 + SHORT_START]
    assert recording.longest < 200_000


@pytest.mark.parametrize(
    ("cut", "said"), [(slice(1100), "ends"), (slice(SHORT_START + 60, None), "begins")]
)
def test_a_burst_that_the_capture_cuts_is_left_out_with_a_warning(cut, said):
    result = measure(AD, SHORT[cut], CEF)
    assert not result.bursts
    assert f"{said} inside the burst at {SHORT_START - (cut.start or 0)}" in warning(result)


def test_the_threshold_is_the_first_peak_over_the_mean_power():
    pair = preset("802.11ad-32")
    x = np.pad(blocks("+a +b", pair, 256), 300)
    ra, rb = (np.correlate(x[172:459], sequence.real) for sequence in (pair.a, pair.b))
    decibels = 10 * np.log10(32**2 / np.mean([ra**2, rb**2]))
    for margin, expected in ((-0.1, [300]), (0.1, [])):
        result = measure(pair, x, "pair", gap=256, threshold=decibels + margin)
        assert (starts(result), result.warnings) == (expected, [])


def test_loud_clicks_are_no_estimation_field():
    rng = np.random.default_rng(0)
    x = rng.normal(size=200_000) + 300 * (rng.random(200_000) < 1e-3)
    assert measure(AD, x, CEF).bursts == []


def test_a_weak_burst_straight_between_two_strong_ones():
    x = simulate(np.kron([100, 1, 100], blocks("+a +b", gap=256)), before=1000, snr_db=70)
    assert starts(measure(AD, x, "pair", gap=256)) == [1000, 1768, 2536]
