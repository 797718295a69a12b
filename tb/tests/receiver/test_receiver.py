"""golay_receiver against its model, bit for bit, and what it does when it cannot serve a packet."""

import numpy as np
import pytest

from golaypair.hardware.receiver import receiver_core
from golaypair.rotate import rotate
from golaypair_dev.receiver.traffic import distraction, join, packet, points
from golaypair_dev.receiver.trials import false_tap_db, receive
from golaypair_tb.benches.receiver import Job, Take
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.run_receiver import check, play_in_bulk, run_receiver
from golaypair_tb.runner import simulate

ROW = receiver_core(lanes=8)


def starts(packets):
    return [p.start for p in packets]


def as_input(core, x):
    given = core.parameters
    return points(rotate(x, given["ROTATED"]) * 2.0 ** (given["IN_WIDTH"] - 12), given["IN_WIDTH"])


def mixed_traffic(rng, count):
    """Either kind, weak or strong, with an echo, at any spacing; some clip, and some stop short."""
    sent = []
    for _ in range(count):
        paths = {0: 1, int(rng.integers(1, 128)): rng.normal() + 1j * rng.normal()}
        before, payload = map(int, rng.integers(0, 3000, 2))
        options = {"paths": paths, "before": before, "payload": payload}
        made = packet(rng, rng.random() < 0.3, rng.uniform(-12, 20), **options)
        end = made.start + int(rng.integers(1152)) if rng.random() < 0.2 else None
        sent.append(made._replace(x=made.x[:end] * rng.choice([0.05, 1, 1, 4])))
    return join(sent)[0]


@pytest.mark.long_under_verilator
def test_a_packet_after_a_reset_in_mid_packet(simulator):
    rng = np.random.default_rng(1)
    first, second = (packet(rng, timing=0, before=n, payload=0) for n in (7, 110))
    job = Job(
        ROW, [Take(points(first.x)[:3200], cut=True), Take(points(second.x))], stalls=(0, 0.3)
    )
    _, (packets, missed) = check(job, simulate(ROW, "receiver", job, simulator))
    assert (starts(packets), missed) == ([second.start], 0)
    assert packets[0].offset == pytest.approx(second.offset, abs=5e-4)


@pytest.mark.parametrize(
    ("width", "lanes", "options"),
    [
        (16, 1, {"rotated": True, "lead": 0}),
        pytest.param(21, 2, {"rotated": True, "target": "xilinx"}, marks=pytest.mark.long),
        pytest.param(6, 4, {"lead": 127, "target": "ice40"}, marks=pytest.mark.long),
        pytest.param(8, 8, {"rotated": True, "lead": 48}, marks=pytest.mark.long),
        pytest.param(4, 8, {"lead": 127, "target": "xilinx"}, marks=pytest.mark.long),
    ],
)
def test_other_sizes_follow_the_model(verilator, width, lanes, options):
    core, rng = receiver_core(width, lanes, **options), np.random.default_rng(lanes)
    x, sent = join([packet(rng, k % 4 == 0, 20, timing=0, before=4000 + k) for k in range(16)])
    takes = [Take(as_input(core, x)), Take(as_input(core, mixed_traffic(rng, 20)))]
    for stalls in ((0, 0), (0.3, 0.3)):
        job = Job(core, takes, stalls)
        clean, mixed = check(job, play_in_bulk(job))
        assert (starts(clean.packets), clean.missed) == (starts(sent), 0)
        assert max(map(false_tap_db, clean.packets)) < -25 and len(mixed.packets) > 5


def test_every_alignment_of_the_start(verilator):
    """The fields are 6,913 chips apart, which is just inside the limit on the page."""
    rng = np.random.default_rng(2)
    x, sent = join([packet(rng, timing=0, before=3585, payload=0) for _ in range(128)])
    assert len({p.start % 128 for p in sent}) == 128
    packets, missed = receive(x)
    assert (starts(packets), missed) == (starts(sent), 0)


