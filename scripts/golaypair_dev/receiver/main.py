"""Print the figures of docs/golay_receiver.md, and redraw its detection curve."""

import argparse
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from golaypair.channel import measure
from golaypair.fixed_sync import PAIR
from golaypair_dev import ROOT
from golaypair_dev.receiver import trials
from golaypair_dev.receiver.traffic import DISTRACTIONS
from golaypair_dev.receiver.trials import Score

PICTURE = ROOT / "docs" / "receiver_detection.png"
KINDS = {"single-carrier": False, "control": True}
SNRS_DB = range(-18, -5)
PACKETS_A_POINT = 200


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


def curve(seed: int) -> None:
    """The core and the software hear the same single-carrier packets."""
    lines: dict[str, list[Score]] = {}
    for snr_db in SNRS_DB:
        point = {
            f"golay_receiver, {kind}": trials.detection(
                seed, PACKETS_A_POINT, control, snr_db, None
            )
            for kind, control in KINDS.items()
        }
        point["golaypair estimate, single-carrier"] = _in_software(seed, snr_db)
        print(f"{snr_db} dB: {point}")
        for name, score in point.items():
            lines.setdefault(name, []).append(score)
        seed += 1

    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for (name, scores), style in zip(lines.items(), ("o-", "s-", "^--"), strict=True):
        axes.plot(SNRS_DB, [100 * s.found / s.sent for s in scores], style, label=name)
    axes.set(xlabel="SNR a chip, dB", ylabel="Packets found, %", ylim=(0, 102))
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(PICTURE, dpi=100)
    print(PICTURE)


def _in_software(seed: int, snr_db: float) -> Score:
    total = Score()
    for x, sent in trials.traffic(seed, PACKETS_A_POINT, snr_db=snr_db):
        bursts = measure(PAIR, np.round(x), "802.11ad-cef").bursts
        total += trials.score(sent, (burst.start for burst in bursts))
    return total


def main(arguments: Sequence[str] | None = None) -> int:
    parts = {part.__name__: part for part in (weak, alarms, taps, curve)}
    parser = argparse.ArgumentParser(prog="golaypair_dev receiver", description=__doc__)
    parser.add_argument("--only", choices=parts, help="one part; each takes a minute or two")
    parser.add_argument("--seed", type=int, default=1000, help="of the traffic (default 1000)")
    args = parser.parse_args(arguments)
    for name in [args.only] if args.only else parts:
        parts[name](args.seed)
    return 0
