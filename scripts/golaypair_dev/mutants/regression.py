"""Finds the regression's RTL tests, and runs one at a time in a forked process."""

import gc
import os
import pickle
import signal
import traceback
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import redirect_stdout
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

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
)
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


def with_tests(action: Callable[[list[str]], T], where: str = "tb/tests") -> T:
    """Calls `action` with the tests that run under Icarus. Only it may call `run_test`.

    It runs inside one pytest session, so that no fork pays for imports or collection.
    """
    answer: Future[T] = Future()

    class Plugin:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            _items.update((item.nodeid, item) for item in session.items)
            gc.freeze()  # or each fork would copy the heap to collect it
            try:
                if not session.testsfailed:
                    answer.set_result(action([i.nodeid for i in session.items if _is_wanted(i)]))
            except BaseException as error:  # pytest would swallow it
                answer.set_exception(error)
            gc.unfreeze()
            _items.clear()
            return True

    pytest.main([*_OPTIONS, f"{ROOT}/{where}"], [Plugin()])
    if not answer.done():
        raise ValueError(f"pytest cannot collect {where}")
    return answer.result()


def _is_wanted(item: Any) -> bool:
    given = item.callspec.params if hasattr(item, "callspec") else {}
    icarus = "icarus" in item.fixturenames or given.get("simulator") == "icarus"
    return icarus and not any(name in item.nodeid for name in LEFT_OUT)


def run_test(test: str, prepare: Callable[[], Any]) -> tuple[Outcome, Any]:
    """The child calls `prepare` first. What that returned comes back as it is after the test."""
    with TemporaryDirectory() as folder:
        answer = Path(folder, "answer")
        child = os.fork()
        if child == 0:
            try:
                os.environ["GOLAYPAIR_BUILD"] = folder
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
