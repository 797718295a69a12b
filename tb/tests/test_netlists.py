"""Tests of the RTL, run unchanged on what Yosys makes of it."""

import functools

import pytest

from accum import test_accum as accum
from corr import test_corr as corr
from detect import test_detect as detect
from gen import test_gen as gen
from golaypair import Eisenstein
from golaypair_tb.runner import simulate
from rotate import test_rotate as rotate
from sequencer import test_sequencer as sequencer
from sounder import test_sounder as sounder
from synthesis import synthesized


def quick(name, module, test, *arguments, marks=()):
    return pytest.param(module, test, arguments, id=name, marks=marks)


slow = functools.partial(quick, marks=pytest.mark.long)
CASES = [
    quick("gen", gen, gen.test_random_stalls, 0.2),
    quick("corr", corr, corr.test_history_runs_on_across_frames, (0, 0.1)),
    slow("gen_hexagonal", gen, gen.test_every_length_back_to_back, Eisenstein, 3, 1, 4, 4, {}),
    slow("gen_rounded", gen, gen.test_rounded_chains_of_other_widths, 6, 1, True),
    slow("psk_gen", gen, gen.test_psk, 12, 4, False),
    slow("corr_loaded", corr, corr.test_pairs_of_every_length_loaded_in_turn, "unit", 4, 2, {}),
    slow("corr_general", corr, corr.test_fixed_pair, "general", 2, 1, {}),
    slow("accum", accum, accum.test_random_bursts_match_the_model, 2, 5, 11),
    slow("detect", detect, detect.test_random_input_matches_the_model, 2, 7),
    slow("rotate", rotate, rotate.test_rtl_matches_the_model, 8, 2, True),
    slow("sequencer", sequencer, sequencer.test_bursts_match_the_model, 2, 3, 1, 0.3),
    slow("sounder", sounder, sounder.test_a_channel_comes_back_exactly_after_each_reprogramming, 1),
]


@pytest.mark.parametrize(("module", "test", "arguments"), CASES)
def test_the_netlist_passes_the_same_test(icarus, monkeypatch, tmp_path, module, test, arguments):
    netlists = []

    def on_the_netlist(core, *rest):
        netlists.append(synthesized(core, tmp_path))
        return simulate(netlists[-1], *rest)

    monkeypatch.setattr(module, "simulate", on_the_netlist)
    test(icarus, *arguments)
    assert netlists
