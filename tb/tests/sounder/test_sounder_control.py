"""golay_sounder's registers and faults, and the files made from its description."""

import subprocess

import pytest

from golaypair import Pair, preset
from golaypair.hardware.sounder import sounder_core
from golaypair.hardware.sounder_registers import FIELDS, OFFSETS
from golaypair_dev import registers
from golaypair_tb.runner import simulate
from golaypair_tb.sources import rtl_folder
from sounder import faults_bench, registers_bench, restart_bench
from sounder.test_sounder_driver import signature

SHORT = Pair(P=[2, 1], C=[1, 1, 1], S=[1, -1, 1])
AD32 = preset("802.11ad-32")


def described(register, missing, build):
    """`missing` masks, by register, the bits of options that the build lacks."""
    name, fields = register.get_path_segment(), register.fields()
    plain = [f for f in fields if f.is_sw_readable and f.is_sw_writable and not f.is_volatile]
    present = ~missing.get(name, 0)
    if register.inst_name == "BUILD":
        reset = build[register.current_idx[0]]
    else:
        reset = sum(field.get_property("reset") << field.low for field in fields)
    return registers_bench.Register(
        name,
        register.absolute_address,
        reset=reset & present,
        stored=sum((2**field.width - 1) << field.low for field in plain) & present,
        writable=register.has_sw_writable,
    )


@pytest.mark.parametrize(
    ("options", "missing"),
    [
        ({}, {"MODE": 1 << 12, "INTERVAL": -1, "TX_LEVEL": -1}),
        ({"triggers": True, "msb_aligned": True, "listen": False}, {"DETECT": -1, "HOLDOFF": -1}),
    ],
)
def test_the_rtl_matches_the_description(icarus, options, missing):
    core = sounder_core(AD32, 8, max_blocks=64, **options)
    build = signature(core)
    sizes = {name.upper(): words for name, words in core.sizes.items()}
    top = registers.elaborate(**sizes, BUILD_WORDS=len(build))
    found = [described(register, missing, build) for register in top.registers(unroll=True)]
    assert len(found) == 18 + 4 + 2 + 3 + 27
    assert simulate(core, "sounder.registers_bench", registers_bench.Job(core, found), icarus) > 100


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
