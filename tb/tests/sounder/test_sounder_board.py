"""golay_sounder among the converters, pulsers and DMA engines of a simulated board."""

import numpy as np
import pytest

from golaypair import Pair
from golaypair.burst import named_burst
from golaypair.carrier import modulate, pulser_levels
from golaypair.estimate import receiver
from golaypair.hardware.sounder import carrier_shape, sounder_core
from golaypair_tb.runner import simulate
from sounder.board_bench import Job
from sounder.test_sounder import BINARY, LONG, QAM64, QUATERNARY

SMALL = {"runtime_delays": False, "listen": False, "max_taps": 64, "max_blocks": 2}
MEASURED = {"ready", "delivered", "transmitted"}


def job(core, pair, channel, taps=16, gap=16, **options):
    burst = named_burst("pair", gap)
    settings = receiver(pair, burst, core.parameters["SAMPLES_PER_CHIP"], taps=taps, lead=2)
    return Job(pair, settings, channel, **options)


def held(work):
    return work.settings.accum.burst.waveform(work.pair, work.settings.samples_per_chip)


def check(icarus, core, work, burst, events=MEASURED):
    """The DAC played `burst` where each time stamp says, and silence elsewhere. Each result is the
    correlation of what the ADC heard with the chips. Returns where the bursts began."""
    record = simulate(core, "sounder.board_bench", work, icarus)
    given, accum = core.parameters, work.settings.accum
    signed = {name: value for name, value in given.items() if not name.endswith("_DEPTH")}
    assert record.parameters == signed

    lanes, hold = given["LANES"], given["SAMPLES_PER_CHIP"]
    arrivals = [result.stamp - work.settings.peak_delay for result in record.results]
    starts = [record.origin + arrival - lanes for arrival in arrivals]
    played, marked = np.zeros(len(record.played), complex), np.zeros(len(record.marked), int)
    for start in starts:
        played[start : start + len(burst)] = burst
        marked[start // lanes + 1 : (start + len(burst)) // lanes] = given["TRIGGERS"]
    assert record.played == played.tolist()
    assert record.marked == marked.tolist()

    heard = np.array(record.heard) / 2 ** (core.rx_layout.width - given["IN_WIDTH"])
    heard = np.pad(np.floor(heard.real) + 1j * np.floor(heard.imag), (accum.lead, accum.taps))
    chips = held(work) * (np.arange(len(burst)) % hold == 0)
    for arrival, result in zip(arrivals, record.results, strict=True):
        taps = np.correlate(heard[arrival:], chips)[: accum.taps]
        assert not result.flags and taps.any() and result.taps.tolist() == taps.tolist()
    assert record.events == events and len(record.results) == work.shots
    return starts


@pytest.mark.parametrize(
    ("pair", "lanes", "gap"),
    [(BINARY, 1, 16), pytest.param(QAM64, 8, 16, marks=LONG), (Pair([1], [1, 1], [1, -1]), 2, 62)],
)
def test_a_dac_that_ignores_tvalid_plays_the_burst_and_silence(icarus, pair, lanes, gap):
    core = sounder_core(pair, 8, lanes, **SMALL)
    work = job(core, pair, [2, 0, 1j], taps=32, gap=gap)
    check(icarus, core, work, held(work))


@pytest.mark.parametrize(
    ("pair", "width", "lanes", "level", "unit"),
    [(QUATERNARY, 12, 2, None, 16383), (BINARY, 16, 1, 1, 32767), (QAM64, 7, 1, 0.8, 3744)],
)
def test_msb_aligned_converters(icarus, pair, width, lanes, level, unit):
    core = sounder_core(pair, width, lanes, msb_aligned=True, **SMALL)
    work = job(core, pair, [0.7, 0, 0.29j], options={"level": level}, shots=1)
    check(icarus, core, work, unit * held(work))


@pytest.mark.parametrize(
    ("pair", "hold", "cycles", "lanes", "pace"),
    [(BINARY, 8, 1, 1, 2), (QUATERNARY, 5, 2, 2, 1), (BINARY, 3, 1, 4, 1)],
)
def test_a_pulser_sends_cycles_of_carrier_to_a_real_adc(icarus, pair, hold, cycles, lanes, pace):
    shape = carrier_shape(hold, cycles)
    core = sounder_core(pair, 6, lanes, samples_per_chip=hold, real=True, chip_shape=shape, **SMALL)
    work = job(core, pair, [9, 0, 0, -20], gap=4, shots=1, pace=pace)
    check(icarus, core, work, pulser_levels(modulate(held(work), cycles / hold)))


def test_a_shape_of_ones_own_at_a_level(icarus):
    options = {"samples_per_chip": 3, "chip_shape": [1, 0, -1], "msb_aligned": True, "real": True}
    core = sounder_core(BINARY, 14, **options, **SMALL)
    work = job(core, BINARY, [1, -0.5], gap=4, options={"level": 0.25}, shots=1)
    check(icarus, core, work, 8191 * np.kron(held(work)[::3], [1, 0, -1]))


@pytest.mark.parametrize(("lanes", "pace"), [(1, 1), (4, 3)])
def test_an_interval_sends_bursts_with_no_cpu(icarus, lanes, pace):
    core = sounder_core(BINARY, 6, lanes, triggers=True, **SMALL)
    options = {"interval": 260}
    work = job(core, BINARY, [3, 1j], options=options, shots=3, pace=pace, unheeded_pin=True)
    assert np.diff(check(icarus, core, work, held(work))).tolist() == [260, 260]


@pytest.mark.parametrize(("impatient", "events"), [(False, set()), (True, {"refused"})])
def test_each_edge_of_the_trigger_input_sends_one_burst(icarus, impatient, events):
    core = sounder_core(BINARY, 6, triggers=True, **SMALL)
    work = job(core, BINARY, [3, 1j], options={"external_trigger": True}, impatient=impatient)
    check(icarus, core, work, held(work), MEASURED | events)


@pytest.mark.parametrize(
    ("dma_width", "lanes", "out_width", "taps"),
    [
        (8, 1, 18, 5),
        (32, 2, 32, 10),
        (64, 1, 32, 7),
        (128, 4, 40, 16),
        (256, 1, 24, 7),
        (1024, 2, 33, 14),
    ],
)
def test_a_dma_engine_gets_taps_stamp_and_flags(icarus, dma_width, lanes, out_width, taps):
    core = sounder_core(BINARY, 8, lanes, dma_width=dma_width, out_width=out_width, **SMALL)
    work = job(core, BINARY, [-90, 0, 30j], taps=taps)
    check(icarus, core, work, held(work))


def test_flags_reach_the_dma_buffer(icarus):
    core = sounder_core(BINARY, 6, dma_width=64, out_width=12, real=True, **SMALL)
    settings = receiver(BINARY, named_burst("pair", 16, repeats=3), taps=16)
    record = simulate(core, "sounder.board_bench", Job(BINARY, settings, [31], shots=1), icarus)
    assert record.results[0].flags == {"overflow"} and "damaged" in record.events
