"""Seeded 802.11ad traffic as a 12-bit converter records it, and signals that hold no packet."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from golaypair import preset
from golaypair.channel import simulate
from golaypair.fixed_sync import FIELD, FRAME, chips
from golaypair_dev.packets import PREAMBLES

Samples = NDArray[np.complex128]

PPM = 2 * np.pi * 60.48e9 / 1.76e9 * 1e-6
"""A carrier offset of one part in a million, in radians a chip."""
RMS = 400
"""Of signal and noise together, in the converter's steps."""
_SEGMENT = 1 << 14  # chips of a distraction that share an offset and a timing


class Sent(NamedTuple):
    """A stretch of samples with one packet, whose estimation field begins at `start`."""

    x: Samples
    start: int
    offset: float
    control: bool


def packet(
    rng: Generator,
    control: bool = False,
    snr_db: float = 40,
    *,
    timing: float | None = None,
    ppm: float | None = None,
    paths: Mapping[int, complex] | None = None,
    before: int | None = None,
    payload: int = 2500,
) -> Sent:
    """`before` chips of noise, a preamble and a payload. What is not given is drawn at random."""
    before = int(rng.integers(1500, 2500)) if before is None else before
    offset = PPM * (rng.uniform(-40, 40) if ppm is None else ppm)
    training = PREAMBLES["control" if control else "single-carrier"]
    sent = np.r_[np.zeros(before), training, _payload(rng, payload, control)]
    x = _received(rng, sent, snr_db, offset, timing, paths or {0: 1})
    return Sent(x, before + len(training) - FRAME * len(FIELD), offset, control)


def join(packets: Sequence[Sent]) -> tuple[Samples, list[Sent]]:
    """One after another, and each again with its start counted from the first."""
    begins = np.cumsum([0, *(len(sent.x) for sent in packets)]).tolist()
    moved = [p._replace(start=p.start + at) for p, at in zip(packets, begins, strict=False)]
    return np.concatenate([sent.x for sent in packets]), moved


def points(x: Samples, width: int = 12) -> NDArray[np.int64]:
    """The core's input, of shape (n, 2), with silence enough after it to bring out every result."""
    parts = np.rint(np.c_[x.real, x.imag]).clip(-(1 << width - 1), (1 << width - 1) - 1)
    return np.pad(parts.astype(np.int64), [(0, 10 * FRAME + -len(x) % FRAME), (0, 0)])


def distraction(rng: Generator, name: str, length: int) -> Samples:
    """One of `DISTRACTIONS`. Its SNR, offset and timing change every 16,384 chips."""
    parts = [
        _received(
            rng,
            DISTRACTIONS[name](rng, _SEGMENT),
            -100 if name == "noise" else rng.uniform(-10, 40),
            PPM * rng.uniform(-40, 40),
        )
        for _ in range(-(-length // _SEGMENT))
    ]
    return np.concatenate(parts)[:length]


def _received(
    rng: Generator,
    sent: NDArray[np.number],
    snr_db: float,
    offset: float,
    timing: float | None = None,
    paths: Mapping[int, complex] | Sequence[complex] = (1,),
) -> Samples:
    x = simulate(
        sent * np.exp(2j * np.pi * rng.random()),
        paths,
        timing=rng.uniform(-0.5, 0.5) if timing is None else timing,
        offset=offset,
        snr_db=snr_db,
        seed=int(rng.integers(1 << 31)),
    )
    return np.asarray(x[: len(sent)] * RMS / np.sqrt(1 + 10 ** (-snr_db / 10)))


def _payload(rng: Generator, length: int, control: bool) -> NDArray[np.float64]:
    """A control payload is spread by Ga32. Any other has Ga64 before each 448 bits."""
    if control:
        spread = np.kron(rng.choice([-1, 1], length // 32 + 1), preset("802.11ad-32").a.real)
        return np.asarray(spread[:length])
    blocks = rng.choice([-1.0, 1.0], (length // 512 + 1, 512))
    blocks[:, :64] = preset("802.11ad-64").a.real
    return blocks.ravel()[:length]


def _tone(rng: Generator, length: int) -> Samples:
    """Half of the tones repeat from one frame to the next, as a training field does."""
    cycles = rng.integers(FRAME) + rng.integers(2) * rng.random()
    return np.asarray(np.exp(2j * np.pi * cycles / FRAME * np.arange(length)))


def _repeated(blocks: str) -> Callable[[Generator, int], NDArray[np.number]]:
    def make(rng: Generator, length: int) -> NDArray[np.number]:
        return np.roll(np.resize(chips(blocks.split()), length), rng.integers(FRAME))

    return make


DISTRACTIONS: Mapping[str, Callable[[Generator, int], NDArray[np.number]]] = {
    "noise": lambda rng, length: np.ones(length),
    "payload": lambda rng, length: _payload(rng, length, False),
    "control payload": lambda rng, length: _payload(rng, length, True),
    "tones": _tone,
    "802.11ad beam training": _repeated("+a -b +a +b +a"),
    "802.11ay beam training": _repeated("+a -b +a +b +a -b"),
    "training field alone": _repeated("+a"),
}
