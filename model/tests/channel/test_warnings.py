"""Each fault is named with its option, and the option mends it."""

import numpy as np
import pytest

from channel.signals import AD, CEF, SHORT, SHORT_START, blocks, levels, only, room, starts, warning
from golaypair import preset
from golaypair.channel import measure, simulate

ROTATED = SHORT * np.resize([1, 1j, -1, -1j], len(SHORT))


def received(sent, **impairments):
    return simulate(sent + 0j, [400], before=400, after=400, snr_db=15, **impairments)


@pytest.mark.parametrize(
    ("x", "given", "advice", "mended"),
    [
        (received(ROTATED), {}, "give --derotate", {"derotate": True}),
        (received(SHORT), {"derotate": True}, "leave out --derotate", {}),
        (
            1j * received(ROTATED, offset=0.004).conj(),
            {"derotate": True},
            "swapped: give --conjugate",
            {"derotate": True, "conjugate": True},
        ),
        (received(ROTATED).repeat(2), {}, "--decimate 2", {"derotate": True, "decimate": 2}),
    ],
)
def test_a_search_that_finds_nothing_tries_other_readings(x, given, advice, mended):
    result = measure(AD, x, CEF, **given)
    assert not result.bursts and advice in warning(result)
    assert only(measure(AD, x, CEF, **mended)).start == 400 + SHORT_START


def test_the_tries_are_made_in_a_long_capture_too():
    x = simulate(ROTATED, before=1_100_000, after=9000, snr_db=10)
    assert "give --derotate" in warning(measure(AD, x, CEF))


def test_the_wrong_decimation_phase():
    x = np.pad(np.convolve(np.kron(ROTATED, [1, 0]), [200, 400, 200]), 800)
    assert "--skip 1" in warning(measure(AD, x, CEF, decimate=2, derotate=True))
    burst = only(measure(AD, x, CEF, decimate=2, derotate=True, skip=1))
    assert [abs(path.value) for path in burst.paths] == [409600]


@pytest.mark.parametrize(
    "turning", [ROTATED.repeat(2), SHORT.repeat(2) * 1j ** (np.arange(3072) % 4)]
)
def test_the_rotation_may_turn_once_a_chip_or_once_a_sample(turning):
    burst = only(measure(AD, np.pad(turning, 800), CEF, samples_per_chip=2, derotate=True))
    assert (burst.start, levels(burst)) == (800 + 2 * SHORT_START, {0: 0})


@pytest.mark.parametrize(("sent", "told"), [(256, 200), (256, 255), (100, 128), (9000, 128)])
@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("repeats", [1, 4])
def test_a_wrong_gap(sent, told, dense, repeats):
    channel = room(np.random.default_rng(1), 90) if dense else [5, 0, 1]
    x = simulate(blocks("+a +b " * repeats, gap=sent), channel, before=300, after=900, snr_db=20)
    result = measure(AD, x, "pair", gap=told, repeats=repeats)
    assert not result.bursts and f"--gap {sent}" in warning(result)


def test_a_wrong_gap_with_a_known_start():
    x = simulate(blocks("+a +b", gap=256), before=300, snr_db=20)
    assert "--gap 256" in measure(AD, x, "pair", gap=200, start=300).warnings[0]


@pytest.mark.parametrize(
    "channel", [{0: 10, 200: 1}, {0: 10, 300: 3}, room(np.random.default_rng(1), 600, decay=7)]
)
def test_a_response_longer_than_the_gap(channel):
    x = simulate(blocks("+a +b", gap=128), channel, before=300, after=600, snr_db=40)
    assert "longer --gap" in " ".join(measure(AD, x, "pair").warnings)


@pytest.mark.parametrize("snr_db", [None, 30])
@pytest.mark.parametrize("clip", [600, 1200])
def test_clipping(snr_db, clip):
    channel = {0: 800, 3: 410, 11: -230, 40: 170, 77: 90}
    x = simulate(blocks("+a +b", gap=128), channel, before=300, snr_db=snr_db, clip=clip)
    assert "clipping" in warning(measure(AD, x, "pair"))


