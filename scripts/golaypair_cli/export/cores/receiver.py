"""The 802.11ad receiver."""

import numpy as np

from golaypair import Pair
from golaypair.fixed_receiver import MIXER_GAIN
from golaypair.fixed_sync import FIELD, FRAME, PAIR, chips, preamble
from golaypair.hardware.receiver import IN_WIDTH, LANES, LEAD, receiver_core, receiver_expected
from golaypair_cli.export.design import Design, frames
from golaypair_cli.export.targets import Target

_BEFORE, _AFTER = 300, 724  # chips of noise around the test packet
_OFFSET = 0.005  # radians a chip
_CHANNEL = [1, 0, 0, 0.3j]


def design(
    pair: Pair, lanes: int, target: Target, in_width: int, rotate: bool, lead: int
) -> Design:
    """Its vectors are one packet with an echo and a carrier offset, in seeded noise."""
    if not (np.array_equal(pair.a, PAIR.a) and np.array_equal(pair.b, PAIR.b)):
        raise ValueError("--core receiver takes only the pair 802.11ad-128, whose packets it finds")
    LANES.require("--lanes", lanes)
    IN_WIDTH.require("--in-width", in_width)
    LEAD.require("--lead", lead)
    core = receiver_core(in_width, lanes, rotated=rotate, lead=lead, target=target.name)

    sent = np.convolve(np.pad(chips(preamble()), (_BEFORE, _AFTER)), _CHANNEL, "same")
    heard = sent * np.exp(1j * (_OFFSET + rotate * np.pi / 2) * np.arange(len(sent)))
    noise = np.random.default_rng(1).uniform(-0.2, 0.2, (len(sent), 2))
    x = np.rint((np.c_[heard.real, heard.imag] + noise) * 2 ** (in_width - 2)).astype(np.int64)

    return Design(
        core,
        summary="Finds 802.11ad packets, removes their carrier offset, and sends each one's "
        "impulse response.",
        ports=core.ports,
        bench="receiver_tb.v",
        vectors={
            "stimulus": frames(core.input_layout, x),
            "expected": frames(core.output_layout, *receiver_expected(core, x).results),
        },
        notes=[
            "The input is one sample a chip, "
            + ("with" if rotate else "without")
            + " the quarter turn a chip of pi/2-BPSK. It works from reset; tie `squelch` to 0.",
            f"A result is a header and {FRAME} taps. The header has, from the low end: the number "
            "of the estimation field's first sample (32 bits), the offset in 2^-21 turns a sample "
            "(16, signed), the strength (8), then a bit each for a control preamble, an incomplete "
            "field and a clipped input, and the mark 01010.",
            f"Tap {lead} is the path at that sample. The taps are the channel times "
            f"{FRAME * (len(FIELD) - 1)} times {MIXER_GAIN:.4f}. "
            f"`golaypair.hardware.Receiver({lead}).decode(data)` reads the results.",
        ],
    )
