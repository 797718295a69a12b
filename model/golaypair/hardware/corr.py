"""From a `Pair` to golay_corr's parameters and configuration words, and to its expected output."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from golaypair.fixed_corr import Matrix, Stage, quantise, run_lattice
from golaypair.hardware.core import Bits, Core
from golaypair.hardware.limits import Limit, require_lanes
from golaypair.hardware.memories import DEFAULT_TARGET, thresholds
from golaypair.hardware.packing import Layout, field_bits, signed_width
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    data_port,
    handshake,
)
from golaypair.pair import Pair, Point
from golaypair.rings import Ring, conjugate, multiply

KINDS = ("sign", "unit", "general")
SIGN, UNIT, GENERAL = range(3)
N_LIMIT = 24
IN_WIDTH = Limit(2, 64)
FIXED_POINT_WIDTH = 16


@dataclass(frozen=True, kw_only=True)
class CorrCore(Core):
    """A golay_corr. `fraction_bits` is 0 unless its general stages take fixed-point weights."""

    fraction_bits: int

    @property
    def ring(self) -> Ring:
        return "eisenstein" if self.parameters["RING"] else "gaussian"

    @property
    def input_layout(self) -> Layout:
        given = self.parameters
        return Layout(given["IN_WIDTH"], given["LANES"], 2 - given["REAL"])

    @property
    def output_layout(self) -> Layout:
        return Layout(self.parameters["OUT_WIDTH"], self.parameters["LANES"], 4)

    @property
    def config_width(self) -> int:
        """The bits of `s_axis_config_tdata`."""
        N = self.parameters["N"]
        return field_bits(8 * N + 4 * self.parameters["COEF_WIDTH"] * (N + 1))

    @property
    def ports(self) -> list[Port]:
        return [
            *CLOCK_PORTS,
            Port("input", "s_axis_config_tdata", self.config_width, "A word of `corr_config`"),
            *handshake("s_axis_config"),
            data_port("s_axis", self.input_layout, "I" if self.parameters["REAL"] else "I, Q"),
            Port("input", "s_axis_tlast", 1, "Travels with its beat; tie low if unused"),
            *handshake("s_axis"),
            data_port("m_axis", self.output_layout, "Ra.I, Ra.Q, Rb.I, Rb.Q"),
            Port("output", "m_axis_tlast", 1, "The input beat's `tlast`"),
            Port("output", "m_axis_tuser", 1, "This beat had an illegal configuration"),
            *handshake("m_axis", bool(self.parameters["BACKPRESSURE"])),
            Port("output", "error", 1, "The configuration is illegal"),
        ]


def corr_core(
    pair: Pair,
    in_width: int,
    lanes: int = 1,
    *,
    runtime_delays: bool = False,
    runtime_weights: bool = False,
    kinds: str | Sequence[str] | None = None,
    coef_width: int | None = None,
    fixed_point: bool | None = None,
    drop: int = 0,
    nearest: bool | None = None,
    real: bool = False,
    samples_per_chip: int = 1,
    backpressure: bool = True,
    tap_depth: int = 0,
    ram_depth: int | None = None,
    block_depth: int | None = None,
    target: str = DEFAULT_TARGET,
    extra_registers: bool = False,
) -> CorrCore:
    """The smallest correlator for `pair`, which is also its configuration after reset.

    `kinds` is one of `KINDS`, or one for each matrix. With `runtime_weights` the default is "unit"
    where the pair allows it, and "general" throughout for hexagonal and fixed-point cores.
    `fixed_point` quantises the Cartesian weights to `coef_width` bits (16); it is the default for a
    pair that is not integer. `drop` is 0 or 1, the low bits dropped at each stage after the first.
    Dropped bits are truncated unless `nearest`, which is the default for fixed point.
    `tap_depth` caps the RAM of each run-time delay, trading LUTs for registers. A fixed delay is
    registers below `ram_depth` beats, a chain of small RAMs below `block_depth`, and then one RAM.
    The defaults of those two suit `target`: "ecp5", "ice40", "xilinx" or "intel".
    `extra_registers` trades N - 1 clocks of latency for a faster clock at several lanes.
    """
    Limit(1, N_LIMIT).require("N", pair.N)
    IN_WIDTH.require("in_width", in_width)
    Limit(0, 1 << 30).require("tap_depth", tap_depth)
    Limit(0, 1).require("drop", drop)
    Limit(1, 1 << (30 - pair.N)).require("samples_per_chip", samples_per_chip)
    require_lanes(lanes)
    memories = thresholds(target, lanes, longest=pair.length // 2 * samples_per_chip // lanes)
    fixed_point = pair.ring == "complex" if fixed_point is None else fixed_point
    nearest = fixed_point if nearest is None else nearest
    if fixed_point and coef_width is None:
        coef_width = FIXED_POINT_WIDTH
    if coef_width is not None:
        Limit(4 if fixed_point else 2, 64).require("coef_width", coef_width)
    fraction_bits = coef_width - 2 if fixed_point and coef_width else 0
    ring: Ring = "eisenstein" if pair.ring == "eisenstein" and not fixed_point else "gaussian"

    matrices = _matrices(pair, ring, fraction_bits)
    if kinds is None and runtime_weights and (fixed_point or ring == "eisenstein"):
        kinds = "general"
    wanted = None if kinds is None else _kind_codes(kinds, pair.N + 1, ring)
    matrices, codes = _normalise(matrices, wanted, ring, fraction_bits)
    if wanted is None and runtime_weights:
        codes = [max(code, UNIT) for code in codes]
    coef_width = coef_width or signed_width(_flat(matrices))
    drops = [fraction_bits * (code == GENERAL) + drop * (k > 0) for k, code in enumerate(codes)]

    parameters = {
        "N": pair.N,
        "LANES": lanes,
        "IN_WIDTH": in_width,
        "COEF_WIDTH": coef_width,
        "RING": int(ring == "eisenstein"),
        "REAL": int(real),
        "SAMPLES_PER_CHIP": samples_per_chip,
        "BACKPRESSURE": int(backpressure),
        "RUNTIME_DELAYS": int(runtime_delays),
        "RUNTIME_WEIGHTS": int(runtime_weights),
        "TAP_DEPTH": tap_depth,
        "TAP_BANKS": memories.tap_banks,
        "LUT_RAM": memories.lut_ram,
        "RAM_DEPTH": memories.ram_depth if ram_depth is None else ram_depth,
        "BLOCK_DEPTH": memories.block_depth if block_depth is None else block_depth,
        "ROUND": int(nearest),
        "EXTRA_REGISTERS": int(extra_registers),
        "P": _join(pair.P, 8),
        "KIND": _join(codes, 4),
        "DROP": _join(drops, 8),
        "WEIGHTS": _weights(matrices, coef_width),
    }
    parameters["OUT_WIDTH"] = _out_width(parameters, matrices, codes, drops)
    return CorrCore("golay_corr", parameters, fraction_bits=fraction_bits)


def corr_config(core: CorrCore, pair: Pair) -> int:
    """The `s_axis_config_tdata` that makes `core` correlate with `pair`, or a ValueError."""
    positions, matrices = _settings(core, pair)
    weights = _weights(matrices, core.parameters["COEF_WIDTH"])
    return weights << 8 * len(positions) | _join(positions, 8)


def corr_expected(core: CorrCore, pair: Pair, x: ArrayLike) -> NDArray[Any]:
    """What `core` gives for `pair`: columns Ra.I, Ra.Q, Rb.I, Rb.Q, for `x` of shape (n, 2).

    Both are integer coordinates in the core's ring. An exact core is held to direct convolution;
    one that drops bits, to `golaypair.fixed_corr`.
    """
    given = core.parameters
    positions, matrices = _settings(core, pair)
    if not given["DROP"] and not core.fraction_bits:
        return _convolve(core, pair, np.asarray(x))
    delays = [0] + [given["SAMPLES_PER_CHIP"] << (P - 1) if P else None for P in positions]
    drops, codes = _split(given["DROP"], 8, len(delays)), _split(given["KIND"], 4, len(delays))
    stages = [
        Stage(delay, C, S, drop, early=code != GENERAL and not given["ROUND"])
        for delay, (C, S), drop, code in zip(delays, matrices, drops, codes, strict=True)
    ]
    result = run_lattice(stages, x, core.ring, bool(given["ROUND"]))
    return result.astype(np.int64) if given["OUT_WIDTH"] <= 64 else result


def corr_scale(core: CorrCore, pair: Pair) -> float:
    """The power of two that turns the core's output into the true correlation with `pair`."""
    given = core.parameters
    exponent = sum(_split(given["DROP"], 8, given["N"] + 1))
    if core.fraction_bits:
        general = _split(given["KIND"], 4, given["N"] + 1).count(GENERAL)
        exponent += quantise(pair, core.fraction_bits)[1] - general * core.fraction_bits
    return 2.0**exponent


