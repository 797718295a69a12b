"""The generator into the correlator. Both cores' outputs are compared with the model."""

from typing import Any

from cocotbext.axi import AxiStreamFrame

from golaypair_tb.checkers import Beat
from golaypair_tb.harness import Harness, bench
from golaypair_tb.run_loopback import LoopbackJob


@bench
async def loopback(dut: Any, job: LoopbackJob) -> tuple[list[Beat], list[Beat]]:
    harness = Harness(dut, timeout_cycles=2000 + 20 * len(job.generated))
    source = harness.source("s_axis", job.stall)
    link = harness.tap("link", job.gen_layout)
    output = harness.sink("m_axis", job.corr_layout, job.stall)
    await harness.reset()
    link.expect(job.generated)
    output.expect(job.correlated)
    source.send_nowait(AxiStreamFrame(job.commands))
    await harness.drain()
    return link.beats, output.beats
