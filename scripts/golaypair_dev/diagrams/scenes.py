"""A scene for each public core. Its options are those of the function that makes the core."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from golaypair import Pair
from golaypair.accum import AccumSettings
from golaypair.burst import Burst
from golaypair.detect import CELL, DetectSettings
from golaypair.estimate import receiver
from golaypair.hardware.accum import accum_core, accum_ports
from golaypair.hardware.corr import corr_config, corr_core
from golaypair.hardware.detect import detect_core
from golaypair.hardware.gen import gen_command, gen_core, gen_layout
from golaypair.hardware.packing import Layout
from golaypair.hardware.rotate import rotate_core
from golaypair.hardware.sequencer import sequencer_core, sequencer_settings
from golaypair.hardware.sounder import register_word, sounder_core, sounder_settings
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair.psk import davis_jedwab
from golaypair_dev.diagrams.scene import START, Event, Row, Scene
from golaypair_tb.benches.trace import Script, Values

BINARY = Pair([1, 2], [1, 1, 1], [1, -1, 1])
QAM16 = Pair([2, 1], [1, 3 + 1j, 1], [1j, 1 - 3j, -1])
_CLOCKS = 3 * START
_TAKEN = Event(["s_axis_tvalid", "s_axis_tready"])
_GIVEN = Event(["m_axis_tvalid"])


def gen(pair: Pair = QAM16, **options: Any) -> Scene:
    core = gen_core([pair], **options)
    names = {gen_command(core, pair, 0, s): name for s, name in enumerate("ab")}
    script = Script(
        _CLOCKS,
        sends={"s_axis_t": [(START, {"data": command}) for command in names]},
        stalls={"m_axis_t": [5]},
    )
    rows = [
        *_bits("s_axis_t", "valid", "ready"),
        Row("s_axis_tdata", names.__getitem__, "s_axis_tvalid"),
        *_stream("m_axis_t", gen_layout(core)),
    ]
    return Scene(core, script, rows, {core.top: (_TAKEN, _GIVEN)})


def psk_gen(M: int = 8, phase_out: bool = True, **options: Any) -> Scene:
    return gen(davis_jedwab(M, [1, 2], [0, 1, 2]), M=M, phase_out=phase_out, **options)


def corr(pair: Pair = BINARY, runtime_weights: bool = True, **options: Any) -> Scene:
    core = corr_core(pair, 8, runtime_weights=runtime_weights, **options)
    x = _frame(core.input_layout, 10 * np.pad(BINARY.a, (0, 3)), START + 1)
    config = [(START, {"data": corr_config(core, pair)})]
    script = Script(
        _CLOCKS, sends={"s_axis_t": x, "s_axis_config_t": config}, stalls={"m_axis_t": [4]}
    )
    rows = [
        *_bits("s_axis_config_t", "valid", "ready"),
        *_stream("s_axis_t", core.input_layout),
        *_bits("m_axis_t", "valid", "ready"),
        _samples("m_axis_t", core.output_layout, "Ra"),
        _samples("m_axis_t", core.output_layout, "Rb", field=2),
        Row("m_axis_tlast", valid="m_axis_tvalid"),
    ]
    return Scene(core, script, rows, {core.top: (_TAKEN, _GIVEN)})


def accum(lanes: int = 1, in_width: int = 20, **options: Any) -> Scene:
    core = accum_core(in_width, lanes, **options)
    settings = AccumSettings(Burst(["+a", "-b"]), period=16 * lanes, taps=4 * lanes, lead=lanes)
    n = np.arange(22 * lanes) // lanes
    ra, rb = (np.where((n >= first) & (n < first + 4), n, 0) for first in (2, 18))
    layout = Layout(in_width, lanes, fields=4)
    words = layout.pack(np.c_[ra, 0 * n, -rb, 0 * n])
    script = Script(
        _CLOCKS,
        levels={
            0: {**accum_ports(settings), "trigger_valid": 0, "trigger_index": 3 * lanes},
            START: {"trigger_valid": 1},
            START + 1: {"trigger_valid": 0},
        },
        sends={"s_axis_t": [(START, {"data": word}) for word in words]},
        stalls={"m_axis_t": []},
    )
    rows = [
        Row("trigger_valid"),
        Row("trigger_index", str, "trigger_valid"),
        Row("s_axis_tvalid"),
        _samples("s_axis_t", layout, "Ra"),
        _samples("s_axis_t", layout, "Rb", field=2),
        Row("busy"),
        *_stream("m_axis_t", Layout(core.parameters["OUT_WIDTH"], lanes)),
    ]
    return Scene(core, script, rows, {core.top: (Event(["s_axis_tvalid"], skip=21), _GIVEN)})


def detect(lanes: int = 8, in_width: int = 20, **options: Any) -> Scene:
    core = detect_core(in_width, lanes, **options)
    layout = Layout(in_width, lanes, fields=4)
    samples = np.zeros((2 * CELL, 4), np.int64)
    samples[CELL // 2, 0] = 100
    settings = DetectSettings(use_b=False, threshold=40, span_log2=0, holdoff=0)
    script = Script(
        _CLOCKS,
        levels={0: {"enable": 1, **asdict(settings)}},
        sends={"s_axis_t": [(START, {"data": word}) for word in layout.pack(samples)]},
    )
    rows = [
        Row("s_axis_tvalid"),
        _samples("s_axis_t", layout, "Ra, lane 0"),
        Row("found_valid"),
        Row("found_index", str, "found_valid"),
    ]
    span_ends = Event(["s_axis_tvalid"], skip=2 * CELL // lanes - 1)
    return Scene(core, script, rows, {core.top: (span_ends, Event(["found_valid"]))})


def rotate(lanes: int = 1, **options: Any) -> Scene:
    core = rotate_core(8, lanes, **options)
    x = _frame(Layout(8, lanes), np.full(6 * lanes, 2 + 1j), START)
    script = Script(
        _CLOCKS,
        levels={0: {"turns": 1}},
        sends={"s_axis_t": [(at, {**beat, "user": k == 4}) for k, (at, beat) in enumerate(x)]},
        stalls={"m_axis_t": [1]},
    )
    rows = [
        *_stream("s_axis_t", Layout(8, lanes)),
        Row("s_axis_tuser", valid="s_axis_tvalid"),
        *_stream("m_axis_t", Layout(9, lanes)),
    ]
    return Scene(core, script, rows, {core.top: (_TAKEN, _GIVEN)})


def sequencer(lanes: int = 1, **options: Any) -> Scene:
    core = sequencer_core(8, lanes, **options)
    layout, burst = Layout(8, lanes), Burst(["+a", "-b"], gap=2 * lanes)
    answers = [_frame(layout, np.repeat(x, lanes), START + 3) for x in (BINARY.a, BINARY.b)]
    script = Script(
        _CLOCKS,
        levels={
            0: {**sequencer_settings(burst), "turns": 0, "start": 0},
            START: {"start": 1},
            START + 1: {"start": 0},
        },
        sends={"s_axis_t": answers[0] + answers[1]},
        stalls={"m_axis_request_t": [], "m_axis_t": []},
    )
    rows = [
        *_bits("", "start", "busy", "m_axis_request_tvalid"),
        Row("m_axis_request_tdata", "ab".__getitem__, "m_axis_request_tvalid"),
        *_stream("s_axis_t", layout),
        *_stream("m_axis_t", Layout(9, lanes), ready=False),
    ]
    return Scene(core, script, rows, {core.top: (_TAKEN, _GIVEN)})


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
        4 * START + _CLOCKS,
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
        *_stream("m_axis_tx_t", core.tx_layout, ready=False),
        _samples("s_axis_rx_t", core.rx_layout),
        *_stream("m_axis_t", core.result_layout, ready=False),
        Row("irq"),
    ]
    answered, sent = Event(["s_axil_bvalid"], len(writes) - 1), "m_axis_tx_tvalid"
    last_tap = settings.accum.period + pair.length - 1 + settings.accum.taps - 1
    window_ends = Event([sent], skip=last_tap // lanes)  # `lead` and the wire cancel
    latencies = {"transmit": (answered, Event([sent])), "result": (window_ends, _GIVEN)}
    return Scene(core, script, rows, latencies, opening=4 * START)


SCENES = (gen, psk_gen, corr, accum, detect, rotate, sequencer, sounder)


def _frame(layout: Layout, samples: ArrayLike, at: int) -> list[tuple[int, Values]]:
    words = layout.pack(np.c_[np.real(samples), np.imag(samples)][:, : layout.fields])
    return [(at, {"data": word, "last": k == len(words)}) for k, word in enumerate(words, 1)]


def _bits(prefix: str, *names: str) -> list[Row]:
    return [Row(prefix + name) for name in names]


def _stream(channel: str, layout: Layout, ready: bool = True) -> Sequence[Row]:
    handshake = _bits(channel, *["valid", "ready"][: 1 + ready])
    return [*handshake, _samples(channel, layout), Row(f"{channel}last", valid=f"{channel}valid")]


def _samples(channel: str, layout: Layout, note: str = "", field: int = 0) -> Row:
    """Lane 0's I and Q, from this field on."""

    def show(word: int) -> str:
        i, q = np.append(layout.unpack([word])[0], 0)[field : field + 2]
        return re.sub(r"\b1j", "j", f"{i}{q:+}j") if q else str(i)

    return Row(f"{channel}data", show, f"{channel}valid", note)
