"""Random 802.11ad packets, for the detection curves and the search's timings."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair import preset
from golaypair.burst import CEF
from golaypair.channel import simulate, transmit

PAIR, BURST = "802.11ad-128", "802.11ad-cef"
MOST_OFFSET = 0.00864  # radians a chip: 40 ppm at 60.48 GHz
PREAMBLES = {
    kind: transmit(preset(PAIR), " ".join((*training, *CEF, "-b")), gap=0)
    for kind, training in {
        "single-carrier": ("+a",) * 16 + ("-a",),
        "control": ("+b",) * 48 + ("-b", "-a"),
    }.items()
}
_FIELD_CHIPS = 128 * (len(CEF) + 1)
_PAYLOAD_CHIPS = 2000


def random_packet(snr_db: float, seed: int) -> tuple[NDArray[Any], float]:
    """A packet with payload in noise, and the time at which its estimation field starts.

    Its kind, phase, timing within a chip and offset up to 40 ppm are all drawn evenly.
    """
    rng = np.random.default_rng(seed)
    preamble = list(PREAMBLES.values())[rng.integers(2)]
    before, timing = int(rng.integers(1000, 2000)), rng.uniform(-0.5, 0.5)
    x = simulate(
        np.concatenate([preamble, rng.choice([-1, 1], _PAYLOAD_CHIPS)]),
        [np.exp(2j * np.pi * rng.random())],
        before=before,
        after=500,
        timing=timing,
        offset=rng.uniform(-MOST_OFFSET, MOST_OFFSET),
        snr_db=snr_db,
        seed=int(rng.integers(1 << 62)),
    )
    return x, before + len(preamble) - _FIELD_CHIPS + timing
