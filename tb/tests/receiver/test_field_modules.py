"""The modules through which golay_receiver's estimation field passes, each at its limits."""

import numpy as np
import pytest

from golaypair.fixed_receiver import WINDOW, mix
from golaypair.fixed_sync import FIELD
from golaypair.hardware.core import Core
from golaypair_tb.benches.trace import Script
from golaypair_tb.runner import simulate
from watching import beat_clocks, packed, pulses, watch


@pytest.mark.parametrize(
    ("lanes", "read_lanes", "window", "options", "firsts"),
    [
        (8, 2, 32, {"CLAIM_SAMPLES": 49, "CLAIM_CLOCKS": 8}, range(8)),
        (4, 1, 68, {"CLAIM_SAMPLES": 8, "CLAIM_CLOCKS": 2, "BLOCK_DEPTH": 8}, range(4)),
        (2, 1, WINDOW, {"BLOCK_DEPTH": 512}, [1]),
        (1, 1, 16, {"CLAIM_SAMPLES": 30, "CLAIM_CLOCKS": 3}, [0]),
    ],
)
def test_the_buffer_keeps_a_window_that_is_claimed_at_the_last_moment(
    icarus, lanes, read_lanes, window, options, firsts
):
    """Each sample holds its own number. The second of three claims is dropped."""
    sizes = {"LANES": lanes, "READ_LANES": read_lanes, "WIDTH": 13, "WINDOW": window}
    limits = {"CLAIM_SAMPLES": 783, "CLAIM_CLOCKS": 50} | options
    depth = max(window, limits["CLAIM_SAMPLES"]) // lanes + limits["CLAIM_CLOCKS"] + 22
    turn = 3 * depth + window // read_lanes
    claims = [(first, "read") for first in firsts]
    claims[1:1] = [(0, "drop"), (0, "read")] * (window < 100)

    clocks = turn * len(claims)
    levels = {
        k: {"in": packed(np.arange(lanes) + k * lanes, 13), "in_valid": 1}
        | dict.fromkeys(["claim", "read", "drop"], 0)
        for k in range(clocks)
    }
    expected = []
    for number, (lane, fate) in enumerate(claims):
        first = (number * turn + depth) * lanes + lane
        at = (first + limits["CLAIM_SAMPLES"]) // lanes + limits["CLAIM_CLOCKS"]
        levels[at] |= {"claim": 1, "first": first % 2048}
        levels[at + (1, depth // 2)[number % 2]][fate] = 1
        samples = np.arange(first, first + window).reshape(-1, read_lanes)
        expected += [packed(word, 13) for word in samples] * (fate == "read")
    core = Core("golay_receiver_buffer", sizes | options)
    trace = watch(core, levels, clocks, ["claim", "ready", "out_valid", "out"], icarus)
    assert [seen["ready"] for seen in trace if seen["claim"]] == [1] * len(claims)
    assert [seen["out"] for seen in trace if seen["out_valid"]] == expected


@pytest.mark.parametrize(("lanes", "rotated"), [(1, 1), (2, 1), (2, 0)])
def test_the_mixer(icarus, lanes, rotated):
    """Each window has at most one part at an end of its range."""
    rng, levels, expected, flags = np.random.default_rng(lanes), {}, [], []
    for first, offset in enumerate([-(1 << 15), (1 << 15) - 1, *rng.integers(-9999, 9999, 6)]):
        x, at = rng.integers(-127, 127, (32 * lanes, 2)), 70 * first
        if first % 4:
            x[first, first // 4] = (-128, 127)[first % 2]
        beats = [{"in": packed(beat, 8)} for beat in x.reshape(-1, 2 * lanes)]
        levels = pulses("in_valid", beat_clocks(rng, len(beats), 0.2, at + 2), beats) | levels
        levels[at] = {"in_valid": 0, "load": 1, "offset": int(offset) % 2**16, "first": first % 4}
        levels[at + 1] = {"load": 0}
        mixed = mix(x, int(offset) + (rotated << 19), rotated * first << 19)
        expected += [packed(beat, 9) for beat in mixed.reshape(-1, 2 * lanes)]
        flags.append(first % 4 > 0)
    core = Core("golay_receiver_mixer", {"LANES": lanes, "WIDTH": 8, "ROTATED": rotated})
    trace = watch(core, levels, 70 * 8, ["out_valid", "out", "clipped"], icarus)
    assert [seen["out"] for seen in trace if seen["out_valid"]] == expected
    assert [seen["clipped"] for seen in trace[69::70]] == flags


@pytest.mark.parametrize(("lanes", "windows"), [(1, 1), (2, 2)])
def test_the_taps_are_the_signed_sums(icarus, lanes, windows):
    rng, levels, expected, reads = np.random.default_rng(lanes), {}, [], []
    signs = np.array([int(block[0] + "1") for block in FIELD[:-1]])
    beats, turn = WINDOW // lanes, (WINDOW + 256) // lanes + 10
    for at in range(0, windows * turn, turn):
        x = rng.integers(-15, 16, (len(FIELD), 128, 2, 2))
        x[1:, :2] = 15 * signs[:, None, None, None] * [1, -1]
        for k, beat in enumerate(x.reshape(beats, -1)):
            levels[at + k] = {"valid": 1, "advance": 0, "correlations": packed(beat, 5)}
        levels[at + beats] = {"valid": 0}
        reads += range(at + beats + 1, at + beats + 1 + 256 // lanes, 2)
        levels |= {k + d: {"advance": 1 - d} for k in reads[-128 // lanes :] for d in (0, 1)}
        terms = [x[k + 1, :, int(block[1] == "b")] for k, block in enumerate(FIELD[:-1])]
        expected += [packed(w, 8) for w in np.tensordot(signs, terms, 1).reshape(-1, 2 * lanes)]
    core = Core("golay_receiver_taps", {"LANES": lanes, "WIDTH": 5})
    trace = watch(core, levels, windows * turn, ["done", "taps"], icarus)
    assert [k for k, seen in enumerate(trace) if seen["done"]] == reads[:: 128 // lanes]
    assert [trace[k]["taps"] for k in reads] == expected


@pytest.mark.parametrize("lanes", [1, 2])
def test_the_output_sends_the_header_and_each_lane_in_turn(icarus, lanes):
    header, taps = 0xFEDCBA9876543211, [(-16, 15), (9, -1)][:lanes]
    levels = {0: {"header": header, "taps": packed(taps, 5), "done": 0}}
    levels |= {at + d: {"done": 1 - d} for at in (2, 282) for d in (0, 1)}
    script = Script(560, levels, stalls={"m_axis_t": [0, 1, 9, 131, 132]})
    ports = ["advance", "sent", *(f"m_axis_t{s}" for s in ("valid", "ready", "data", "last"))]
    core = Core("golay_receiver_output", {"LANES": lanes, "WIDTH": 5})
    trace = simulate(core, "trace", (script, ports), icarus)
    taken = [k for k, seen in enumerate(trace) if seen["m_axis_tvalid"] and seen["m_axis_tready"]]
    words = [header, *[packed(tap, 32) for tap in taps] * (128 // lanes)]
    assert [trace[k]["m_axis_tdata"] for k in taken] == 2 * words
    assert [trace[k]["m_axis_tlast"] for k in taken] == 2 * ([0] * 128 + [1])
    assert [k - 1 for k, seen in enumerate(trace) if seen["sent"]] == taken[128::129]
    assert sum(seen["advance"] for seen in trace) == 256 // lanes


def test_the_control_serves_or_counts_each_candidate(icarus):
    """`missed` is set just short of its wrap."""
    cases = [  # ready, confirmed, firm, then sent; and what must follow
        ((1, 1, 0, 0), (1, 1, 0, 0)),
        ((1, 1, 0, 1), (1, 0, 1, 1)),  # the result before it has not left
        ((0, 1, 0, 0), (0, 0, 0, 1)),
        ((1, 0, 1, 0), (1, 0, 1, 1)),
        ((1, 0, 0, 0), (1, 0, 1, 0)),
        ((0, 0, 0, 0), (0, 0, 0, 0)),
        ((1, 1, 1, 1), (1, 1, 0, 0)),
    ]
    idle = dict.fromkeys(["candidate", "decided", "sent", "ready", "confirmed", "firm"], 0)
    levels = dict.fromkeys(range(10 * len(cases)), idle) | {0: idle | {"missed": 2**16 - 2}}
    for k, ((ready, confirmed, firm, sent), _) in enumerate(cases):
        levels[10 * k + 1] = idle | {"candidate": 1, "ready": ready}
        levels[10 * k + 4] = idle | {"decided": 1, "confirmed": confirmed, "firm": firm}
        levels[10 * k + 7] = idle | {"sent": sent}
    ports = ["claim", "serve", "drop", "missed"]
    trace = watch(Core("golay_receiver_control", {}), levels, len(levels), ports, icarus)
    table = np.array([list(seen.values()) for seen in trace]).reshape(len(cases), 10, 4)
    outcomes = np.array([outcome for _, outcome in cases])
    assert table[..., :3].sum(axis=1).tolist() == outcomes[:, :3].tolist()
    assert table[:, -1, 3].tolist() == ((outcomes[:, 3].cumsum() - 2) % 2**16).tolist()
