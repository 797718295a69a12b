"""Runs of the RTL at its default settings, each held to the model, and what they count."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from golaypair.hardware import Packet
from golaypair.hardware.receiver import receiver_core
from golaypair_dev.receiver.traffic import Samples, Sent, distraction, join, packet, points
from golaypair_tb.benches.receiver import Job, Take
from golaypair_tb.run_receiver import ReceiverRun, check, play_in_bulk

_PACKETS_A_RUN = 100
_SAMPLES_A_RUN = 1 << 20


@dataclass(frozen=True)
class Score:
    """A report is `found` if it is within a chip of a packet's start, and else `wrong`."""

    sent: int = 0
    found: int = 0
    wrong: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(self.sent + other.sent, self.found + other.found, self.wrong + other.wrong)


def receive(x: Samples) -> ReceiverRun:
    """Through the row `receiver_ad`, with a sample on every lane of every clock."""
    job = Job(receiver_core(lanes=8), [Take(points(x))])
    return check(job, play_in_bulk(job))[0]


def score(sent: Sequence[Sent], starts: Iterable[int]) -> Score:
    near = abs(np.subtract.outer(list(starts), [packet.start for packet in sent])) <= 1
    return Score(len(sent), int(near.any(axis=0).sum()), int((~near.any(axis=1)).sum()))


def traffic(seed: int, count: int, **options: Any) -> Iterator[tuple[Samples, list[Sent]]]:
    """`count` packets, in runs of a size that suits the simulator. `options` are `packet`'s."""
    rng = np.random.default_rng(seed)
    for done in range(0, count, _PACKETS_A_RUN):
        yield join([packet(rng, **options) for _ in range(min(count - done, _PACKETS_A_RUN))])


def detection(seed: int, count: int, control: bool, snr_db: float, timing: float | None) -> Score:
    """A packet that is reported as the other kind is not found, and is wrong."""
    total, kind = Score(), "control" if control else "single-carrier"
    for x, sent in traffic(seed, count, control=control, snr_db=snr_db, timing=timing):
        total += score(sent, (p.start if p.kind == kind else -2 for p in receive(x).packets))
    return total


def false_alarms(seed: int, name: str, samples: int) -> tuple[int, int]:
    """The results that one of the distractions gives, and the packets that it counts as missed."""
    rng = np.random.default_rng(seed)
    lengths = (min(samples - done, _SAMPLES_A_RUN) for done in range(0, samples, _SAMPLES_A_RUN))
    runs = [receive(distraction(rng, name, length)) for length in lengths]
    return sum(len(run.packets) for run in runs), sum(run.missed for run in runs)


def false_tap_db(result: Packet, delays: Iterable[int] = (0,)) -> float:
    """The largest tap that is at none of these delays, against the strongest."""
    sizes = abs(result.taps)
    others = np.delete(sizes, [result.lead + delay for delay in delays])
    return float(20 * np.log10(others.max() / sizes.max()))


def false_taps(seed: int, count: int, control: bool, most_ppm: float = 40) -> list[float]:
    """`false_tap_db` of each packet, at 40 dB, on one path, with the offsets evenly spread."""
    rng = np.random.default_rng(seed)
    sent = [packet(rng, control, timing=0, ppm=ppm) for ppm in np.linspace(-1, 1, count) * most_ppm]
    runs = (sent[at : at + _PACKETS_A_RUN] for at in range(0, count, _PACKETS_A_RUN))
    return [false_tap_db(result) for run in runs for result in receive(join(run)[0]).packets]
