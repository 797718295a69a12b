"""The timing diagram of golay_rotate. Its options are those of `rotate_core`."""

from typing import Any

import numpy as np

from golaypair.hardware.rotate import rotate_core
from golaypair_dev.diagrams.parts import CLOCKS, GIVEN, TAKEN, frame, stream_rows
from golaypair_dev.diagrams.scene import START, Row, Scene
from golaypair_tb.benches.trace import Script


def rotate(lanes: int = 1, **options: Any) -> Scene:
    core = rotate_core(8, lanes, **options)
    x = frame(core.input_layout, np.full(6 * lanes, 2 + 1j), START)
    script = Script(
        CLOCKS,
        levels={0: {"turns": 1}},
        sends={"s_axis_t": [(at, {**beat, "user": k == 4}) for k, (at, beat) in enumerate(x)]},
        stalls={"m_axis_t": [1]},
    )
    rows = [
        *stream_rows("s_axis_t", core.input_layout),
        Row("s_axis_tuser", valid="s_axis_tvalid"),
        *stream_rows("m_axis_t", core.output_layout),
    ]
    return Scene(core, script, rows, {core.top: (TAKEN, GIVEN)})


SCENES = [rotate]
