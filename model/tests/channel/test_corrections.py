"""Offset, drift and DC come off, and the window holds the response."""

import numpy as np
import pytest

from channel.signals import (
    AD,
    CEF,
    FIELD,
    PPM_40,
    SHORT,
    SHORT_START,
    blocks,
    levels,
    only,
    placed,
    room,
    warning,
)
from golaypair import binary_pair
from golaypair.channel import measure, simulate

ECHO = {0: 400, 30: 40j}


def largest_false_tap(burst, delays):
    return 20 * np.log10(
        abs(np.delete(burst.taps, burst.lead + np.array(delays))).max() / abs(burst.taps).max()
    )


@pytest.mark.parametrize("ppm", [-40, -7, 0.2, 1, 23, 40])
@pytest.mark.parametrize(
    ("burst", "gap"), [(CEF, None), ("pair", 128), ("pair", 2000), ("ptm-8", 384)]
)
def test_an_offset_leaves_no_false_tap(ppm, burst, gap):
    names = "+a +b" if burst == "pair" else "+a +b +b +a +b +a +a +b"
    sent, offset = blocks(names, gap=gap) if gap else SHORT, ppm / 40 * PPM_40
    x = simulate(sent, ECHO, before=200, after=200, offset=offset, snr_db=40)
    found = only(measure(AD, x, burst, gap=gap))
    assert found.offset == pytest.approx(offset, abs=2e-5)
    assert levels(found) == pytest.approx({0: 0, 30: -20}, abs=0.1)
    assert largest_false_tap(found, [0, 30]) < -50
    assert (found.snr_db, found.fit) == (pytest.approx(40, abs=1), pytest.approx(1, abs=0.01))


def test_an_offset_of_0_gives_the_plain_sums_and_says_what_that_costs():
    x = np.round(simulate(SHORT, ECHO, after=200, offset=0.004, snr_db=20))
    result = measure(AD, x, CEF, offset=0)
    direct = np.correlate(x[SHORT_START - 16 :], blocks(FIELD))[:128]
    assert result.bursts[0].taps.tolist() == direct.tolist()
    assert result.bursts[0].fit < 0.5 and "--offset auto" in warning(result)


def test_an_offset_beyond_the_search_is_named_and_can_be_given():
    x = simulate(SHORT, ECHO, after=200, offset=0.05, snr_db=30)
    assert "--offset 0.05000" in warning(measure(AD, x, CEF))
    assert levels(only(measure(AD, x, CEF, offset=0.05))) == pytest.approx({0: 0, 30: -20}, abs=0.2)


@pytest.mark.parametrize("sent", [FIELD, f"-a {FIELD}", f"{FIELD} -b"])
def test_a_field_without_its_guards_is_still_exact(sent):
    channel = np.array([30, 0, 0, 400] + [0] * 60 + [-70])
    burst = only(measure(AD, simulate(blocks(sent), channel, before=300, after=300), CEF))
    assert burst.taps.tolist() == (1024 * placed(channel, burst, burst.start - 3)).tolist()


@pytest.mark.parametrize("ppm", [-120, 25])
def test_drift_is_named_measured_and_removed(ppm):
    pytest.importorskip("scipy.signal")
    pair, rng = binary_pair(4096), np.random.default_rng(1)
    channel = np.convolve(np.r_[6000, [0] * 99, room(rng, 2000)], np.hanning(5))
    x = simulate(blocks("+a +b", pair, 8000), channel, before=3000, drift=ppm, snr_db=50)
    assert "--drift auto" in warning(measure(pair, x, "pair", gap=8000))
    for drift in ("auto", ppm):
        burst = only(measure(pair, x, "pair", gap=8000, drift=drift))
        assert burst.drift == pytest.approx(ppm, abs=0.1)
        assert burst.start == round((3000 + abs(channel).argmax()) * (1 + ppm * 1e-6))
        error = burst.taps / 8192 - placed(channel, burst, burst.start - abs(channel).argmax())
        assert abs(error).max() < 0.01 * abs(channel).max()


def test_drift_over_a_long_train_of_repeats():
    pytest.importorskip("scipy.signal")
    x = simulate(blocks("+a +b " * 40, gap=128), np.hanning(7), before=99, drift=400, snr_db=10)
    assert "--drift auto" in warning(measure(AD, x, "pair", repeats=40))
    burst = only(measure(AD, x, "pair", repeats=40, drift="auto"))
    assert (burst.start, burst.drift) == (102, pytest.approx(400, abs=3))


def test_a_clean_capture_stays_exact_under_every_correction():
    x = simulate(blocks("+a +b", gap=128), ECHO, before=100)
    burst = only(measure(AD, x, "pair", drift="auto", offset="auto"))
    assert (burst.offset, burst.drift, burst.fit) == (0, 0, 1)
    assert burst.taps.tolist() == [256 * ECHO.get(delay, 0) for delay in range(-16, 112)]


@pytest.mark.parametrize("dc", [20, 100, 3000, 200 - 50j])
def test_dc_is_named_and_removed(dc):
    x = simulate(
        blocks("+a +b", gap=256), {0: 200, 30: 20}, before=600, after=600, dc=dc, snr_db=40
    )
    assert "--remove-dc" in warning(measure(AD, x, "pair", gap=256))
    burst = only(measure(AD, x, "pair", gap=256, remove_dc=True))
    assert (burst.start, levels(burst)) == (600, pytest.approx({0: 0, 30: -20}, abs=0.1))


@pytest.mark.parametrize("early", [17, 60, 200])
@pytest.mark.parametrize("snr_db", [None, 30])
def test_the_window_holds_a_weak_path_before_the_strong_one(early, snr_db):
    x = simulate(blocks("+a +b", gap=256), {0: 30, early: 1000}, before=300, snr_db=snr_db)
    burst = only(measure(AD, x, "pair", gap=256))
    assert (burst.start, len(burst.taps)) == (300 + early, 256)
    assert levels(burst) == pytest.approx({0: 0, -early: -30.5}, abs=2.5)


@pytest.mark.parametrize("gap", [3, 20, 100, 120])
def test_the_window_never_reaches_past_the_gap(gap):
    pair, channel = binary_pair(16), np.array([400] + [0] * (gap - 2) + [100])
    x = simulate(blocks("+a +b", pair, gap), channel, before=300, after=300)
    burst = only(measure(pair, x, "pair", gap=gap))
    assert burst.taps.tolist() == (32 * placed(channel, burst, 300)).tolist()


def test_a_window_that_is_asked_to_reach_past_the_gap_draws_a_warning():
    result = measure(AD, np.pad(blocks("+a +b", gap=128), 400), "pair", taps=400)
    assert "--taps" in warning(result) and levels(result.bursts[0]) == {0: 0}
