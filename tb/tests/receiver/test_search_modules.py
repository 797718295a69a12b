"""Each module of golay_receiver's search against its function of the model, near its thresholds."""

import itertools

import numpy as np
import pytest

from golaypair import fixed_sync as model
from golaypair.hardware.core import Bits, Core
from watching import beat_clocks, packed, pulses, watch

ENDING = model.preamble()[-10:]
PATTERN = {
    "IS_B": Bits(packed([block[1] == "b" for block in ENDING], 1), 10),
    "NEGATED": Bits(packed([block[0] == "-" for block in ENDING], 1), 10),
}


@pytest.mark.parametrize(("lanes", "rotated"), [(1, 1), (2, 1), (8, 1), (4, 0)])
def test_signs(icarus, lanes, rotated):
    rng = np.random.default_rng(lanes)
    x = rng.permutation([(i, q) for i in range(-8, 8) for q in range(-8, 8)])
    beats = [{"in": packed(beat, 4)} for beat in x.reshape(-1, 2 * lanes)]
    clocks = beat_clocks(rng, len(beats), idle=0.3)
    core = Core("golay_receiver_signs", {"LANES": lanes, "WIDTH": 4, "ROTATED": rotated})
    trace = watch(
        core, pulses("in_valid", clocks, beats), clocks[-1] + 5, ["out_valid", "out"], icarus
    )
    expected = model.signs(x, rotated).reshape(-1, 2 * lanes)
    assert [seen["out"] for seen in trace if seen["out_valid"]] == [packed(b, 2) for b in expected]


# Sizes for 20 frames: of a peak, of the lags a multiple of 32 from it, and of a later peak.
STRETCHES = [(40, 0, 128), (24, 16, 0), (40, 18, 0), (44, 30, 0), (24, 0, 29), (72, 0, 250)]
STRETCHES += [(20, 17, 0), (26, 0, 70), (42, 24, 0), (50, 0, 120)]


def wandering_peaks(rng, frames):
    """Correlations of the shape (frames, 128, 4), whose peaks rise and fall through each level."""
    sizes = np.zeros((frames, 128))
    for first, (peak, akin, rival) in zip(range(0, frames, 20), itertools.cycle(STRETCHES)):
        lag, stretch = rng.integers(128), sizes[first : first + 20]
        stretch[:] = rng.choice([0, 8])
        stretch[:, lag % 32 :: 32] = akin
        stretch[:, lag] = peak
        stretch[rng.integers(4, 12) :, rng.integers(128)] = rival
    turns = np.exp(2j * np.pi * rng.random((frames, 128, 2)))
    turns *= rng.permuted(np.broadcast_to([1.1, 0.3], turns.shape), axis=2)
    return np.rint((sizes[..., None] * turns).view(float)).clip(-128, 128).astype(np.int64)


@pytest.mark.parametrize(("lanes", "frames", "idle"), [(8, 200, 0), (2, 20, 0.2)])
def test_track(icarus, lanes, frames, idle):
    rng = np.random.default_rng(lanes)
    x = wandering_peaks(rng, frames)
    beats = [{"correlations": packed(beat, 9)} for beat in x.reshape(-1, 4 * lanes)]
    clocks = beat_clocks(rng, len(beats), idle)
    ports = ["picked", "pick", "lag", "level", "crowded", "settled"]
    core = Core("golay_receiver_track", {"LANES": lanes})
    trace = watch(core, pulses("valid", clocks, beats), clocks[-1] + 20, ports, icarus)

    ends = [k for k, seen in enumerate(trace) if seen["picked"]]
    expected = model.track(*(np.moveaxis(x[..., part::2], 2, 0) for part in (0, 1)))
    assert [trace[k]["lag"] for k in ends] == expected.lag.tolist()
    assert [trace[k]["pick"] for k in ends] == [
        packed(frame[lag], 9) for frame, lag in zip(x, expected.lag, strict=True)
    ]
    assert [trace[k + 7]["level"] >> 1 for k in ends] == expected.strength.tolist()
    assert [trace[k + 7]["crowded"] for k in ends] == expected.crowded.tolist()
    assert [trace[k + 14]["settled"] for k in ends] == expected.settled.tolist()
    assert frames < 100 or (expected.crowded.any() and expected.settled.any())


def test_the_best_of_each_run_over_the_whole_range(icarus):
    rng = np.random.default_rng(1)
    runs = rng.integers(0, 16, (80, 4))
    beats = [
        {"first": k == 0, "value": int(value), "label": 4 + k}
        for run in runs
        for k, value in enumerate(run)
    ]
    clocks = beat_clocks(rng, len(beats), idle=0.2)
    core = Core("golay_receiver_best", {"WIDTH": 4, "LABEL_WIDTH": 3})
    ports = ["highest", "highest_label"]
    trace = watch(core, pulses("valid", clocks, beats), clocks[-1] + 3, ports, icarus)
    found = [tuple(trace[clock + 2].values()) for clock in clocks[3::4]]
    assert found == [(run.max(), 4 + run.argmax()) for run in runs]