def test_blocks_that_do_not_agree():
    sent = np.concatenate([blocks("+a", gap=128), 0.55 * blocks("+b", gap=128)])
    result = measure(AD, simulate(sent, before=300, snr_db=30), "pair")
    assert result.bursts[0].fit < 0.95 and "do not agree" in warning(result)


@pytest.mark.parametrize("other", ["802.11ay-128-3", "802.11ay-128-6", "802.11ad-64"])
def test_another_pair_is_never_passed_off_as_this_one(other):
    x = simulate(blocks("+a +b", preset(other), 256 - preset(other).length), before=300, snr_db=30)
    result = measure(AD, x, "pair")
    assert not result.bursts or "check PAIR" in warning(result)


@pytest.mark.parametrize(
    ("burst", "gap", "advice"), [("+a +a +b", 128, "as often"), ("pair", 0, "--gap")]
)
def test_a_burst_whose_sidelobes_do_not_cancel(burst, gap, advice):
    sent = blocks(burst if gap else "+a +b", gap=gap)
    result = measure(AD, np.pad(sent, 300), burst, gap=gap)
    assert starts(result) == [300] and advice in warning(result)


def test_one_fault_in_many_bursts_draws_one_line():
    x = simulate(blocks("+a +b " * 3, gap=128), [200], before=300, dc=50, snr_db=40)
    assert "at 300 and 2 more" in warning(measure(AD, x, "pair"))


@pytest.mark.parametrize("seed", range(20))
def test_taps_in_the_noise_are_not_paths(seed):
    x = simulate(
        blocks("+a +b", gap=500),
        {0: 1, 90: 0.5j ** (seed % 2) * 0.7},
        before=99,
        snr_db=3,
        seed=seed,
    )
    assert set(levels(only(measure(AD, x, "pair", gap=500)))) == {0, 90}


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"repeats": 999999999}, "--repeats can be at most 131,072"),
        ({"gap": 10**9}, "--gap can be at most 33,554,304"),
        ({"start": 5000}, "--start must be 0 to 616"),
        ({"periodic": True}, "--shots"),
        ({"shots": True}, "needs 2 rows"),
        ({"carrier": 3.0}, "--sample-rate"),
        ({"carrier": 3.0, "sample_rate": 4.0}, "half the sample rate"),
        ({"offset": 7}, "--offset"),
        ({"drift": "much"}, "--drift"),
        ({"doppler": True}, "4 blocks"),
        ({"streams": 4}, "802.11ay-cef"),
        ({"skip": 1000}, "--skip 1000"),
        ({"lead": 128}, "128"),
    ],
)
def test_bad_values_are_named(options, named):
    with pytest.raises(ValueError, match=named):
        measure(AD, np.ones(1000), "pair", **options)


def test_a_sample_that_is_not_finite_is_named():
    with pytest.raises(ValueError, match="sample 7 "):
        measure(AD, np.r_[np.ones(7), np.nan], "pair")


@pytest.mark.parametrize("rail", [950, 800, 500])
def test_clipping_on_one_rail_of_one_receiver(rail):
    x = simulate(blocks("+a +b", gap=128), {0: 1000, 30: 100}, before=300, snr_db=50)
    assert f"at {rail}" in warning(measure(AD, [2 * x, np.minimum(x, rail)], "pair"))


def test_a_gain_step_makes_no_false_paths():
    rows = [
        simulate(gain * blocks(name), {90: 1}, after=200, snr_db=60)
        for name, gain in (("+a", 1), ("+b", 0.9))
    ]
    assert levels(only(measure(AD, rows, "pair", shots=True))) == {90: 0}


@pytest.mark.parametrize(
    ("sent", "told", "advice"),
    [
        (1, {"repeats": 2}, "check --repeats"),
        (4, {"repeats": 5}, "check --repeats"),
        (1, {"start": 100}, "there is one at 3000"),
        (1, {"unipolar": True}, "leave out --unipolar"),
    ],
)
def test_other_slips_in_the_description(sent, told, advice):
    x = simulate(blocks("+a +b " * sent, gap=128), before=3000, after=3000, snr_db=40)
    assert advice in measure(AD, x, "pair", **told).warnings[0]
