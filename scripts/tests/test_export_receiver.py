"""`export --core receiver`, built and run as a user would."""

import subprocess
from pathlib import Path

import pytest

from golaypair.hardware import Receiver


def make():
    return subprocess.run(["make", "-C", "made"], capture_output=True, text=True)


@pytest.mark.long
@pytest.mark.parametrize(
    "options",
    ["--lanes 8", "--lanes 2 --rotate --lead 40 --in-width 8", "--in-width 4 --target ice40"],
)
def test_the_export_passes_its_bench(command, icarus, options):
    command.ok(f"export 802.11ad-128 --core receiver {options} -o made")
    done = make()
    assert done.returncode == 0 and "PASS" in done.stdout, done.stdout + done.stderr


@pytest.mark.long
def test_the_bench_fails_on_a_wrong_tap(command, icarus):
    command.ok("export 802.11ad-128 --core receiver --lanes 2 -o made")
    lines = Path("made/tb/expected.mem").read_text().splitlines()
    Path("made/tb/expected.mem").write_text("\n".join([*lines[:50], lines[17], *lines[51:]]))
    done = make()
    assert done.returncode and "FAIL: beat 49" in done.stdout


def test_the_taps_may_begin_at_the_main_path(command):
    command.ok("export 802.11ad-128 --core receiver --lead 0 --name top -o made")
    assert ".LEAD(0)" in Path("made/rtl/top.v").read_text()


def test_the_vectors_hold_a_packet_with_an_echo_and_an_offset(command):
    command.ok("export 802.11ad-128 --core receiver --rotate -o made")
    lines = Path("made/tb/expected.mem").read_text().splitlines()[1:]
    (packet,) = Receiver().decode(b"".join(bytes.fromhex(line[2:])[::-1] for line in lines))
    assert packet.offset == pytest.approx(0.005, abs=3e-4)
    assert packet.taps[packet.lead + 3] / packet.taps[packet.lead] == pytest.approx(0.3j, abs=0.02)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("802.11ad-64", "only the pair 802.11ad-128"),
        ("802.11ad-128 --lanes 16", "--lanes must be a power of two from 1 to 8"),
        ("802.11ad-128 --in-width 22", "--in-width must be from 4 to 21"),
        ("802.11ad-128 --lead 128", "--lead must be from 0 to 127"),
        ("802.11ad-128 --real", "--real does not apply"),
    ],
)
def test_what_the_core_cannot_do_is_refused(command, arguments, words):
    code, _, error = command.run(f"export {arguments} --core receiver -o made")
    assert code == 2 and words in error and not Path("made").exists()
