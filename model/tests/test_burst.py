import dataclasses

import numpy as np
import pytest

from golaypair import Pair, correlate, preset
from golaypair.burst import Burst, named_burst


def test_the_waveform_is_each_block_then_its_gap_with_chips_held():
    pair = Pair(P=[1], C=[1, 1], S=[1, 1])
    assert (pair.a.tolist(), pair.b.tolist()) == ([1, -1], [1, 1])
    burst = Burst(["+a", "-b"], gap=1, repeats=2)
    assert burst.waveform(pair, 2).tolist() == [1, 1, -1, -1, 0, 0, -1, -1, -1, -1, 0, 0] * 2
    assert burst.period(pair, 2) == 6


def test_named_bursts():
    assert named_burst("pair") == Burst(["+a", "+b"], gap=128)
    assert named_burst("802.11ad-cef") == Burst(["-b", "-a", "+b", "-a", "-b", "+a", "-b", "-a"])
    assert named_burst("ptm-8", 0, 3) == Burst([f"+{s}" for s in "abbabaab"], 0, 3)


def test_a_burst_is_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        named_burst("pair").gap = 1


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: Burst([]), "at least one block"),
        (lambda: Burst(["a"]), "'a'"),
        (lambda: Burst(["+a"], gap=-1), "gap.*-1"),
        (lambda: Burst(["+a"], gap=1.5), "gap.*1.5"),
        (lambda: Burst(["+a"], repeats=0), "repeats.*0"),
        (lambda: named_burst("cef"), "'cef'"),
        (lambda: named_burst("ptm-12"), "'ptm-12'"),
        (lambda: named_burst("ptm-1"), "'ptm-1'"),
    ],
)
def test_bad_values_are_named(make, named):
    with pytest.raises(ValueError, match=named):
        make()


def range_sidelobe_db(burst, radians_per_pulse):
    pair = preset("802.11ad-128")
    x = burst.waveform(pair)
    x = x * np.exp(1j * radians_per_pulse * np.arange(len(x)) / burst.period(pair))
    outputs = np.reshape(correlate(pair, x), (2, len(burst.blocks), -1))
    profile = abs(sum(outputs[code, pulse] for pulse, code in enumerate(burst.codes)))
    return 20 * np.log10(np.delete(profile, 127).max() / profile[127])


@pytest.mark.parametrize(("doppler", "plain", "ptm"), [(0.01, -62.6, -91.4), (0.1, -42.6, -71.4)])
def test_thue_morse_order_lowers_range_sidelobes_under_doppler(doppler, plain, ptm):
    alternating = range_sidelobe_db(Burst(["+a", "+b"] * 8, gap=1920), doppler)
    thue_morse = range_sidelobe_db(named_burst("ptm-16", gap=1920), doppler)
    assert thue_morse < alternating - 28
    assert (alternating, thue_morse) == pytest.approx((plain, ptm), abs=0.05)  # as documented
