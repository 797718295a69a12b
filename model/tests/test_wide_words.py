"""Values beyond 32 bits, which wrap where numpy's default integer is that narrow."""

import numpy as np
import pytest

from golaypair import Eisenstein, fixed_corr, fixed_gen, preset, psk
from golaypair.detect import Detector, DetectSettings


def test_a_24_bit_polyphase_sequence_is_within_its_rounding():
    pair = psk.encode(10, 4, 987_654)
    found = fixed_gen.polyphase_sequence(pair, 24) @ [1, 1j]
    assert abs(found - pair.a * (2**23 - 7)).max() < 6


@pytest.mark.parametrize("bits", [10, 31, 40, 60])
def test_the_detector_finds_the_larger_of_two_peaks_at_any_scale(bits):
    samples = np.zeros((512, 4), np.int64)
    samples[[90, 100, 110], 0] = 2 ** (bits - 1), 2**bits, 2 ** (bits - 2)
    assert Detector(DetectSettings(False, 40, 2, 0)).process(samples) == [100]


def test_a_sequence_leaves_the_settings_of_numpy_alone():
    usual = np.setbufsize(4096)
    preset("802.11ad-32").sequence()
    assert np.setbufsize(usual) == 4096


@pytest.mark.parametrize("bits", [12, 31, 55, 58, 61, 63, 70])
def test_the_rounding_lattice_never_wraps(bits):
    C, S, x = Eisenstein(3, 2), Eisenstein(-1, 4), Eisenstein(2**bits - 1, 2**bits - 3)
    p, q = x, Eisenstein(0)
    for _ in range(3):
        exact = C.conjugate() * p - S * q, S.conjugate() * p + C * q
        p, q = (Eisenstein((v.x + 1) >> 1, (v.y + 1) >> 1) for v in exact)
    stages = [fixed_corr.Stage(0, (3, 2), (-1, 4), drop=1)] * 3
    found = fixed_corr.run_lattice(stages, [[x.x, x.y]], "eisenstein", nearest=True)
    assert found.tolist() == [[p.x, p.y, q.x, q.y]]
