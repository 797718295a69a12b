"""golay_compress against given words, under stalls, after a reset in mid-frame."""

from cocotb.triggers import ClockCycles
from cocotbext.axi import AxiStreamFrame

from golaypair_tb.checkers import frame
from golaypair_tb.harness import Harness, bench


@bench
async def compress(dut, job):
    """The job is the output's layout, frames of words in and out, and the chances of a stall.

    Returns the clocks of the beats that entered, and of those that left, after the last reset.
    """
    layout, frames, (input_stall, output_stall) = job
    harness = Harness(dut, timeout_cycles=2000 + 12 * sum(len(words) for words, _ in frames))
    source = harness.source("s_axis", input_stall)
    output = harness.sink("m_axis", layout, output_stall)
    for cut in (True, False):
        await harness.reset()
        seen = [len(beats) for beats in (harness.monitors["s_axis"].beats, output.beats)]
        for words, expected in frames:
            source.send_nowait(AxiStreamFrame(words))
            output.expect(frame(expected))
        if cut:
            await ClockCycles(dut.clk, len(frames[0][0]))
            source.clear()
    await harness.drain()
    both = zip((harness.monitors["s_axis"].beats, output.beats), seen, strict=True)
    return [[beat.cycle for beat in beats[before:]] for beats, before in both]
