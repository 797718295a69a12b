"""A core's registers by name, over any object with `read` and `write`, such as PYNQ's MMIO."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol


class Bus(Protocol):
    """32-bit accesses at byte offsets from the core's base address."""

    def read(self, offset: int, /) -> int: ...

    def write(self, offset: int, value: int, /) -> object: ...


@dataclass(frozen=True)
class RegisterMap:
    """The two tables that `make registers` writes from a core's SystemRDL file."""

    offsets: Mapping[str, int]
    fields: Mapping[str, Mapping[str, tuple[int, int]]]

    def word(self, register: str, fields: Mapping[str, int]) -> int:
        """The word with these fields, and zero in the others."""
        word = 0
        for name, value in fields.items():
            if name not in self.fields[register]:
                raise ValueError(f"{name!r} is not one of {', '.join(self.fields[register])}")
            low, bits = self.fields[register][name]
            if not 0 <= value < 1 << bits:
                raise ValueError(f"{register}.{name} must be 0 to {(1 << bits) - 1}, not {value}")
            word |= int(value) << low
        return word

    def read(self, bus: Bus, register: str) -> dict[str, int]:
        word = int(bus.read(self.offsets[register]))
        fields = self.fields[register].items()
        return {name: word >> low & (1 << bits) - 1 for name, (low, bits) in fields}

    def write(self, bus: Bus, register: str, fields: Mapping[str, int]) -> None:
        bus.write(self.offsets[register], self.word(register, fields))
