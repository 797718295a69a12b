import doctest
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "python.md"


def test_the_examples_in_the_manual_run_as_shown():
    result = doctest.testfile(str(MANUAL), module_relative=False)
    assert result.attempted and not result.failed
