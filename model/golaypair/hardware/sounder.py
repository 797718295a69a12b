"""From a `Pair` to golay_sounder's parameters, and from a pair and a burst to its settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from golaypair import Pair
from golaypair.detect import CELL
from golaypair.estimate import Receiver
from golaypair.hardware.accum import accum_core, accum_ports
from golaypair.hardware.bus import RegisterMap
from golaypair.hardware.core import Core
from golaypair.hardware.corr import CorrCore, corr_config, corr_core
from golaypair.hardware.gen import gen_command, gen_command_width, gen_core
from golaypair.hardware.limits import Limit
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    data_port,
    handshake,
    register_ports,
    unstallable_input,
)
from golaypair.hardware.rotate import rotate_core
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair.rings import integer

REGISTERS = RegisterMap(OFFSETS, FIELDS)
LANES = Limit(1, CELL, powers_of_two=True)
MOST_TAPS = 1 << 15
LEAST_REACH = 128  # chips that the default window spans, however short the pair
_ARRAY_WORDS = 64
_GEN_PARAMETERS = ("QAM_STAGES", "COEF_WIDTH", "OUT_WIDTH")
_CORR_PARAMETERS = (
    "OUT_WIDTH",
    "COEF_WIDTH",
    "RUNTIME_DELAYS",
    "RUNTIME_WEIGHTS",
    "P",
    "KIND",
    "WEIGHTS",
)


@dataclass(frozen=True, kw_only=True)
class SounderCore(Core):
    """A golay_sounder, with the generator and the correlator inside it."""

    gen: Core
    corr: CorrCore

    @property
    def tx_layout(self) -> Layout:
        return Layout(self.parameters["GEN_OUT_WIDTH"] + 1, self.parameters["LANES"])

    @property
    def rx_layout(self) -> Layout:
        return Layout(self.parameters["IN_WIDTH"], self.parameters["LANES"])

    @property
    def result_layout(self) -> Layout:
        return Layout(self.parameters["OUT_WIDTH"], self.parameters["LANES"])

    @property
    def parts(self) -> list[Core]:
        """The cores inside it whose latencies add up to its own."""
        given = self.parameters
        summed = self.corr.parameters["OUT_WIDTH"]
        sizes = (
            given[name] for name in ("LANES", "OUT_WIDTH", "MAX_TAPS", "MAX_BLOCKS", "HISTORY")
        )
        rotate = rotate_core(given["IN_WIDTH"], given["LANES"], backpressure=False)
        return [self.gen, rotate, self.corr, accum_core(summed, *sizes)]

    @property
    def ports(self) -> list[Port]:
        return [
            *CLOCK_PORTS,
            *register_ports(),
            data_port("m_axis_tx", self.tx_layout, "I, Q to transmit"),
            Port("output", "m_axis_tx_tlast", 1, "The last beat of a burst"),
            *handshake("m_axis_tx"),
            *unstallable_input("s_axis_rx", self.rx_layout, "received I, Q"),
            data_port("m_axis", self.result_layout, "I, Q of a tap"),
            Port("output", "m_axis_tuser", 35, "{bad pair, late, overflow, 32-bit time stamp}"),
            Port("output", "m_axis_tlast", 1, "The last beat of a response"),
            *handshake("m_axis"),
            Port("output", "irq", 1, "An enabled event is pending"),
        ]

    @property
    def sizes(self) -> dict[str, int]:
        """The fields of the SIZES register."""
        bits = {
            "block_words": 2 * self.parameters["MAX_BLOCKS"],
            "gen_words": gen_command_width(self.gen),
            "corr_words": self.corr.config_width,
        }
        return {name: -(-count // 32) for name, count in bits.items()}


def sounder_core(
    pair: Pair,
    in_width: int,
    lanes: int = 1,
    *,
    runtime_delays: bool = True,
    runtime_weights: bool = True,
    kinds: str | Sequence[str] | None = None,
    coef_width: int | None = None,
    tx_width: int | None = None,
    samples_per_chip: int = 1,
    rotate: bool = False,
    max_taps: int | None = None,
    max_blocks: int = 32,
    max_span_log2: int | None = None,
    history: int | None = None,
    out_width: int | None = None,
) -> SounderCore:
    """A sounder for `pair`, and at run time for any no longer that suits the same stages.

    The options up to `coef_width` are those of `corr_core`. The defaults of the limits suit the
    named bursts, up to 32 blocks, at their default gaps.
    """
    if pair.ring != "gaussian":
        raise ValueError(f"the sounder takes pairs of Gaussian integers, not a {pair.ring} pair")
    if rotate and samples_per_chip != 1:
        raise ValueError(f"rotate needs one sample a chip, not {samples_per_chip}")
    corr = corr_core(
        pair,
        in_width + rotate,
        lanes,
        runtime_delays=runtime_delays,
        runtime_weights=runtime_weights,
        kinds=kinds,
        coef_width=coef_width,
        samples_per_chip=samples_per_chip,
        backpressure=False,
    )
    general = f"{corr.parameters['KIND']:x}".count("2")
    gen = gen_core(
        [pair],
        lanes,
        qam_stages=general,
        coef_width=coef_width,
        out_width=None if tx_width is None else tx_width - 1,
    )
    reach = power_of_two(max(pair.length, LEAST_REACH) * samples_per_chip)
    max_taps = reach if max_taps is None else max_taps
    if max_span_log2 is None:
        max_span_log2 = (reach // CELL).bit_length() - 1
    if history is None:
        history = power_of_two(reach + CELL + max_taps // 8 + _reaction(lanes))
    if out_width is None:
        out_width = max(32, corr.parameters["OUT_WIDTH"] + 8)
    LANES.require("lanes", lanes)
    Limit(4 * lanes, MOST_TAPS, powers_of_two=True).require("max_taps", max_taps)
    Limit(2, 16 * _ARRAY_WORDS, powers_of_two=True).require("max_blocks", max_blocks)
    Limit(16 * lanes, 1 << 19, powers_of_two=True).require("history", history)
    if not 1 <= integer("max_span_log2", max_span_log2) <= 14:
        raise ValueError(f"max_span_log2 must be 1 to 14, not {max_span_log2}")
    if out_width <= corr.parameters["OUT_WIDTH"]:
        raise ValueError(f"out_width must exceed {corr.parameters['OUT_WIDTH']}, not {out_width}")

    parameters = {
        "N": pair.N,
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "OUT_WIDTH": out_width,
        "SAMPLES_PER_CHIP": samples_per_chip,
        "ROTATE": int(rotate),
        "MAX_TAPS": max_taps,
        "MAX_BLOCKS": max_blocks,
        "HISTORY": history,
        "MAX_SPAN_LOG2": max_span_log2,
        **{f"GEN_{name}": gen.parameters[name] for name in _GEN_PARAMETERS},
        **{f"CORR_{name}": corr.parameters[name] for name in _CORR_PARAMETERS},
    }
    core = SounderCore("golay_sounder", parameters, gen=gen, corr=corr)
    if max(core.sizes.values()) > _ARRAY_WORDS:
        raise ValueError(f"the pair needs {core.sizes}, and an array has {_ARRAY_WORDS} words")
    return core


def sounder_settings(
    core: SounderCore,
    pair: Pair,
    settings: Receiver,
    *,
    listen: bool = False,
    latency: int = 0,
    tx_turns: int = 0,
    rx_turns: int = 0,
) -> dict[int, int]:
    """The word for each settings register, by offset, or a ValueError if `core` cannot serve."""
    _check(core, pair, settings, listen)
    if rx_turns % 4 and not core.parameters["ROTATE"]:
        raise ValueError(f"rx_turns = {rx_turns} needs a core built with rotate=True")
    accum, detect = accum_ports(settings.accum), settings.detect
    registers = {
        "MODE": {"listen": int(listen), "tx_turns": tx_turns % 4, "rx_turns": rx_turns % 4},
        "BURST": {"block_count": accum["block_count"], "repeats": accum["repeats"]},
        "GAP": {"gap": settings.accum.burst.gap},
        "PERIOD": {"period": accum["period"]},
        "WINDOW": {"taps": accum["taps"], "lead": accum["lead"]},
        "DELAY": {"samples": settings.peak_delay + latency},
        "DETECT": {"threshold": detect.threshold, "span_log2": detect.span_log2 * listen},
        "HOLDOFF": {"holdoff": detect.holdoff * listen},
    }
    words = {OFFSETS[name]: register_word(name, fields) for name, fields in registers.items()}
    for name, value, count in (
        ("BLOCKS", accum["blocks"], core.sizes["block_words"]),
        ("GEN", gen_command(core.gen, pair), core.sizes["gen_words"]),
        ("CORR", corr_config(core.corr, pair), core.sizes["corr_words"]),
    ):
        words |= {OFFSETS[name] + 4 * k: value >> 32 * k & 0xFFFFFFFF for k in range(count)}
    return words


def register_word(register: str, fields: Mapping[str, int]) -> int:
    """The word with these fields, and zero in the others."""
    return REGISTERS.word(register, fields)


def listening_history(settings: Receiver, lanes: int) -> int:
    """Samples of history that still hold a burst's first window when it is detected."""
    return settings.detect.delay + settings.accum.lead + _reaction(lanes)


