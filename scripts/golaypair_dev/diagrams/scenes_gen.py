"""The timing diagram of golay_gen. Its options are those of `gen_core`."""

from typing import Any

from golaypair import Pair
from golaypair.hardware.gen import gen_command, gen_core, gen_layout
from golaypair.psk import davis_jedwab
from golaypair_dev.diagrams.parts import CLOCKS, GIVEN, QAM16, TAKEN, bit_rows, stream_rows
from golaypair_dev.diagrams.scene import START, Row, Scene
from golaypair_tb.benches.trace import Script


def gen(pair: Pair = QAM16, **options: Any) -> Scene:
    core = gen_core([pair], **options)
    names = {gen_command(core, pair, 0, s): name for s, name in enumerate("ab")}
    script = Script(
        CLOCKS,
        sends={"s_axis_t": [(START, {"data": command}) for command in names]},
        stalls={"m_axis_t": [5]},
    )
    rows = [
        *bit_rows("s_axis_t", "valid", "ready"),
        Row("s_axis_tdata", names.__getitem__, "s_axis_tvalid"),
        *stream_rows("m_axis_t", gen_layout(core)),
    ]
    return Scene(core, script, rows, {core.top: (TAKEN, GIVEN)})


def psk_gen(M: int = 8, phase_out: bool = True, **options: Any) -> Scene:
    return gen(davis_jedwab(M, [1, 2], [0, 1, 2]), M=M, phase_out=phase_out, **options)


SCENES = [gen, psk_gen]
