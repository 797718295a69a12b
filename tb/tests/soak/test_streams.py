"""Soaks of the generator and the correlator, with stalls, resets and new pairs; a long pair."""

import random

import numpy as np
import pytest

from gen.pairs import integer_pair, shuffled
from golaypair import Pair, families
from golaypair.hardware.corr import corr_config, corr_core
from golaypair.hardware.gen import gen_command, gen_command_width, gen_core, gen_layout
from golaypair_tb.bulk import Words, bulk_run
from soak.draws import SIZES, STALLS, UNITS, spread

PIPELINE_BEATS = 128  # more than any of these cores holds


def as_complex(values):
    return values.astype(float).view(complex)


def as_parts(samples):
    return np.stack([samples.real, samples.imag], axis=1)


def ends(beats):
    return np.arange(beats) == beats - 1


def soak(core, layout, samples, make_batch, most_lost):
    """Play batches until `samples` have been compared. Half of them end in a reset.

    `make_batch(rng, after_reset)` returns frames, and the samples and `tlast` that they must give.
    A reset may lose up to `most_lost` beats.
    """
    rng = random.Random(samples)
    compared = resets = settings = 0
    cut, configurable = True, core.top == "golay_corr"
    with bulk_run(core, layout) as rtl:
        while compared < samples:
            frames, expected, last = make_batch(rng, cut)
            cut = rng.random() < 0.5
            beats = rtl.play(frames, len(last), rng.choices(STALLS, k=2), cut)
            got = as_complex(beats.values)
            for n in np.flatnonzero((got != expected[: len(got)]).any(axis=1))[:1]:
                pytest.fail(f"sample {compared + n}: RTL {got[n]}, reference {expected[n]}")
            assert np.array_equal(beats.last, last[: len(beats.last)]) and not beats.user.any()
            assert len(last) - len(beats.last) <= most_lost * cut
            compared, resets = compared + len(got), resets + cut
            settings += sum(len(frame.rows) for frame in frames if frame.config == configurable)
    print(f"{core.top}: {compared:,} samples, {resets:,} resets, {settings:,} pairs")
    assert resets > 2


def correlator_pair(rng, N):
    """Quarter turns, then a general matrix."""
    last = integer_pair(rng, 1, general=2, width=4)
    C, S = (rng.choices(UNITS, k=N) + [entries[0]] for entries in (last.C, last.S))
    return Pair(shuffled(rng, N), C, S)


@pytest.mark.parametrize("samples", SIZES)
def test_the_correlator_equals_direct_convolution(verilator, samples):
    N, lanes, limit = 6, 4, 1 << 11
    first = correlator_pair(random.Random(0), N)
    options = {"runtime_delays": True, "runtime_weights": True, "coef_width": 4}
    core = corr_core(first, 12, lanes, kinds=["unit"] * N + ["general"], **options)
    config_width = 8 * N + core.parameters["WEIGHTS"].width
    noise = np.random.default_rng(samples)
    pair = history = None

    def make_batch(rng, after_reset):
        nonlocal pair, history
        if after_reset:
            pair, history = first, np.zeros(first.length - 1)
        frames, expected, last = [], [], []
        for _ in range(spread(rng, 16)):
            if rng.random() < 0.6:
                pair = correlator_pair(rng, rng.randint(1, N))
                history = np.zeros(pair.length - 1)
                frames.append(Words.of([corr_config(core, pair)], config_width, config=True))
            beats = spread(rng, 1 << 14)
            reach = rng.choice([limit, 8 * limit])  # the second is mostly at full scale
            x = noise.integers(-reach, reach, (beats * lanes, 2)).clip(-limit, limit - 1)
            frames.append(Words.of_samples(core.input_layout, x))
            heard = np.concatenate([history, as_complex(x)[:, 0]])
            history = heard[len(x) :]
            # The sums are integers far below 2^53, so this is exact.
            expected.append(np.stack([np.correlate(heard, taps) for taps in (pair.a, pair.b)], 1))
            last.append(ends(beats))
        return frames, np.concatenate(expected), np.concatenate(last)

    soak(core, core.output_layout, samples, make_batch, PIPELINE_BEATS)


@pytest.mark.parametrize("samples", SIZES)
def test_the_generator_equals_equation_3(verilator, samples):
    n_max, lanes = 15, 4
    sizes = {"n_max": n_max, "qam_stages": 2, "coef_width": 3, "out_width": 8}
    core = gen_core([Pair([1], [1, 1], [1, 1])], lanes, **sizes)

    def make_batch(rng, _):
        commands, expected, last = [], [], []
        for _ in range(spread(rng, 64)):
            pair = integer_pair(rng, rng.randint(1, n_max), general=rng.randint(0, 2))
            r, s = rng.choices((0, 1), k=2)
            commands.append(gen_command(core, pair, r, s))
            expected += [pair.sequence(r, s), np.zeros(-pair.length % lanes)]
            last.append(ends(-(-pair.length // lanes)))
        frames = [Words.of(commands, gen_command_width(core))]
        return frames, np.concatenate(expected)[:, None], np.concatenate(last)

    soak(core, gen_layout(core), samples, make_batch, PIPELINE_BEATS + (2 << n_max) // lanes)


@pytest.mark.long
def test_a_pair_of_length_2_to_the_20_through_both_cores(verilator):
    pair = families.random_pair("64qam", 1 << 20, seed=1, matrices=2)
    gen, corr = gen_core([pair]), corr_core(pair, in_width=4)
    commands = Words.of([gen_command(gen, pair, 0, s) for s in (0, 1)], gen_command_width(gen))
    with bulk_run(gen, gen_layout(gen)) as rtl:
        a, b = np.split(rtl.play([commands], 2 * pair.length, (0.1, 0.1)).values, 2)
    assert np.array_equal(a, as_parts(pair.a)) and np.array_equal(b, as_parts(pair.b))

    x = Words.of_samples(corr.input_layout, np.concatenate([a, 0 * a, b, 0 * b]))
    with bulk_run(corr, corr.output_layout) as rtl:
        of_a, of_b = np.split(as_complex(rtl.play([x], 4 * pair.length, (0.1, 0.1)).values), 2)
    total = of_a[:, 0] + of_b[:, 1]
    assert np.flatnonzero(total).tolist() == [pair.length - 1]
    assert total[pair.length - 1] == (a**2).sum() + (b**2).sum()
    # Direct sums would take 10^12 steps. The transform's error is far below one half.
    by_transform = np.fft.ifft(abs(np.fft.fft(pair.a, 2 * pair.length)) ** 2).round()
    assert np.array_equal(of_a[:, 0], np.roll(by_transform, pair.length - 1))
