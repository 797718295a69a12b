"""Finds the regression's RTL tests, and runs one at a time in a forked process."""

import gc
import os
import pickle
import signal
import traceback
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import redirect_stdout
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple, TypeVar

import pytest
from _pytest.runner import runtestprotocol

from golaypair_dev import ROOT

T = TypeVar("T")
# Long runs, and tests of other things. Leaving a test out can only lower the score.
LEFT_OUT = (
    "test_harness",
    "test_length_65536_on_a_core_for_more",
    "test_recording_at_8_lanes",
    "test_benchmark_row",
    "test_the_benchmark_row",
    "test_loopback",
    "test_netlists",
    "test_disturbed",
    "test_timing",
    "test_release",
    "test_the_example_on_the_page",
)
COMPILED_CORE = "golay_receiver"
_OPTIONS = ["-qq", "--no-summary", "--capture=no", "--assert=plain", "--tb=no", "--no-replay"]
_OPTIONS += ["-p", "no:cacheprovider", "--disable-plugin-autoload", f"--rootdir={ROOT}"]
_items: dict[str, pytest.Item] = {}


@dataclass(eq=False)
class Outcome:
    """`failure` is the first line of what the test raised. `ran` is false if it was skipped."""

    ran: bool = False
    failure: str = ""

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.when == "call" and not (call.excinfo and call.excinfo.typename == "Skipped"):
            self.ran = True
            if call.excinfo:
                self.failure = call.excinfo.exconly().splitlines()[0]


class Tests(NamedTuple):
    """`compiled` are the receiver's tests under Verilator: Icarus is too slow for many packets."""

    icarus: list[str]
    compiled: list[str]


def with_tests(action: Callable[[Tests], T], where: str = "tb/tests") -> T:
    """Calls `action` with the tests that take part. Only it may call `run_test`.

    It runs inside one pytest session, so that no fork pays for imports or collection.
    """
    answer: Future[T] = Future()

    class Plugin:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            _items.update((item.nodeid, item) for item in session.items)
            gc.freeze()  # or each fork would copy the heap to collect it
            try:
                if not session.testsfailed:
                    answer.set_result(action(_chosen(session.items)))
            except BaseException as error:  # pytest would swallow it
                answer.set_exception(error)
            gc.unfreeze()
            _items.clear()
            return True

    pytest.main([*_OPTIONS, f"{ROOT}/{where}"], [Plugin()])
    if not answer.done():
        raise ValueError(f"pytest cannot collect {where}")
    return answer.result()


def _chosen(items: Sequence[Any]) -> Tests:
    """No test that reads a third-party file takes part, so every clone gives the same score."""
    tests = Tests([], [])
    for item in items:
        given = item.callspec.params if hasattr(item, "callspec") else {}
        if "shared_data" in item.fixturenames or any(name in item.nodeid for name in LEFT_OUT):
            continue
        if "icarus" in item.fixturenames or given.get("simulator") == "icarus":
            tests.icarus.append(item.nodeid)
        elif "verilator" in item.fixturenames and f"golay_{item.path.parent.name}" == COMPILED_CORE:
            tests.compiled.append(item.nodeid)
    return tests


def run_test(
    test: str, prepare: Callable[[], Any], builds: Path | None = None
) -> tuple[Outcome, Any]:
    """The child calls `prepare` first. What that returned comes back as it is after the test.

    Its builds are thrown away, unless `builds` names a folder for them.
    """
    with TemporaryDirectory() as folder:
        answer = Path(folder, "answer")
        child = os.fork()
        if child == 0:
            try:
                os.environ["GOLAYPAIR_BUILD"] = str(builds or folder)
                outcome, state = Outcome(), prepare()
                item = _items[test]
                item.config.pluginmanager.register(outcome)
                with redirect_stdout(StringIO()):
                    runtestprotocol(item, log=False)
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
        return outcome, state
