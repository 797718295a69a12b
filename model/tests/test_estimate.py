import math

import numpy as np
import pytest

from golaypair import Pair, preset
from golaypair.accum import AccumSettings, Accumulator
from golaypair.burst import Burst, named_burst
from golaypair.detect import STEP_DB, Detector, DetectSettings
from golaypair.estimate import Estimator, estimate, receiver

AD = preset("802.11ad-128")
QAM64 = Pair(P=[1, 2, 3], C=[1, 1 + 3j, 1 + 2j, 1], S=[1, 1 + 1j, 2 + 1j, 1])
CEF = named_burst("802.11ad-cef")
PACKETS = [10230, 30630, 49494, 66822, 84150, 99942, 115222]
FIELDS = [packet + 2176 for packet in PACKETS]


@pytest.fixture(scope="module")
def chips(shared_data):
    x = np.fromfile(shared_data("ota_80211ad.cf32"), np.complex64)[::2].astype(complex)
    return 4096 * x * np.resize([1, -1j, -1, 1j], len(x))


def starts(found):
    return [e.start for e in found]


def noise(length, seed=1):
    return np.random.default_rng(seed).normal(size=(length, 2)) @ [1, 1j]


@pytest.mark.parametrize("pair", [AD, preset("802.11ad-32"), QAM64], ids=["128", "32", "64qam"])
@pytest.mark.parametrize("burst", [named_burst("pair"), named_burst("ptm-4", repeats=3)])
def test_a_multipath_channel_comes_back_exactly(pair, burst):
    channel = np.zeros(128, complex)
    channel[[3, 16, 17, 60, 127]] = [2j, 9 - 4j, -3, 1 + 2j, -1]
    received = np.convolve(burst.waveform(pair), channel)
    found = estimate(pair, np.concatenate([np.zeros(50), received, received]), burst)
    assert starts(found) == [66, 66 + len(received)]
    gain = pair.peak / 2 * len(burst.blocks) * burst.repeats
    for e in found:
        assert (e.lead, e.taps.tolist()) == (16, (gain * channel).tolist())


@pytest.mark.parametrize("samples_per_chip", [1, 4])
def test_bursts_back_to_back_from_the_first_sample_to_the_last(samples_per_chip):
    burst = named_burst("pair")
    x = np.tile(burst.waveform(AD, samples_per_chip), 3)[: -128 * samples_per_chip]
    found = estimate(AD, x, burst, receiver(AD, burst, samples_per_chip))
    assert starts(found) == [0, 512 * samples_per_chip, 1024 * samples_per_chip]


def test_the_recording(chips):
    found = estimate(AD, chips, CEF)
    assert starts(found) == FIELDS
    assert found[0].taps[16] == -12422 - 619548j
    for e in found:
        assert 20 * np.log10(abs(e.taps[116] / e.taps[16])) == pytest.approx(-25, abs=0.5)


@pytest.mark.parametrize("steps", [32, 54])
def test_the_default_threshold_has_room_on_both_sides(chips, steps):
    settings = receiver(AD, CEF, threshold_db=steps * STEP_DB)
    assert starts(estimate(AD, chips, CEF, settings)) == FIELDS


def test_the_recording_18_db_weaker_or_far_below_one(chips):
    assert starts(estimate(AD, np.round(chips / 8), CEF)) == FIELDS
    assert starts(estimate(AD, chips * 1e-9, CEF)) == FIELDS


def test_a_packet_whose_short_training_field_is_partly_cut_off(chips):
    for lost in range(0, 2177, 17):  # every phase of the 128-chip block
        first = PACKETS[0] + lost
        assert starts(estimate(AD, chips[first:14000], CEF)) == [FIELDS[0] - first], lost


def test_nothing_is_found_in_silence_or_noise():
    assert estimate(AD, np.zeros(100_000), CEF) == []
    assert estimate(AD, np.round(200 * noise(1_000_000)), CEF) == []
    assert estimate(AD, np.round(0.3 * noise(100_000)), CEF) == []


def test_block_sizes_do_not_change_the_result(chips):
    x = chips[10000:35000]
    cuts = np.sort(np.random.default_rng(1).integers(len(x), size=600))
    estimator = Estimator(AD, receiver(AD, CEF))
    found = [e for block in np.split(x, cuts) for e in estimator.process(block)]
    whole = estimate(AD, x, CEF)
    assert len(whole) == 2
    assert [(e.start, e.taps.tolist()) for e in found] == [
        (e.start, e.taps.tolist()) for e in whole
    ]


@pytest.mark.parametrize(("missing", "whole"), [(0, True), (1, False), (500, False)])
def test_a_burst_that_the_capture_cuts_short_is_set_apart(missing, whole):
    estimator = Estimator(AD, receiver(AD, CEF))
    found = estimator.process(CEF.waveform(AD)[: 1024 - missing]) + estimator.finish()
    assert (starts(found), estimator.cut_short) == (([0], []) if whole else ([], [0]))


def test_the_threshold_is_peak_power_over_mean_power_within_a_decibel():
    rng = np.random.default_rng(1)
    for _ in range(50):
        samples = np.round(rng.normal(size=(512, 4)) * 2 ** rng.uniform(4, 30)).astype(np.int64)
        samples[255, :2] = (
            samples[:, :2].std() * 9 * np.cos(rng.uniform(0, 7) + np.array([0, 1.57]))
        )
        ratio = (samples[255, :2] ** 2.0).sum() / (2 * (samples[128:384] ** 2.0).mean())
        for margin, outwards, expected in ((-1, math.floor, True), (1, math.ceil, False)):
            steps = outwards((10 * np.log10(ratio) + margin) / STEP_DB)
            found = Detector(DetectSettings(False, steps, 2, 0)).process(samples)
            assert (255 in found) == expected


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: receiver(AD, CEF, threshold_db=float("nan")), "threshold.*nan"),
        (lambda: receiver(AD, CEF, taps=0), "taps.*0"),
        (lambda: receiver(AD, CEF, lead=128), "lead.*128"),
        (lambda: receiver(QAM64, Burst(["+a", "-a"], gap=8)), "after 16 samples"),
        (lambda: estimate(AD, AD.a * 2.0**44, CEF), r"2\^53"),
        (lambda: DetectSettings(False, 256, 2, 0), "threshold.*256"),
        (lambda: AccumSettings(CEF, 0, 32, 0), "period.*0"),
        (lambda: Accumulator(AccumSettings(CEF, 8, 8, 0), 0).process(np.zeros((1, 4)), [-9]), "-9"),
    ],
)
def test_bad_values_are_named(make, named):
    with pytest.raises(ValueError, match=named):
        make()
