"""Several transmitters in one burst, and several receivers."""

import numpy as np
import pytest

from channel.signals import AD, FIELD, PPM_40, blocks, only, placed, starts, warning
from golaypair import preset
from golaypair.channel import measure, simulate, transmit
from golaypair.families import random_pair

SIGNS = ["++++", "+-+-", "++--", "+--+"]


def field(name, stream, streams, length=128):
    """One stream's field, as 802.11ay lays it out."""
    pair, count = (
        preset(f"802.11ay-{length}-{stream + 1}"),
        1 if streams <= 2 else 2 if streams <= 4 else 4,
    )
    subfield = "+a -b +a +b +a -b" if name == "802.11ay-trn" else f"-a {FIELD} -b"
    x = np.concatenate(
        [int(sign + "1") * blocks(subfield, pair) for sign in SIGNS[stream // 2][:count]]
    )
    return x if name == "802.11ay-trn" else x[length:]


def channels(rng, shape, spread=100):
    """Four paths of whole numbers in each."""
    gains = rng.integers(-500, 500, (*shape, spread, 2)) @ [1, 1j]
    return gains * (rng.random((*shape, spread)).argsort() < 4)


def heard(sent, channel, **impairments):
    x = sum(simulate(*each, before=500, after=500) for each in zip(sent, channel, strict=True))
    return simulate(x, **impairments)


@pytest.mark.parametrize("name", ["802.11ay-cef", "802.11ay-trn"])
@pytest.mark.parametrize(
    ("streams", "length"), [(1, 128), (2, 128), (3, 256), (4, 128), (8, 128), (7, 512)]
)
def test_every_channel_comes_back_exactly(name, streams, length):
    pair = preset(f"802.11ay-{length}-1")
    sent = [field(name, stream, streams, length) for stream in range(streams)]
    assert transmit(pair, name, streams=streams).tolist() == np.array(sent).tolist()
    channel = channels(np.random.default_rng(streams), (streams,), length - 8)
    burst = only(measure(pair, heard(sent, channel), name, streams=streams))
    assert burst.start == 500 + abs(channel).max(axis=0).argmax()
    assert (burst.taps / burst.gain).tolist() == [placed(h, burst, 500).tolist() for h in channel]
    assert len(burst.paths) > 3 * streams - 2


@pytest.mark.parametrize("family", ["bpsk", "64qam"])
def test_any_pair_goes_with_its_mate(family):
    pair, channel = random_pair(family, 64, seed=4), channels(np.random.default_rng(1), (2,))
    sent = [blocks("+a +b", each, 128) for each in (pair, pair.mate)]
    burst = only(measure(pair, heard(sent, channel), "pair", streams=2))
    assert burst.taps.tolist() == [(pair.peak * placed(h, burst, 500)).tolist() for h in channel]


@pytest.mark.parametrize("name", ["802.11ay-cef", "802.11ay-trn", "pair"])
@pytest.mark.parametrize("streams", [2, 4, 8])
@pytest.mark.parametrize("offset", [-PPM_40, 0.002])
def test_noise_and_an_offset_leave_no_false_tap(name, streams, offset):
    streams = 2 if name == "pair" else streams
    channel = channels(np.random.default_rng(3), (streams,))
    x = heard(transmit(AD, name, streams=streams), channel, offset=offset, snr_db=40)
    burst = only(measure(AD, x, name, streams=streams))
    wanted = np.array([abs(placed(h, burst, 500)) for h in channel])
    assert burst.offset == pytest.approx(offset, abs=1e-4)
    assert abs(abs(burst.taps) / burst.gain - wanted).max() < 10 ** (-50 / 20) * wanted.max()


@pytest.mark.parametrize("name", ["802.11ay-cef", "802.11ay-trn"])
@pytest.mark.parametrize("streams", [2, 8])
def test_weak_bursts_are_found(name, streams):
    sent = transmit(AD, name, streams=streams)
    for seed in range(10):
        rng = np.random.default_rng(seed)
        channel = np.diag(np.exp(7j * rng.random(streams)))
        impairments = {"timing": rng.uniform(-0.5, 0.5), "offset": rng.uniform(-PPM_40, PPM_40)}
        x = heard(sent, channel, snr_db=-8 + 10 * np.log10(streams), seed=seed, **impairments)
        (start,) = starts(measure(AD, x, name, streams=streams))
        assert 499 <= start <= 500 + streams, f"seed {seed}"


def test_several_receivers_give_the_channel_matrix_though_stream_1_is_silent():
    matrix = channels(np.random.default_rng(5), (3, 4)) * np.array([0, 1, 1, 1])[:, None]
    sent = [field("802.11ay-cef", stream, 4) for stream in range(4)]
    burst = only(measure(AD, [heard(sent, row) for row in matrix], "802.11ay-cef", streams=4))
    shift = 500 - burst.start + burst.lead
    assert burst.taps.shape == (3, 4, 128)
    assert (np.roll(burst.taps, -shift, axis=2)[..., :100] / 2048).tolist() == matrix.tolist()
    assert {(path.channel, path.stream) for path in burst.paths} == {
        (channel, stream) for channel in (1, 2, 3) for stream in (2, 3, 4)
    }


def test_a_second_stream_that_was_not_declared_is_suspected():
    sent = [field("802.11ay-cef", stream, 2) for stream in range(2)]
    assert "--streams" in warning(measure(AD, heard(sent, [[9, 0], [0, 8j]]), "802.11ay-cef"))


@pytest.mark.parametrize("seed", range(12))
def test_a_short_pair_and_its_mate_with_a_long_gap_and_an_offset(seed):
    rng, pair = np.random.default_rng(seed), preset("802.11ad-32")
    channel, offset = channels(rng, (2,)), rng.uniform(-0.03, 0.03) * (seed % 2)
    x = heard(transmit(pair, "pair", gap=512, streams=2), channel, offset=offset, snr_db=40)
    burst = only(measure(pair, x, "pair", gap=512, streams=2))
    assert burst.offset == pytest.approx(offset, abs=1e-4)
    for path in burst.paths:
        assert channel[path.stream - 1, burst.start - 500 + path.delay]


@pytest.mark.parametrize("name", ["802.11ay-cef", "802.11ay-trn"])
@pytest.mark.parametrize(("sent", "told"), [(4, 2), (5, 4), (8, 2), (2, 4)])
def test_a_wrong_number_of_streams_is_named(name, sent, told):
    x = heard(
        transmit(AD, name, streams=sent), channels(np.random.default_rng(1), (sent,)), snr_db=30
    )
    assert f"--streams {sent}" in " ".join(measure(AD, x, name, streams=told).warnings)


def test_training_subfields_through_different_beams_are_not_more_streams():
    sent = transmit(AD, "802.11ay-trn", streams=2)
    beams = channels(np.random.default_rng(2), (4, 2), spread=20)
    x = sum(np.pad(heard(sent, h), (768 * k, 768 * (3 - k))) for k, h in enumerate(beams))
    result = measure(AD, x, "802.11ay-trn", streams=2)
    assert (len(result.bursts), result.warnings) == (4, [])


def test_a_noisy_receiver_that_drowns_a_good_one_is_named():
    good = simulate(blocks("+a +b", gap=128), before=300, snr_db=20)
    x = [good, 300 * np.random.default_rng(1).normal(size=len(good))]
    assert "--channel 1" in warning(measure(AD, x, "pair"))
