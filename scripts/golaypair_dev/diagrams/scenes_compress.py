"""The timing diagram of golay_compress. Its options are those of `compress_core`."""

from typing import Any

import numpy as np

from golaypair import Pair
from golaypair.hardware.compress import compress_core
from golaypair_dev.diagrams.parts import BINARY, CLOCKS, GIVEN, TAKEN, bit_rows, sample_row
from golaypair_dev.diagrams.scene import START, Row, Scene
from golaypair_tb.benches.trace import Script


def compress(pair: Pair = BINARY, **options: Any) -> Scene:
    core, mate = compress_core(pair, 8, **options), BINARY.mate
    # The pair arrives with a gain of 10, and its mate a sample later with a gain of 3.
    xa, xb = (
        10 * np.pad(own, (0, 3)) + 3 * np.pad(other, (1, 2))
        for own, other in ((BINARY.a, mate.a), (BINARY.b, mate.b))
    )
    words = core.input_layout.pack(np.c_[xa.real, xa.imag, xb.real, xb.imag])
    beats = [(START, {"data": word, "last": k == len(words)}) for k, word in enumerate(words, 1)]
    script = Script(CLOCKS, sends={"s_axis_t": beats}, stalls={"m_axis_t": [4]})
    rows = [
        *bit_rows("s_axis_t", "valid", "ready"),
        sample_row("s_axis_t", core.input_layout, "xa"),
        sample_row("s_axis_t", core.input_layout, "xb", field=2),
        Row("s_axis_tlast", valid="s_axis_tvalid"),
        *bit_rows("m_axis_t", "valid", "ready"),
        sample_row("m_axis_t", core.output_layout, "pair"),
        sample_row("m_axis_t", core.output_layout, "mate", field=2),
        Row("m_axis_tlast", valid="m_axis_tvalid"),
    ]
    return Scene(core, script, rows, {core.top: (TAKEN, GIVEN)})


SCENES = [compress]
