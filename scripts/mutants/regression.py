"""Finds the regression's RTL tests, and runs one at a time in a forked process."""

import os
import pickle
import signal
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]
# Long runs, and tests of the bench kit. Leaving a test out can only lower the score.
LEFT_OUT = (
    "test_harness",
    "test_length_65536_on_a_core_for_more",
    "test_recording_at_8_lanes",
    "test_benchmark_row",
    "test_the_benchmark_row",
    "test_loopback",
)
_OPTIONS = ["--assert=plain", "--tb=no", "--no-replay", "-p", "no:cacheprovider"]
_OPTIONS += ["--disable-plugin-autoload", f"--rootdir={ROOT}"]


@dataclass
class Outcome:
    """`failure` is the first line of what the test raised. `ran` is false if it was skipped."""

    ran: bool = False
    failure: str = ""

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.when == "call" and not (call.excinfo and call.excinfo.typename == "Skipped"):
            self.ran = True
            if call.excinfo:
                self.failure = call.excinfo.exconly().splitlines()[0]


def collect() -> list[str]:
    """The tests that run under Icarus. Their modules stay imported, for every later fork."""
    tests: list[str] = []

    class Collector:
        def pytest_itemcollected(self, item: pytest.Function) -> None:
            given = item.callspec.params if hasattr(item, "callspec") else {}
            icarus = "icarus" in item.fixturenames or given.get("simulator") == "icarus"
            if icarus and not any(name in item.nodeid for name in LEFT_OUT):
                tests.append(item.nodeid)

    with redirect_stdout(StringIO()):
        status = pytest.main([*_OPTIONS, "--collect-only", f"{ROOT}/tb/tests"], [Collector()])
    if status:
        raise ValueError("pytest cannot collect tb/tests")
    return tests


def run_test(test: str, prepare: Callable[[], Any]) -> tuple[Outcome, Any]:
    """The child calls `prepare` first. What that returned comes back as it is after the test."""
    with TemporaryDirectory() as folder:
        answer = Path(folder, "answer")
        child = os.fork()
        if child == 0:
            try:
                os.environ["GOLAYPAIR_BUILD"] = folder
                outcome, state = Outcome(), prepare()
                with redirect_stdout(StringIO()):
                    pytest.main(
                        [*_OPTIONS, f"--basetemp={folder}/tmp", f"{ROOT}/{test}"], [outcome]
                    )
                answer.write_bytes(pickle.dumps((outcome, state)))
            except Exception:
                traceback.print_exc()
            finally:
                os._exit(0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status or not answer.exists():
            ending = signal.Signals(-status).name if status < 0 else "an error"
            raise ValueError(f"the process that ran {test} ended with {ending}")
        outcome, state = pickle.loads(answer.read_bytes())
        if outcome.failure == "KeyboardInterrupt":
            raise KeyboardInterrupt
        return outcome, state
