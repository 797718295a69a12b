"""Plays a, silence, b, silence from the generator into the correlator, and sums Ra and Rb."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from cocotbext.axi import AxiStreamFrame
from filelock import FileLock
from numpy.typing import NDArray

from golaypair import Pair, rings
from golaypair.hardware.core import Core
from golaypair.hardware.corr import corr_core, corr_expected, corr_scale
from golaypair.hardware.gen import gen_command_width, gen_core, gen_layout
from golaypair.hardware.packing import Layout, field_bits
from golaypair_tb.benches.gen import gen_order
from golaypair_tb.checkers import Beat
from golaypair_tb.errors import Comparison, SimulationFailed
from golaypair_tb.harness import Harness, bench
from golaypair_tb.runner import build_folder, simulate

TOP = "golay_loopback"


@dataclass(frozen=True)
class LoopbackJob:
    commands: list[int]
    gen_layout: Layout
    generated: list[Beat]
    corr_layout: Layout
    correlated: list[Beat]
    stall: float


@dataclass(frozen=True)
class Loopback:
    """What the RTL emitted, Cartesian. `total` is Ra of a plus Rb of b, with its peak at L - 1."""

    a: NDArray[np.complex128]
    b: NDArray[np.complex128]
    total: NDArray[np.complex128]
    compared: int
    mismatches: int = 0

    @property
    def peak(self) -> float:
        return float(abs(self.total[len(self.a) - 1]))

    @property
    def sidelobe(self) -> float:
        """The largest magnitude away from the peak."""
        return float(np.abs(np.delete(self.total, len(self.a) - 1)).max())


def run_loopback(
    pair: Pair,
    lanes: int = 1,
    simulator: str | None = None,
    waves: bool = False,
    seed: int = 1,
    stall: float = 0.0,
    cartesian: bool = False,
) -> Loopback:
    """Integer pairs are exact, and must give a perfect spike; others are 16-bit fixed point.

    `cartesian` makes a hexagonal pair fixed-point I/Q too.
    """
    exact = pair.ring == "gaussian" or (pair.ring == "eisenstein" and not cartesian)
    gen = gen_core([pair], lanes, cartesian=cartesian)
    sent = gen_layout(gen)
    corr = corr_core(pair, sent.width, lanes, fixed_point=not exact)
    received = corr.output_layout

    orders = [gen_order(gen, pair, 0, s) for s in (0, 0, 1, 1)]
    generated = [beat for order in orders for beat in order.beats]
    channel = sent.unpack(beat.data for beat in generated).reshape(4, -1, 2)
    channel[1::2] = 0
    words = received.pack(corr_expected(corr, pair, channel.reshape(-1, 2)))
    correlated = [replace(beat, data=word) for beat, word in zip(generated, words, strict=True)]
    commands = [order.command for order in orders]
    job = LoopbackJob(commands, sent, generated, received, correlated, stall)
    top = _wire_up(gen, corr, sent, received)
    link, output, counted = simulate(top, "loopback", job, simulator, waves, seed)

    symbols = sent.unpack(beat.data for beat in link).reshape(4, -1, 2)
    during_a, during_b = received.unpack(beat.data for beat in output).reshape(2, -1, 4)
    total = during_a[:, :2] + during_b[:, 2:]
    if exact:
        spike = np.zeros_like(total)
        spike[pair.length - 1, 0] = pair.peak
        if not np.array_equal(total, spike):
            raise SimulationFailed(f"Ra + Rb is not a single spike of {pair.peak}")
    axis = np.array([1, rings.W if corr.ring == "eisenstein" else 1j])
    a, b = symbols[::2, : pair.length].astype(float) @ axis
    scaled = total.astype(float) @ axis * corr_scale(corr, pair)
    return Loopback(a, b, scaled, counted.samples, counted.mismatches)


def _wire_up(gen: Core, corr: Core, sent: Layout, received: Layout) -> Core:
    macros = "".join(
        f"`define {name} {core.top} #("
        + ", ".join(f".{key}({value})" for key, value in core.parameters.items())
        + ")\n"
        for name, core in (("GEN", gen), ("CORR", corr))
    )
    path = build_folder() / "loopback" / f"{hashlib.sha256(macros.encode()).hexdigest()[:12]}.v"
    path.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            path.write_text(macros)
    parameters = {
        "LANES": sent.lanes,
        "COMMAND_WIDTH": gen_command_width(gen),
        "GEN_FIELD": field_bits(sent.width),
        "CORR_FIELD": field_bits(received.width),
    }
    return Core(TOP, parameters, (path, Path(__file__).with_name(f"{TOP}.v")))


@bench
async def loopback(dut: Any, job: LoopbackJob) -> tuple[list[Beat], list[Beat], Comparison]:
    harness = Harness(dut, timeout_cycles=2000 + 20 * len(job.generated), counting=True)
    source = harness.source("s_axis", job.stall)
    link = harness.tap("link", job.gen_layout)
    output = harness.sink("m_axis", job.corr_layout, job.stall)
    await harness.reset()
    link.expect(job.generated)
    output.expect(job.correlated)
    source.send_nowait(AxiStreamFrame(job.commands))
    await harness.drain()
    return link.beats, output.beats, harness.comparison
