"""The timing diagram of golay_sounder. Its options are those of `sounder_core`."""

from typing import Any

from golaypair import Pair
from golaypair.burst import Burst
from golaypair.estimate import receiver
from golaypair.hardware.sounder import register_word, sounder_core, sounder_settings
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair_dev.diagrams.parts import BINARY, CLOCKS, GIVEN, sample_row, stream_rows
from golaypair_dev.diagrams.scene import START, Event, Row, Scene
from golaypair_tb.benches.trace import Script


def sounder(lanes: int = 1, pair: Pair = BINARY, **options: Any) -> Scene:
    """Its own burst through a wire that takes one clock."""
    core = sounder_core(pair, 8, lanes, **options)
    burst = Burst(["+a", "+b"], gap=12 * lanes)
    settings = receiver(pair, burst, taps=4 * lanes, lead=lanes)
    words = sounder_settings(core, pair, settings, latency=lanes)
    words[OFFSETS["IRQ_ENABLE"]] = register_word("EVENTS", {"delivered": 1})
    writes = [(0, offset, word) for offset, word in words.items()]
    for at, command in ((0, "start"), (4 * START, "transmit")):
        writes.append((at, OFFSETS["COMMAND"], register_word("COMMAND", {command: 1})))
    script = Script(
        4 * START + CLOCKS,
        levels={0: {"s_axis_rx_tvalid": 1, "s_axil_arvalid": 0, "s_axil_rready": 1}},
        sends={
            "s_axil_aw": [(at, {"addr": offset}) for at, offset, _ in writes],
            "s_axil_w": [(at, {"data": word, "strb": 0xF}) for at, _, word in writes],
        },
        stalls={"s_axil_b": [], "m_axis_tx_t": [], "m_axis_t": []},
        wires={"s_axis_rx_tdata": "m_axis_tx_tdata"},
    )
    rows = [
        Row("s_axil_bvalid", note="transmit"),
        *stream_rows("m_axis_tx_t", core.tx_layout, ready=False),
        sample_row("s_axis_rx_t", core.rx_layout),
        *stream_rows("m_axis_t", core.result_layout, ready=False),
        Row("irq"),
    ]
    answered, sent = Event(["s_axil_bvalid"], len(writes) - 1), "m_axis_tx_tvalid"
    last_tap = settings.accum.period + pair.length - 1 + settings.accum.taps - 1
    window_ends = Event([sent], skip=last_tap // lanes)  # `lead` and the wire cancel
    latencies = {"transmit": (answered, Event([sent])), "result": (window_ends, GIVEN)}
    return Scene(core, script, rows, latencies, opening=4 * START)


SCENES = [sounder]
