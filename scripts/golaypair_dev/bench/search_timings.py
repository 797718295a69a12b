"""What it costs `estimate` to search a long capture: time against scipy, and memory."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.signal import oaconvolve

from golaypair import preset
from golaypair.channel import measure, simulate
from golaypair_dev.packets import BURST, PAIR, PREAMBLES

_SAMPLES = 1 << 22
_PACKETS = 4
_FILE_BYTES = 1 << 31
# The high-water mark of a fresh program. getrusage would count this process's memory too.
_RUN_AND_WEIGH = """
import re, sys
from golaypair_cli.main import main
code = main(sys.argv[1:])
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1], file=sys.stderr)
sys.exit(code)
"""


def _capture(packets: int) -> NDArray[np.complex64]:
    """Noise, with evenly spaced packets at 0 dB and an offset."""
    preamble = PREAMBLES["single-carrier"]
    one = np.pad(preamble, (_SAMPLES // packets - len(preamble) - 2000, 2000))
    return simulate(np.tile(one, packets), offset=0.004, snr_db=0).astype(np.complex64)


def _search(x: NDArray[Any], packets: int) -> None:
    if len(measure(preset(PAIR), x, BURST).bursts) != packets:
        raise RuntimeError("the search does not find the packets that the capture holds")


def search_time(best_seconds: Callable[..., list[float]]) -> dict[str, float]:
    """`best_seconds` times the jobs that it is given."""
    pair, x, busy = preset(PAIR), _capture(_PACKETS), _capture(32 * _PACKETS)
    filters = [sequence[::-1].conj().astype(np.complex64) for sequence in (pair.a, pair.b)]
    sparse, dense, scipys = best_seconds(
        partial(_search, x, _PACKETS),
        partial(_search, busy, 32 * _PACKETS),
        lambda: [oaconvolve(x, taps) for taps in filters],
    )
    return {
        "search_time_ratio": sparse / scipys,
        "search_burst_ms": 1e3 * (dense - sparse) / (31 * _PACKETS),
    }


def search_memory() -> dict[str, float]:
    """The command's peak memory on a file of 2 GiB."""
    x = _capture(_PACKETS)
    copies = _FILE_BYTES // x.nbytes
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.cf32")
        with path.open("wb") as file:
            for _ in range(copies):
                x.tofile(file)
        words = ["estimate", PAIR, str(path), "--burst", BURST, "--json"]
        done = subprocess.run(
            [sys.executable, "-c", _RUN_AND_WEIGH, *words],
            capture_output=True,
            text=True,
            check=True,
        )
    if len(json.loads(done.stdout)["bursts"]) != copies * _PACKETS:
        raise RuntimeError("the command does not find the packets that the file holds")
    return {"search_2gib_megabytes": int(done.stderr.split()[-1]) * 1024 / 1e6}
