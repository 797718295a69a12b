"""Plays a capture into a listening golay_sounder at Verilator's own speed, without cocotb."""

import struct
from pathlib import Path

import numpy as np

from golaypair.hardware import Sounder
from golaypair_tb.benches.sounder_listen import Heard, Job
from golaypair_tb.benches.sounder_rig import Result
from golaypair_tb.bulk import Beats, Pipe, Words, open_pipe
from golaypair_tb.errors import SimulationFailed

_MAIN = Path(__file__).parent / "benches" / "bulk_sounder.cpp"
_READ, _WRITE, _PLAY, _WAIT, _TAKE = range(5)
_PIPELINE = 400  # clocks; more than a sample takes to become a trigger, and that a first tap


class _Simulated:
    """The driver's bus."""

    def __init__(self, pipe: Pipe) -> None:
        self._pipe = pipe
        pipe.send(struct.pack("I", pipe.word_size))

    def command(self, kind: int, a: int = 0, b: int = 0, c: int = 0, words: bytes = b"") -> None:
        self._pipe.send(struct.pack("4I", kind, a, b, c), words)

    def read(self, offset: int) -> int:
        self.command(_READ, offset)
        return int.from_bytes(self._pipe.receive(4), "little")

    def write(self, offset: int, value: int) -> None:
        self.command(_WRITE, offset, value)


def listen_in_bulk(job: Job) -> Heard:
    """What the bench sounder_listen returns for a job whose results are read as they come."""
    core, accum, lanes = job.core, job.settings.accum, job.core.parameters["LANES"]
    x = np.pad(job.x, (0, -len(job.x) % lanes))
    rows = Words.of_samples(core.rx_layout, np.c_[x.real, x.imag]).rows
    with open_pipe(core, _MAIN, core.result_layout, seed=1) as pipe:
        bus = _Simulated(pipe)
        sounder = Sounder(bus, core)
        sounder.program(job.pair, accum.burst, job.settings, listen=True, rx_turns=job.rx_turns)
        sounder.start()
        bus.command(_PLAY, rows.shape[1], len(rows), job.pace, rows.tobytes())
        bus.command(_WAIT, _PIPELINE + 16 * accum.taps // lanes)
        sounder.stop()
        bus.command(_TAKE)
        beats = pipe.receive_beats()
        if (counted := sounder.samples()) != len(x) % 2**32:
            raise SimulationFailed(f"golay_sounder counted {counted} of {len(x)} samples")
        return Heard(_results(beats, lanes), sounder.dropped(), sounder.events())


def _results(beats: Beats, lanes: int) -> list[Result]:
    ends = np.flatnonzero(beats.last) + 1
    *users, rest = np.split(beats.user, ends)
    if len(rest) or any((user != user[0]).any() for user in users):
        raise SimulationFailed("golay_sounder: a result has no tlast, or its tuser changed")
    taps = np.split(beats.values @ np.array([1, 1j]), ends * lanes)
    return [
        Result(int(u[0]) % 2**32, int(u[0]) >> 32, t) for u, t in zip(users, taps, strict=False)
    ]
