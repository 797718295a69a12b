"""The channel sounder, sized for one pair."""

import numpy as np

from golaypair import Pair, correlate
from golaypair.accum import Accumulator
from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair.hardware.corr import corr_core
from golaypair.hardware.detect import MOST_IN_WIDTH
from golaypair.hardware.limits import Limit
from golaypair.hardware.ports import ADDRESS_BITS
from golaypair.hardware.sounder import (
    LANES,
    LEAST_REACH,
    MOST_TAPS,
    register_word,
    sounder_core,
    sounder_settings,
)
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair_cli.export.design import Design, Vector, frames
from golaypair_cli.export.targets import Target

_CHANNEL = (2, 0, 0, 1j)
_NOTES = (
    "golay_sounder.rdl describes the registers, and golay_sounder.h gives them for C.",
    "The delays are fixed. The weights, the burst and the window are set in registers.",
    "tb/settings.mem holds the register writes, offset then word, that measure the burst +a, +b "
    "through a loop of one beat. The bench then writes `start`, waits for `running`, and writes "
    "`transmit`. It checks the burst and the response of a channel with one echo.",
    "Latency depends on the burst and the window. `make` prints it for the bench's burst.",
)


def design(pair: Pair, lanes: int, target: Target, in_width: int, samples_per_chip: int) -> Design:
    """Its vectors are one measurement of a channel with an echo."""
    _check(pair, lanes, in_width, samples_per_chip)
    core = sounder_core(
        pair, in_width, lanes, runtime_delays=False, samples_per_chip=samples_per_chip
    )
    burst = named_burst("pair")
    settings = receiver(pair, burst, samples_per_chip)
    words = sounder_settings(core, pair, settings, latency=lanes)
    writes = [(offset << 32 | word, False) for offset, word in words.items()]
    sent = burst.waveform(pair, samples_per_chip)
    received = np.convolve(sent, _CHANNEL)
    if (needed := int(abs(received.view(np.float64)).max()).bit_length() + 1) > in_width:
        raise ValueError(f"--in-width is {in_width}; this pair's echo needs {needed} bits")
    lead, taps = settings.accum.lead, settings.accum.taps
    correlations = correlate(pair, np.pad(received, (lead, taps)), samples_per_chip)
    (response,) = Accumulator(settings.accum, 0).process(
        np.stack(correlations, axis=1).view(np.float64), [lead + settings.peak_delay]
    )
    return Design(
        core,
        summary=f"Measures impulse responses with a Golay pair of length {pair.length}.",
        ports=core.ports,
        bench="sounder_tb.v",
        vectors={
            "settings": Vector(ADDRESS_BITS + 32, writes),
            "burst": frames(core.tx_layout, sent.view(np.float64)),
            "stimulus": frames(core.rx_layout, received.view(np.float64)),
            "expected": frames(core.result_layout, response.taps),
        },
        constants={
            "command": OFFSETS["COMMAND"],
            "start": register_word("COMMAND", {"start": 1}),
            "transmit": register_word("COMMAND", {"transmit": 1}),
            "status": OFFSETS["STATUS"],
            "running": register_word("STATUS", {"running": 1}),
        },
        attachments=("golay_sounder.rdl", "golay_sounder.h"),
        notes=_NOTES,
    )


def _check(pair: Pair, lanes: int, in_width: int, samples_per_chip: int) -> None:
    """The description's limits, in the terms of the command line."""
    if pair.length > MOST_TAPS:
        raise ValueError(f"the sounder takes lengths up to {MOST_TAPS:,}, not {pair.length:,}")
    LANES._replace(high=min(LANES.high, pair.length)).require("--lanes", lanes)
    most = MOST_TAPS // max(pair.length, LEAST_REACH)
    Limit(1, most).require("for a sounder of this pair, --samples-per-chip", samples_per_chip)
    growth = corr_core(pair, 8, runtime_weights=True).parameters["OUT_WIDTH"] - 8
    Limit(2, MOST_IN_WIDTH - growth).require("for a sounder of this pair, --in-width", in_width)
