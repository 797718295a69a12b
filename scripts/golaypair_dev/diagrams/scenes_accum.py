"""The timing diagram of golay_accum. Its options are those of `accum_core`."""

from typing import Any

import numpy as np

from golaypair.accum import AccumSettings
from golaypair.burst import Burst
from golaypair.hardware.accum import accum_core, accum_ports
from golaypair_dev.diagrams.parts import CLOCKS, GIVEN, sample_row, stream_rows
from golaypair_dev.diagrams.scene import START, Event, Row, Scene
from golaypair_tb.benches.trace import Script


def accum(lanes: int = 1, in_width: int = 20, **options: Any) -> Scene:
    core = accum_core(in_width, lanes, **options)
    settings = AccumSettings(Burst(["+a", "-b"]), period=16 * lanes, taps=4 * lanes, lead=lanes)
    n = np.arange(22 * lanes) // lanes
    ra, rb = (np.where((n >= first) & (n < first + 4), n, 0) for first in (2, 18))
    layout = core.input_layout
    words = layout.pack(np.c_[ra, 0 * n, -rb, 0 * n])
    script = Script(
        CLOCKS,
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
        sample_row("s_axis_t", layout, "Ra"),
        sample_row("s_axis_t", layout, "Rb", field=2),
        Row("busy"),
        *stream_rows("m_axis_t", core.output_layout),
    ]
    return Scene(core, script, rows, {core.top: (Event(["s_axis_tvalid"], skip=21), GIVEN)})


SCENES = [accum]
