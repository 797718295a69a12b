"""Fixtures that all the test folders share."""

import os
from pathlib import Path

import pytest

from golaypair_tb import simulators
from golaypair_tb.errors import SimulationFailed

DEFAULT_DATA = Path(__file__).resolve().parent.parent / "shared" / "data"


def _missing(reason):
    """Leave a test out, plainly; in CI nothing may be left out."""
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def _require(name):
    if not simulators.is_installed(name):
        _missing(f"{name} is not installed, so its runs were left out")
    return name


@pytest.fixture(params=simulators.SIMULATORS)
def simulator(request):
    return _require(request.param)


@pytest.fixture
def icarus():
    """For wide parameter sweeps: Icarus builds at once, and it shows X."""
    return _require("icarus")


@pytest.fixture
def verilator():
    """For long runs."""
    return _require("verilator")


@pytest.fixture(scope="session")
def shared_data(pytestconfig):
    """The path of a third-party table or recording. They are not part of the project.

    GOLAYPAIR_DATA names their folder, or is `optional` to let them be missing even in CI.
    """
    given = os.environ.get("GOLAYPAIR_DATA")
    optional = given == "optional"
    folder = DEFAULT_DATA if optional or not given else pytestconfig.invocation_params.dir / given

    def find(name):
        if not (folder / name).exists():
            (pytest.skip if optional else _missing)(
                f"{name} is not in {folder}; see GOLAYPAIR_DATA"
            )
        return folder / name

    return find


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    for item in items:
        marked = item.get_closest_marker("long_under_verilator")
        if marked and item.callspec.params["simulator"] == "verilator":
            item.add_marker(pytest.mark.long)


def pytest_addoption(parser):
    parser.addoption("--no-replay", action="store_true", help="do not rerun a failure with waves")


def pytest_exception_interact(node, call, report):
    """A failed bench keeps its waves: run it once more, tracing."""
    folder = getattr(call.excinfo.value, "folder", None)
    if folder is not None and not node.config.getoption("--no-replay"):
        from golaypair_tb.runner import replay

        try:
            replay(folder)
        except SimulationFailed as again:
            report.sections.append(("replayed with waves", str(again)))


def pytest_terminal_summary(terminalreporter):
    for name in simulators.SIMULATORS:
        if not simulators.is_installed(name):
            terminalreporter.write_line(f"{name} is not installed: its runs were LEFT OUT.")
