"""The bins of core x family x lanes x stall x reset."""

import itertools

import numpy as np

from golaypair import Pair
from golaypair.hardware.core import Core
from golaypair.hardware.gen import MAX_M
from golaypair_tb.benches.disturbed import RESETS, STALLS, Situation

CORES = ("generator", "correlator")
FAMILIES = ("binary", "QPSK", "M-PSK", "QAM", "hexagonal", "polyphase")
LANES = ("1 lane", "2 or 4 lanes", "8 lanes or more")
BINS = frozenset(itertools.product(CORES, FAMILIES, LANES, STALLS, RESETS))


def bin_of(core: Core, pair: Pair, situation: Situation) -> tuple[str, ...]:
    lanes = core.parameters["LANES"]
    width = LANES[(lanes > 1) + (lanes > 4)]
    return CORES[core.top == "golay_corr"], family_of(pair), width, *situation


def family_of(pair: Pair) -> str:
    """Judged by the symbols, which the bench has compared, and not by what a test calls them."""
    if pair.ring == "eisenstein":
        return "hexagonal"
    symbols = np.concatenate([pair.a, pair.b])
    turns = np.angle(symbols / symbols[0]) / (2 * np.pi)
    if np.allclose(abs(symbols), abs(symbols[0])):
        for M in range(2, MAX_M + 1, 2):
            if np.allclose(M * turns, np.rint(M * turns), rtol=0):
                return {2: "binary", 4: "QPSK"}.get(M, "M-PSK")
    return "QAM" if pair.ring == "gaussian" else "polyphase"
