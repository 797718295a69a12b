"""From a pair and a burst to the words of golay_sounder's settings registers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from golaypair import Pair
from golaypair.accum import AccumSettings
from golaypair.estimate import Receiver
from golaypair.hardware.accum import accum_ports
from golaypair.hardware.bus import RegisterMap
from golaypair.hardware.corr import corr_config
from golaypair.hardware.gen import gen_command
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair.rings import integer

if TYPE_CHECKING:
    from golaypair.hardware.sounder import SounderCore

REGISTERS = RegisterMap(OFFSETS, FIELDS)
MOST_HISTORY = 1 << 19
_FULL_SCALE = (1 << 15) - 1
_DEFAULT_LEVEL = 0.5
_UNREADABLE_BEATS = 7  # of golay_accum's history
_CLOCKS_BETWEEN_MEASUREMENTS = 32  # more than the pipelines take to drain and to start again


def sounder_settings(
    core: SounderCore,
    pair: Pair,
    settings: Receiver,
    *,
    listen: bool = False,
    latency: int = 0,
    tx_turns: int = 0,
    rx_turns: int = 0,
    interval: int = 0,
    external_trigger: bool = False,
    level: float | None = None,
) -> dict[int, int]:
    """The word for each settings register, by offset, or a ValueError if `core` cannot serve.

    The options are those of `Sounder.program`.
    """
    built, delay = core.parameters, settings.peak_delay + latency
    for parameter, wanted, what, option in (
        ("LISTEN", listen, "listen=True", "listen=True (export without --no-listen)"),
        ("ROTATE", rx_turns % 4, f"rx_turns = {rx_turns}", "rotate=True (export --rotate)"),
        ("TRIGGERS", interval, f"interval = {interval}", "triggers=True (export --triggers)"),
        ("TRIGGERS", external_trigger, "external_trigger", "triggers=True (export --triggers)"),
        ("MSB_ALIGNED", level is not None, "level", "msb_aligned=True (export --msb-aligned)"),
    ):
        if wanted and not built[parameter]:
            raise ValueError(f"{what} needs a core built with {option}")
    _check_sizes(core, pair, settings, listen)
    _check_history(core, settings.accum, None if listen else delay)
    _check_interval(core, settings.accum, integer("interval", interval))
    _check_shape(core, pair, tx_turns)
    accum, detect = accum_ports(settings.accum), settings.detect
    registers = {
        "MODE": {
            "listen": int(listen),
            "tx_turns": tx_turns % 4,
            "rx_turns": rx_turns % 4,
            "external_trigger": int(external_trigger),
        },
        "BURST": {"block_count": accum["block_count"], "repeats": accum["repeats"]},
        "GAP": {"gap": settings.accum.burst.gap},
        "PERIOD": {"period": accum["period"]},
        "WINDOW": {"taps": accum["taps"], "lead": accum["lead"]},
        "DELAY": {"samples": delay},
        "DETECT": {"threshold": detect.threshold, "span_log2": detect.span_log2 * listen},
        "HOLDOFF": {"holdoff": detect.holdoff * listen},
    }
    # Only a core with the option is sure to have its register: release 0.1 has neither.
    if built["TRIGGERS"]:
        registers["INTERVAL"] = {"samples": interval}
    if built["MSB_ALIGNED"]:
        registers["TX_LEVEL"] = {"unit": _unit_level(core, pair, level)}
    words = {OFFSETS[name]: register_word(name, fields) for name, fields in registers.items()}
    for name, value, count in (
        ("BLOCKS", accum["blocks"], core.sizes["block_words"]),
        ("GEN", gen_command(core.gen, pair), core.sizes["gen_words"]),
        ("CORR", corr_config(core.corr, pair), core.sizes["corr_words"]),
    ):
        words |= {OFFSETS[name] + 4 * k: value >> 32 * k & 0xFFFFFFFF for k in range(count)}
    return words


def doubts(core: SounderCore, accum: AccumSettings, interval: int) -> list[str]:
    """What would go wrong with legal settings if a beat were received on every clock."""
    lanes, found = core.parameters["LANES"], []
    backlog = (accum.windows - 1) * (accum.taps - accum.period)
    if backlog >= _reach(core):
        found.append(
            f"windows of {accum.taps} taps overlap at a period of {accum.period} samples, so "
            f"results will be late if a beat arrives on every clock: {_cure(core, accum, backlog)}"
        )
    summing = (accum.windows - 1) * max(accum.period, accum.taps) + accum.taps
    cycle = summing + core.clocks_to_read(accum.taps) * lanes
    least = max(cycle, accum.windows * accum.period) + _CLOCKS_BETWEEN_MEASUREMENTS * lanes
    if 0 < interval < least:
        found.append(
            f"at an interval of {interval} samples, bursts may be dropped if a beat arrives on "
            f"every clock: summing and reading out each one then takes up to {least}"
        )
    return found


def register_word(register: str, fields: Mapping[str, int]) -> int:
    """The word with these fields, and zero in the others."""
    return REGISTERS.word(register, fields)


def listening_history(settings: Receiver, lanes: int) -> int:
    """Samples of history that still hold a burst's first window when it is detected."""
    return settings.detect.delay + settings.accum.lead + reaction(lanes)


