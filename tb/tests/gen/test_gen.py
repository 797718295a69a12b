"""golay_gen and golay_psk_gen against the model, and their output against direct correlation."""

import dataclasses
import itertools
import random

import numpy as np
import pytest

from gen.pairs import UNITS, gentle_pair, integer_pair, polyphase_pair, psk_pair, shuffled
from golaypair import Eisenstein, Pair, preset
from golaypair.hardware.gen import gen_command, gen_core, gen_layout
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.rows_gen import ROWS
from golaypair_tb.benches.gen import GenJob, Order, gen_order, run_gen
from golaypair_tb.benches.trace import Script
from golaypair_tb.checkers import frame
from golaypair_tb.runner import simulate

QAM16 = Pair([2, 1, 3], [1, 3 + 1j, 1, 1], [1j, 1 - 3j, -1, 1j])
QAM64 = Pair([1, 2, 3], [1, 1 + 3j, 1 + 2j, 1], [1, 1 + 1j, 2 + 1j, 1])
LONG_UNDER_VERILATOR = pytest.mark.long_under_verilator
SELECTIONS = list(itertools.product((0, 1), repeat=2))


def play(core, orders, simulator, **options):
    """Every beat is checked in the bench. Without stalls, there must be one on every clock."""
    commands, beats = simulate(core, "gen", GenJob(gen_layout(core), orders, **options), simulator)
    assert len(commands) == len(orders)
    assert len(beats) == sum(len(order.beats) for order in orders)
    if not options:
        assert beats[-1].cycle - beats[0].cycle == len(beats) - 1
    return beats


def any_selection(rng, core, pairs):
    return [gen_order(core, pair, *rng.choice(SELECTIONS)) for pair in pairs]


def capture(core, pair, simulator, axis=1j):
    """All four sequences from the RTL, indexed [r, s, n]."""
    beats = play(core, [gen_order(core, pair, r, s) for r, s in SELECTIONS], simulator)
    x, y = gen_layout(core).unpack(beat.data for beat in beats).T
    return (x + axis * y).reshape(2, 2, -1)


def summed_autocorrelations(M):
    """For each row and each column, from lag 0."""
    for a, b in (*M, *M.transpose(1, 0, 2)):
        yield (np.correlate(a, a, "full") + np.correlate(b, b, "full"))[len(a) - 1 :]


def refused(command, beats):
    return Order(command, frame([0] * beats, user=1))


def with_field(command, at, width, value):
    return command & ~(((1 << width) - 1) << at) | value << at


def test_the_worked_examples(simulator):
    core = gen_core([QAM16, QAM64], lanes=2)
    beats = play(core, [gen_order(core, QAM16, 0, 1), gen_order(core, QAM64, 0, 0)], simulator)
    assert (gen_layout(core).unpack(beat.data for beat in beats) @ [1, 1j]).tolist() == [
        *[-1 + 3j, 3 + 1j, 1 + 3j, -3 + 1j, -3 - 1j, 1 - 3j, -3 + 1j, 1 + 3j],
        *[-5 + 5j, -3 - 1j, -3 - 1j, 1 + 7j, 1 - 7j, 3 - 1j, -3 + 1j, 5 + 5j],
    ]


