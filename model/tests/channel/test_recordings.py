"""Two public recordings. The expected values are from direct convolution."""

import numpy as np
import pytest

from channel.signals import AD, CEF, only, starts
from golaypair.channel import measure


def test_the_control_preamble(shared_data):
    file = pytest.importorskip("scipy.io").loadmat(shared_data("control_phy.mat"))
    x = (file["selected_sample_i"] + 1j * file["selected_sample_q"]).ravel()
    burst = only(measure(AD, x, CEF, scale=2048))
    assert (burst.start, burst.offset) == (4708, pytest.approx(0.0083, abs=0.0003))
    near = 20 * np.log10(abs(burst.taps[burst.lead :] / burst.taps[burst.lead]))
    assert near[2:4] == pytest.approx([-19.7, -20.8], abs=0.5)


def test_the_packets_over_the_air(shared_data):
    x = np.fromfile(shared_data("ota_80211ad.cf32"), np.complex64)
    result = measure(AD, x, CEF, scale=4096, decimate=2, derotate=True)
    packets = [10230, 30630, 49494, 66822, 84150, 99942, 115222]
    assert (starts(result), result.warnings) == ([first + 2176 for first in packets], [])
    assert result.bursts[0].taps[16] == -12422 - 619548j