def test_the_size_of_every_value(icarus):
    i, q = np.mgrid[-8:8, -8:8].reshape(2, -1)
    levels = {k: {"i": int(i[k]) % 16, "q": int(q[k]) % 16} for k in range(256)}
    trace = watch(Core("golay_receiver_size", {"WIDTH": 4}), levels, 260, ["size"], icarus)
    assert [seen["size"] for seen in trace[4:]] == model.size(i, q).tolist()


def test_symbol(icarus):
    rng, count = np.random.default_rng(1), 200
    picks = rng.integers(-150, 151, (count, 4)).clip(-128, 128) >> rng.integers(0, 5, (count, 1))
    picks[::10, 2:] = picks[::10, :2]
    i, q = picks[:, 0::2].T, picks[:, 1::2].T
    strengths = (model.polar(i, q)[0].max(axis=0) + rng.integers(22, 28, count)).clip(max=255)
    values = [
        {"pick": packed(pick, 9), "strength": int(strength)}
        for pick, strength in zip(picks, strengths, strict=True)
    ]
    ports = ["heard", "weight_a", "weight_b", "phase_a", "phase_b", "is_b", "faint"]
    levels = pulses("picked", range(1, 10 * count, 10), values)
    trace = watch(Core("golay_receiver_symbol", {}), levels, 10 * count + 5, ports, icarus)

    heard = model.weigh(i, q, model.Track(None, strengths, None, None))
    expected = np.vstack([heard.weights, heard.phases, heard.is_b, heard.faint]).T.tolist()
    assert [list(seen.values())[1:] for seen in trace if seen["heard"]] == expected


def preambles(rng, count):
    """Symbols of preambles of both kinds, so noisy that some match and some do not."""
    weights, phases = [], []
    for number in range(count):
        blocks = model.preamble(control=number % 3 == 1)[-rng.integers(14, 25) :]
        turn, scatter = rng.uniform(-48, 48), rng.choice([2, 22, 28])
        is_b, negated = (np.array([mark in block for block in blocks]) for mark in "b-")
        own = (rng.choice([1, 3, 7]) + rng.integers(-1, 2, len(blocks))).clip(1, 7)
        weights.append(np.where([~is_b, is_b], own, rng.integers(0, own)))
        angles = 128 * negated + turn * np.arange(len(blocks)) + rng.normal(0, scatter, len(blocks))
        phases.append(np.where([~is_b, is_b], angles, rng.integers(0, 256, len(blocks))))
    weights, phases = np.hstack(weights), np.hstack(phases).astype(np.int64) % 256
    return model.Symbols(weights, phases, weights[1] > weights[0], None, None)


def test_match(icarus):
    heard = preambles(np.random.default_rng(1), 12)
    columns = np.vstack([heard.weights, heard.phases, heard.is_b]).T.tolist()
    names = ["weight_a", "weight_b", "phase_a", "phase_b", "is_b"]
    values = [dict(zip(names, column, strict=True)) for column in columns]
    clocks = np.cumsum(16 + (np.arange(len(values)) % 5 == 0)).tolist()
    ports = ["judged", *model.Matches._fields]
    core = Core("golay_receiver_match", PATTERN)
    trace = watch(core, pulses("heard", clocks, values), clocks[-1] + 30, ports, icarus)

    expected, judged = model.match(heard), [list(s.values())[1:] for s in trace if s["judged"]]
    assert judged[12:] == np.vstack(expected).T.tolist()[12:]
    assert 3 < expected.late.sum() < 12 and expected.early.sum() > 3


def test_measure(icarus):
    rng, frames = np.random.default_rng(1), 100
    phases, is_b = rng.integers(0, 256, frames), np.arange(frames) // 13 % 2 == 0
    is_b ^= rng.random(frames) < 0.3
    faint, moved = rng.random((2, frames)) < [[0.06], [0.03]]
    track = model.Track(np.cumsum(moved), None, None, None)
    heard = model.Symbols(None, np.stack([phases, phases]), is_b, faint, track)

    levels, expected = {0: {"heard": 0, "start": 0}}, []
    for frame in range(frames):
        at = 1 + 2 * frame + 30 * len(expected)
        symbol = {"phase": phases, "is_b": is_b, "faint": faint, "moved": moved}
        levels[at] = {"heard": 1} | {name: int(each[frame]) for name, each in symbol.items()}
        levels[at + 1] = {"heard": 0}
        if frame >= 22:
            trial, control = frame % 16, int(rng.integers(2))
            asked = {"oldest": (frame - 21) % 32, "trial": trial, "control": control}
            levels |= {at + 2: {"start": 1} | asked, at + 3: {"start": 0}}
            offset, incomplete = model.measure(heard, frame, trial, control)
            expected.append((offset % 2**16, incomplete))
    ports = ["measured", "offset", "incomplete"]
    trace = watch(Core("golay_receiver_measure", PATTERN), levels, max(levels) + 30, ports, icarus)
    assert [(s["offset"], s["incomplete"]) for s in trace if s["measured"]] == expected