@pytest.mark.parametrize("kind", UNITS)
@pytest.mark.parametrize(
    ("n_max", "lanes", "general", "width", "options"),
    [
        (1, 1, 2, 2, {}),
        (2, 8, 1, 5, {}),
        (3, 1, 4, 4, {"use_dsp": True}),
        (4, 2, 5, 3, {}),
        (5, 1, 0, 2, {"backpressure": False}),
        (5, 4, 2, 8, {"backpressure": False}),
        (6, 16, 2, 4, {}),
        (7, 32, 0, 2, {}),
    ],
)
def test_every_length_back_to_back(icarus, kind, n_max, lanes, general, width, options):
    rng = random.Random(n_max * lanes)
    lengths = shuffled(rng, n_max) + [rng.randint(1, n_max) for _ in range(6)]
    pairs = [
        integer_pair(rng, N, rng.choice([general, general // 2]), width, kind) for N in lengths
    ]
    core = gen_core(pairs, lanes, qam_stages=general, coef_width=width, **options)
    orders = any_selection(rng, core, pairs)
    assert not any(beat.user for beat in play(core, orders, icarus))


@pytest.mark.long
def test_length_65536_on_a_core_for_more(icarus):
    pair = integer_pair(random.Random(1), 16, general=1)
    core = gen_core([pair], lanes=32, n_max=20)
    play(core, [gen_order(core, pair, 1, 0)], icarus)


@pytest.mark.parametrize("general", [0, 2, 6])
def test_captured_rows_and_columns_are_complementary(icarus, general):
    pair = integer_pair(random.Random(general), 5, general)
    peak = np.prod([(c * c.conjugate() + s * s.conjugate()).real for c, s in pair.matrices[:, 0]])
    for total in summed_autocorrelations(capture(gen_core([pair], 2), pair, icarus)):
        assert total.tolist() == [peak] + [0] * 31


@LONG_UNDER_VERILATOR
def test_captured_hexagonal_rows_and_columns_are_complementary(simulator):
    pair = integer_pair(random.Random(4), 5, 1, kind=Eisenstein)
    M = capture(gen_core([pair], 4), pair, simulator)
    # Twice the real part and the height in units of sqrt(3) / 2 are integers, so this is exact.
    across, up = 2 * M.real + M.imag, M.imag
    parts = map(summed_autocorrelations, (across, up, across + 1j * up))
    for of_across, of_up, mixed in zip(*parts, strict=True):
        assert (of_across + 3 * of_up).tolist() == [4 * pair.peak] + [0] * 31
        assert not mixed.imag.any()


@pytest.mark.parametrize("stall", [0.2, 0.7])
def test_random_stalls(simulator, stall):
    rng = random.Random(5)
    pairs = [integer_pair(rng, rng.randint(1, 3), 1, width=2) for _ in range(80)]
    core = gen_core([QAM16, QAM64], lanes=2)
    play(core, any_selection(rng, core, pairs), simulator, stall=stall)


def test_stalls_that_fill_the_queue_of_a_long_chain(icarus):
    rng = random.Random(8)
    pairs = [integer_pair(rng, N, 7, width=2) for N in (6, 1, 7, 2, 1, 6)]
    core = gen_core(pairs)
    play(core, any_selection(rng, core, pairs), icarus, stall=0.7)


def test_stalls_and_a_reset_in_the_queue_of_many_lanes(icarus):
    rng = random.Random(9)
    pairs = [integer_pair(rng, N, 0) for N in (9, 1, 5, 10, 4)]
    core = gen_core(pairs, lanes=16)
    orders = any_selection(rng, core, pairs)
    play(core, orders, icarus, stall=0.7, interrupted=orders)


def test_reset_while_stalled_leaves_nothing_behind(simulator):
    core = gen_core([QAM16, QAM64], lanes=2)
    illegal = refused(with_field(gen_command(core, QAM16), 2, 6, 0), 1)
    interrupted = [illegal] + [gen_order(core, QAM16, 1, 1)] * 20
    play(core, [gen_order(core, QAM64, 0, 1)] * 2, simulator, interrupted=interrupted)


def test_a_long_chain_takes_a_command_on_the_first_clock_after_a_reset(icarus):
    core = gen_core([QAM16], qam_stages=3, coef_width=4, backpressure=False)
    script = Script(40, sends={"s_axis_t": [(0, {"data": gen_command(core, QAM16)})]})
    trace = simulate(core, "trace", (script, ["m_axis_tvalid"]), icarus)
    assert sum(clock["m_axis_tvalid"] for clock in trace) == QAM16.length


def test_illegal_commands_are_marked_and_spare_their_neighbours(simulator):
    core = gen_core([QAM16, QAM64], lanes=2)
    good = gen_order(core, QAM64, 1, 0)
    short = gen_command(core, Pair([2, 1], [1, 3, 1], [1, 1j, 1]))
    first_slot = 8 + 3 * 2 + 4 * 4
    illegal = [refused(with_field(good.command, 2, 6, N), 1) for N in (0, 4, 35, 63)]
    illegal += [
        refused(with_field(good.command, 8, 6, a | b << 2 | c << 4), 4)
        for a, b, c in itertools.product(range(4), repeat=3)
        if {a, b, c} != {1, 2, 3}
    ]
    illegal += [refused(with_field(short, at, 2, 3), 2) for at in (8, 10, first_slot)]
    play(core, [order for bad in illegal for order in (bad, good)], simulator)


def test_a_slot_or_an_entry_of_p_beyond_n_max_is_illegal(icarus):
    pair = integer_pair(random.Random(9), 5, general=1)
    core = gen_core([pair], lanes=16, n_max=9)
    good, first_slot = gen_order(core, pair, 0, 1), 8 + 9 * 4 + 10 * 4
    fields = itertools.product((8, first_slot), range(6, 16))
    illegal = [refused(with_field(good.command, at, 4, value), 2) for at, value in fields]
    play(core, [*illegal, good], icarus)


def test_any_one_lane_that_does_not_fit_marks_the_beat(icarus):
    pairs = []
    for lane in range(16):
        h = [0, *(lane >> bit & 1 for bit in range(4)), 0]
        C, S = zip(*((2, 1) if a == b else (1, 2) for a, b in itertools.pairwise(h)), strict=True)
        pairs.append(Pair([1, 2, 3, 4], C, S))
        assert np.flatnonzero(abs(pairs[-1].a) > 8).tolist() == [lane]
    core = gen_core(pairs, lanes=16, out_width=5)
    assert all(beat.user for beat in play(core, [gen_order(core, p, 0, 0) for p in pairs], icarus))


def test_entries_beyond_n_are_ignored(icarus):
    core = gen_core([QAM16], lanes=2, n_max=5)
    order = gen_order(core, QAM16, 0, 1)
    command = with_field(with_field(order.command, 8 + 9, 6, 0o71), 8 + 15 + 16, 8, 0x9D)
    play(core, [dataclasses.replace(order, command=command)], icarus)


@pytest.mark.parametrize("M", [6, 10])
def test_a_phase_of_m_or_more_is_illegal(icarus, M):
    rng = random.Random(M)
    pair = integer_pair(rng, 2, kind=Eisenstein) if M == 6 else psk_pair(rng, 2, M)
    core = gen_core([pair], M=None if M == 6 else M)
    good, width = gen_order(core, pair, 0, 0), M.bit_length()
    illegal = [refused(with_field(good.command, 12 + k * width, width, M), 4) for k in range(6)]
    play(core, [*illegal, good], icarus, stall=0.3)


@pytest.mark.parametrize("kind", UNITS)
@pytest.mark.parametrize(("lanes", "general", "out_width"), [(1, 5, 5), (1, 1, 2), (16, 2, 4)])
def test_exactly_the_symbols_that_do_not_fit_are_marked(icarus, kind, lanes, general, out_width):
    rng = random.Random(out_width)
    pairs = [integer_pair(rng, 4, rng.randint(1, general), 3, kind) for _ in range(30)]
    core = gen_core(pairs, lanes, out_width=out_width)
    assert {beat.user for beat in play(core, any_selection(rng, core, pairs), icarus)} == {0, 1}


@pytest.mark.parametrize("phase_out", [False, True])
@pytest.mark.parametrize(("M", "lanes"), [(2, 2), (6, 8), (8, 1), (12, 4), (250, 2), (1024, 1)])
def test_psk(icarus, M, lanes, phase_out):
    rng = random.Random(M)
    pairs = [psk_pair(rng, N, M) for N in shuffled(rng, 6)]
    core = gen_core(pairs, lanes, M=M, phase_out=phase_out)
    play(core, any_selection(rng, core, pairs), icarus)


@pytest.mark.parametrize(
    ("pair", "top"),
    [
        (psk_pair(random.Random(1), 6, 24), "golay_psk_gen"),
        pytest.param(
            polyphase_pair(random.Random(2), 6, smallest=0.5),
            "golay_gen",
            marks=LONG_UNDER_VERILATOR,
        ),
        pytest.param(
            integer_pair(random.Random(3), 6, 2, kind=Eisenstein),
            "golay_gen",
            marks=LONG_UNDER_VERILATOR,
        ),
    ],
    ids=["psk", "polyphase", "hexagonal"],
)
def test_cartesian_output_is_the_pair_at_full_scale(simulator, pair, top):
    core = gen_core([pair], cartesian=True)
    assert core.top == top
    M = capture(core, pair, simulator)
    ideal = np.array([[pair.sequence(r, s) for s in (0, 1)] for r in (0, 1)])
    assert 32700 < abs(M).max() < 32768
    assert abs(M - ideal * np.vdot(ideal, M).real / np.vdot(ideal, ideal).real).max() < 4
    for total in summed_autocorrelations(M):
        assert abs(total[1:]).max() < 1e-4 * total[0].real


@pytest.mark.parametrize(
    ("width", "lanes", "use_dsp"), [(8, 4, False), (12, 2, True), (24, 1, True)]
)
def test_rounded_chains_of_other_widths(icarus, width, lanes, use_dsp):
    rng = random.Random(width)
    pairs = [polyphase_pair(rng, N) for N in (3, 1, 4, 2)] + [QAM16]
    core = gen_core(pairs, lanes, out_width=width, use_dsp=use_dsp)
    assert not any(beat.user for beat in play(core, any_selection(rng, core, pairs), icarus))


@pytest.mark.parametrize(
    "row", [row for row in ROWS if not isinstance(row.subject, Export)], ids=lambda row: row.name
)
def test_benchmark_rows(icarus, row):
    rng = random.Random(6)
    stages = row.core.parameters["QAM_STAGES"]
    pairs = [integer_pair(rng, N, stages, width=2) for N in (10, 6, 1, 7)]
    pairs += [integer_pair(rng, 6, min(stages, 2), width=4), QAM64 if stages else pairs[1]]
    # The pairs above often overflow. These use every stage that they can, and fit.
    fitting = [gentle_pair(rng, N, stages) for N in (1, 1, 2, 5, 1, 10)]
    orders = any_selection(rng, row.core, pairs + fitting)
    assert not any(beat.user for order in orders[len(pairs) :] for beat in order.beats)
    play(row.core, orders, icarus)


@pytest.mark.parametrize(
    "pair", [preset("802.11ad-32"), QAM16, integer_pair(random.Random(7), 3, 1, kind=Eisenstein)]
)
def test_run_gen_returns_a_and_b(icarus, pair):
    assert np.array_equal(run_gen(pair, lanes=16, simulator=icarus), [pair.a, pair.b])


@pytest.mark.parametrize(
    ("options", "pair", "message"),
    [
        ({"lanes": 3}, QAM16, "not 3"),
        ({"M": 7}, QAM16, "not 7"),
        ({"M": 8}, QAM16, "not a point of 8-PSK"),
        ({"phase_out": True}, QAM16, "needs M-PSK"),
        ({"n_max": 2}, QAM16, "N = 3"),
        ({"coef_width": 2}, QAM16, "3-bit coefficients"),
        ({}, QAM64, "2 QAM stages"),
        ({}, Pair([1], [1, 0.5], [1, 1]), "complex pair"),
    ],
)
def test_what_a_core_cannot_play_is_refused(options, pair, message):
    with pytest.raises(ValueError, match=message):
        gen_command(gen_core([QAM16], **options), pair)
