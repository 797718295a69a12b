"""From a `Pair` to golay_compress's parameters, and to its expected output."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike, NDArray

from golaypair.fixed_corr import Stage, run_lattice
from golaypair.hardware.core import Bits, Core
from golaypair.hardware.corr import GENERAL, KINDS, N_LIMIT, CorrCore, corr_core, corr_scale
from golaypair.hardware.limits import Limit
from golaypair.hardware.memories import DEFAULT_TARGET
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import CLOCK_PORTS, Port, data_port, handshake
from golaypair.pair import Pair, Point

_AS_IN_CORR = (
    *("LANES", "IN_WIDTH", "OUT_WIDTH", "COEF_WIDTH", "RING", "REAL"),
    *("SAMPLES_PER_CHIP", "BACKPRESSURE", "RAM_DEPTH", "BLOCK_DEPTH"),
)


@dataclass(frozen=True, kw_only=True)
class CompressCore(Core):
    """A golay_compress. Its output times `scale` is the true sum; that is 1 if it is exact."""

    scale: float

    @property
    def input_layout(self) -> Layout:
        given = self.parameters
        return Layout(given["IN_WIDTH"], given["LANES"], 4 - 2 * given["REAL"])

    @property
    def output_layout(self) -> Layout:
        return Layout(self.parameters["OUT_WIDTH"], self.parameters["LANES"], 4)

    @property
    def ports(self) -> list[Port]:
        responses = "xa, xb" if self.parameters["REAL"] else "xa.I, xa.Q, xb.I, xb.Q"
        return [
            *CLOCK_PORTS,
            data_port("s_axis", self.input_layout, responses),
            Port("input", "s_axis_tlast", 1, "Travels with its beat; tie low if unused"),
            *handshake("s_axis"),
            data_port("m_axis", self.output_layout, "pair.I, pair.Q, mate.I, mate.Q"),
            Port("output", "m_axis_tlast", 1, "The input beat's `tlast`"),
            *handshake("m_axis", bool(self.parameters["BACKPRESSURE"])),
        ]


def compress_core(
    pair: Pair,
    in_width: int,
    lanes: int = 1,
    *,
    real: bool = False,
    samples_per_chip: int = 1,
    backpressure: bool = True,
    coef_width: int | None = None,
    fixed_point: bool | None = None,
    target: str = DEFAULT_TARGET,
) -> CompressCore:
    """The core for `pair`. The options are those of `corr_core`."""
    Limit(1, N_LIMIT - 1).require("N", pair.N)
    # A correlator for this pair has the wanted stages, after a stage 0 that only copies its input.
    longer = Pair(
        [pair.N + 1, *pair.P[::-1]],
        [1, *pair.C[::-1]],
        [1, *(-S.conjugate() for S in pair.S[::-1])],
    )

    def correlator(kinds: list[str] | None) -> CorrCore:
        return corr_core(
            longer,
            in_width,
            lanes,
            kinds=kinds,
            real=real,
            samples_per_chip=samples_per_chip,
            backpressure=backpressure,
            coef_width=coef_width,
            fixed_point=fixed_point,
            target=target,
        )

    model = correlator(None)
    if _stages(model.parameters, pair.N + 2)[0][1:3] != ((1, 0), (1, 0)):
        # The unit Cs have gathered in that stage 0, and only a general stage can keep them.
        kinds = [KINDS[code] for code in _items(model.parameters["KIND"], 4, pair.N + 2)]
        model = correlator([KINDS[0], KINDS[GENERAL], *kinds[2:]])

    given = model.parameters
    parameters = {"N": pair.N, **{name: given[name] for name in _AS_IN_CORR}}
    parameters["FRACTION_BITS"] = model.fraction_bits
    for name, bits in (("P", 8), ("KIND", 4), ("WEIGHTS", 4 * given["COEF_WIDTH"])):
        parameters[name] = Bits(given[name] >> bits, bits * (pair.N + (name != "P")))
    return CompressCore("golay_compress", parameters, scale=corr_scale(model, longer))


def compress_expected(core: CompressCore, xa: ArrayLike, xb: ArrayLike) -> NDArray[Any]:
    """What `core` gives, bit for bit: columns pair.I, pair.Q, mate.I, mate.Q, as Python integers.

    `xa` and `xb` have the shape (n, 2). All are integer coordinates in the core's ring.
    """
    given, count = core.parameters, core.parameters["N"] + 1
    delays = [0, *(given["SAMPLES_PER_CHIP"] << P - 1 for P in _items(given["P"], 8, count - 1))]
    stages = [
        Stage(delay, C, S, given["FRACTION_BITS"] * (kind == GENERAL))
        for delay, (kind, C, S) in zip(delays, _stages(given, count), strict=True)
    ]
    return run_lattice(stages, xa, "eisenstein" if given["RING"] else "gaussian", True, xb)


def _stages(given: Mapping[str, int], count: int) -> list[tuple[int, Point, Point]]:
    """The kind, C and S of each stage."""
    bits = given["COEF_WIDTH"]
    parts = [v - (v >> bits - 1 << bits) for v in _items(given["WEIGHTS"], bits, 4 * count)]
    points = list(zip(parts[0::2], parts[1::2], strict=True))
    return list(zip(_items(given["KIND"], 4, count), points[0::2], points[1::2], strict=True))


def _items(word: int, bits: int, count: int) -> list[int]:
    return [word >> k * bits & (1 << bits) - 1 for k in range(count)]
