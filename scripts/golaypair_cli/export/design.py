"""What an export needs to know about a configured core."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from numpy.typing import ArrayLike

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import Port
from golaypair_cli.export.options import MAX_SAMPLES

STREAM_BENCH = "stream_tb.v"


class Vector(NamedTuple):
    """Test words of `bits` bits, each with its `tlast`."""

    bits: int
    beats: Sequence[tuple[int, bool]]


@dataclass(frozen=True)
class Design:
    """`ports` are the wrapper's, and go straight to the core unless `wiring` says otherwise.

    `wiring` maps a port of the core to a Verilog expression, and may use what `logic` declares.
    `bench` is a template, filled with `constants`; it reads each of `vectors` from a file.
    `attachments` are other files of the RTL folder. `files` are further texts, by path.
    """

    core: Core
    summary: str
    ports: Sequence[Port]
    vectors: Mapping[str, Vector]
    notes: Sequence[str]
    logic: Sequence[str] = ()
    wiring: Mapping[str, str] = field(default_factory=dict)
    bench: str = STREAM_BENCH
    constants: Mapping[str, int] = field(default_factory=dict)
    attachments: Sequence[str] = ()
    files: Mapping[str, str] = field(default_factory=dict)


def require_samples(length: int, samples_per_chip: int) -> None:
    if (samples := length * samples_per_chip) > MAX_SAMPLES:
        raise ValueError(
            f"--samples-per-chip {samples_per_chip} makes a sequence of {samples:,} samples; "
            f"with this pair it can be up to {MAX_SAMPLES // length}"
        )


def without(ports: Sequence[Port], hidden: Container[str]) -> list[Port]:
    """A core's ports, less those that the wrapper ties off or leaves open."""
    return [port for port in ports if port.name not in hidden]


def frames(layout: Layout, *values: ArrayLike) -> Vector:
    """A frame for each array of integers."""
    packed = [layout.pack(frame) for frame in values]
    beats = [(word, k == len(words) - 1) for words in packed for k, word in enumerate(words)]
    return Vector(layout.bits, beats)


def ring_notes(core: Core) -> list[str]:
    hexagonal = "I and Q are the coordinates x and y of x + y w, with w = exp(j pi/3)."
    return [hexagonal] if core.parameters.get("RING") else []
