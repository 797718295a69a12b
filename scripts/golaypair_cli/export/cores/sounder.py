"""The channel sounder, sized for one pair."""

import numpy as np

from golaypair import Pair, correlate
from golaypair.accum import Accumulator
from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair.hardware.sounder import register_word, sounder_core, sounder_settings
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair_cli.export.design import (
    CLOCK_PORTS,
    Design,
    Port,
    Vector,
    data_port,
    frames,
    handshake,
)

_CHANNEL = (2, 0, 0, 1j)
_ADDRESS_BITS = 12
_AXI_LITE = {  # channel: (direction of its valid, its other signals and their bits)
    "aw": ("input", {"addr": _ADDRESS_BITS}),
    "w": ("input", {"data": 32, "strb": 4}),
    "b": ("output", {"resp": 2}),
    "ar": ("input", {"addr": _ADDRESS_BITS}),
    "r": ("output", {"data": 32, "resp": 2}),
}
_NOTES = (
    "golay_sounder.rdl describes the registers, and golay_sounder.h gives them for C.",
    "The delays are fixed. The weights, the burst and the window are set in registers.",
    "tb/settings.mem holds the register writes, offset then word, that measure the burst +a, +b "
    "through a loop of one beat. The bench then writes `start`, waits for `running`, and writes "
    "`transmit`. It checks the burst and the response of a channel with one echo.",
    "Latency depends on the burst and the window. `make` prints it for the bench's burst.",
)


def sounder_design(pair: Pair, lanes: int, in_width: int, samples_per_chip: int) -> Design:
    """Its vectors are one measurement of a channel with an echo."""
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
        ports=[
            *CLOCK_PORTS,
            *_register_ports(),
            data_port("output", "m_axis_tx_tdata", core.tx_layout, "I, Q to transmit"),
            Port("output", "m_axis_tx_tlast", 1, "The last beat of a burst"),
            *handshake("m_axis_tx"),
            data_port("input", "s_axis_rx_tdata", core.rx_layout, "received I, Q"),
            Port("input", "s_axis_rx_tvalid", 1, "A beat is here; this port never stalls"),
            data_port("output", "m_axis_tdata", core.result_layout, "I, Q of a tap"),
            Port("output", "m_axis_tuser", 35, "{bad pair, late, overflow, 32-bit time stamp}"),
            Port("output", "m_axis_tlast", 1, "The last beat of a response"),
            *handshake("m_axis"),
            Port("output", "irq", 1, "An enabled event is pending"),
        ],
        bench="sounder_tb.v",
        vectors={
            "settings": Vector(_ADDRESS_BITS + 32, writes),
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


def _register_ports() -> list[Port]:
    ports = []
    for channel, (forward, payload) in _AXI_LITE.items():
        for signal, bits in {**payload, "valid": 1}.items():
            ports.append(Port(forward, f"s_axil_{channel}{signal}", bits, "AXI4-Lite"))
        back = "output" if forward == "input" else "input"
        ports.append(Port(back, f"s_axil_{channel}ready", 1, "AXI4-Lite"))
    return ports
