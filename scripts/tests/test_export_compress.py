"""`export --core compress`, built and run as a user would."""

import subprocess
from pathlib import Path

import pytest

PAIRS = Path(__file__).parents[2] / "examples" / "pairs"


@pytest.mark.parametrize(
    "arguments",
    [
        "802.11ad-32 --lanes 2 --real --samples-per-chip 3 --no-backpressure",
        f"{PAIRS / '16qam.json'} --in-width 9",
        pytest.param(f"{PAIRS / 'hexagonal.json'} --lanes 4", marks=pytest.mark.long),
        pytest.param(f"{PAIRS / '8psk.json'} --target xilinx", marks=pytest.mark.long),
    ],
)
def test_the_export_passes_its_bench(command, icarus, arguments):
    command.ok(f"export {arguments} --core compress -o made")
    done = subprocess.run(["make", "-C", "made"], capture_output=True, text=True)
    assert done.returncode == 0 and "PASS" in done.stdout, done.stdout + done.stderr
