"""The pairs of IEEE 802.11ad and 802.11ay, by name."""

import difflib

from golaypair.pair import Pair
from golaypair.rings import integer
from golaypair.table import AnyPair, same_sequences

_AD = {
    32: ((1, 4, 8, 2, 16), "-+-+-"),
    64: ((2, 1, 4, 8, 16, 32), "++--+-"),
    128: ((1, 8, 2, 4, 16, 32, 64), "----+--"),
}
# 802.11ay at length 1024, streams 1 to 8. The shorter lengths stop after 7, 8 or 9 steps.
_AY_DELAYS = (1, 8, 2, 4, 16, 32, 64, 128, 256, 512)
_AY_STEPS = (7, 8, 9, 10)
_AY_SIGNS = (
    "----+--+++",
    "+---+--+++",
    "---+--+-++",
    "+--+--+-++",
    "---+-++-++",
    "+--+-++-++",
    "---+++--++",
    "+--+++--++",
)
_PRESETS = {f"802.11ad-{length}": steps for length, steps in _AD.items()} | {
    f"802.11ay-{1 << N}-{stream}": (_AY_DELAYS[:N], signs[:N])
    for N in _AY_STEPS
    for stream, signs in enumerate(_AY_SIGNS, start=1)
}


def preset_names() -> list[str]:
    """Every name that `preset` takes."""
    return list(_PRESETS)


def preset(name: str) -> Pair:
    """A standard's pair: "802.11ad-128", or "802.11ay-256-3" for length 256, stream 3."""
    if name not in _PRESETS:
        nearest = difflib.get_close_matches(str(name).lower(), _PRESETS, n=1, cutoff=0.4)
        hint = f"did you mean {nearest[0]}? " if nearest else ""
        raise ValueError(
            f"unknown preset {name!r}; {hint}"
            "The presets are 802.11ad-{32,64,128} and 802.11ay-{128,256,512,1024}-{1..8}"
        )
    delays, signs = _PRESETS[name]
    return Pair.from_delays(delays, [1 if sign == "+" else -1 for sign in signs])


def stream_pairs(pair: AnyPair, streams: int) -> tuple[AnyPair, ...]:
    """The pairs that `streams` transmitters send together, of which `pair` is the first.

    If `pair` has the sequences of an 802.11ay stream 1, as 802.11ad-128 does, the rest are that
    standard's streams 2 to 8. Any other pair has only one partner, its mate.
    """
    count = integer("streams", streams)
    if not 1 <= count <= len(_AY_SIGNS):
        raise ValueError(f"streams must be 1 to {len(_AY_SIGNS)}, not {count}")
    stem = f"802.11ay-{pair.length}"
    if f"{stem}-1" in _PRESETS and same_sequences(pair, preset(f"{stem}-1")):
        return (pair, *(preset(f"{stem}-{stream}") for stream in range(2, count + 1)))
    if count > 2:
        raise ValueError(
            f"{count} streams need stream 1 of 802.11ay as the pair, such as 802.11ay-128-1; "
            "any other pair gives 2 streams, itself and its mate"
        )
    return (pair,) if count == 1 else (pair, pair.mate)
