"""golay_corr builds, with no warning, when N is the only parameter that is set."""

import subprocess

import numpy as np
import pytest

from golaypair import preset
from golaypair.hardware.core import Core
from golaypair.hardware.corr import corr_core
from golaypair.hardware.packing import Layout
from golaypair_tb.simulators import verilator_program
from golaypair_tb.sources import rtl_sources
from watching import watch

SOURCES = rtl_sources(Core("golay_corr", {}))


@pytest.mark.parametrize(("N", "coef_width"), [(1, 2), (3, 2), (4, 2), (6, 2), (7, 2), (9, 3)])
def test_the_default_is_a_complementary_pair(icarus, N, coef_width):
    core = Core("golay_corr", {"N": N, "COEF_WIDTH": coef_width})
    idle = {"s_axis_config_tvalid": 0, "s_axis_tlast": 0, "s_axis_tvalid": 0, "m_axis_tready": 1}
    levels = {0: idle, 2: {"s_axis_tvalid": 1, "s_axis_tdata": 1}, 3: {"s_axis_tdata": 0}}
    trace = watch(
        core, levels, 2**N + N + 4, ["m_axis_tvalid", "m_axis_tdata", "P", "WEIGHTS"], icarus
    )
    words = [seen["m_axis_tdata"] for seen in trace if seen["m_axis_tvalid"]]
    taps, P, weights = (
        Layout(24, fields=4).unpack(words)[:, ::2],
        trace[0]["P"],
        trace[0]["WEIGHTS"],
    )
    power = sum(np.correlate(row, row, "full") for row in np.transpose(taps))
    assert power.tolist() == [2 ** (N + 1) * (lag == 0) for lag in range(1 - 2**N, 2**N)]
    if 4 <= N <= 7:
        standard = corr_core(preset("802.11ad-128"), 12).parameters
        assert (P, weights) == (standard["P"] % 256**N, standard["WEIGHTS"] % 256 ** (N + 1))


@pytest.mark.parametrize("N", [2, 6, 16])
def test_the_defaults_draw_no_warning(verilator, N):
    words = [verilator_program(), "--lint-only", "--quiet", "-Wall", f"-GN={N}", *SOURCES]
    done = subprocess.run([*words, "--top-module", "golay_corr"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
