"""From pairs to a generator: its top and parameters, its commands, and the samples it owes."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from golaypair import Pair, fixed_gen, psk, rings
from golaypair.hardware.core import Core
from golaypair.hardware.limits import require_lanes
from golaypair.hardware.memories import DEFAULT_TARGET, thresholds
from golaypair.hardware.packing import Layout, signed_width
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    data_port,
    handshake,
)
from golaypair.pair import Point

CARTESIAN_WIDTH = 16
MAX_M = 1024
_PSK_TOP = "golay_psk_gen"

_Slot = tuple[int, Sequence[int], Sequence[int]]
"""k, C and S of a matrix that goes through the multipliers."""


class GenCore(Core):
    """A golay_gen or a golay_psk_gen."""

    @property
    def ports(self) -> list[Port]:
        fields = "a phase" if self.parameters.get("PHASE_OUT") else "I, Q"
        return [
            *CLOCK_PORTS,
            Port("input", "s_axis_tdata", gen_command_width(self), "A word of `gen_command`"),
            *handshake("s_axis"),
            data_port("m_axis", gen_layout(self), fields),
            Port("output", "m_axis_tlast", 1, "The last beat of a sequence"),
            Port("output", "m_axis_tuser", 1, "A sample of this beat is wrong, and reads zero"),
            *handshake("m_axis", bool(self.parameters["BACKPRESSURE"])),
            Port("output", "error", 1, "A beat has been marked since reset"),
        ]


def gen_core(
    pairs: Sequence[Pair],
    lanes: int = 1,
    *,
    n_max: int | None = None,
    qam_stages: int | None = None,
    coef_width: int | None = None,
    out_width: int | None = None,
    M: int | None = None,
    phase_out: bool = False,
    cartesian: bool = False,
    use_dsp: bool | None = None,
    backpressure: bool = True,
    target: str = DEFAULT_TARGET,
) -> GenCore:
    """The smallest generator that plays all of `pairs`; an option overrides what they need.

    Integer pairs get an exact golay_gen; `cartesian` turns hexagonal ones into I/Q. Other pairs
    get golay_psk_gen if they are M-PSK (or `M` or `phase_out` is given), else a golay_gen that
    rounds. The queue suits `target`: "ecp5", "ice40", "xilinx" or "intel".
    """
    if not pairs:
        raise ValueError("a generator needs at least one pair")
    require_lanes(lanes)
    longest = max(pair.N for pair in pairs)
    common = {
        "N_MAX": _given(n_max, longest),
        "LANES": lanes,
        "BACKPRESSURE": int(backpressure),
        "LUT_RAM": thresholds(target).lut_ram,
    }
    kinds = {pair.ring for pair in pairs}
    exact = kinds in ({"gaussian"}, {"eisenstein"})
    if M is None and (phase_out or (not exact and qam_stages is None)):
        M = _psk_order(pairs)
    if M is not None:
        if M % 2 or not 2 <= M <= MAX_M:
            raise ValueError(f"M must be even, from 2 to {MAX_M}, not {M}")
        width = _given(out_width, (M - 1).bit_length() + 1 if phase_out else CARTESIAN_WIDTH)
        return GenCore(_PSK_TOP, common | {"M": M, "OUT_WIDTH": width, "PHASE_OUT": int(phase_out)})
    if phase_out:
        raise ValueError(f"a phase stream needs M-PSK pairs with M up to {MAX_M}")

    scale = fraction = 0
    if exact:
        general = [_split(pair)[1] for pair in pairs]
        stages = max(map(len, general))
        coefficients = signed_width(v for slots in general for _, C, S in slots for v in (*C, *S))
        if cartesian and "eisenstein" in kinds:
            width = _given(out_width, CARTESIAN_WIDTH)
            scale = _hexagonal_scale(pairs, width)
        else:
            width = _given(
                out_width, signed_width(v for p in pairs for z in _symbols(p) for v in z)
            )
    else:
        fraction = width = _given(out_width, CARTESIAN_WIDTH)
        stages, coefficients = longest + 1, fraction + 2
    return GenCore(
        "golay_gen",
        common
        | {
            "QAM_STAGES": _given(qam_stages, stages),
            "COEF_WIDTH": _given(coef_width, coefficients),
            "OUT_WIDTH": width,
            "RING": int(kinds == {"eisenstein"}),
            "FRACTION": fraction,
            "HEX_SCALE": scale,
            "USE_DSP": int(not exact if use_dsp is None else use_dsp),
        },
    )


def gen_layout(core: Core) -> Layout:
    """The shape of `m_axis_tdata`; its `width` is that of I and of Q."""
    p = core.parameters
    return Layout(p["OUT_WIDTH"], p["LANES"], fields=2 - p.get("PHASE_OUT", 0))


def gen_command_width(core: Core) -> int:
    """The bits of `s_axis_tdata`."""
    return -(-sum(_field_widths(core)) // 8) * 8


def gen_command(core: Core, pair: Pair, r: int = 0, s: int = 0) -> int:
    """The `s_axis_tdata` word that asks for M_rs. Bit 0 is s and bit 1 is r."""
    p = core.parameters
    if r not in (0, 1) or s not in (0, 1):
        raise ValueError(f"r and s must be 0 or 1, not {r} and {s}")
    slots: list[int]
    spare = p["N_MAX"] - pair.N
    if spare < 0:
        raise ValueError(f"N = {pair.N} is more than the core's N_MAX = {p['N_MAX']}")
    if core.top == _PSK_TOP:
        phases, slots = psk.matrix_phases(pair, p["M"])[:, 0].ravel().tolist(), []
    else:
        phases, slots = _chain_fields(core, pair)
    values = [s, r, pair.N, *pair.P, *[0] * spare, *phases, *[0, 0] * spare, *slots]
    word = 0
    for value, width in reversed(list(zip(values, _field_widths(core), strict=True))):
        word = word << width | value & ((1 << width) - 1)
    return word


def gen_expected(core: Core, pair: Pair, r: int = 0, s: int = 0) -> NDArray[np.complex128]:
    """The integers x + jy that the core gives for M_rs; a phase stream is in the real part."""
    p = core.parameters
    if core.top == _PSK_TOP:
        phases = psk.phases(pair, p["M"], r, s)
        if p["PHASE_OUT"]:
            return phases.astype(np.complex128)
        points = fixed_gen.psk_points(p["M"], p["OUT_WIDTH"])[phases]
    elif p["FRACTION"]:
        points = fixed_gen.polyphase_sequence(pair, p["FRACTION"], r, s)
    else:
        points = pair.sequence_coordinates(r, s)
        if p["HEX_SCALE"]:
            points = fixed_gen.hexagonal_points(points, p["HEX_SCALE"])
    return np.asarray(points[:, 0] + 1j * points[:, 1])


def _field_widths(core: Core) -> list[int]:
    p = core.parameters
    index = p["N_MAX"].bit_length()
    if core.top == _PSK_TOP:
        phase, slots = (p["M"] - 1).bit_length(), []
    else:
        phase, slots = 2 + p["RING"], [index, *[p["COEF_WIDTH"]] * 4] * p["QAM_STAGES"]
    return [1, 1, 6, *[index] * p["N_MAX"], *[phase] * (2 * p["N_MAX"] + 2), *slots]


def _chain_fields(core: Core, pair: Pair) -> tuple[list[int], list[int]]:
    """The phases and the slots of a golay_gen command."""
    p = core.parameters
    slots: list[_Slot]
    if p["FRACTION"]:
        rounded = fixed_gen.polyphase_coefficients(pair, p["FRACTION"]).tolist()
        phases, slots = [0, 0] * (pair.N + 1), [(k, C, S) for k, (C, S) in enumerate(rounded)]
    elif pair.ring == ("gaussian", "eisenstein")[p["RING"]]:
        phases, slots = _split(pair)
    else:
        raise ValueError(f"an exact core with RING = {p['RING']} cannot play a {pair.ring} pair")
    if len(slots) > p["QAM_STAGES"]:
        raise ValueError(f"the pair needs {len(slots)} QAM stages; the core has {p['QAM_STAGES']}")
    needed = signed_width(v for _, C, S in slots for v in (*C, *S))
    if needed > p["COEF_WIDTH"]:
        raise ValueError(f"the pair needs {needed}-bit coefficients, not {p['COEF_WIDTH']}-bit")
    one = (1 << p["FRACTION"], 0)
    slots += [(0, one, one)] * (p["QAM_STAGES"] - len(slots))
    return phases, [v for k, C, S in slots for v in (k, *C, *S)]


def _split(pair: Pair) -> tuple[list[int], list[_Slot]]:
    """The phases of the unit matrices (zero for the others), and the other matrices."""
    units = rings.UNITS[pair.ring]
    phases: list[int] = []
    slots: list[_Slot] = []
    for k, (C, S) in enumerate(pair.coordinates):
        if C in units and S in units:
            phases += [units.index(C), units.index(S)]
        else:
            phases += [0, 0]
            slots.append((k, C, S))
    return phases, slots


def _symbols(pair: Pair) -> set[Point]:
    """Every value in the four sequences, without listing them."""
    ending: list[set[Point]] = [{(1, 0)}, {(1, 0)}]
    for U in pair.matrix_coordinates.tolist():
        ending = [
            {rings.multiply(pair.ring, z, U[row][column]) for row in (0, 1) for z in ending[row]}
            for column in (0, 1)
        ]
    return ending[0] | ending[1]


def _hexagonal_scale(pairs: Sequence[Pair], width: int) -> int:
    """The largest scale that keeps every symbol inside the circle of full scale."""
    largest = max(rings.norm("eisenstein", z) for pair in pairs for z in _symbols(pair))
    scale = math.isqrt(((1 << (width - 1)) - 1) ** 2 // largest)
    if not scale or width > fixed_gen.MAX_WIDTH:
        raise ValueError(
            f"Cartesian I/Q takes up to {fixed_gen.MAX_WIDTH} bits, enough for symbols of "
            f"magnitude {math.sqrt(largest):.0f}, not {width}"
        )
    return scale


def _psk_order(pairs: Sequence[Pair]) -> int | None:
    """The least even M of which every C and S is a point, if there is one."""
    entries = np.concatenate([pair.matrices[:, 0].ravel() for pair in pairs])
    for M in range(2, MAX_M + 1, 2):
        nearest = np.exp(1j * math.tau * np.rint(np.angle(entries) * M / math.tau) / M)
        if abs(entries - nearest).max() < 1e-9:
            return M
    return None


def _given(option: int | None, needed: int) -> int:
    return needed if option is None else option
