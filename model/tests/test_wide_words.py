"""Values beyond 32 bits, which wrap where numpy's default integer is that narrow."""

import numpy as np
import pytest

from golaypair import fixed_gen, preset, psk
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
