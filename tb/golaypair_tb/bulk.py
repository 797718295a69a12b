"""Plays arrays through a stream core at Verilator's own speed, without cocotb.

with bulk_run(core, layout) as rtl:
    beats = rtl.play([Words.of(commands, width)], due=1000, stalls=(0.2, 0.2))
"""

import struct
import subprocess
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout, field_bits
from golaypair_tb.errors import Comparison, Mismatch, SimulationFailed
from golaypair_tb.runner import start_program

WIDEST_FIELD = 64
_MAIN = Path(__file__).parent / "benches" / "bulk.cpp"
_FRAME, _CONFIG, _DRAIN, _RESET = range(4)
_ANY_NUMBER = 0xFFFFFFFF


@dataclass(frozen=True)
class Words:
    """One frame for `s_axis`, or for `s_axis_config`: a row of bytes a word."""

    rows: NDArray[np.uint8]
    config: bool = False

    @classmethod
    def of(cls, words: Iterable[int], width: int, config: bool = False) -> "Words":
        size = field_bits(width) // 8
        raw = b"".join(word.to_bytes(size, "little") for word in words)
        return cls(np.frombuffer(raw, np.uint8).reshape(-1, size), config)

    @classmethod
    def of_samples(cls, layout: Layout, values: NDArray[Any]) -> "Words":
        """`values` has the shape (samples, fields), and fills whole beats."""
        size = field_bits(layout.width) // 8
        fields = np.ascontiguousarray(values, "<i8").reshape(-1, 1).view(np.uint8)[:, :size]
        return cls(fields.reshape(len(values) // layout.lanes, -1))


class Beats(NamedTuple):
    """`values` has the shape (samples, fields); `last` and `user` have an entry a beat."""

    values: NDArray[np.int64]
    last: NDArray[np.bool_]
    user: NDArray[np.int64]


class Pipe:
    """This end of a running C++ driver, whose core's `m_axis` has this layout."""

    def __init__(self, program: subprocess.Popen[bytes], top: str, layout: Layout) -> None:
        assert program.stdin and program.stdout and program.stderr
        self._to, self._from, self._complaints = program.stdin, program.stdout, program.stderr
        self._top, self._layout = top, layout
        self.word_size = layout.bits // 8

    def send(self, *parts: bytes) -> None:
        with suppress(BrokenPipeError):  # `receive` gives the reason
            self._to.writelines(parts)
            self._to.flush()

    def receive(self, size: int) -> bytes:
        data = self._from.read(size)
        if len(data) < size:
            cause = self._complaints.read().decode().strip() or "the simulator stopped"
            raise SimulationFailed(f"{self._top} under verilator: {cause}")
        return data

    def receive_beats(self) -> Beats:
        (count,) = struct.unpack("I", self.receive(4))
        field, step = field_bits(self._layout.width) // 8, 8 + self.word_size
        data = self.receive(count * step) + bytes(16)
        marks: NDArray[np.int64] = np.ndarray(count, "<i8", data, 0, step)
        # Read eight bytes at every field; the shifts drop its neighbours and extend its sign.
        shape, spare = (count, self.word_size // field), 64 - 8 * field
        wide: NDArray[np.int64] = np.ndarray(shape, "<i8", data, 8, (step, field))
        values = (wide << spare >> spare).reshape(-1, self._layout.fields)
        return Beats(values, marks & 1 != 0, marks >> 1)


@contextmanager
def open_pipe(
    core: Core, main: Path, layout: Layout, seed: int, header: str = ""
) -> Iterator[Pipe]:
    """Build `core` with the driver `main`, and start it from random registers."""
    if layout.width > WIDEST_FIELD:
        raise ValueError(
            f"a bulk run takes fields of up to {WIDEST_FIELD} bits, not {layout.width}"
        )
    with suppress(BrokenPipeError), start_program(core, main, seed, header) as program:
        try:
            yield Pipe(program, core.top, layout)
        finally:
            program.kill()


class BulkRun:
    """One running simulation. The core keeps its state from one `play` to the next.

    `status` holds the status ports, as they were when the last `play` ended.
    """

    def __init__(self, pipe: Pipe, status: Sequence[str]) -> None:
        self._pipe = pipe
        self.status = dict.fromkeys(status, 0)

    def play(
        self,
        frames: Iterable[Words],
        due: int | None,
        stalls: tuple[float, float] = (0.0, 0.0),
        cut_by_reset: bool = False,
        quiet: int = 64,
    ) -> Beats:
        """Send the frames in turn, and return the `due` beats that answer them; None is any number.

        It ends when the output has then been idle for `quiet` clocks. `stalls` are the chances of
        a pause at the input and at the output. With `cut_by_reset` the core is reset soon after
        the last word, or at once if `quiet` is 0, and the beats still inside it are lost.
        """
        pipe, chances = self._pipe, (int(65536 * p) for p in stalls)
        pipe.send(
            struct.pack("5I", pipe.word_size, _ANY_NUMBER if due is None else due, quiet, *chances)
        )
        for frame in frames:
            kind = _CONFIG if frame.config else _FRAME
            pipe.send(struct.pack("3I", kind, *frame.rows.shape[::-1]), frame.rows.tobytes())
        pipe.send(struct.pack("3I", _RESET if cut_by_reset else _DRAIN, 0, 0))
        beats = pipe.receive_beats()
        self.status = {port: int.from_bytes(pipe.receive(8), "little") for port in self.status}
        return beats


@contextmanager
def bulk_run(
    core: Core,
    layout: Layout,
    seed: int = 1,
    settings: Mapping[str, int] | None = None,
    status: Sequence[str] = (),
) -> Iterator[BulkRun]:
    """Start `core`, whose `m_axis` has this layout.

    `settings` are input ports that hold their values throughout, and `status` names output ports.
    """
    settings = settings or {}
    header = "".join(
        f"#define {name}(X) {' '.join(f'X({port})' for port in ports)}\n"
        for name, ports in (("SETTINGS", settings), ("STATUS", status))
    )
    with open_pipe(core, _MAIN, layout, seed, header) as pipe:
        pipe.send(*(struct.pack("Q", value) for value in settings.values()))
        yield BulkRun(pipe, status)


def compare(port: str, rtl: NDArray[Any], model: NDArray[Any], lanes: int) -> Comparison:
    """Two arrays of the shape (samples, fields), sample by sample."""
    if np.array_equal(rtl, model):
        return Comparison(len(rtl))
    wrong = np.flatnonzero((rtl != model).any(axis=1))
    at = int(wrong[0])
    first = Mismatch(port, at, at % lanes, rtl[at].tolist(), model[at].tolist())
    return Comparison(len(rtl), len(wrong), first)
