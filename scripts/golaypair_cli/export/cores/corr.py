"""The correlator for one fixed pair."""

import math

import numpy as np

from golaypair import Pair
from golaypair.hardware.corr import IN_WIDTH, corr_core, corr_expected, corr_scale
from golaypair_cli.export.design import Design, frames, require_samples, ring_notes, without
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
    drop: bool,
    extra_registers: bool,
) -> Design:
    """Its vectors are a full-scale input that follows the signs of `a`, then seeded noise."""
    IN_WIDTH.require("--in-width", in_width)
    require_samples(pair.length, samples_per_chip)
    core = corr_core(
        pair,
        in_width,
        lanes,
        real=real,
        samples_per_chip=samples_per_chip,
        backpressure=not no_backpressure,
        target=target.name,
        drop=int(drop),
        extra_registers=extra_registers,
    )
    low, high = -(1 << in_width - 1), (1 << in_width - 1) - 1
    signs = np.repeat(np.stack([pair.a.real, pair.a.imag], axis=1), samples_per_chip, axis=0)
    count = _RANDOM_BEATS * lanes + -len(signs) % lanes
    noise = np.random.default_rng(1).integers(low, high, (count, 2), endpoint=True)
    x = np.vstack([np.where(signs > 0, low, high), noise])
    if real:
        x[:, 1] = 0

    scale = f"times 2^{-round(math.log2(corr_scale(core, pair)))}, with " + (
        "weights in fixed point" if core.fraction_bits else "a low bit dropped at each stage"
    )
    exact = not (core.fraction_bits or drop)
    notes = [
        f"Ra and Rb are the correlations with a and b, {'exact' if exact else scale}.",
        f"A sequence that starts at sample 0 peaks at sample "
        f"{(pair.length - 1) * samples_per_chip}. History reads as zero after reset.",
    ]
    wiring = {
        "s_axis_config_tdata": f"{core.config_width}'d0",
        "s_axis_config_tvalid": "1'b0",
        "s_axis_config_tready": "",
        "m_axis_tuser": "",
        "error": "",
    }
    return Design(
        core,
        summary=f"Correlates a stream with both sequences of a Golay pair of length {pair.length}.",
        ports=without(core.ports, wiring),
        wiring=wiring,
        vectors={
            "stimulus": frames(core.input_layout, x[:, : core.input_layout.fields]),
            "expected": frames(core.output_layout, corr_expected(core, pair, x)),
        },
        constants={"backpressure": core.parameters["BACKPRESSURE"]},
        notes=notes + ring_notes(core),
    )
