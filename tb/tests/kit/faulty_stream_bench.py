from cocotbext.axi import AxiStreamFrame

from golaypair.hardware.packing import Layout
from golaypair_tb.checkers import frame
from golaypair_tb.harness import Harness, bench


@bench
async def double(dut, job):
    harness = Harness(dut, timeout_cycles=2000)
    source = harness.source("s_axis", stall=0.3)
    output = harness.sink("m_axis", Layout(width=8, lanes=2), stall=0.3)
    await harness.reset()
    output.expect(frame([2 * word for word in job]))
    source.send_nowait(AxiStreamFrame(job))
    await harness.drain(quiet_cycles=200)
    return output.beats
