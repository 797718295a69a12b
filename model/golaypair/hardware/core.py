"""What every description starts from: a top module and its parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


class Bits(int):
    """A parameter value of a known width. It prints as a sized Verilog literal."""

    width: int

    def __new__(cls, value: int, width: int) -> "Bits":
        bits = super().__new__(cls, value & ((1 << width) - 1))
        bits.width = width
        return bits

    def __getnewargs__(self) -> tuple[int, int]:  # type: ignore[override]
        return int(self), self.width

    def __repr__(self) -> str:
        return f"{self.width}'h{int(self):x}"


@dataclass(frozen=True)
class Core:
    """A top module and its parameters. Give a vector parameter as `Bits`.

    `extra_sources` are Verilog files outside the library, such as a wrapper that is the top.
    """

    top: str
    parameters: Mapping[str, int]
    extra_sources: tuple[Path, ...] = ()