def power_of_two(least: int) -> int:
    return 1 << (least - 1).bit_length()


def reaction(lanes: int) -> int:
    """Samples that arrive while the widest detector, then the accumulator, acts on a peak."""
    return (38 + lanes.bit_length()) * lanes


def _check_sizes(core: SounderCore, pair: Pair, settings: Receiver, listen: bool) -> None:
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


def _reach(core: SounderCore) -> int:
    """How far the sums may fall behind the input, in samples."""
    return core.parameters["HISTORY"] - _UNREADABLE_BEATS * core.parameters["LANES"]


def _check_history(core: SounderCore, accum: AccumSettings, delay: int | None) -> None:
    """Refuse what fails however slowly samples arrive. `delay` is that of an own burst's stamp."""
    overlap = accum.taps - accum.period
    if accum.windows > 1 and overlap - core.parameters["LANES"] >= _reach(core):
        raise ValueError(
            f"{accum.taps} taps at a period of {accum.period} samples can only come out late: "
            f"{_cure(core, accum, (accum.windows - 1) * overlap)}"
        )
    if delay is not None and accum.lead - delay >= _reach(core):
        raise ValueError(
            f"a lead of {accum.lead} taps starts before the oldest sample kept: shorten it to "
            f"{delay + _reach(core) - 1}, or {_build(core, accum.lead - delay)}"
        )


def _cure(core: SounderCore, accum: AccumSettings, backlog: int) -> str:
    lanes, hold = core.parameters["LANES"], core.parameters["SAMPLES_PER_CHIP"]
    gap = accum.burst.gap + -(-(accum.taps - accum.period) // (hold * lanes)) * lanes
    return f"lengthen the gap to {gap} chips, take fewer taps, or {_build(core, backlog)}"


def _build(core: SounderCore, backlog: int) -> str:
    history = power_of_two(backlog + reaction(core.parameters["LANES"]))
    if history > MOST_HISTORY:
        return f"sum fewer blocks, as no core keeps the {history} samples that these need"
    return (
        f"build with HISTORY = {history} (export --history {history}); "
        f"the core has {core.parameters['HISTORY']}"
    )


def _check_interval(core: SounderCore, accum: AccumSettings, interval: int) -> None:
    lanes, duration = core.parameters["LANES"], accum.windows * accum.period
    if interval and (interval % lanes or interval <= duration):
        multiple = f"a multiple of {lanes} and " if lanes > 1 else ""
        raise ValueError(
            f"interval must be {multiple}more than the burst's {duration} samples, not {interval}"
        )


def _check_shape(core: SounderCore, pair: Pair, tx_turns: int) -> None:
    shape = core.chip_shape
    if shape is None or shape.imag.any():
        return
    if tx_turns % 2 or pair.a.imag.any() or pair.b.imag.any():
        raise ValueError("the core's chip shape has no levels for Q, so chips must be real")


def _unit_level(core: SounderCore, pair: Pair, level: float | None) -> int:
    """The word for a chip of 1 that puts the pair's largest I or Q at `level` of full scale."""
    chips = np.concatenate([pair.a, pair.b])
    peak, most = int(np.abs([chips.real, chips.imag]).max()), (1 << core.level_bits) - 1
    if level is None:
        return min(int(_DEFAULT_LEVEL * _FULL_SCALE / peak), most)
    lowest, highest = peak / _FULL_SCALE, min((most + 1) * peak - 1, _FULL_SCALE) / _FULL_SCALE
    if not lowest <= level <= highest:
        raise ValueError(
            f"level is a fraction of full scale, from {lowest:.1g} to "
            f"{int(1000 * highest) / 1000:g} for this pair and core, not {level}"
        )
    return max(1, int(level * _FULL_SCALE / peak))
