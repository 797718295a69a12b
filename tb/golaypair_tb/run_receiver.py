"""Streams samples through golay_receiver in a simulator, and holds every beat to the model.

Under Verilator it takes the C++ driver, and otherwise the cocotb bench.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.fixed_receiver import WINDOW
from golaypair.fixed_sync import DEAF_FRAMES, FRAME
from golaypair.hardware.packing import signed_width
from golaypair.hardware.receiver import IN_WIDTH, RESULT_BEATS, receiver_core, receiver_expected
from golaypair.hardware.receiver_driver import Packet, Receiver
from golaypair.samples import as_samples
from golaypair_tb import simulators
from golaypair_tb.benches.receiver import QUIET_CLOCKS, Job, Recording, Take
from golaypair_tb.bulk import Words, bulk_run, compare
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import simulate


class ReceiverRun(NamedTuple):
    """The packets that the core served, and the number that it counted as missed."""

    packets: list[Packet]
    missed: int


def run_receiver(x: ArrayLike, lanes: int = 8, simulator: str | None = None) -> ReceiverRun:
    """What the RTL finds in `x`: whole numbers, one sample a chip, with no quarter turns left.

    The core has 12-bit input, or as many bits as `x` needs. Silence comes before and after `x`.
    """
    points, before = _points(x), DEAF_FRAMES * FRAME
    width = max(12, signed_width([int(points.min(initial=0)), int(points.max(initial=0))]))
    points = np.pad(points, [(before, WINDOW + FRAME + -len(points) % FRAME), (0, 0)])
    job = Job(receiver_core(width, lanes), [Take(points)])
    if simulators.choose(simulator) == "verilator":
        recordings = play_in_bulk(job)
    else:
        recordings = simulate(job.core, "receiver", job, simulator)
    ((packets, missed),) = check(job, recordings)
    return ReceiverRun([replace(p, start=p.start - before) for p in packets], missed)


def play_in_bulk(job: Job, seed: int = 1) -> list[Recording]:
    """What the bench `receiver` returns, from the C++ driver."""
    core, recordings = job.core, []
    with bulk_run(core, core.output_layout, seed, {"squelch": job.squelch}, ["missed"]) as rtl:
        for x, cut in job.takes:
            words = [Words.of_samples(core.input_layout, x)]
            values, last, _ = rtl.play(words, None, job.stalls, cut, 0 if cut else QUIET_CLOCKS)
            recordings.append(Recording(values, last, rtl.status["missed"]))
            if not cut:
                rtl.play([], None, cut_by_reset=True)
    return recordings


def check(job: Job, recordings: list[Recording]) -> list[ReceiverRun]:
    """Each take's whole results, once they are known to be the model's.

    The core may leave out any of the model's results, but only if it counts it as missed.
    """
    runs = []
    for take, (values, last, missed) in zip(job.takes, recordings, strict=True):
        results, unconfirmed = receiver_expected(job.core, take.x, job.squelch)
        results[:, 0, 0] = (results[:, 0, 0] + job.first_index).astype(np.int32)
        served = np.isin(results[:, 0, 0], values[::RESULT_BEATS, 0])
        model = results[served].reshape(-1, 2)[: len(values) if take.cut else None]
        if len(values) != len(model):
            raise _failure(
                f"the results that start at {values[::RESULT_BEATS, 0].tolist()} have "
                f"{len(values)} beats; the model's start at {results[:, 0, 0].tolist()}"
            )
        counted = compare("m_axis", values, model, 1)
        if counted.mismatches:
            raise SimulationFailed(f"golay_receiver: {counted.first}\n{counted}", None, counted)
        if (last != (np.arange(1, len(last) + 1) % RESULT_BEATS == 0)).any():
            raise _failure("a beat has a wrong tlast")
        due = 0 if take.cut else (unconfirmed + int(np.sum(~served))) % (1 << 16)
        if missed != due:
            raise _failure(f"it counts {missed} packets as missed, and the model {due}")
        packets = Receiver(job.core.parameters["LEAD"]).decode(values.astype("<i4").tobytes())
        runs.append(ReceiverRun(packets, missed))
    return runs


def _failure(cause: str) -> SimulationFailed:
    return SimulationFailed(f"golay_receiver: {cause}")


def _points(x: ArrayLike) -> NDArray[np.int64]:
    samples = as_samples("x", x)
    parts = np.stack([samples.real, samples.imag], axis=1)
    limit = 1 << IN_WIDTH.high - 1
    for bad, reason in (
        (parts != np.rint(parts), "is not an integer"),
        ((parts < -limit) | (parts >= limit), f"does not fit the receiver's {IN_WIDTH.high} bits"),
    ):
        if bad.any():
            index = int(bad.any(axis=1).argmax())
            raise ValueError(f"input sample {index}, {samples[index]}, {reason}")
    return parts.astype(np.int64)