def _convolve(core: CorrCore, pair: Pair, x: NDArray[Any]) -> NDArray[Any]:
    step = core.parameters["SAMPLES_PER_CHIP"]
    # int64 may wrap on the way, harmlessly, as long as the result fits.
    dtype = np.int64 if core.parameters["OUT_WIDTH"] <= 64 else object
    x = x.astype(dtype)
    result = np.zeros((len(x), 2, 2), dtype)
    for s in (0, 1):
        taps = conjugate(core.ring, tuple(pair.sequence_coordinates(0, s)[::-1].astype(dtype).T))
        for part, basis in enumerate([(1, 0), (0, 1)]):
            for column, kernel in enumerate(multiply(core.ring, taps, basis)):
                for phase in range(step):
                    samples = x[phase::step, part]
                    if kernel.any() and samples.any():
                        result[phase::step, s, column] += np.convolve(samples, kernel)[
                            : len(samples)
                        ]
    return result.reshape(-1, 4)


def _settings(core: CorrCore, pair: Pair) -> tuple[list[int], list[Matrix]]:
    """P and the matrices, stage by stage, that put `pair` into `core`."""
    given = core.parameters
    unused = given["N"] - pair.N
    if unused < 0 or (unused and not (given["RUNTIME_DELAYS"] and given["RUNTIME_WEIGHTS"])):
        raise ValueError(f"a pair with N = {pair.N} does not suit a core with N = {given['N']}")
    matrices = _matrices(pair, core.ring, core.fraction_bits)
    if unused:
        # A stage with P = 0 hears only q. The first ones pass x along it; the last applies U_0.
        one = (1 << core.fraction_bits, 0)
        C, S = (conjugate(core.ring, point) for point in matrices[0])
        matrices[:1] = [(one, one)] * unused + [(S, (-C[0], -C[1]))]
    codes = _split(given["KIND"], 4, len(matrices))
    matrices, _ = _normalise(matrices, codes, core.ring, core.fraction_bits)
    positions = [0] * unused + list(pair.P)
    if not given["RUNTIME_DELAYS"] and _join(positions, 8) != given["P"]:
        raise ValueError(f"P = {positions} differs from the core's fixed delays")
    weights = _weights(matrices, given["COEF_WIDTH"])
    if not given["RUNTIME_WEIGHTS"] and weights != given["WEIGHTS"]:
        raise ValueError(f"C = {pair.C} and S = {pair.S} differ from the core's fixed weights")
    return positions, matrices


