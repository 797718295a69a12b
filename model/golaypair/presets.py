"""The pairs of IEEE 802.11ad and 802.11ay, by name."""

import difflib

from golaypair.pair import Pair

_AD = {
    32: ((1, 4, 8, 2, 16), "-+-+-"),
    64: ((2, 1, 4, 8, 16, 32), "++--+-"),
    128: ((1, 8, 2, 4, 16, 32, 64), "----+--"),
}
# 802.11ay at length 512, streams 1 to 8. The shorter lengths stop after 7 or 8 steps.
_AY_DELAYS = (1, 8, 2, 4, 16, 32, 64, 128, 256)
_AY_SIGNS = (
    "----+--++",
    "+---+--++",
    "---+--+-+",
    "+--+--+-+",
    "---+-++-+",
    "+--+-++-+",
    "---+++--+",
    "+--+++--+",
)
_PRESETS = {f"802.11ad-{length}": steps for length, steps in _AD.items()} | {
    f"802.11ay-{1 << N}-{stream}": (_AY_DELAYS[:N], signs[:N])
    for N in (7, 8, 9)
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
            "The presets are 802.11ad-{32,64,128} and 802.11ay-{128,256,512}-{1..8}"
        )
    delays, signs = _PRESETS[name]
    return Pair.from_delays(delays, [1 if sign == "+" else -1 for sign in signs])
