"""The pulse compressor for one pair and its mate."""

import math

import numpy as np

from golaypair import Pair
from golaypair.hardware.compress import compress_core, compress_expected
from golaypair.hardware.corr import IN_WIDTH
from golaypair_cli.export.design import Design, frames, require_samples, ring_notes
from golaypair_cli.export.targets import Target

_RANDOM_BEATS = 64


def design(
    pair: Pair,
    lanes: int,
    target: Target,
    in_width: int,
    samples_per_chip: int,
    real: bool,
    no_backpressure: bool,
) -> Design:
    """Its vectors are full-scale inputs that follow the signs of a and b, then seeded noise."""
    IN_WIDTH.require("--in-width", in_width)
    require_samples(pair.length, samples_per_chip)
    core = compress_core(
        pair,
        in_width,
        lanes,
        real=real,
        samples_per_chip=samples_per_chip,
        backpressure=not no_backpressure,
        target=target.name,
    )
    high = (1 << in_width - 1) - 1
    signs = np.c_[pair.a.real, pair.a.imag, pair.b.real, pair.b.imag].repeat(samples_per_chip, 0)
    count = _RANDOM_BEATS * lanes + -len(signs) % lanes
    noise = np.random.default_rng(1).integers(~high, high, (count, 4), endpoint=True)
    x = np.vstack([np.where(signs > 0, ~high, high), noise]) * [1, not real, 1, not real]

    rounded = f"times 2^{-round(math.log2(core.scale))}, with weights in fixed point"
    notes = [
        "xa and xb are the responses to a and to b, each from the start of its own sequence.",
        "The outputs are Ra(xa) + Rb(xb) for the pair and for its mate, "
        f"{rounded if core.parameters['FRACTION_BITS'] else 'exact'}.",
        f"A path at sample 0 peaks at sample {(pair.length - 1) * samples_per_chip}. "
        "History reads as zero after reset, and runs on across `tlast`.",
    ]
    return Design(
        core,
        summary=f"Compresses the responses to a Golay pair of length {pair.length}, "
        "and to its mate.",
        ports=core.ports,
        vectors={
            "stimulus": frames(core.input_layout, x[:, :: 1 + real]),
            "expected": frames(core.output_layout, compress_expected(core, x[:, :2], x[:, 2:])),
        },
        constants={"backpressure": core.parameters["BACKPRESSURE"]},
        notes=notes + ring_notes(core),
    )
