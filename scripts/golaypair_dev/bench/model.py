"""The targets for the model's timings, which bench.json keeps under one name."""

import platform
from importlib.metadata import version
from typing import NamedTuple

from golaypair_dev.bench import model_timings
from golaypair_dev.bench.row import Figures

NAME = "model"


class Timing(NamedTuple):
    """A figure in words, and the open interval in which it must lie."""

    description: str
    above: float | None = None
    below: float | None = None

    @property
    def target(self) -> str:
        bounds = ((">", self.above), ("<", self.below))
        return ", ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)

    def met(self, value: float) -> bool:
        return (self.above is None or value > self.above) and (
            self.below is None or value < self.below
        )


TIMINGS = {
    "sequence_speedup": Timing("Length 2^20: speed over eq. 3 evaluated literally", above=40),
    "sequence_memory_ratio": Timing("Length 2^20: peak memory over the result's size", below=3),
    "correlate_speedup": Timing(
        "`correlate` on numpy alone, 2^22 complex64 samples, length 128: "
        "speed over two `oaconvolve`",
        above=3,
    ),
    "correlate_blocks_time_ratio": Timing("The same in blocks of 65,536: time over one call's"),
    "correlate_tenfold_time_ratio": Timing("Ten times the input: time over one call's", 7, 14),
    "correlate_numpy_fftw_speedup": Timing(
        "The 2^22 samples on numpy alone: speed over overlap-save on pyFFTW, at its best FFT size"
    ),
    "correlate_fftw_speedup": Timing("The same with numba installed", above=1.5),
    "correlate_msps": Timing("The rate with numba installed, in MS/s"),
    "table_integers_msps": Timing("`correlate`, a binary table of length 520, integers, in MS/s"),
    "table_floats_msps": Timing("The same on double-precision noise, in MS/s"),
    "nearest_16_ms": Timing("`psk.nearest`, 16 QPSK symbols at 0 dB SNR, in ms"),
    "nearest_1024_ms": Timing("The same for 1,024 symbols, in ms"),
    "nearest_1024_noise_seconds": Timing("1,024 symbols of pure noise, in seconds (one round)"),
    "complementary_65536_seconds": Timing("`complementary` at length 65,536, in seconds"),
    "identify_65536_seconds": Timing("`identify` at length 65,536, in seconds"),
    "search_time_ratio": Timing(
        "`measure` on numpy alone searches 2^22 complex64 samples that hold 4 packets of 802.11ad: "
        "time over two `oaconvolve`'s",
        below=1.5,
    ),
    "search_burst_ms": Timing("Each further packet adds, in ms"),
    "search_2gib_megabytes": Timing("`estimate` on a file of 2 GiB: peak memory, in MB", below=500),
    "text_load_time_ratio": Timing(
        "The command loads a million rows of text: time over `numpy.loadtxt`'s, "
        "for the worst of three files",
        below=2,
    ),
    "sim_long_seconds": Timing("`sim --input` on 200,000 samples, once built, in seconds"),
    "sim_long_time_ratio": Timing("That time over the time for 2,000 samples", below=2),
    "estimate_rtl_long_time_ratio": Timing(
        "The same ratio for `estimate --rtl`, with one burst in each capture", below=2
    ),
    "estimate_rtl_busy_time_ratio": Timing(
        "The same with 100 bursts in the long capture, each of which the software measures too",
        below=2,
    ),
}


def measure() -> Figures:
    """The timings, and the versions that they were taken with."""
    packages = ("numpy", "scipy", "numba", "pyFFTW")
    tools = {"Python": platform.python_version()} | {name: version(name) for name in packages}
    timings = {name: round(value, 3) for name, value in model_timings.measure().items()}
    return {**timings, "tools": tools}
