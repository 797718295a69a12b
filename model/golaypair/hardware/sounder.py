"""From a `Pair` to golay_sounder's parameters, and from those to its ports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair import Pair
from golaypair.detect import CELL
from golaypair.hardware.accum import accum_core
from golaypair.hardware.chip_shape import carrier_shape, pack_shape, unpack_shape
from golaypair.hardware.core import Bits, Core
from golaypair.hardware.corr import CorrCore, corr_core
from golaypair.hardware.dma import DMA_WIDTH, MOST_TAP_WIDTH, packet_bytes
from golaypair.hardware.gen import gen_command_width, gen_core
from golaypair.hardware.limits import Limit
from golaypair.hardware.memories import DEFAULT_TARGET, thresholds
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
from golaypair.hardware.sounder_settings import (
    MOST_HISTORY,
    REGISTERS,
    listening_history,
    power_of_two,
    reaction,
    register_word,
    sounder_settings,
)
from golaypair.rings import integer

__all__ = [
    "REGISTERS",
    "SounderCore",
    "carrier_shape",
    "listening_history",
    "power_of_two",
    "register_word",
    "sounder_core",
    "sounder_settings",
]

CONVERTER_WORD = 16  # bits, with MSB_ALIGNED
LANES = Limit(1, CELL, powers_of_two=True)
MOST_TAPS = 1 << 15
LEAST_REACH = 128  # chips that the default window spans, however short the pair
_ARRAY_WORDS = 64
_OWN_HISTORY = 256  # samples, for a sounder that only measures its own bursts
# One that does not listen is built for area, so a delay of this many beats takes a block RAM.
_SMALL_BLOCK_DEPTH = 32
_CLOCKS_TO_READ_A_BEAT = 3
_GEN_PARAMETERS = ("QAM_STAGES", "COEF_WIDTH", "OUT_WIDTH")
_CORR_PARAMETERS = (
    "OUT_WIDTH",
    "COEF_WIDTH",
    "RUNTIME_DELAYS",
    "RUNTIME_WEIGHTS",
    "P",
    "KIND",
    "WEIGHTS",
    "RAM_DEPTH",
    "BLOCK_DEPTH",
)


@dataclass(frozen=True, kw_only=True)
class SounderCore(Core):
    """A golay_sounder, with the generator and the correlator inside it."""

    gen: Core
    corr: CorrCore

    @property
    def tx_layout(self) -> Layout:
        given = self.parameters
        width = CONVERTER_WORD if given["MSB_ALIGNED"] else given["GEN_OUT_WIDTH"] + 1
        return Layout(width, given["LANES"])

    @property
    def rx_layout(self) -> Layout:
        """With MSB_ALIGNED, only the top IN_WIDTH bits of each value count."""
        given = self.parameters
        width = CONVERTER_WORD if given["MSB_ALIGNED"] else given["IN_WIDTH"]
        return Layout(width, given["LANES"], 2 - given["REAL"])

    @property
    def result_layout(self) -> Layout:
        return Layout(self.parameters["OUT_WIDTH"], self.parameters["LANES"])

    @property
    def real_taps(self) -> bool:
        """Whether every tap's Q is zero: signs never turn a real input complex."""
        return bool(self.parameters["REAL"] and not self.parameters["CORR_KIND"])

    @property
    def chip_shape(self) -> NDArray[np.complex128] | None:
        word = self.parameters["CHIP_SHAPE"]
        return unpack_shape(word, self.parameters["SAMPLES_PER_CHIP"]) if word else None

    @property
    def level_bits(self) -> int:
        """The bits that TX_LEVEL keeps, so that no symbol wraps."""
        given = self.parameters
        symbol = given["GEN_OUT_WIDTH"] if given["GEN_QAM_STAGES"] else 1
        return (CONVERTER_WORD - symbol) * given["MSB_ALIGNED"]

    def clocks_to_read(self, taps: int) -> int:
        """The most that a result takes to leave, if `m_axis` never stalls."""
        given = self.parameters
        clocks = _CLOCKS_TO_READ_A_BEAT * taps // given["LANES"]
        if given["DMA_WIDTH"]:
            clocks += 8 * packet_bytes(taps, given["OUT_WIDTH"]) // given["DMA_WIDTH"]
        return clocks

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
        given = self.parameters
        sent = "I, Q to transmit" if self.chip_shape is None else "a level to transmit, then 0"
        heard = "received I" if given["REAL"] else "received I, Q"
        if given["MSB_ALIGNED"]:
            heard += f", of which the top {given['IN_WIDTH']} bits count"
        result = data_port("m_axis", self.result_layout, "I, Q of a tap")
        if given["DMA_WIDTH"]:
            packet = "A packet: I, Q of each tap, then the time stamp and the flags"
            result = result._replace(width=given["DMA_WIDTH"], meaning=packet)
        return [
            *CLOCK_PORTS,
            *register_ports(),
            data_port("m_axis_tx", self.tx_layout, sent),
            Port("output", "m_axis_tx_tlast", 1, "The last beat of a burst"),
            *handshake("m_axis_tx"),
            *unstallable_input("s_axis_rx", self.rx_layout, heard),
            result,
            Port("output", "m_axis_tuser", 35, "{bad pair, late, overflow, 32-bit time stamp}"),
            Port("output", "m_axis_tlast", 1, "The last beat of a response"),
            *handshake("m_axis"),
            Port("output", "irq", 1, "An enabled event is pending"),
            Port("output", "m_axis_tkeep", result.width // 8, "The bytes that belong to a packet"),
            Port("input", "trigger_in", 1, "A rising edge sends the burst, if MODE allows it"),
            Port("output", "trigger_out", 1, "A burst is going out"),
        ]

    @property
    def sizes(self) -> dict[str, int]:
        """The words of each array of settings, by its field of the SIZES register."""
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
    real: bool = False,
    listen: bool = True,
    triggers: bool = False,
    chip_shape: ArrayLike | None = None,
    msb_aligned: bool = False,
    dma_width: int | None = None,
    target: str = DEFAULT_TARGET,
) -> SounderCore:
    """A sounder for `pair`, and at run time for any no longer that suits the same stages.

    The options up to `coef_width`, `real` and `target` are those of `corr_core`. The defaults of
    the limits suit the named bursts, up to 32 blocks, at their default gaps. `chip_shape` has a
    level of -1, 0 or 1 for each sample of a chip, or comes from `carrier_shape`.
    """
    if pair.ring != "gaussian":
        raise ValueError(f"the sounder takes pairs of Gaussian integers, not a {pair.ring} pair")
    if rotate and samples_per_chip != 1:
        raise ValueError(f"rotate needs one sample a chip, not {samples_per_chip}")
    if rotate and real:
        raise ValueError("rotate needs a complex input, not a real one")
    if real and kinds is None and not corr_core(pair, 2).parameters["KIND"]:
        kinds = "sign"  # quarter turns would double the correlator and the sums
    corr = corr_core(
        pair,
        in_width + rotate,
        lanes,
        runtime_delays=runtime_delays,
        runtime_weights=runtime_weights,
        kinds=kinds,
        coef_width=coef_width,
        real=real,
        samples_per_chip=samples_per_chip,
        backpressure=False,
        block_depth=None if listen else min(thresholds(target).block_depth, _SMALL_BLOCK_DEPTH),
        target=target,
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
    if history is None and not listen:
        history = max(_OWN_HISTORY, 32 * lanes)
    elif history is None:
        history = power_of_two(reach + CELL + max_taps // 8 + reaction(lanes))
    if out_width is None:
        out_width = max(32, corr.parameters["OUT_WIDTH"] + 8)
    LANES.require("lanes", lanes)
    Limit(4 * lanes, MOST_TAPS, powers_of_two=True).require("max_taps", max_taps)
    Limit(2, 16 * _ARRAY_WORDS, powers_of_two=True).require("max_blocks", max_blocks)
    Limit(16 * lanes, MOST_HISTORY, powers_of_two=True).require("history", history)
    if not 1 <= integer("max_span_log2", max_span_log2) <= 14:
        raise ValueError(f"max_span_log2 must be 1 to 14, not {max_span_log2}")
    if out_width <= corr.parameters["OUT_WIDTH"]:
        raise ValueError(f"out_width must exceed {corr.parameters['OUT_WIDTH']}, not {out_width}")
    if dma_width is not None:
        DMA_WIDTH.require("dma_width", dma_width)
        Limit(2, MOST_TAP_WIDTH).require("with a dma_width, out_width", out_width)
    if msb_aligned:
        Limit(2, CONVERTER_WORD).require("with msb_aligned, in_width", in_width)
        if general and gen.parameters["OUT_WIDTH"] >= CONVERTER_WORD:
            raise ValueError(
                f"the pair's symbols leave no room for a level in {CONVERTER_WORD} bits"
            )
    if chip_shape is not None and general:
        raise ValueError("a chip shape has three levels, so it cannot carry a QAM pair")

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
        "REAL": int(real),
        "LISTEN": int(listen),
        "TRIGGERS": int(triggers),
        "MSB_ALIGNED": int(msb_aligned),
        "DMA_WIDTH": dma_width or 0,
        "CHIP_SHAPE": pack_shape(chip_shape, samples_per_chip),
    }
    core = SounderCore("golay_sounder", parameters, gen=gen, corr=corr)
    if max(core.sizes.values()) > _ARRAY_WORDS:
        raise ValueError(f"the pair needs {core.sizes}, and an array has {_ARRAY_WORDS} words")
    return core


def sounder_from(parameters: Mapping[str, int]) -> SounderCore:
    """The sounder that has these parameters, such as those read back from the hardware."""
    given, shortest = parameters, Pair([1], [1, 1], [1, 1])
    gen = gen_core([shortest], given["LANES"])
    corr = corr_core(shortest, 2, given["LANES"], backpressure=False)
    for_gen = {"N_MAX": given["N"], **{name: given[f"GEN_{name}"] for name in _GEN_PARAMETERS}}
    for_corr = {
        "IN_WIDTH": given["IN_WIDTH"] + given["ROTATE"],
        "DROP": Bits(0, 8 * (given["N"] + 1)),
        **{name: given[name] for name in ("N", "REAL", "SAMPLES_PER_CHIP")},
        **{name: given[f"CORR_{name}"] for name in _CORR_PARAMETERS if f"CORR_{name}" in given},
    }
    return SounderCore(
        "golay_sounder",
        parameters,
        gen=replace(gen, parameters={**gen.parameters, **for_gen}),
        corr=replace(corr, parameters={**corr.parameters, **for_corr}),
    )
