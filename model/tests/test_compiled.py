import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pair_strategies import QAM64, matched_filter, pairs, quarter_turns, random_pair, seeded

from golaypair import Correlator, correlate, preset


@pytest.fixture(scope="module")
def run():
    """Filters blocks, each with its own GOLAYPAIR_NUMBA, and counts the samples given to numba."""
    pytest.importorskip("numba")
    from golaypair import lattice_kernel

    def run(pair, blocks, settings, samples_per_chip=1):
        correlator, results, compiled = Correlator(pair, samples_per_chip), [], []
        kernel = lattice_kernel._run
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(lattice_kernel, "_run", lambda *a: (compiled.append(a[0]), kernel(*a)))
            for block, setting in zip(blocks, settings, strict=True):
                patch.setenv("GOLAYPAIR_NUMBA", setting)
                results.append(correlator.process(block))
        return np.concatenate(results, axis=1), sum(map(len, compiled)) // 2

    return run


@seeded
@given(pairs(quarter_turns, max_n=9), st.integers(1, 2000), st.integers(1, 3))
def test_the_kernel_equals_direct_convolution(run, pair, size, samples_per_chip):
    x = np.random.default_rng(1).integers(-2048, 2048, (size, 2)) @ [1, 1j]
    found, compiled = run(pair, [x], "1", samples_per_chip)
    assert compiled == size
    assert np.array_equal(found, [matched_filter(s, x, samples_per_chip) for s in (pair.a, pair.b)])


@pytest.mark.parametrize("types", ["FFFFFFF", "DDDDDDD", "FFFFDFD", "FFDFFFF"])
@pytest.mark.parametrize("N", [1, 7, 12])
def test_the_kernel_takes_over_a_stream_without_changing_one_bit(run, N, types):
    rng = np.random.default_rng(N)
    pair = random_pair(rng, N, [1, 1j, -1, -1j])
    pieces = np.split(
        rng.standard_normal(60_000).view(complex), [3, 9000, 9001, 9001, 9300, 20_001]
    )
    blocks = [piece.astype(kind) for piece, kind in zip(pieces, types, strict=True)]
    found, compiled = run(pair, blocks, "0011111")
    assert compiled == 21_000
    expected, compiled = run(pair, blocks, "0000000")
    assert compiled == 0
    assert np.array_equal(found, expected)


def test_a_pair_that_needs_multipliers_stays_with_numpy(run):
    found, compiled = run(QAM64, [QAM64.a], "1")
    assert compiled == 0
    assert np.array_equal(found[0], matched_filter(QAM64.a, QAM64.a))


def test_numba_is_loaded_only_for_long_work():
    pytest.importorskip("numba")
    code = """if True:
        import sys, numpy, golaypair
        correlator = golaypair.Correlator(golaypair.preset("802.11ad-128"))
        for size in [2**16] * 64 + [2**21]:
            assert "numba" not in sys.modules
            correlator.process(numpy.ones(size, "F"))
        assert "numba" in sys.modules
    """
    subprocess.run(
        [sys.executable, "-c", code], env=os.environ | {"GOLAYPAIR_NUMBA": ""}, check=True
    )


def test_an_unknown_setting_is_named(monkeypatch):
    monkeypatch.setenv("GOLAYPAIR_NUMBA", "yes")
    with pytest.raises(ValueError, match="GOLAYPAIR_NUMBA must be 0 or 1, not 'yes'"):
        correlate(preset("802.11ad-32"), [1])
