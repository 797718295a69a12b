"""The correlator for one fixed pair."""

import math

import numpy as np

from golaypair import Pair
from golaypair.hardware.corr import corr_core, corr_expected, corr_scale
from golaypair_cli.export.design import (
    CLOCK_PORTS,
    Design,
    Port,
    data_port,
    frames,
    handshake,
    ring_notes,
)

_RANDOM_BEATS = 64


def corr_design(
    pair: Pair, lanes: int, backpressure: bool, in_width: int, real: bool, samples_per_chip: int
) -> Design:
    """Its vectors are a full-scale input that follows the signs of `a`, then seeded noise."""
    core = corr_core(
        pair,
        in_width,
        lanes,
        real=real,
        samples_per_chip=samples_per_chip,
        backpressure=backpressure,
    )
    low, high = -(1 << in_width - 1), (1 << in_width - 1) - 1
    signs = np.repeat(np.stack([pair.a.real, pair.a.imag], axis=1), samples_per_chip, axis=0)
    count = _RANDOM_BEATS * lanes + -len(signs) % lanes
    noise = np.random.default_rng(1).integers(low, high, (count, 2), endpoint=True)
    x = np.vstack([np.where(signs > 0, low, high), noise])
    if real:
        x[:, 1] = 0

    scale = f"times 2^{-round(math.log2(corr_scale(core, pair)))}, with weights in fixed point"
    notes = [
        f"Ra and Rb are the correlations with a and b, {scale if core.fraction_bits else 'exact'}.",
        f"A sequence that starts at sample 0 peaks at sample "
        f"{(pair.length - 1) * samples_per_chip}. History reads as zero after reset.",
    ]
    return Design(
        core,
        summary=f"Correlates a stream with both sequences of a Golay pair of length {pair.length}.",
        ports=[
            *CLOCK_PORTS,
            data_port("input", "s_axis_tdata", core.input_layout, "I" if real else "I, Q"),
            Port("input", "s_axis_tlast", 1, "Travels with its beat; tie low if unused"),
            *handshake("s_axis"),
            data_port("output", "m_axis_tdata", core.output_layout, "Ra.I, Ra.Q, Rb.I, Rb.Q"),
            Port("output", "m_axis_tlast", 1, "The input beat's `tlast`"),
            *handshake("m_axis", backpressure),
        ],
        wiring={
            "s_axis_config_tdata": f"{_config_bits(pair.N, core.parameters['COEF_WIDTH'])}'d0",
            "s_axis_config_tvalid": "1'b0",
            "s_axis_config_tready": "",
            "m_axis_tuser": "",
            "error": "",
        },
        vectors={
            "stimulus": frames(core.input_layout, x[:, : core.input_layout.fields]),
            "expected": frames(core.output_layout, corr_expected(core, pair, x)),
        },
        constants={"backpressure": int(backpressure)},
        notes=notes + ring_notes(core),
    )


def _config_bits(N: int, coef_width: int) -> int:
    return 8 * (N + (coef_width * (N + 1) + 1) // 2)
