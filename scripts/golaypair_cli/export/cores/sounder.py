"""The channel sounder, sized for one pair."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from golaypair import Pair
from golaypair.hardware.chip_shape import SHAPED_SAMPLES, carrier_shape
from golaypair.hardware.corr import corr_core
from golaypair.hardware.detect import MOST_IN_WIDTH
from golaypair.hardware.dma import DMA_WIDTH, MOST_TAP_WIDTH, tap_word
from golaypair.hardware.limits import Limit
from golaypair.hardware.sounder import (
    CONVERTER_WORD,
    LANES,
    LEAST_REACH,
    MOST_TAPS,
    SounderCore,
    power_of_two,
    sounder_core,
)
from golaypair.hardware.sounder_settings import MOST_HISTORY
from golaypair_cli.export.cores.sounder_vectors import bench_measurement
from golaypair_cli.export.design import Design, without
from golaypair_cli.export.targets import Target

# Bits of a tap above the correlator's. An iCE40 has about 120 kbit of RAM, and sums soon fill it.
_ICE40_HEADROOM = 6
_CYCLES_TOLERANCE = 1e-6


@dataclass(frozen=True)
class _Flags:
    """The values of sounder_options.py."""

    in_width: int
    samples_per_chip: int
    real: bool = False
    taps: int | None = None
    out_width: int | None = None
    history: int | None = None
    no_listen: bool = False
    rotate: bool = False
    triggers: bool = False
    carrier: float | None = None
    sample_rate: float | None = None
    msb_aligned: bool = False
    dma_width: int | None = None


def design(pair: Pair, lanes: int, target: Target, **options: Any) -> Design:
    """Its vectors are one measurement of a channel with an echo."""
    flags = _Flags(**options)
    _check_sizes(pair, lanes, flags)
    _check_together(pair, flags)
    core = _core(pair, lanes, target, flags)
    vectors, constants = bench_measurement(core, pair, flags.taps)
    hidden = ["m_axis_tuser" if flags.dma_width else "m_axis_tkeep"]
    hidden += [] if flags.triggers else ["trigger_in", "trigger_out"]
    return Design(
        core,
        summary=f"Measures impulse responses with a Golay pair of length {pair.length}.",
        ports=without(core.ports, hidden),
        wiring={port: "1'b0" if port == "trigger_in" else "" for port in hidden},
        bench="sounder_tb.v",
        vectors=vectors,
        constants=constants,
        attachments=("golay_sounder.rdl", "golay_sounder.h"),
        notes=_notes(core),
    )


def _core(pair: Pair, lanes: int, target: Target, flags: _Flags) -> SounderCore:
    cycles = _cycles_a_chip(flags)
    core = sounder_core(
        pair,
        flags.in_width,
        lanes,
        runtime_delays=False,
        runtime_weights=not flags.no_listen,  # one that only hears itself needs no other pair
        samples_per_chip=flags.samples_per_chip,
        rotate=flags.rotate,
        max_taps=flags.taps and power_of_two(max(flags.taps, 4 * lanes)),
        history=flags.history,
        real=flags.real,
        listen=not flags.no_listen,
        triggers=flags.triggers,
        chip_shape=carrier_shape(flags.samples_per_chip, cycles) if cycles else None,
        msb_aligned=flags.msb_aligned,
        target=target.name,
    )
    summed, out_width = core.parameters["CORR_OUT_WIDTH"], core.parameters["OUT_WIDTH"]
    if flags.out_width is not None:
        out_width = flags.out_width
        Limit(summed + 1, 2 * MOST_TAP_WIDTH).require("for this sounder, --out-width", out_width)
    elif flags.no_listen and target.name == "ice40":
        out_width = summed + _ICE40_HEADROOM
    if flags.dma_width and out_width > MOST_TAP_WIDTH:
        raise ValueError(
            f"--dma-width takes taps of up to {MOST_TAP_WIDTH} bits, not {out_width}: "
            "lower --in-width or --out-width"
        )
    widths = {"OUT_WIDTH": out_width, "DMA_WIDTH": flags.dma_width or 0}
    return replace(core, parameters={**core.parameters, **widths})


def _cycles_a_chip(flags: _Flags) -> int | None:
    carrier, rate, samples = flags.carrier, flags.sample_rate, flags.samples_per_chip
    if carrier is None and rate is None:
        return None
    if carrier is None or rate is None:
        raise ValueError("--carrier and --sample-rate go together")
    if not 2 * carrier < rate:
        raise ValueError(f"--carrier must be below half of --sample-rate, {rate / 2:g} Hz")
    cycles = carrier * samples / rate
    if round(cycles) < 1 or abs(cycles - round(cycles)) > _CYCLES_TOLERANCE:
        nearest = Fraction(carrier / rate).limit_denominator(SHAPED_SAMPLES.high)
        nearest = max(nearest, Fraction(1, SHAPED_SAMPLES.high))
        raise ValueError(
            f"a chip of {samples} samples holds {cycles:.6g} cycles of --carrier, and the sounder "
            f"needs a whole number: try --samples-per-chip {nearest.denominator} "
            f"with --carrier {rate * nearest:.10g}"
        )
    SHAPED_SAMPLES.require("with --carrier, --samples-per-chip", samples)
    return round(cycles)


def _check_sizes(pair: Pair, lanes: int, flags: _Flags) -> None:
    """The description's limits, in the terms of the command line."""
    if pair.length > MOST_TAPS:
        raise ValueError(f"the sounder takes lengths up to {MOST_TAPS:,}, not {pair.length:,}")
    LANES._replace(high=min(LANES.high, pair.length)).require("--lanes", lanes)
    most = MOST_TAPS // max(pair.length, LEAST_REACH)
    Limit(1, most).require("for a sounder of this pair, --samples-per-chip", flags.samples_per_chip)
    growth = corr_core(pair, 8, runtime_weights=True).parameters["OUT_WIDTH"] - 8 + flags.rotate
    widths = Limit(2, MOST_IN_WIDTH - growth)
    widths.require("for a sounder of this pair, --in-width", flags.in_width)
    if flags.msb_aligned:
        Limit(2, CONVERTER_WORD).require("with --msb-aligned, --in-width", flags.in_width)
    for flag, value, limit in (
        ("--taps", flags.taps, Limit(1, MOST_TAPS)),
        ("--history", flags.history, Limit(16 * lanes, MOST_HISTORY, powers_of_two=True)),
        ("--dma-width", flags.dma_width, DMA_WIDTH),
    ):
        if value is not None:
            limit.require(flag, value)


