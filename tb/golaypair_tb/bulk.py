"""Plays arrays through a generator or a correlator at Verilator's own speed, without cocotb.

with bulk_run(core, layout) as rtl:
    beats = rtl.play([Words.of(commands, width)], due=1000, stalls=(0.2, 0.2))
"""

import struct
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout, field_bits
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.runner import start_program

_MAIN = Path(__file__).parent / "benches" / "bulk.cpp"
_FRAME, _CONFIG, _DRAIN, _RESET = range(4)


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
        fields = values.astype("<i8").reshape(-1, 1).view(np.uint8)[:, :size]
        return cls(fields.reshape(len(values) // layout.lanes, -1))


class Beats(NamedTuple):
    """`values` has the shape (samples, fields); `last` and `user` have an entry a beat."""

    values: NDArray[np.int64]
    last: NDArray[np.bool_]
    user: NDArray[np.bool_]


class BulkRun:
    """One running simulation. The core keeps its state from one `play` to the next."""

    def __init__(self, program: subprocess.Popen[bytes], top: str, layout: Layout) -> None:
        assert program.stdin and program.stdout and program.stderr
        self._to, self._from, self._complaints = program.stdin, program.stdout, program.stderr
        self._top, self._layout = top, layout

    def play(
        self,
        frames: Iterable[Words],
        due: int,
        stalls: tuple[float, float] = (0.0, 0.0),
        cut_by_reset: bool = False,
    ) -> Beats:
        """Send the frames in turn, and return the `due` beats that answer them.

        `stalls` are the chances of a pause at the input and at the output. With `cut_by_reset`
        the core is reset soon after the last word, and the beats still inside it are lost.
        """
        field = field_bits(self._layout.width) // 8
        size = field * self._layout.fields * self._layout.lanes
        with suppress(BrokenPipeError):  # `_read` gives the reason
            self._to.write(struct.pack("4I", size, due, *(int(65536 * p) for p in stalls)))
            for frame in frames:
                kind = _CONFIG if frame.config else _FRAME
                self._to.write(struct.pack("3I", kind, *frame.rows.shape[::-1]))
                self._to.write(frame.rows.tobytes())
            self._to.write(struct.pack("3I", _RESET if cut_by_reset else _DRAIN, 0, 0))
            self._to.flush()
        (count,) = struct.unpack("I", self._read(4))
        beats = np.frombuffer(self._read(count * (1 + size)), np.uint8).reshape(count, 1 + size)
        # Read eight bytes at every field; the shifts drop its neighbours and extend its sign.
        data, spare = beats[:, 1:].tobytes(), 64 - 8 * field
        wide: NDArray[np.int64] = np.ndarray(len(data) // field, "<i8", data + bytes(8), 0, field)
        values = (wide << spare >> spare).reshape(-1, self._layout.fields)
        return Beats(values, beats[:, 0] & 1 != 0, beats[:, 0] & 2 != 0)

    def _read(self, size: int) -> bytes:
        data = self._from.read(size)
        if len(data) < size:
            cause = self._complaints.read().decode().strip() or "the simulator stopped"
            raise SimulationFailed(f"{self._top} under verilator: {cause}")
        return data


@contextmanager
def bulk_run(core: Core, layout: Layout, seed: int = 1) -> Iterator[BulkRun]:
    """Build `core`, whose `m_axis` has this layout, and start it from random registers."""
    if layout.width > 64:
        raise ValueError(f"a bulk run takes fields of up to 64 bits, not {layout.width}")
    with suppress(BrokenPipeError), start_program(core, _MAIN, seed) as program:
        yield BulkRun(program, core.top, layout)
