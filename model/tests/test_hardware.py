"""golaypair.hardware without a simulator, so that these also run on a board's Python and numpy."""

from collections import defaultdict

import numpy as np

from golaypair import Pair, preset
from golaypair.burst import named_burst
from golaypair.hardware import Sounder
from golaypair.hardware.corr import corr_core, corr_expected
from golaypair.hardware.gen import gen_core, gen_expected
from golaypair.hardware.packing import Layout
from golaypair.hardware.sounder import sounder_core

QAM16 = Pair([2, 1, 3], [1, 3 + 1j, 1, 1], [1j, 1 - 3j, -1, 1j])


class Registers:
    """A stopped sounder of release 0.1.0 for length 32, which remembers what is written."""

    def __init__(self):
        self.words = defaultdict(int, {0: 0x474F4C59, 4: 0x030202, 12: 1})

    def read(self, offset):
        return np.uint32(self.words[offset])

    def write(self, offset, value):
        assert type(value) is int  # which PYNQ's MMIO insists on
        self.words[offset] = value


def test_the_driver_writes_the_words_that_the_release_wrote():
    pair, bus = preset("802.11ad-32"), Registers()
    Sounder(bus, sounder_core(pair, 12)).program(pair, named_burst("pair"))
    written = [
        bus.words[offset] for offset in (0x44, 0x4C, 0x100, 0x200, 0x204, 0x300, 0x304, 0x308)
    ]
    assert written == [0x10002, 0xA0, 0x4, 0x4551914, 0x4044, 0x2040301, 0x31113105, 0x311131]


def test_fields_wider_than_32_bits_are_packed_and_unpacked():
    values, layout = [[-(2**39), 2**39 - 1], [1, -1]], Layout(40, lanes=2)
    words = layout.pack(values)
    assert words == [0xFFFFFFFFFF_0000000001_7FFFFFFFFF_8000000000]
    assert layout.unpack(words).tolist() == values


def test_the_correlators_expected_output_passes_32_bits():
    pair, x = preset("802.11ad-32"), np.zeros((32, 2), np.int32)
    x[:, 0] = pair.a.real * 2**30
    assert corr_expected(corr_core(pair, 32), pair, x)[31].tolist() == [2**35, 0, 0, 0]


def test_the_generators_expected_output_is_the_worked_example():
    b = [-1 + 3j, 3 + 1j, 1 + 3j, -3 + 1j, -3 - 1j, 1 - 3j, -3 + 1j, 1 + 3j]
    assert gen_expected(gen_core([QAM16]), QAM16, 0, 1).tolist() == b
