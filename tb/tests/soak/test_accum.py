"""A soak of golay_accum, with stalls, resets, new settings and wraps of its count."""

import random
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from golaypair.accum import AccumSettings
from golaypair.burst import CODES, Burst
from golaypair.hardware.accum import accum_core, accum_ports
from golaypair.hardware.core import Core
from golaypair_tb.bulk import Words, bulk_run
from soak.draws import SIZES, STALLS, first_index, spread

LANES, WIDTH, OUT_WIDTH, MAX_TAPS, MAX_BLOCKS, HISTORY = 4, 10, 13, 64, 8, 512
ACCUM = accum_core(WIDTH, LANES, OUT_WIDTH, MAX_TAPS, MAX_BLOCKS, HISTORY)
WRAPPED = Core("soak_accum", ACCUM.parameters, (Path(__file__).with_name("soak_accum.v"),))
CONFIG = {"first": 32, "lead": 16, "taps": 16, "repeats": 16, "block_count": 16, "period": 20}


def configuration(settings, first):
    values = accum_ports(settings) | {"first": first}
    word = values["blocks"]
    for name, bits in reversed(CONFIG.items()):
        word = word << bits | values[name]
    return Words.of([word], 120 + 2 * MAX_BLOCKS, config=True)


def with_triggers(x, beats, indices):
    rows = Words.of_samples(ACCUM.input_layout, x).rows
    triggers = np.zeros(len(rows), "<i8")
    triggers[beats] = indices % 2**32 | 1 << 32
    return np.hstack([rows, triggers[:, None].view(np.uint8)[:, :5]])


def direct_sums(settings, x, place):
    """The taps, wrapped, and whether any partial sum did not fit."""
    codes = np.tile(settings.burst.codes, settings.burst.repeats)[:, None]
    at = place - settings.lead + settings.period * np.arange(len(codes))[:, None]
    terms = x.reshape(-1, 2, 2)[at + np.arange(settings.taps), codes & 1]
    sums, half = np.cumsum(terms * (1 - (codes & 2))[..., None], axis=0), 1 << OUT_WIDTH - 1
    return (sums[-1] + half) % (2 * half) - half, bool(((sums < -half) | (sums >= half)).any())


@pytest.mark.parametrize("samples", SIZES)
def test_the_accumulator_equals_direct_sums(verilator, samples):
    """Where the triggers are far apart and the output never stalls, none may be dropped or late."""
    rng, noise, seen = random.Random(samples), np.random.default_rng(samples), Counter()
    with bulk_run(WRAPPED, ACCUM.output_layout, status=["drops", "busy"]) as rtl:
        while seen["samples"] < samples:
            taps = LANES * rng.randint(4, MAX_TAPS // LANES)
            burst = Burst(rng.choices(CODES, k=rng.randint(1, MAX_BLOCKS)), 0, spread(rng, 16))
            calm = rng.random() < 0.5
            period = (taps if calm else 1) + spread(rng, 64) - 1  # overlapping windows fall behind
            settings = AccumSettings(burst, period, taps, rng.randrange(taps))
            span = settings.windows * period
            apart = span + 3 * taps + 400 if calm else 400
            places = 200 + np.cumsum(noise.integers(apart, span + apart + 99, spread(rng, 40)))
            length = (int(places[-1]) + span + 200) // LANES * LANES
            x = noise.integers(-(1 << WIDTH - 1), 1 << WIDTH - 1, (length, 4))
            first, cut = first_index(rng, length, HISTORY), rng.random() < 0.5
            given = (places + noise.integers(-150, 150, len(places))) // LANES
            beats = with_triggers(x, given, first + places)
            beats = beats[: rng.randint(1, len(beats)) if cut else None]

            stalls = rng.choice(STALLS), 0 if calm else rng.choice(STALLS)
            out = rtl.play([configuration(settings, first), Words(beats)], None, stalls, cut, 5000)
            frame = taps // LANES
            assert np.array_equal(out.last, np.arange(1, len(out.last) + 1) % frame == 0)
            users = out.user[::frame].tolist()
            assert np.array_equal(out.user, np.repeat(users, frame)[: len(out.user)])
            served = [(user - first) % 2**32 for user in users]
            assert served == [place for place in places if place in served]
            for k, (place, user) in enumerate(zip(served, users, strict=True)):
                sums, overflow = direct_sums(settings, x, place)
                got, late = out.values[k * taps : (k + 1) * taps], user >> 33
                right = np.array_equal(got, sums[: len(got)]) and user >> 32 == overflow
                assert right or (late and not calm), f"after {seen['samples']} samples, at {place}"
                wrap = place < 2**32 - first < place + span
                seen.update(responses=1, late=late, overflows=overflow, wraps=wrap)
            assert not (calm and rtl.status["drops"])
            if not cut:
                assert len(out.last) == frame * len(served) and not rtl.status["busy"]
                assert len(served) + rtl.status["drops"] == len(places)
                seen["dropped"] += rtl.status["drops"]
                rtl.play([], None, cut_by_reset=True)
            seen.update(samples=LANES * len(beats), resets=cut)
    print("golay_accum:", ", ".join(f"{count:,} {name}" for name, count in seen.items()))
    assert min(seen[name] for name in ("resets", "wraps", "late", "overflows", "dropped")) > 0
