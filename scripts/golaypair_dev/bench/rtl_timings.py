"""What a long capture costs the commands that simulate a core, against a short one."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from golaypair import preset
from golaypair.channel import simulate, transmit
from golaypair_dev.packets import PAIR

_SHORT, _LONG = 2_000, 200_000
_SILENCE_BEFORE = 700
_AMPLITUDE = 500


def _capture(folder: str, samples: int, bursts: int) -> str:
    """A file of noise, with evenly spaced bursts at 10 dB."""
    burst = transmit(preset(PAIR), "pair")
    one = np.pad(burst, (_SILENCE_BEFORE, samples // bursts - _SILENCE_BEFORE - len(burst)))
    path = Path(folder, f"{samples}_{bursts}.npy")
    np.save(path, _AMPLITUDE * simulate(np.tile(one, bursts), snr_db=10)[:samples])
    return str(path)


def _command(*words: str) -> str:
    line = [sys.executable, "-m", "golaypair_cli", *words, "--json"]
    return subprocess.check_output(line, text=True)


def _estimate(path: str, bursts: int) -> None:
    printed = _command("estimate", PAIR, path, "--burst", "pair", "--rtl")
    if len(json.loads(printed)["bursts"]) != bursts:
        raise RuntimeError("the sounder does not find the bursts that the capture holds")


def long_captures(best_seconds: Callable[..., list[float]]) -> dict[str, float]:
    """`best_seconds` times the jobs that it is given. Its first round may build the simulators."""
    many = _LONG // _SHORT
    with tempfile.TemporaryDirectory() as folder:
        short, long = (_capture(folder, samples, 1) for samples in (_SHORT, _LONG))
        sim_short, sim_long, estimate_short, estimate_long, estimate_busy = best_seconds(
            partial(_command, "sim", PAIR, "--input", short),
            partial(_command, "sim", PAIR, "--input", long),
            partial(_estimate, short, 1),
            partial(_estimate, long, 1),
            partial(_estimate, _capture(folder, _LONG, many), many),
        )
    return {
        "sim_long_seconds": sim_long,
        "sim_long_time_ratio": sim_long / sim_short,
        "estimate_rtl_long_time_ratio": estimate_long / estimate_short,
        "estimate_rtl_busy_time_ratio": estimate_busy / estimate_short,
    }
