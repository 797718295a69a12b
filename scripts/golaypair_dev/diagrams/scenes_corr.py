"""The timing diagram of golay_corr. Its options are those of `corr_core`."""

from typing import Any

import numpy as np

from golaypair import Pair
from golaypair.hardware.corr import corr_config, corr_core
from golaypair_dev.diagrams.parts import (
    BINARY,
    CLOCKS,
    GIVEN,
    TAKEN,
    bit_rows,
    frame,
    sample_row,
    stream_rows,
)
from golaypair_dev.diagrams.scene import START, Row, Scene
from golaypair_tb.benches.trace import Script


def corr(pair: Pair = BINARY, runtime_weights: bool = True, **options: Any) -> Scene:
    core = corr_core(pair, 8, runtime_weights=runtime_weights, **options)
    x = frame(core.input_layout, 10 * np.pad(BINARY.a, (0, 3)), START + 1)
    config = [(START, {"data": corr_config(core, pair)})]
    script = Script(
        CLOCKS, sends={"s_axis_t": x, "s_axis_config_t": config}, stalls={"m_axis_t": [4]}
    )
    rows = [
        *bit_rows("s_axis_config_t", "valid", "ready"),
        *stream_rows("s_axis_t", core.input_layout),
        *bit_rows("m_axis_t", "valid", "ready"),
        sample_row("m_axis_t", core.output_layout, "Ra"),
        sample_row("m_axis_t", core.output_layout, "Rb", field=2),
        Row("m_axis_tlast", valid="m_axis_tvalid"),
    ]
    return Scene(core, script, rows, {core.top: (TAKEN, GIVEN)})


SCENES = [corr]
