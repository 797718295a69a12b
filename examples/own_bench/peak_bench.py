"""A cocotb bench of your own, built from golaypair_tb. Run: python peak_bench.py [SIMULATOR]"""

import sys
from pathlib import Path

import numpy as np
from cocotbext.axi import AxiStreamFrame

import golaypair
from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair_tb.checkers import frame
from golaypair_tb.harness import Harness, bench
from golaypair_tb.runner import simulate

PAIR = golaypair.preset("802.11ad-128")
SAMPLES, MAGNITUDES = Layout(width=12), Layout(width=24, fields=1)


@bench
async def magnitudes(dut, x):
    """Runs inside the simulator. The harness checks every beat and the AXI-Stream rules."""
    harness = Harness(dut, timeout_cycles=20 * len(x))
    source = harness.source("s_axis", stall=0.3)
    output = harness.sink("m_axis", MAGNITUDES, stall=0.3)
    await harness.reset()

    ra, _ = golaypair.correlate(PAIR, x)
    output.expect(frame(MAGNITUDES.pack(abs(ra.real) + abs(ra.imag))))
    source.send_nowait(AxiStreamFrame(SAMPLES.pack(np.column_stack([x.real, x.imag]))))
    await harness.drain()
    return MAGNITUDES.unpack(beat.data for beat in output.beats)


def main(simulator=None):
    x = np.random.default_rng(1).integers(-200, 200, (300, 2)) @ [1, 1j]
    x[50:178] += (100 - 60j) * PAIR.a
    # The library's files that peak_finder.v needs are found for it.
    design = Core("peak_finder", {}, (Path(__file__).resolve().with_name("peak_finder.v"),))
    captured = simulate(design, "peak_bench", x, simulator)
    print(f"{len(captured)} samples match; Ga starts at {captured.argmax() - (PAIR.length - 1)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