def _matrices(pair: Pair, ring: Ring, fraction_bits: int) -> list[Matrix]:
    if fraction_bits:
        return quantise(pair, fraction_bits)[0]
    matrices = list(pair.coordinates)
    if pair.ring != ring and any(C[1] or S[1] for C, S in matrices):
        raise ValueError(f"a {pair.ring} pair does not suit a {ring} core")
    return matrices


def _kind_codes(kinds: str | Sequence[str], count: int, ring: Ring) -> list[int]:
    names = [kinds] * count if isinstance(kinds, str) else list(kinds)
    allowed = [kind for kind in KINDS if kind != "unit" or ring == "gaussian"]
    if len(names) != count or not set(names) <= set(allowed):
        raise ValueError(f"kinds must be one or {count} of {', '.join(allowed)}, not {kinds!r}")
    return [KINDS.index(name) for name in names]


def _normalise(
    matrices: Sequence[Matrix], wanted: Sequence[int] | None, ring: Ring, fraction_bits: int
) -> tuple[list[Matrix], list[int]]:
    """The same product with C = 1 in every sign or unit stage but the first, and the kinds.

    diag(C, conj(C)) commutes with a delay, so each C moves into the matrix before it.
    """
    one = 1 << fraction_bits
    signs = {(one, 0), (-one, 0)}
    units = signs | {(0, one), (0, -one)} if ring == "gaussian" else signs
    result: list[Matrix] = []
    codes: list[int] = []
    phase: Point = (1, 0)
    for k, (C, S) in reversed(list(enumerate(matrices))):
        C, S = multiply(ring, C, phase), multiply(ring, S, conjugate(ring, phase))
        phase, code = (1, 0), GENERAL
        if {C, S} <= units and (wanted is None or wanted[k] != GENERAL):
            C, S = (C[0] // one, C[1] // one), (S[0] // one, S[1] // one)
            if k > 0:
                phase, C, S = C, (1, 0), multiply(ring, S, conjugate(ring, C))
            code = UNIT if C[1] or S[1] else SIGN
        if wanted is not None and code > wanted[k]:
            raise ValueError(
                f"stage {k} is a {KINDS[wanted[k]]} stage; the pair needs a {KINDS[code]} one"
            )
        result.append((C, S))
        codes.append(code if wanted is None else wanted[k])
    return result[::-1], codes[::-1]


def _out_width(
    given: dict[str, int], matrices: Sequence[Matrix], codes: Sequence[int], drops: Sequence[int]
) -> int:
    """The rule of `width_after` in golay_corr.v, which refuses any OUT_WIDTH below it."""
    width, hexagonal, loaded = given["IN_WIDTH"], given["RING"], given["RUNTIME_WEIGHTS"]
    bound = 1 << (width - 1 + hexagonal)
    for k, (matrix, code, drop) in enumerate(zip(matrices, codes, drops, strict=True)):
        if code == GENERAL and loaded:
            bound <<= given["COEF_WIDTH"] + (k > 0)
        else:
            gains = [
                max(abs(x), abs(y), abs(x + y)) if hexagonal else abs(x) + abs(y) for x, y in matrix
            ]
            bound *= sum(gains) if k else max(gains)
        if drop:
            bound = (bound >> drop) + (2 << hexagonal)
        bits = signed_width([bound])
        if code != GENERAL and not (drop and given["ROUND"]):
            if k:
                bits = min(bits, width + 1 - drop)
            elif not loaded and matrix == ((1, 0), (1, 0)):
                bits = width
        width = bits
    return width


def _weights(matrices: Sequence[Matrix], coef_width: int) -> Bits:
    for value in _flat(matrices):
        if signed_width([value]) > coef_width:
            raise ValueError(f"the coefficient {value} does not fit coef_width = {coef_width}")
    return _join(_flat(matrices), coef_width)


def _flat(matrices: Iterable[Matrix]) -> list[int]:
    return [value for C, S in matrices for value in (*C, *S)]


def _join(values: Sequence[int], width: int) -> Bits:
    word = sum(value % (1 << width) << k * width for k, value in enumerate(values))
    return Bits(word, width * len(values))


def _split(word: int, width: int, count: int) -> list[int]:
    return [(word >> k * width) % (1 << width) for k in range(count)]
