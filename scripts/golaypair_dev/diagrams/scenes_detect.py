"""The timing diagram of golay_detect. Its options are those of `detect_core`."""

from dataclasses import asdict
from typing import Any

import numpy as np

from golaypair.detect import CELL, DetectSettings
from golaypair.hardware.detect import detect_core
from golaypair_dev.diagrams.parts import CLOCKS, sample_row
from golaypair_dev.diagrams.scene import START, Event, Row, Scene
from golaypair_tb.benches.trace import Script


def detect(lanes: int = 8, in_width: int = 20, **options: Any) -> Scene:
    core = detect_core(in_width, lanes, **options)
    layout = core.input_layout
    samples = np.zeros((2 * CELL, 4), np.int64)
    samples[CELL // 2, 0] = 100
    settings = DetectSettings(use_b=False, threshold=40, span_log2=0, holdoff=0)
    script = Script(
        CLOCKS,
        levels={0: {"enable": 1, **asdict(settings)}},
        sends={"s_axis_t": [(START, {"data": word}) for word in layout.pack(samples)]},
    )
    rows = [
        Row("s_axis_tvalid"),
        sample_row("s_axis_t", layout, "Ra, lane 0"),
        Row("found_valid"),
        Row("found_index", str, "found_valid"),
    ]
    span_ends = Event(["s_axis_tvalid"], skip=2 * CELL // lanes - 1)
    return Scene(core, script, rows, {core.top: (span_ends, Event(["found_valid"]))})


SCENES = [detect]