def power_of_two(least: int) -> int:
    return 1 << (least - 1).bit_length()


def _reaction(lanes: int) -> int:
    """Samples that arrive while the widest detector, then the accumulator, acts on a peak."""
    return (38 + lanes.bit_length()) * lanes


def _check(core: SounderCore, pair: Pair, settings: Receiver, listen: bool) -> None:
    built, accum = core.parameters, settings.accum
    lanes, hold = built["LANES"], built["SAMPLES_PER_CHIP"]
    if settings.samples_per_chip != hold:
        raise ValueError(f"the core has {hold} samples a chip, not {settings.samples_per_chip}")
    if accum.period != accum.burst.period(pair, hold):
        raise ValueError(f"a period of {accum.period} samples is not that of this pair and burst")
    if accum.taps % lanes or accum.taps < 4 * lanes:
        raise ValueError(f"taps must be a multiple of {lanes} from {4 * lanes}, not {accum.taps}")
    needs = {"MAX_TAPS": accum.taps, "MAX_BLOCKS": len(accum.burst.blocks)}
    if listen:
        needs["MAX_SPAN_LOG2"] = settings.detect.span_log2
        needs["HISTORY"] = listening_history(settings, lanes)
    elif pair.length % lanes or accum.burst.gap % lanes:
        raise ValueError(
            f"to transmit, the length ({pair.length}) and the gap ({accum.burst.gap}) "
            f"must be multiples of the {lanes} lanes"
        )
    for name, needed in needs.items():
        if needed > built[name]:
            raise ValueError(f"these settings need {name} = {needed}; the core has {built[name]}")