def _check_together(pair: Pair, flags: _Flags) -> None:
    if flags.rotate and flags.real:
        raise ValueError("--rotate needs a complex input, so it cannot go with --real")
    if flags.rotate and flags.samples_per_chip != 1:
        raise ValueError(f"--rotate needs one sample a chip, not {flags.samples_per_chip}")
    if flags.carrier and max(abs(pair.a).max(), abs(pair.b).max()) > 1:
        raise ValueError("--carrier sends three levels, so it takes a binary or a QPSK pair")


def _notes(core: SounderCore) -> list[str]:
    given = core.parameters
    headroom = given["OUT_WIDTH"] - given["CORR_OUT_WIDTH"]
    notes = [
        "golay_sounder.rdl describes the registers, and golay_sounder.h gives them for C. In "
        "Python, `golaypair.hardware.Sounder(mmio)` reads from the hardware how it was built.",
        "The delays are fixed. The weights, the burst and the window are set in registers."
        if given["CORR_RUNTIME_WEIGHTS"]
        else "The pair is fixed. The burst and the window are set in registers.",
        f"A response has up to {given['MAX_TAPS']:,} taps of {given['OUT_WIDTH']} bits. A sum of "
        f"fewer than {2**headroom:,} blocks cannot overflow, and one that does is flagged.",
        "`m_axis_tx_tdata` is zero between bursts. For a converter that never stalls, tie "
        "`m_axis_tx_tready` high.",
    ]
    if (shape := core.chip_shape) is not None:
        levels = ", ".join(str(int(level)) for level in shape.real)
        notes.append(f"A chip of +1 is sent as the levels {levels}.")
    if given["MSB_ALIGNED"]:
        notes.append("The register TX_LEVEL holds the 16-bit word that is sent for a chip of 1.")
    if given["DMA_WIDTH"]:
        notes.append(
            f"A packet has I and Q of each tap, as {8 * tap_word(given['OUT_WIDTH']).itemsize}-bit "
            "little-endian integers. Then come the 32-bit time stamp, a byte of flags (bit 0 "
            "overflow, 1 late, 2 bad pair), the letter G, and the number of taps in 16 bits."
        )
    return [
        *notes,
        "tb/settings.mem holds the register writes, offset then word, that measure the burst "
        "+a, +b through a loop of one beat. The bench then writes `start`, waits for `running`, "
        "and writes `transmit`. It checks the burst and the response of a channel with one echo.",
        "Latency depends on the burst and the window. `make` prints it for the bench's burst.",
    ]
