"""The figures on golay_receiver's page, through the RTL: on a few packets, or if long on many."""

import numpy as np
import pytest
from scipy.io import loadmat

from golaypair.rotate import rotate
from golaypair_dev import ROOT
from golaypair_dev.receiver import trials
from golaypair_dev.receiver.traffic import DISTRACTIONS, PPM, join, packet
from golaypair_tb.run_receiver import run_receiver

pytestmark = pytest.mark.usefixtures("verilator")
KINDS = pytest.mark.parametrize("control", [False, True], ids=["single-carrier", "control"])


def sizes(few, many):
    return pytest.mark.parametrize("count", [few, pytest.param(many, marks=pytest.mark.long)])


def conditioned(x, signal, gain_db, dc):
    """`signal` is the stretch of `x` against whose size the DC is given."""
    return np.round((x + dc * np.sqrt(np.mean(abs(x[signal]) ** 2))) * 10 ** (gain_db / 20))


def db(result, delay):
    return 20 * np.log10(abs(result.taps[result.lead + delay] / result.taps[result.lead]))


@pytest.mark.parametrize(
    ("gain_db", "dc"),
    [*(pytest.param(0, dc, marks=pytest.mark.long) for dc in (0, 0.1)), (-18, 0), (-18, -0.1j)],
)
def test_the_control_recording(shared_data, gain_db, dc):
    """Its samples need 14 bits, and 12 once they are 18 dB weaker."""
    saved = loadmat(shared_data("control_phy.mat"))
    x = 2048 * (saved["selected_sample_i"] + 1j * saved["selected_sample_q"]).ravel()
    (result,), missed = run_receiver(conditioned(x, slice(4708, 5860), gain_db, dc))
    assert (result.start, result.kind, result.flags, missed) == (4708, "control", (), 0)
    assert result.offset == pytest.approx(0.0083, abs=0.0003)
    assert [db(result, 2), db(result, 3)] == pytest.approx([-19.7, -20.8], abs=0.5)


@pytest.mark.parametrize(("gain_db", "dc"), [(0, 0), (-18, 0), (0, 0.1), (-18, -0.1j)])
def test_the_over_the_air_recording(shared_data, gain_db, dc):
    x = rotate(4096 * np.fromfile(shared_data("ota_80211ad.cf32"), "<c8")[::2], -1)
    packets, missed = run_receiver(conditioned(x, slice(10230, 13558), gain_db, dc))
    first_chips = [10230, 30630, 49494, 66822, 84150, 99942, 115222]
    assert ([p.start - 2176 for p in packets], missed) == (first_chips, 0)
    assert {(p.kind, p.flags) for p in packets} == {("single-carrier", ())}
    assert [40 + abs(p.taps[p.lead + 40 :]).argmax() for p in packets] == [100] * 7
    # The DC stays in the taps, where it is 50 dB down, and so moves the echo by up to 0.5 dB.
    assert [db(p, 100) for p in packets] == pytest.approx([-25] * 7, abs=1 + 0.5 * bool(dc))


@KINDS
@pytest.mark.parametrize("timing", [0.5, pytest.param(None, marks=pytest.mark.long)])
@sizes(100, 2000)
def test_weak_packets_are_found(control, timing, count):
    score = trials.detection(11, count, control, -8, timing)
    assert score.found >= 0.99 * count and not score.wrong


@pytest.mark.parametrize("name", DISTRACTIONS)
@sizes(200_000, 10_000_000)
def test_nothing_is_found_without_a_packet(name, count):
    assert trials.false_alarms(12, name, count)[0] == 0


@KINDS
@pytest.mark.parametrize("most_ppm", [40, 4])
@sizes(21, 500)
def test_the_offset_leaves_no_false_tap(control, most_ppm, count):
    levels = trials.false_taps(13, count, control, most_ppm)
    assert len(levels) == count and max(levels) < -40


def test_packets_12000_chips_apart_are_all_served():
    """A single-carrier field comes only 7,776 chips after that of a control packet before it."""
    rng = np.random.default_rng(14)
    kinds = [False, False, True, True, False, True, False] * 3
    x, sent = join(
        [
            packet(rng, k, 0, timing=0, before=0, payload=12000 - (7552 if k else 3328))
            for k in kinds
        ]
    )
    packets, missed = trials.receive(x)
    assert [(p.start, p.kind == "control") for p in packets] == [(p.start, p.control) for p in sent]
    assert missed == 0


def test_the_taps_are_the_channel():
    paths = {0: 0.3j, 16: 1, 17: -0.4, 70: 0.1 + 0.2j, 127: 0.05}
    sent = packet(np.random.default_rng(15), timing=0, ppm=-33, paths=paths)
    (result,), _ = trials.receive(sent.x)
    assert (result.start, result.lead) == (sent.start + 16, 16)
    assert result.offset / PPM == pytest.approx(-33, abs=2)
    channel = [paths.get(delay, 0) for delay in range(128)]
    assert result.taps / result.taps[16] == pytest.approx(channel, abs=0.012)
    assert abs(result.taps[16]) == pytest.approx(1024 * 400, rel=0.01)


@sizes(60, 2000)
def test_the_start_is_that_of_the_stronger_of_two_paths(count):
    """No start is wrong. The page gives the share of such packets that is lost."""
    rng, lost = np.random.default_rng(16), 0
    for _ in range(-(-count // 100)):
        made = []
        for delay in rng.integers(1, 100, min(count, 100)).tolist():
            stronger = int(rng.choice([0, delay]))
            paths = {stronger: 1, delay - stronger: 0.7 * np.exp(2j * np.pi * rng.random())}
            sent = packet(rng, False, 20, timing=0, paths=paths)
            made.append(sent._replace(start=sent.start + stronger))
        x, sent = join(made)
        found = {p.start for p in trials.receive(x).packets}
        assert found <= {p.start for p in sent}
        lost += len(sent) - len(found)
    assert lost <= 0.002 * count


def test_the_example_on_the_page():
    page = (ROOT / "docs" / "golay_receiver.md").read_text()
    exec(page.split("```python\n")[1].split("```")[0], {})
