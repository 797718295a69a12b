"""Plays a script many times, each cut short by the reset that begins the next."""

from dataclasses import replace

from golaypair_tb.benches.trace import play
from golaypair_tb.harness import Harness, bench


@bench
async def replay(dut, job):
    """The job is the script, the ports to record, and the clocks of each play."""
    script, watched, lengths = job
    for name, value in script.levels.get(0, {}).items():
        dut[name].value = value
    harness = Harness(dut, timeout_cycles=sum(lengths) + 3 * len(lengths))
    return [await play(harness, replace(script, clocks=clocks), watched) for clocks in lengths]
