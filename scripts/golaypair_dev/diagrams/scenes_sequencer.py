"""The timing diagram of golay_sequencer. Its options are those of `sequencer_core`."""

from typing import Any

import numpy as np

from golaypair.burst import Burst
from golaypair.hardware.sequencer import sequencer_core, sequencer_settings
from golaypair_dev.diagrams.parts import BINARY, CLOCKS, GIVEN, TAKEN, bit_rows, frame, stream_rows
from golaypair_dev.diagrams.scene import START, Row, Scene
from golaypair_tb.benches.trace import Script


def sequencer(lanes: int = 1, **options: Any) -> Scene:
    core = sequencer_core(8, lanes, **options)
    layout, burst = core.input_layout, Burst(["+a", "-b"], gap=2 * lanes)
    answers = [frame(layout, np.repeat(x, lanes), START + 3) for x in (BINARY.a, BINARY.b)]
    script = Script(
        CLOCKS,
        levels={
            0: {**sequencer_settings(burst), "turns": 0, "start": 0},
            START: {"start": 1},
            START + 1: {"start": 0},
        },
        sends={"s_axis_t": answers[0] + answers[1]},
        stalls={"m_axis_request_t": [], "m_axis_t": []},
    )
    rows = [
        *bit_rows("", "start", "busy", "m_axis_request_tvalid"),
        Row("m_axis_request_tdata", "ab".__getitem__, "m_axis_request_tvalid"),
        *stream_rows("s_axis_t", layout),
        *stream_rows("m_axis_t", core.output_layout, ready=False),
    ]
    return Scene(core, script, rows, {core.top: (TAKEN, GIVEN)})


SCENES = [sequencer]
