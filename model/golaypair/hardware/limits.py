"""The values that a core's option may take."""

from typing import NamedTuple

from golaypair.rings import integer


class Limit(NamedTuple):
    """From `low` to `high`, both included."""

    low: int
    high: int
    powers_of_two: bool = False

    def require(self, name: str, value: int) -> None:
        """A ValueError unless `value` is within it. `name` is what the user calls the value."""
        within = self.low <= integer(name, value) <= self.high
        if not within or (self.powers_of_two and value & (value - 1)):
            kind = "a power of two " if self.powers_of_two else ""
            raise ValueError(f"{name} must be {kind}from {self.low} to {self.high}, not {value}")


def require_lanes(lanes: int) -> None:
    if integer("lanes", lanes) < 1 or lanes & (lanes - 1):
        raise ValueError(f"lanes must be a power of two, not {lanes}")
