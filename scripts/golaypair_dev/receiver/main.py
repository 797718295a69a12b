"""Print the figures of docs/golay_receiver.md, measured through the RTL."""

import argparse
from collections.abc import Sequence

import numpy as np

from golaypair_dev.receiver import trials
from golaypair_dev.receiver.traffic import DISTRACTIONS

KINDS = {"single-carrier": False, "control": True}


def weak(seed: int) -> None:
    for kind, control in KINDS.items():
        for name, timing in (("any timing", None), ("half a chip off", 0.5)):
            seed += 1
            print(f"-8 dB, {kind}, {name}: {trials.detection(seed, 2000, control, -8, timing)}")


def alarms(seed: int) -> None:
    for k, name in enumerate(DISTRACTIONS):
        results, missed = trials.false_alarms(seed + k, name, 10_000_000)
        print(f"10^7 samples of {name}: {results} results, {missed} counted as missed")


def taps(seed: int) -> None:
    for kind, control in KINDS.items():
        for most_ppm in (40, 4):
            seed += 1
            levels = trials.false_taps(seed, 500, control, most_ppm)
            print(
                f"40 dB, {kind}, up to {most_ppm} ppm: largest false tap of {len(levels)} packets "
                f"{max(levels):.1f} dB, median {np.median(levels):.1f} dB"
            )


def main(arguments: Sequence[str] | None = None) -> int:
    parts = {part.__name__: part for part in (weak, alarms, taps)}
    parser = argparse.ArgumentParser(prog="golaypair_dev receiver", description=__doc__)
    parser.add_argument("--only", choices=parts, help="one part; each takes a minute or two")
    parser.add_argument("--seed", type=int, default=2000, help="of the traffic (default 2000)")
    args = parser.parse_args(arguments)
    for name in [args.only] if args.only else parts:
        parts[name](args.seed)
    return 0
