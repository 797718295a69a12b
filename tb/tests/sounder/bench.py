"""golay_sounder measures its own bursts through a simulated channel, one after another.

The converters share a strobe, and the loop takes one beat. Every transmitted sample is held to
`Burst.waveform`, and every tap and time stamp to the model run on what was received.
"""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cocotb
import numpy as np
from cocotb.triggers import ClockCycles, RisingEdge
from numpy.typing import NDArray

from golaypair import Pair, correlate
from golaypair.accum import Accumulator
from golaypair.estimate import Receiver
from golaypair.hardware.sounder import SounderCore
from golaypair.hardware.sounder_driver import Sounder
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair.rotate import rotate
from golaypair_tb.benches.sounder_rig import Result, Rig
from golaypair_tb.counts import skip_samples
from golaypair_tb.harness import bench


@dataclass(frozen=True, eq=False)
class Measurement:
    """`channel` has integer taps; `noise` is the deviation of I and of Q before rounding.

    The burst leaves `wait` clocks after the first sample, whose index is `first_index`.
    """

    pair: Pair
    settings: Receiver
    channel: NDArray[np.complex128]
    noise: float = 0.0
    turns: int = 0
    first_index: int = 0
    wait: int = 0


@dataclass(frozen=True)
class Job:
    core: SounderCore
    measurements: Sequence[Measurement]
    stall: float = 0.0


class Loop:
    """Feeds the transmit port to the receive port, from its creation until `task` is cancelled."""

    def __init__(self, dut: Any, job: Job, measurement: Measurement) -> None:
        self.received: list[NDArray[np.complex128]] = []
        self.launch: int | None = None  # samples received before the first one was sent
        self.task = cocotb.start_soon(self._run(dut, job, measurement))

    async def _run(self, dut: Any, job: Job, measurement: Measurement) -> None:
        lanes, channel = job.core.parameters["LANES"], measurement.channel
        tx_layout, rx_layout = job.core.tx_layout, job.core.rx_layout
        noise = np.random.default_rng(random.getrandbits(32))
        sent = np.zeros(len(channel) + lanes - 1, np.complex128)
        while True:
            y = np.convolve(sent, channel, "valid")
            y += np.rint(noise.normal(0, measurement.noise, (lanes, 2))) @ [1, 1j]
            (dut.s_axis_rx_tdata.value,) = rx_layout.pack(y.view(np.float64))
            strobe = False
            while not strobe:
                strobe = random.random() >= job.stall
                dut.s_axis_rx_tvalid.value = dut.m_axis_tx_tready.value = int(strobe)
                dut.m_axis_tready.value = int(random.random() >= job.stall)
                await RisingEdge(dut.clk)
            x = np.zeros(lanes)
            if dut.m_axis_tx_tvalid.value:
                x = tx_layout.unpack([int(dut.m_axis_tx_tdata.value)]) @ [1, 1j]
                if self.launch is None:
                    self.launch = lanes * len(self.received)
            self.received.append(y)
            sent = np.concatenate([sent[lanes:], x])


@bench
async def measure(dut: Any, job: Job) -> list[Result]:
    sums = [measurement.settings.accum for measurement in job.measurements]
    beats = sum(s.windows * s.period + 3 * s.taps for s in sums) // job.core.parameters["LANES"]
    rig = Rig(dut, job.core, 5000 * len(sums) + 4 * beats, job.stall)
    await rig.harness.reset()
    return [await _measure(dut, rig, job, measurement) for measurement in job.measurements]


async def _measure(dut: Any, rig: Rig, job: Job, measurement: Measurement) -> Result:
    pair, settings, turns = measurement.pair, measurement.settings, measurement.turns
    burst, lanes = settings.accum.burst, job.core.parameters["LANES"]

    def prepare(sounder: Sounder) -> None:
        sounder.program(pair, burst, settings, latency=lanes, tx_turns=turns, rx_turns=-turns)
        sounder.interrupt_on("delivered")
        sounder.start()

    def transmit_and_meddle(sounder: Sounder) -> None:
        sounder.transmit()
        for register in ("MODE", "BLOCKS", "GEN", "PERIOD", "WINDOW"):
            rig.write(OFFSETS[register], random.getrandbits(32))

    await rig.call(prepare)
    assert not dut.irq.value, "irq is high before the measurement"
    await skip_samples(dut, measurement.first_index)
    loop = Loop(dut, job, measurement)
    await ClockCycles(dut.clk, measurement.wait)
    await rig.call(transmit_and_meddle)
    while not dut.irq.value:
        await RisingEdge(dut.clk)
    await rig.call(Sounder.stop)
    loop.task.cancel()
    dut.s_axis_rx_tvalid.value = 0
    events = await rig.call(Sounder.events)
    assert events == {"ready", "delivered", "transmitted", "refused"}, f"the events are {events}"

    sent = job.core.tx_layout.unpack(beat.data for beat in rig.transmitted) @ [1, 1j]
    waveform = np.repeat(rotate(burst.waveform(pair), turns), settings.samples_per_chip)
    _compare("transmitted sample", sent, waveform)
    assert [beat.last for beat in rig.transmitted].index(True) == len(rig.transmitted) - 1
    rig.transmitted.clear()

    assert loop.launch is not None
    stamp = loop.launch + lanes + settings.peak_delay
    received = rotate(np.concatenate(loop.received), -turns)
    correlations = np.stack(correlate(pair, received, settings.samples_per_chip), axis=1)
    (model,) = Accumulator(settings.accum, 0).process(correlations.view(np.float64), [stamp])
    (result,) = rig.take_results()
    stamp = (measurement.first_index + stamp) % 2**32
    assert (result.stamp, result.flags) == (stamp, 0), f"{result}, but the stamp is {stamp}"
    _compare("tap", result.taps, model.taps @ [1, 1j])
    return result


def _compare(what: str, rtl: NDArray[Any], model: NDArray[Any]) -> None:
    assert len(rtl) == len(model), f"{len(rtl)} {what}s, and the model has {len(model)}"
    for index in np.flatnonzero(rtl != model):
        raise AssertionError(f"mismatch at {what} {index}: RTL {rtl[index]}, model {model[index]}")