@pytest.mark.parametrize("takes", [40, pytest.param(1500, marks=pytest.mark.long)])
def test_soak_with_resets(verilator, takes):
    """Resets come at any point. `check` holds each take to the model as if it were the first."""
    rng, runs = np.random.default_rng(takes), []
    for seed in range(takes // 10):
        whole = [points(mixed_traffic(rng, 3)) for _ in range(10)]
        cuts = [Take(x[: 8 * int(rng.integers(1, len(x) // 8))], cut=True) for x in whole]
        job = Job(ROW, [*cuts[:3], Take(whole[3]), *cuts[4:9], Take(whole[9])], rng.random(2) * 0.8)
        runs += check(job, play_in_bulk(job, seed))
    packets = [p for run in runs for p in run.packets]
    assert len(packets) > takes // 2 and sum(run.missed for run in runs)
    assert {flag for p in packets for flag in p.flags} >= {"clipped"}


def test_a_reset_on_any_clock_of_a_decision_leaves_nothing_behind(verilator):
    sent = packet(np.random.default_rng(3), timing=0, before=0, payload=0)
    x = points(sent.x)
    takes = [Take(x[:end], cut=True) for end in range(3072, 4096, 8)]
    job = Job(ROW, [take for cut in takes for take in (cut, Take(x[:8]))])
    assert check(job, play_in_bulk(job))[1::2] == [([], 0)] * len(takes)


def test_a_reset_while_the_output_is_stalled_leaves_nothing_behind(verilator):
    sent = packet(np.random.default_rng(3), timing=0, before=0, payload=9000)
    x = points(sent.x)
    job = Job(ROW, [*(Take(x[: 10_000 + 8 * k], cut=True) for k in range(4)), Take(x)], (0, 0.9))
    recordings = play_in_bulk(job)
    assert all(len(cut.last) < 129 for cut in recordings[:-1])
    assert starts(check(job, recordings)[-1].packets) == [sent.start]


def test_packets_that_come_too_close_are_counted(verilator):
    rng = np.random.default_rng(4)
    x, sent = join([packet(rng, timing=0, before=1500, payload=0) for _ in range(10)])
    packets, missed = receive(x)
    assert (starts(packets), missed) == (starts(sent)[::2], 5)


def test_packets_that_find_the_output_stalled_are_counted(verilator):
    rng = np.random.default_rng(5)
    x, sent = join([packet(rng, timing=0) for _ in range(10)])
    job = Job(ROW, [Take(points(x))], stalls=(0, 0.9))
    ((packets, missed),) = check(job, play_in_bulk(job))
    assert missed and len(packets) + missed == 10 and set(starts(packets)) < set(starts(sent))


@pytest.mark.parametrize("rest", ["noise", "payload"])
def test_a_field_cut_short_is_flagged_or_counted(verilator, rest):
    rng = np.random.default_rng(6)
    for kept in range(5 * 128, 1152 - 80, 37):
        sent = packet(rng, timing=0)
        x = np.r_[sent.x[: sent.start + kept], distraction(rng, rest, 2000)]
        packets, missed = receive(x)
        assert ([p.flags for p in packets], missed) in (([], 1), ([("incomplete",)], 0)), kept


def test_clipping_is_flagged_only_inside_the_window(verilator):
    sent = packet(np.random.default_rng(7), timing=0)
    for at, value, flags in (
        (-18, 2047, ()),
        (-16, 2047, ("clipped",)),
        (1134, -2048j, ("clipped",)),
        (1135, 2047, ()),
    ):
        x = sent.x.copy()
        x[sent.start + at] = value
        assert [p.flags for p in receive(x).packets] == [flags], at


def test_a_weak_signal_on_every_32nd_lag_is_taken_for_a_control_payload(verilator):
    rng, found = np.random.default_rng(11), {}
    for step in (32, 33):
        paths = {0: 1, step: 0.85j, 2 * step: -0.85, 3 * step: 0.85}
        x, _ = join([packet(rng, False, -2, timing=0, paths=paths) for _ in range(20)])
        found[step] = len(receive(x).packets)
    assert found[32] < 10 < found[33]


def test_squelch_ignores_the_weaker_packets(verilator):
    rng = np.random.default_rng(8)
    x, sent = join([packet(rng, False, snr_db, timing=0) for snr_db in (-8, 20, -8, 20)])
    job = Job(ROW, [Take(points(x))], squelch=80)
    ((packets, missed),) = check(job, play_in_bulk(job))
    assert (starts(packets), missed) == (starts(sent)[1::2], 0)


def test_the_check_sees_each_kind_of_fault(verilator):
    job = Job(ROW, [Take(points(packet(np.random.default_rng(9)).x))])
    (good,) = play_in_bulk(job)
    wrong_tap = good.values + (np.arange(129) == 70)[:, None]
    for fault, words in (
        ({"values": wrong_tap}, "sample 70"),
        ({"values": good.values + 1}, "start at"),
        ({"last": np.roll(good.last, 1)}, "tlast"),
        ({"missed": 1}, "missed"),
        ({"values": good.values[:0], "last": good.last[:0]}, "missed"),
    ):
        with pytest.raises(SimulationFailed, match=words):
            check(job, [good._replace(**fault)])


@pytest.mark.parametrize("name", ["verilator", pytest.param("icarus", marks=pytest.mark.long)])
def test_run_receiver_takes_a_packet_that_fills_the_capture(request, name):
    sent = packet(np.random.default_rng(10), timing=0, before=0, payload=0)
    packets, missed = run_receiver(
        np.round(sent.x[5 * 128 :]), simulator=request.getfixturevalue(name)
    )
    assert (starts(packets), missed) == ([sent.start - 5 * 128], 0)


@pytest.mark.parametrize(("x", "words"), [([0, 0.5], "sample 1.*integer"), ([2**20], "21 bits")])
def test_run_receiver_refuses_what_the_core_cannot_take(x, words):
    with pytest.raises(ValueError, match=words):
        run_receiver(x)
