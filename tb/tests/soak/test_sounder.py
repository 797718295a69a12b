"""A soak of golay_sounder, listening and sending in turn, with stalls, resets and new pairs."""

import random
from collections import Counter

import numpy as np
import pytest

from gen.pairs import shuffled
from golaypair import Pair
from golaypair.burst import Burst
from golaypair.estimate import receiver
from golaypair.hardware import Sounder
from golaypair.hardware.sounder import sounder_core
from golaypair_tb.bulk_sounder import bulk_board
from soak.draws import SIZES, STALLS, UNITS, spread

N, LANES = 6, 2


def any_pair(rng, N):
    return Pair(shuffled(rng, N), rng.choices(UNITS, k=N + 1), rng.choices(UNITS, k=N + 1))


def direct_taps(x, start, pair, accum):
    waveform = accum.burst.waveform(pair)
    first = start - accum.lead
    return np.correlate(x[first : first + len(waveform) + accum.taps - 1], waveform)


def listen(rng, board, sounder, pair, settings, count, cut):
    """Bursts with an echo, in noise. Returns the samples played, and each stamp's taps."""
    noise, accum = np.random.default_rng(rng.getrandbits(32)), settings.accum
    heard = np.convolve(accum.burst.waveform(pair), [40, *[0] * rng.randrange(8), 9j])
    starts = np.cumsum(len(heard) + noise.integers(700, 1500, count))
    x = noise.integers(-2, 3, ((starts[-1] + len(heard) + 400) // LANES * LANES, 2)) @ [1, 1j]
    for start in starts:
        x[start : start + len(heard)] += heard
    sounder.program(pair, accum.burst, settings, listen=True)
    sounder.start()
    played = x[: LANES * rng.randint(1, len(x) // LANES)] if cut else x
    board.play(played, rng.choice([1, 1, 2]))
    return len(played), {k + settings.peak_delay: direct_taps(x, k, pair, accum) for k in starts}


def send(rng, board, sounder, pair, settings, count, cut):
    """Its own bursts through a wire, at an interval."""
    accum = settings.accum
    beats = (accum.windows * accum.period + rng.randrange(700, 1500)) // LANES
    sounder.program(pair, accum.burst, settings, interval=beats * LANES)
    sounder.start()
    clocks = rng.randint(1, beats * count) if cut else beats * count - 4
    board.loop(clocks)
    spike = pair.length * accum.windows * (np.arange(accum.taps) == accum.lead)
    return clocks * LANES, {k * beats * LANES: spike for k in range(count)}


@pytest.mark.parametrize("samples", SIZES)
def test_the_sounder_equals_direct_correlation(verilator, samples):
    rng, seen = random.Random(samples), Counter()
    core = sounder_core(any_pair(rng, N), 8, LANES, triggers=True, max_taps=64, max_blocks=4)
    with bulk_board(core) as board:
        sounder = Sounder(board, core)
        while seen["samples"] < samples:
            pair, mode = any_pair(rng, rng.randint(N - 1, N)), rng.choice([listen, send])
            blocks = [rng.choice("+-") + name for name in rng.sample("ab", 2)]
            burst = Burst(blocks, LANES * rng.randint(32, 64), spread(rng, 6))
            taps, cut = LANES * rng.randint(8, 32), rng.random() < 0.5
            settings = receiver(pair, burst, taps=taps, lead=rng.randrange(4))
            board.stall_results(stall := rng.choice(STALLS))
            played, expected = mode(rng, board, sounder, pair, settings, spread(rng, 60), cut)
            if cut:
                board.reset()
            else:
                board.wait(5000)
                sounder.stop()
            results = board.take_results(cut)

            # The first burst that is sent is the one from which the others are timed.
            origin = results[0].stamp if results and mode is send else 0
            stamps = [result.stamp - origin for result in results]
            where = f"{mode.__name__}, after {seen['samples']} samples"
            assert stamps == [stamp for stamp in expected if stamp in stamps], where
            for stamp, result in zip(stamps, results, strict=True):
                right = not result.flags and np.array_equal(result.taps, expected[stamp])
                assert right or (result.flags and stall), where
            if not cut:
                counts = sounder.samples(), len(results) + sounder.dropped()
                assert counts == (played, len(expected)) and (stall or not sounder.dropped()), where
            seen.update(samples=played, resets=cut, pairs=1, results=len(results))
    print("golay_sounder:", ", ".join(f"{count:,} {name}" for name, count in seen.items()))
    assert seen["resets"] > 2 and seen["results"] > samples // 5000
