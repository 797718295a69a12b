"""Measures how many 802.11ad packets are found at each SNR, and redraws the manual's curves."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from golaypair import preset
from golaypair.burst import named_burst
from golaypair.channel import measure
from golaypair.estimate import estimate
from golaypair.hardware import Receiver
from golaypair.hardware.receiver import receiver_core, receiver_expected
from golaypair_dev.packets import BURST, PAIR, random_packet
from golaypair_dev.receiver.traffic import RMS, points

PICTURE = Path(__file__).parents[2] / "docs" / "detection.png"
LEVELS_DB = (-18, -16, -15, -14, -13, -12, -10, -8, -4, 0)


def _receiver_starts(x: NDArray[Any]) -> list[int]:
    """The core's bit-exact model, behind a 12-bit converter."""
    results, _ = receiver_expected(receiver_core(), points(x * RMS / np.std(x)))
    return [packet.start for packet in Receiver().decode(results.astype("<i4").tobytes())]


FINDERS: dict[str, Callable[[NDArray[Any]], list[int]]] = {
    "estimate": lambda x: [burst.start for burst in measure(preset(PAIR), x, BURST).bursts],
    "golay_receiver": _receiver_starts,
    "golay_sounder": lambda x: [
        each.start for each in estimate(preset(PAIR), x, named_burst(BURST))
    ],
}


def _counts(snr_db: float, seeds: range) -> dict[str, tuple[int, int]]:
    """For each finder, how many packets it finds within a chip, and how many wrong starts."""
    counts = {name: np.zeros(2, np.int64) for name in FINDERS}
    for seed in seeds:
        x, start = random_packet(snr_db, seed)
        for name, finder in FINDERS.items():
            right = [abs(found - start) <= 1 for found in finder(x)]
            counts[name] += any(right), len(right) - any(right)
    return {name: (int(found), int(wrong)) for name, (found, wrong) in counts.items()}


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="golaypair_dev detection", description=__doc__)
    parser.add_argument("--packets", type=int, default=200, help="at each SNR (default 200)")
    parser.add_argument("--seed", type=int, default=1_000_000, help="that of the first packet")
    args = parser.parse_args(arguments)
    table = []
    for number, level in enumerate(LEVELS_DB):
        first = args.seed + number * args.packets
        table.append(_counts(level, range(first, first + args.packets)))

    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    print(f"| SNR a chip, dB | {' | '.join(map(str, LEVELS_DB))} |")
    print("| --- " * (len(LEVELS_DB) + 1) + "|")
    for name in FINDERS:
        found = [100 * row[name][0] / args.packets for row in table]
        print(f"| {name}: found, % | {' | '.join(f'{share:g}' for share in found)} |")
        print(f"| {name}: wrong starts | {' | '.join(str(row[name][1]) for row in table)} |")
        axes.plot(LEVELS_DB, found, "o-", label=name)
    axes.set(xlabel="SNR a chip (dB)", ylabel="Packets found (%)", xticks=range(LEVELS_DB[0], 1, 2))
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(PICTURE, dpi=100)
    return 0
