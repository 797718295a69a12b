"""golay_sounder's registers and faults, the files made from its description, and the driver."""

import subprocess
import sys
from collections import defaultdict

import pytest

from golaypair import Eisenstein, Pair, preset
from golaypair.burst import named_burst
from golaypair.estimate import receiver
from golaypair.hardware.sounder import sounder_core
from golaypair.hardware.sounder_driver import Sounder, SounderError
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair_dev import registers
from golaypair_tb.runner import simulate
from golaypair_tb.sources import rtl_folder
from sounder import faults_bench, registers_bench, restart_bench

SHORT = Pair(P=[2, 1], C=[1, 1, 1], S=[1, -1, 1])
AD32, BURST = preset("802.11ad-32"), named_burst("pair")


def described(register):
    fields = register.fields()
    plain = [f for f in fields if f.is_sw_readable and f.is_sw_writable and not f.is_volatile]
    return registers_bench.Register(
        register.get_path_segment(),
        register.absolute_address,
        reset=sum(field.get_property("reset") << field.low for field in fields),
        stored=sum((2**field.width - 1) << field.low for field in plain),
        writable=register.has_sw_writable,
    )


def test_the_rtl_matches_the_description(icarus):
    core = sounder_core(AD32, 8, max_blocks=64)
    top = registers.elaborate(**{name.upper(): words for name, words in core.sizes.items()})
    job = registers_bench.Job(core, [described(r) for r in top.registers(unroll=True)])
    assert len(job.registers) == 16 + 4 + 2 + 3
    assert simulate(core, "sounder.registers_bench", job, icarus) > 100


def test_generated_files_are_current(tmp_path):
    for path in registers.generate(tmp_path):
        name = path.relative_to(tmp_path)
        assert path.read_text() == (registers.ROOT / name).read_text(), (
            f"{name} is stale: run `make registers`"
        )


def test_faults(icarus):
    core = sounder_core(SHORT, 6, 2, out_width=11)
    simulate(core, "sounder.faults_bench", faults_bench.Job(core, SHORT), icarus)


def test_the_shortest_stop_forgets_a_detection(icarus):
    pair = Pair(P=[2, 1, 3], C=[1, 1, 1, 1], S=[1, -1, 1, 1])
    core = sounder_core(pair, 2, 8, runtime_delays=False, runtime_weights=False)
    simulate(core, "sounder.restart_bench", restart_bench.Job(core, pair), icarus)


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
    ],
)
def test_illegal_cores_are_refused(pair, options, named):
    with pytest.raises(ValueError, match=named):
        sounder_core(pair, 12, **options)


def test_the_c_header_agrees_with_the_driver(tmp_path):
    facts = {f"offsetof(golay_sounder_t, {name})": offset for name, offset in OFFSETS.items()}
    for register, fields in FIELDS.items():
        for name, (low, bits) in fields.items():
            field = f"GOLAY_SOUNDER__{register}__{name.upper()}"
            facts |= {f"{field}_bp": low, f"{field}_bw": bits, f"{field}_bm": 2**bits - 1 << low}
    prints = "".join(f'printf("%lu\\n", (unsigned long){fact});\n' for fact in facts)
    includes = '#include "golay_sounder.h"\n#include <stddef.h>\n#include <stdio.h>\n'
    source, program = tmp_path / "offsets.c", tmp_path / "offsets"
    source.write_text(f"{includes}int main(void) {{\n{prints}}}\n")
    strict = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
    subprocess.run(["cc", *strict, "-I", rtl_folder(), source, "-o", program], check=True)
    printed = map(int, subprocess.check_output([program]).split())
    assert dict(zip(facts, printed, strict=True)) == facts
