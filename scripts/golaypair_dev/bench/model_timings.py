"""The model's speed, as ratios within one run, so that they carry over between machines."""

import math
import os
import resource
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from unittest import mock

import numpy as np
from scipy.signal import oaconvolve

from golaypair import (
    Correlator,
    Pair,
    binary_pair,
    complementary,
    correlate,
    forms,
    identify,
    preset,
    psk,
)
from golaypair_dev.bench import file_timings, rtl_timings, search_timings
from golaypair_dev.bench.fftw_peer import FftwFilters

_ROUNDS = 12  # The kernel's time to supply a large result's pages varies tenfold between calls.
_SAMPLES = 1 << 22
_FFT_SIZES = (512, 1024, 2048, 4096)


def measure() -> dict[str, float]:
    """Every figure, by name. A name ends in its unit unless it is a ratio."""
    rng = np.random.default_rng(1)
    with mock.patch.dict(os.environ, GOLAYPAIR_NUMBA="0"):
        figures = _sequence(rng) | _correlator(rng) | _identification(rng)
    figures |= _against_fftw(rng) | _table(rng) | _decoder(rng)
    figures |= file_timings.text_loading(_best_seconds) | rtl_timings.long_captures(_best_seconds)
    with mock.patch.dict(os.environ, GOLAYPAIR_NUMBA="0"):
        return figures | search_timings.search_time(_best_seconds) | search_timings.search_memory()


def _best_seconds(*jobs: Callable[[], object]) -> list[float]:
    """Each job's least CPU time. They take turns, so that a busy machine slows them alike."""
    best = [math.inf] * len(jobs)
    for _ in range(_ROUNDS):
        for k, job in enumerate(jobs):
            start = _cpu_seconds()
            job()
            best[k] = min(best[k], _cpu_seconds() - start)
    return best


def _cpu_seconds() -> float:
    """This process's, and those of the programs that it has run."""
    programs = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + programs.ru_utime + programs.ru_stime


def _qam_pair(rng: np.random.Generator, N: int) -> Pair:
    """Random P and quarter turns, and two 64-QAM matrices."""
    C, S = np.ones(N + 1, complex), rng.choice([1, 1j, -1, -1j], N + 1)
    places = rng.choice(N + 1, 2, replace=False)
    C[places], S[places] = (1 + 3j, 1 + 2j), (1 + 1j, 2 + 1j)
    return Pair(rng.permutation(N) + 1, C, S)


def _sequence(rng: np.random.Generator) -> dict[str, float]:
    pair = _qam_pair(rng, 20)
    tracemalloc.start()
    result = pair.sequence()
    memory = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    if not np.array_equal(result, forms.boolean_index(pair)):
        raise RuntimeError("Pair.sequence differs from eq. 3")
    fast, literal = _best_seconds(pair.sequence, lambda: forms.boolean_index(pair))
    return {"sequence_speedup": literal / fast, "sequence_memory_ratio": memory / result.nbytes}


def _correlator(rng: np.random.Generator) -> dict[str, float]:
    pair = preset("802.11ad-128")
    long = rng.standard_normal(2 * 10 * _SAMPLES, np.float32).view(np.complex64)
    x = long[:_SAMPLES]
    filters = [sequence[::-1].conj().astype(np.complex64) for sequence in (pair.a, pair.b)]

    def by_fft() -> list[object]:
        return [oaconvolve(x, taps)[: len(x)] for taps in filters]

    def in_blocks() -> None:
        correlator = Correlator(pair)
        for block in x.reshape(-1, 1 << 16):
            correlator.process(block)

    if not np.allclose(correlate(pair, x), np.array(by_fft()), atol=1e-3):
        raise RuntimeError("correlate differs from oaconvolve")
    lattice, fft, blocks, tenfold = _best_seconds(
        lambda: correlate(pair, x), by_fft, in_blocks, lambda: correlate(pair, long)
    )
    return {
        "correlate_speedup": fft / lattice,
        "correlate_blocks_time_ratio": blocks / lattice,
        "correlate_tenfold_time_ratio": tenfold / lattice,
    }


def _against_fftw(rng: np.random.Generator) -> dict[str, float]:
    """The peer's plans are made beforehand, and it is credited with its best FFT size."""
    pair = preset("802.11ad-128")
    x = rng.standard_normal(2 * _SAMPLES, np.float32).view(np.complex64)
    peers = [partial(FftwFilters(pair, size), x) for size in _FFT_SIZES]

    def by_numpy() -> object:
        with mock.patch.dict(os.environ, GOLAYPAIR_NUMBA="0"):
            return correlate(pair, x)

    if not all(np.allclose(correlate(pair, x), peer(), atol=1e-3) for peer in peers):
        raise RuntimeError("correlate differs from the FFTW peer")
    compiled, plain, *by_fftw = _best_seconds(lambda: correlate(pair, x), by_numpy, *peers)
    return {
        "correlate_fftw_speedup": min(by_fftw) / compiled,
        "correlate_numpy_fftw_speedup": min(by_fftw) / plain,
        "correlate_msps": _SAMPLES / compiled / 1e6,
    }


def _table(rng: np.random.Generator) -> dict[str, float]:
    pair, floats = binary_pair(520), rng.standard_normal(1 << 20).view(complex)
    jobs = (partial(correlate, pair, x) for x in (np.rint(2048 * floats), floats))
    whole, fractional = (len(floats) / seconds / 1e6 for seconds in _best_seconds(*jobs))
    return {"table_integers_msps": whole, "table_floats_msps": fractional}


def _decoder(rng: np.random.Generator) -> dict[str, float]:
    noise = rng.standard_normal(2 * 1024).view(complex) / math.sqrt(2)
    received = (psk.encode(4, N, psk.size(4, N) // 3).a + noise[: 1 << N] for N in (4, 10))
    short, long = _best_seconds(*(partial(psk.nearest, 4, symbols) for symbols in received))
    start = time.process_time()
    psk.nearest(4, noise)
    return {
        "nearest_16_ms": 1e3 * short,
        "nearest_1024_ms": 1e3 * long,
        "nearest_1024_noise_seconds": time.process_time() - start,
    }


def _identification(rng: np.random.Generator) -> dict[str, float]:
    pair = _qam_pair(rng, 16)
    a, b = pair.a, pair.b
    checking, identifying = _best_seconds(lambda: complementary(a, b), lambda: identify(a, b))
    return {"complementary_65536_seconds": checking, "identify_65536_seconds": identifying}
