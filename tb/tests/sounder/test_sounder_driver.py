"""The sounder's driver and description, with a dictionary in place of the hardware."""

import re
import struct
import subprocess
import sys
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from golaypair import Eisenstein, Pair, preset
from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair.hardware import Sounder, SounderError
from golaypair.hardware.sounder import sounder_core
from golaypair.hardware.sounder_registers import OFFSETS
from golaypair_dev import registers
from sounder.test_sounder import QAM64, QUATERNARY

SHORT = Pair(P=[2, 1], C=[1, 1, 1], S=[1, -1, 1])
AD32, BURST = preset("802.11ad-32"), named_burst("pair")


def signature(core):
    """The words of BUILD, in the order that the register page gives."""
    page = registers.elaborate().get_child_by_name("BUILD").get_property("desc")
    *scalars, P, kind, weights, shape = (
        core.parameters[n] for n in re.findall(r"\b[A-Z_]+2?\b", page)
    )
    lists, bits = 0, 0
    for value in (P, kind, weights, shape):
        lists, bits = (
            lists | value << bits,
            bits + (value.width if value or value is not shape else 4),
        )
    return [1, *scalars, *(lists >> 32 * k & 0xFFFFFFFF for k in range(bits // 32 + 1))]


def test_the_driver_needs_only_numpy():
    script = (
        "import sys, numpy; before = set(sys.modules); import golaypair.hardware;"
        "print(*{m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert set(loaded) - {"numpy"} == {"golaypair"}


class Memory:
    """A bus that reads as a sounder with these sizes, and records what is written."""

    def __init__(self, sizes=0x030202, magic=0x474F4C59):
        self.words, self.written = defaultdict(int, {0: magic, 4: sizes, 12: 1}), []

    def read(self, offset):
        return self.words[offset]

    def write(self, offset, value):
        self.written.append(offset)
        self.words[offset] = value


def hardware(core):
    """A `Memory` with the signature of `core`."""
    build = signature(core)
    bus = Memory(int.from_bytes(bytes([*core.sizes.values(), len(build)]), "little"))
    bus.words.update({OFFSETS["BUILD"] + 4 * k: word for k, word in enumerate(build)})
    return bus


@pytest.mark.parametrize(
    ("bus", "named"), [(Memory(magic=7), "0x00000007"), (Memory(sizes=9), "'block_words': 9")]
)
def test_the_driver_refuses_other_hardware(bus, named):
    with pytest.raises(SounderError, match=named):
        Sounder(bus, sounder_core(AD32, 12))


@pytest.mark.parametrize(
    ("pair", "burst", "options", "named"),
    [
        (preset("802.11ad-64"), BURST, {}, "N = 6"),
        (SHORT, BURST, {}, r"length \(4\)"),
        (AD32, named_burst("pair", gap=100), {}, r"gap \(100\)"),
        (AD32, named_burst("pair", gap=256), {}, "MAX_TAPS = 256"),
        (AD32, named_burst("ptm-64"), {}, "MAX_BLOCKS = 64"),
        (AD32, named_burst("pair", repeats=65536), {}, "repeats must be 0 to 65535"),
        (AD32, BURST, {"settings": receiver(AD32, BURST, taps=36)}, "not 36"),
        (AD32, BURST, {"settings": receiver(SHORT, BURST)}, "period of 132"),
        (AD32, BURST, {"rx_turns": -1}, "rotate=True"),
        (AD32, BURST, {"interval": 4096}, "--triggers"),
        (AD32, BURST, {"external_trigger": True}, "--triggers"),
        (AD32, BURST, {"level": 0.5}, "--msb-aligned"),
    ],
)
def test_the_driver_refuses_before_it_writes(pair, burst, options, named):
    bus = Memory()
    with pytest.raises(ValueError, match=named):
        Sounder(bus, sounder_core(AD32, 12, 8)).program(pair, burst, **options)
    assert not bus.written


@pytest.mark.parametrize(
    ("pair", "options", "named"),
    [
        (Pair(P=[1], C=[1, Eisenstein(0, 1)], S=[1, 1]), {}, "eisenstein"),
        (AD32, {"max_taps": 100}, "not 100"),
        (AD32, {"out_width": 12}, "not 12"),
        (AD32, {"rotate": True, "samples_per_chip": 2}, "not 2"),
        (AD32, {"rotate": True, "real": True}, "complex input"),
        (AD32, {"dma_width": 96}, "not 96"),
        (AD32, {"dma_width": 64, "out_width": 65}, "not 65"),
        (AD32, {"samples_per_chip": 3, "chip_shape": [1, -1]}, "each of 3 samples"),
        (AD32, {"samples_per_chip": 2, "chip_shape": [1, -2]}, r"not \[1, -2\]"),
        (AD32, {"samples_per_chip": 2, "chip_shape": [0, 0]}, "not all 0"),
        (QAM64, {"samples_per_chip": 2, "chip_shape": [1, -1]}, "QAM"),
    ],
)
def test_illegal_cores_are_refused(pair, options, named):
    with pytest.raises(ValueError, match=named):
        sounder_core(pair, 12, **options)


@pytest.mark.parametrize(
    ("other", "named"),
    [
        (sounder_core(AD32, 12, 8), "LANES = 8, not 1"),
        (sounder_core(AD32, 14), "IN_WIDTH = 14, not 12"),
        (sounder_core(AD32, 12, samples_per_chip=2), "SAMPLES_PER_CHIP = 2, not 1"),
        (sounder_core(AD32, 12, runtime_delays=False), "CORR_RUNTIME_DELAYS = 0, not 1"),
    ],
)
def test_the_driver_tells_apart_builds_with_the_same_sizes(other, named):
    expected = sounder_core(AD32, 12)
    assert other.sizes == expected.sizes
    with pytest.raises(SounderError, match=named):
        Sounder(hardware(other), expected)


def test_only_fixed_delays_must_match():
    other = Pair([5, 4, 3, 2, 1], AD32.C, AD32.S)
    Sounder(hardware(sounder_core(other, 12)), sounder_core(AD32, 12))
    fixed = [sounder_core(pair, 12, runtime_delays=False) for pair in (other, AD32)]
    with pytest.raises(SounderError, match="CORR_P = 40'h102030405"):
        Sounder(hardware(fixed[0]), fixed[1])
    with pytest.raises(ValueError, match="fixed delays"):
        Sounder(hardware(fixed[0])).program(AD32, BURST)


@pytest.mark.parametrize("pair", [QUATERNARY, QAM64])
def test_a_learnt_build_is_programmed_like_the_given_one(pair):
    core = sounder_core(pair, 9, 2, rotate=True, msb_aligned=True, triggers=True)
    learnt, given = hardware(core), hardware(core)
    for sounder in (Sounder(learnt), Sounder(given, core)):
        sounder.program(pair, BURST, rx_turns=1, interval=5000)
    assert learnt.words == given.words and len(learnt.written) > 15


def test_a_bitstream_of_the_release_meets_only_its_own_addresses():
    """Any other gets SLVERR, which on a Zynq is a bus error that ends the program."""
    bus = Memory()
    Sounder(bus, sounder_core(AD32, 12)).program(AD32, BURST)
    assert [at for at in bus.words if 0x60 <= at < 0x100 or at >= 0x400] == []
    with pytest.raises(SounderError, match="give its sounder_core"):
        Sounder(bus)
    with pytest.raises(SounderError, match="TRIGGERS = 0, not 1"):
        Sounder(bus, sounder_core(AD32, 12, triggers=True))


def test_a_later_signature_is_not_guessed_at():
    bus = hardware(sounder_core(AD32, 12))
    bus.words[OFFSETS["BUILD"]] = 2
    with pytest.raises(SounderError, match="format 2"):
        Sounder(bus)


def program(core, pair=AD32, gap=96, repeats=1, window=None, **options):
    burst = named_burst("pair", gap, repeats)
    settings = receiver(pair, burst, core.parameters["SAMPLES_PER_CHIP"], taps=32)
    settings = replace(settings, accum=replace(settings.accum, **window or {}))
    sounder = Sounder(hardware(core))
    sounder.program(pair, burst, settings, **options)
    return sounder


@pytest.mark.filterwarnings("error")
def test_settings_that_can_only_come_out_late_are_refused_with_a_cure():
    core = sounder_core(AD32, 12, max_taps=4096, history=512)
    with pytest.raises(ValueError, match=r"only come out late.*gap to 4064 chips.*HISTORY = 4096"):
        program(core, window={"taps": 4096})
    program(core, gap=4064, window={"taps": 4096})
    program(sounder_core(AD32, 12, max_taps=4096, history=4096), window={"taps": 4096})
    with pytest.raises(ValueError, match=r"lead of 600.*to 535.*HISTORY = 1024"):
        program(core, gap=4064, window={"taps": 4096, "lead": 600})
    with pytest.warns(RuntimeWarning, match="late if a beat arrives on every clock"):
        program(core, repeats=8, window={"taps": 192})


@pytest.mark.parametrize(
    ("built", "asked", "named"),
    [
        ({"listen": False}, {"listen": True}, "without --no-listen"),
        ({"triggers": True}, {"interval": 256}, "more than the burst's 256 samples"),
        ({"triggers": True, "lanes": 4}, {"interval": 1001}, "a multiple of 4"),
        ({"msb_aligned": True}, {"level": 1.5}, "to 1 for this pair and core, not 1.5"),
        ({"msb_aligned": True}, {"level": 0}, "not 0"),
        ({"samples_per_chip": 2, "chip_shape": [1, -1]}, {"tx_turns": 1}, "must be real"),
    ],
)
def test_an_option_is_refused_in_its_own_terms(built, asked, named):
    with pytest.raises(ValueError, match=named):
        program(sounder_core(AD32, 12, **built), **asked)


def test_an_interval_too_short_to_read_each_result_warns():
    with pytest.warns(RuntimeWarning, match="may be dropped"):
        program(sounder_core(AD32, 12, triggers=True), window={"taps": 96}, interval=400)


def test_a_dma_buffer_is_decoded_or_refused():
    sounder = program(sounder_core(AD32, 12, dma_width=64), window={"taps": 4, "lead": 1})
    packet = struct.pack("<8iIBcH", 1, -2, 3, -4, 0, 0, -(2**31), 7, 2**32 - 1, 0, b"G", 4)
    result = sounder.decode(np.frombuffer(packet + bytes(24), np.uint64))
    assert result.taps.tolist() == [1 - 2j, 3 - 4j, 0, -(2**31) + 7j]
    assert (result.lead, result.stamp, result.flags) == (1, 2**32 - 1, set())
    with pytest.warns(RuntimeWarning, match="fell behind"):
        assert sounder.decode(packet[:-4] + b"\2" + packet[-3:]).flags == {"late"}
    with pytest.raises(ValueError, match="takes 40 bytes; the buffer has 39"):
        sounder.decode(packet[:-1])
    with pytest.raises(ValueError, match="no whole result"):
        sounder.decode(bytes(40))
    with pytest.raises(SounderError, match="--dma-width"):
        program(sounder_core(AD32, 12)).decode(packet)
