"""Bursts: the one description that drives both transmit and receive."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from golaypair.table import AnyPair

CODES = ("+a", "+b", "-a", "-b")
CEF = ("-b", "-a", "+b", "-a", "-b", "+a", "-b", "-a")
STREAM_FIELDS = ("802.11ay-cef", "802.11ay-trn")  # `golaypair.channel` lays these out.
_DEFAULT_GAP = 128
_LONGEST_TRAIN = 65536


@dataclass(frozen=True, init=False)
class Burst:
    """`blocks` such as "+a" and "-b", each followed by `gap` silent chips, `repeats` times over."""

    blocks: tuple[str, ...]
    gap: int
    repeats: int

    def __init__(self, blocks: Iterable[str], gap: int = 0, repeats: int = 1) -> None:
        object.__setattr__(self, "blocks", tuple(blocks))
        object.__setattr__(self, "gap", _whole("gap", gap, 0))
        object.__setattr__(self, "repeats", _whole("repeats", repeats, 1))
        if not self.blocks:
            raise ValueError("a burst needs at least one block")
        for block in self.blocks:
            if block not in CODES:
                raise ValueError(f"block {block!r} is not one of +a, -a, +b, -b")

    @property
    def codes(self) -> tuple[int, ...]:
        """The blocks as the cores take them: bit 0 chooses b, and bit 1 negates."""
        return tuple(CODES.index(block) for block in self.blocks)

    def period(self, pair: AnyPair, samples_per_chip: int = 1) -> int:
        """Samples from the start of one block to the start of the next."""
        return (pair.length + self.gap) * _whole("samples_per_chip", samples_per_chip, 1)

    def waveform(self, pair: AnyPair, samples_per_chip: int = 1) -> NDArray[np.complex128]:
        """The samples to transmit, the gap after the last block included."""
        shapes = np.zeros((len(CODES), pair.length + self.gap), dtype=np.complex128)
        shapes[:, : pair.length] = pair.a, pair.b, -pair.a, -pair.b
        chips = shapes[list(self.codes * self.repeats)].ravel()
        return np.repeat(chips, _whole("samples_per_chip", samples_per_chip, 1))


def named_burst(name: str, gap: int | None = None, repeats: int = 1) -> Burst:
    """`pair`, `802.11ad-cef`, `ptm-<count>`, or a list of blocks such as "+a -b +a +b".

    `ptm-<count>` is a Prouhet-Thue-Morse train of `count` pulses. The gap defaults to none for
    `802.11ad-cef` and to 128 chips for the others.
    """
    if name == "802.11ad-cef":
        return Burst(CEF, 0 if gap is None else gap, repeats)
    if name in STREAM_FIELDS:
        raise ValueError(f"the burst {name} is for software alone: the sounder cannot sum it")
    gap = _DEFAULT_GAP if gap is None else gap
    words = name.replace(",", " ").lower().split()
    if words and all(re.fullmatch("[+-]?[ab]", word) for word in words):
        return Burst((word.rjust(2, "+") for word in words), gap, repeats)
    train = re.fullmatch(r"ptm-([0-9]+)", name)
    if not train and name != "pair":
        raise ValueError(
            f"unknown burst {name!r}: choose pair, ptm-<count>, 802.11ad-cef, "
            f"{', '.join(STREAM_FIELDS)}, or a list of blocks such as '+a -b +a +b'"
        )
    count = int(train[1]) if train else 2
    if not 2 <= count <= _LONGEST_TRAIN or count & (count - 1):
        raise ValueError(f"the count in {name!r} must be a power of two, 2 to {_LONGEST_TRAIN}")
    blocks = (CODES[pulse.bit_count() % 2] for pulse in range(count))
    return Burst(blocks, gap, repeats)


def _whole(name: str, value: object, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(value)
