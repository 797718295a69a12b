"""Runs golay_sounder at Verilator's own speed, without cocotb."""

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from golaypair.hardware import Sounder
from golaypair.hardware.sounder import SounderCore
from golaypair_tb.benches.sounder_listen import Heard, Job
from golaypair_tb.benches.sounder_rig import Result
from golaypair_tb.bulk import Pipe, Words, open_pipe
from golaypair_tb.errors import SimulationFailed

_MAIN = Path(__file__).parent / "benches" / "bulk_sounder.cpp"
_READ, _WRITE, _PLAY, _WAIT, _TAKE, _LOOP, _STALL, _RESET = range(8)
_PIPELINE = 400  # clocks; more than a sample takes to become a trigger, and that a first tap


class Board:
    """The driver's bus, and the converters. It fails if the core transmits before a `loop`."""

    def __init__(self, pipe: Pipe, core: SounderCore) -> None:
        self._pipe, self._core = pipe, core
        pipe.send(struct.pack("I", pipe.word_size))

    def read(self, offset: int) -> int:
        self._command(_READ, offset)
        return int.from_bytes(self._pipe.receive(4), "little")

    def write(self, offset: int, value: int) -> None:
        self._command(_WRITE, offset, value)

    def play(self, x: NDArray[np.complex128], pace: int = 1) -> None:
        """Receive these whole beats, one every `pace` clocks."""
        rows = Words.of_samples(self._core.rx_layout, np.c_[x.real, x.imag]).rows
        self._command(_PLAY, rows.shape[1], len(rows), pace, rows.tobytes())

    def loop(self, clocks: int) -> None:
        """Receive, on each of these clocks, what is being transmitted."""
        self._command(_LOOP, clocks)

    def wait(self, clocks: int) -> None:
        self._command(_WAIT, clocks)

    def stall_results(self, chance: float) -> None:
        self._command(_STALL, int(65536 * chance))

    def reset(self) -> None:
        self._command(_RESET)

    def take_results(self, cut: bool = False) -> list[Result]:
        """Those since the last call. The last may be unfinished, and is left out, only if `cut`."""
        self._command(_TAKE)
        beats = self._pipe.receive_beats()
        ends = np.flatnonzero(beats.last) + 1
        *users, rest = np.split(beats.user, ends)
        if (len(rest) and not cut) or any((user != user[0]).any() for user in users):
            raise SimulationFailed("golay_sounder: a result has no tlast, or its tuser changed")
        taps = np.split(beats.values @ np.array([1, 1j]), ends * self._core.parameters["LANES"])
        return [
            Result(int(u[0]) % 2**32, int(u[0]) >> 32, t) for u, t in zip(users, taps, strict=False)
        ]

    def _command(self, kind: int, a: int = 0, b: int = 0, c: int = 0, words: bytes = b"") -> None:
        self._pipe.send(struct.pack("4I", kind, a, b, c), words)


@contextmanager
def bulk_board(core: SounderCore) -> Iterator[Board]:
    with open_pipe(core, _MAIN, core.result_layout, seed=1) as pipe:
        yield Board(pipe, core)


def listen_in_bulk(job: Job) -> Heard:
    """What the bench sounder_listen returns for a job whose results are read as they come."""
    accum, lanes = job.settings.accum, job.core.parameters["LANES"]
    x = np.pad(job.x, (0, -len(job.x) % lanes))
    with bulk_board(job.core) as board:
        sounder = Sounder(board, job.core)
        sounder.program(job.pair, accum.burst, job.settings, listen=True, rx_turns=job.rx_turns)
        sounder.start()
        board.play(x, job.pace)
        board.wait(_PIPELINE + 16 * accum.taps // lanes)
        sounder.stop()
        results = board.take_results()
        if (counted := sounder.samples()) != len(x) % 2**32:
            raise SimulationFailed(f"golay_sounder counted {counted} of {len(x)} samples")
        return Heard(results, sounder.dropped(), sounder.events())
