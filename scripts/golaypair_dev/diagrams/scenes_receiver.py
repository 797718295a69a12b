"""The timing diagram of golay_receiver. Its options are those of `receiver_core`."""

from typing import Any

import numpy as np

from golaypair.fixed_sync import FRAME, chips, preamble
from golaypair.hardware.receiver import MARK, header_fields, receiver_core
from golaypair_dev.diagrams.parts import GIVEN, bit_rows, sample_row
from golaypair_dev.diagrams.scene import START, Event, Row, Scene
from golaypair_tb.benches.trace import Script


def receiver(lanes: int = 8, **options: Any) -> Scene:
    core = receiver_core(8, lanes, **options)
    x = 50 * np.pad(chips(preamble()), (0, FRAME))
    words = core.input_layout.pack(np.c_[x, 0 * x])
    script = Script(
        # The run ends a few beats into the result.
        START + len(words) - FRAME // lanes + (684 if lanes == 8 else 1260),
        levels={0: {"squelch": 0}},
        sends={"s_axis_t": [(START, {"data": word}) for word in words]},
        stalls={"m_axis_t": [1]},
    )
    tap = sample_row("m_axis_t", core.output_layout).show

    def show(word: int) -> str:
        header = header_fields(word)
        return "head" if header["mark"] == MARK or not tap else tap(word)

    rows = [
        Row("s_axis_tvalid"),
        *bit_rows("m_axis_t", "valid", "ready"),
        Row("m_axis_tdata", show, "m_axis_tvalid"),
    ]
    field_ends = Event(["s_axis_tvalid"], skip=(len(x) - FRAME) // lanes - 1)
    return Scene(core, script, rows, {core.top: (field_ends, GIVEN)})


SCENES = [receiver]
