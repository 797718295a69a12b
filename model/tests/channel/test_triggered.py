"""For those who know when they sent: starts, shots, periods, light, carriers and Doppler."""

import numpy as np
import pytest

from channel.signals import AD, blocks, levels, only, warning
from golaypair import TablePair, preset
from golaypair.carrier import pulser_levels
from golaypair.channel import measure, simulate, transmit

CHANNEL = {20: 1000, 50: 250, 110: -100}
TAPS = [CHANNEL.get(delay, 0) for delay in range(128)]


def test_a_known_start_is_delay_0():
    x = simulate(blocks("+a -b +a +b", gap=128), CHANNEL, before=77)
    burst = only(measure(AD, x, "+a -b +a +b", start=77))
    assert (burst.start, burst.lead, (burst.taps / 512).tolist()) == (77, 0, TAPS)


def test_a_known_start_with_nothing_there():
    x = np.random.default_rng(1).normal(size=3000)
    assert "--start" in warning(measure(AD, x, "pair", start=77))


def test_shots_are_blocks_from_their_own_triggers():
    rows = [simulate(blocks(name), CHANNEL, after=62) for name in ["+a", "+b"] * 3]
    burst = only(measure(AD, rows, "pair", shots=True))
    assert (burst.taps / 768).tolist() == TAPS + [0] * 44
    assert measure(AD, rows[::-1], "pair", shots=True).warnings


def test_periodic_shots():
    rows = [
        sum(gain * np.roll(np.tile(x, 4), at) for at, gain in CHANNEL.items()) for x in (AD.a, AD.b)
    ]
    burst = only(measure(AD, rows, "pair", shots=True, periodic=True))
    assert (burst.taps / 1024).tolist() == TAPS
    with pytest.raises(ValueError, match="whole periods of 128"):
        measure(AD, np.array(rows)[:, 1:], "pair", shots=True, periodic=True)


def test_unipolar_light_with_a_bias():
    halves = [np.pad((1 + sign * x.real) / 2, (0, 256)) for x in (AD.a, AD.b) for sign in (1, -1)]
    assert transmit(AD, "pair", gap=256, unipolar=True).tolist() == np.ravel(halves).tolist()
    x = simulate(np.ravel(halves), CHANNEL, before=280, after=99, dc=70)
    burst = only(measure(AD, x, "pair", gap=256, unipolar=True))
    assert (burst.start, (burst.taps[: 128 - 4] / 256).tolist()) == (300, TAPS[4:])
    rows = [simulate(half, CHANNEL, dc=70) for half in halves]
    assert (
        only(measure(AD, rows, "pair", shots=True, unipolar=True)).taps[:128] / 256
    ).tolist() == TAPS
    assert "--unipolar" in warning(measure(AD, x - 70, "pair", gap=256))


@pytest.mark.parametrize(("chip", "carrier"), [(8, 5e6), (16, 5e6), (40, 7.3e6)])
@pytest.mark.parametrize("shots", [False, True])
def test_echoes_on_a_carrier(chip, carrier, shots):
    pytest.importorskip("scipy.signal")
    pair, echoes = preset("802.11ad-32"), {800: 1, 800 + 12 * chip: 0.02, 3000: -0.1}
    wave = np.cos(2 * np.pi * carrier / 40e6 * np.arange(-12, 13))
    transducer = wave * np.hanning(25)

    def heard(names, seed):
        chips = blocks(names, pair, 512).repeat(chip)
        sent = chips * np.cos(2 * np.pi * carrier / 40e6 * np.arange(len(chips)))
        return simulate(
            np.convolve(sent, transducer, "same"), echoes, snr_db=35, dc=2048, seed=seed
        )

    x = [heard("+a", 1), heard("+b", 2)] if shots else heard("+a +b", 1)
    options = {"samples_per_chip": chip, "carrier": carrier, "sample_rate": 40e6, "remove_dc": True}
    burst = only(measure(pair, x, "pair", gap=512, shots=shots, **options))
    found = sorted((burst.start + path.delay - (chip - 1) / 2, path.db) for path in burst.paths[:3])
    assert [at for at, _ in found] == pytest.approx(list(echoes), abs=1 + chip / 8)
    assert [db for _, db in found] == pytest.approx([0, -34, -20], abs=1)


def test_a_carrier_and_a_pulser():
    sent = transmit(AD, "pair", gap=1, samples_per_chip=8, carrier=5e6, sample_rate=40e6)
    chips = blocks("+a +b", gap=1)
    assert sent == pytest.approx(np.kron(chips, np.sin(np.pi / 4 * (np.arange(8) + 0.5))))
    assert pulser_levels(sent).tolist() == np.kron(chips, [0, 1, 1, 0, 0, -1, -1, 0]).tolist()


@pytest.mark.parametrize("burst", ["pair", "ptm-32"])
@pytest.mark.parametrize("leakage", [1, 0])
def test_doppler_targets_and_nothing_else(burst, leakage):
    repeats, targets = (
        16 if burst == "pair" else 1,
        {100: (0.3, 0.47), 250: (0.095, -1.03), 251 + 60: (0.01, 0)},
    )
    sent = transmit(AD, burst, gap=384, repeats=repeats)
    x = simulate(sent, [1e-9 + leakage], before=1000, after=400)
    for delay, (gain, doppler) in targets.items():
        x += simulate(sent, [gain], before=1000 + delay, after=400 - delay, offset=doppler / 512)
    x += simulate(np.ones(len(x), complex), snr_db=45) - 1
    found = only(
        measure(AD, x, burst, gap=384, repeats=repeats, start=1000, doppler=True, strongest=9)
    )
    targets = {0: (1, 0)} | targets if leakage else targets
    assert [path.delay for path in found.paths] == list(targets)
    for path, (gain, doppler) in zip(found.paths, targets.values(), strict=True):
        assert abs(path.value) / 4096 == pytest.approx(gain, rel=0.05)
        assert path.doppler == pytest.approx(doppler, abs=0.02)
    row, tap = np.unravel_index(abs(found.doppler_map).argmax(), found.doppler_map.shape)
    assert tap == found.paths[0].delay
    assert 2 * np.pi * (row / 128 - 0.5) == pytest.approx(found.paths[0].doppler, abs=0.03)


def test_a_table_of_any_length_is_exact():
    pair = TablePair([1, 1, -1], [1, 1j, 1])
    x = simulate(blocks("+a +b", pair, 128), CHANNEL, before=30)
    assert levels(only(measure(pair, x, "pair"))) == pytest.approx(
        {0: 0, 30: -12.04, 90: -20}, abs=0.01
    )
    assert (only(measure(pair, x, "pair", start=30)).taps / 6).tolist() == TAPS


def test_a_searched_doppler_map_holds_what_precedes_the_strongest_target():
    sent = transmit(AD, "pair", gap=384, repeats=16)
    leakage = simulate(sent, [0.3], before=1000, after=100, snr_db=50)
    x = leakage + simulate(sent, before=1100, offset=0.4 / 512)
    burst = only(measure(AD, x, "pair", gap=384, repeats=16, doppler=True))
    assert (burst.start, levels(burst)) == (1100, pytest.approx({0: 0, -100: -10.5}, abs=0.2))


def test_a_chip_of_no_whole_number_of_cycles_gives_one_echo():
    pytest.importorskip("scipy.signal")
    pair, options = (
        preset("802.11ad-32"),
        {"samples_per_chip": 40, "carrier": 9.3, "sample_rate": 40},
    )
    x = simulate(transmit(pair, "pair", **options), before=1000, snr_db=50)
    assert levels(only(measure(pair, x, "pair", **options))) == {0: 0}
