"""The one place that starts a simulator.

`python -m golaypair_tb.runner FOLDER` replays, with waves, the run kept in that folder.
"""

import logging
import os
import pickle
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import Runner, get_runner

from golaypair.hardware.core import Core
from golaypair_tb import simulators
from golaypair_tb.builds import build_folder as build_folder
from golaypair_tb.builds import build_once, shared_runtime
from golaypair_tb.errors import SimulationFailed
from golaypair_tb.progress import watch_progress
from golaypair_tb.waves import write_layout

_BUILD_ARGUMENTS = {
    "verilator": ["-Wno-fatal", "--x-initial", "unique", "--trace-max-width", "0"],
    "icarus": [],
}
_PROGRAM_ARGUMENTS = shlex.split(
    "--cc --exe --build --prefix Vtop -CFLAGS -std=c++20 -MAKEFLAGS OPT_FAST=-O1"
)


@dataclass(frozen=True)
class Run:
    """All that one simulation depends on. The bench reads it from `run.pickle`."""

    core: Core
    bench: str
    job: Any
    simulator: str
    waves: bool
    seed: int
    build_arguments: tuple[str, ...] = ()


class Observer:
    """Sees every run. `make mutants` and `make coverage` put their own in `observer`."""

    def before(self, run: Run) -> Run:
        """Returns the run to make in its place."""
        return run

    def after(self, run: Run, folder: Path, result: Any) -> None:
        """The run passed, and `folder` still holds what the simulator wrote."""


observer = Observer()


def waves_file(top: str) -> Path:
    """Where the latest run of `top` with waves left them."""
    return build_folder() / "waves" / f"{top}.vcd"


def simulate(
    core: Core,
    bench: str,
    job: Any,
    simulator: str | None = None,
    waves: bool = False,
    seed: int = 1,
) -> Any:
    """Run `job` through a bench on `core`, and return what the bench returns.

    `bench` is a module of `golaypair_tb.benches` ("gen"), or the name of any importable one.
    Raises `SimulationFailed` unless the bench ran and passed.
    """
    if (Path(__file__).parent / "benches" / f"{bench}.py").exists():
        bench = f"golaypair_tb.benches.{bench}"
    run = Run(core, bench, job, simulators.choose(simulator), waves, seed)
    return _execute(observer.before(run))


def elaborate(core: Core, simulator: str | None = None) -> None:
    """Build `core` and run nothing. Raises `SimulationFailed` if it does not build."""
    run = observer.before(Run(core, "", None, simulators.choose(simulator), False, 1))
    with _runner(run) as runner:
        _build(runner, run)


@contextmanager
def _runner(run: Run) -> Iterator[Runner]:
    # cocotb would read these itself, and override what this run asks for.
    variables = {"WAVES": "", "GUI": "", "PYTEST_CURRENT_TEST": ""}
    if run.waves and run.simulator == "icarus":
        variables["SIM_CMD_SUFFIX"] = "-vcd"  # as Verilator writes; cocotb asks for FST
    with _environment(variables | simulators.environment(run.simulator)):
        runner = get_runner(run.simulator)
        runner.log.setLevel(logging.CRITICAL)
        yield runner


def _execute(run: Run) -> Any:
    runs = build_folder() / "runs"
    runs.mkdir(parents=True, exist_ok=True)
    with _runner(run) as runner:
        built = _build(runner, run)
        folder = Path(tempfile.mkdtemp(prefix=f"{run.core.top}-", dir=runs))
        (folder / "run.pickle").write_bytes(pickle.dumps(run))
        with watch_progress(folder):
            passed = _test(runner, run, built, folder)
    if run.waves and (folder / "dump.vcd").exists():
        waves_file(run.core.top).parent.mkdir(exist_ok=True)
        shutil.copyfile(folder / "dump.vcd", waves_file(run.core.top))
        write_layout(waves_file(run.core.top), run.core.top)
    if not passed:
        raise _failure(run, folder)
    result = pickle.loads((folder / "result.pickle").read_bytes())
    observer.after(run, folder, result)
    shutil.rmtree(folder)
    return result


def start_program(
    core: Core, main: Path, seed: int = 1, header: str = ""
) -> subprocess.Popen[bytes]:
    """Build `core` with a C++ `main` in place of cocotb, and start it with pipes.

    `main` may include the headers beside it, and `header` as "generated.h".
    """
    simulator = simulators.choose("verilator")
    arguments = [*_BUILD_ARGUMENTS[simulator], *_PROGRAM_ARGUMENTS, "--top-module", core.top]
    arguments += [f"-G{name}={value}" for name, value in core.parameters.items()]

    def build(sources: list[Path], log: Path) -> None:
        (log.parent / "generated.h").write_text(header)
        variables = simulators.environment(simulator)
        with (
            _environment(variables),
            shared_runtime(log.parent, ()),
            log.open("w") as file,
        ):
            words = [simulator, *arguments, "-Mdir", *map(str, [log.parent, main, *sources])]
            subprocess.run(words, stdout=file, stderr=file, check=True)

    code = [path.read_bytes() for path in (main, *sorted(main.parent.glob("*.h")))]
    folder = build_once(core, simulator, (arguments, code, header), build)
    pipe = subprocess.PIPE
    words = [str(folder / "Vtop"), *_random_registers(seed)]
    return subprocess.Popen(words, stdin=pipe, stdout=pipe, stderr=pipe)


def _build(runner: Runner, run: Run) -> Path:
    arguments = [*_BUILD_ARGUMENTS[run.simulator], *run.build_arguments]

    def build(sources: list[Path], log: Path) -> None:
        shared = shared_runtime(log.parent, run.build_arguments)
        with shared if run.simulator == "verilator" else nullcontext():
            runner.build(
                sources=sources,
                hdl_toplevel=run.core.top,
                parameters={name: str(value) for name, value in run.core.parameters.items()},
                build_args=arguments,
                build_dir=log.parent,
                always=True,
                timescale=("1ns", "1ps"),
                waves=run.waves,
                log_file=log,
            )

    return build_once(run.core, run.simulator, (arguments, run.waves), build)


def _random_registers(seed: int) -> list[str]:
    """Verilator's arguments for it. Icarus starts registers at X."""
    return ["+verilator+rand+reset+2", f"+verilator+seed+{seed % 0x7FFFFFFF + 1}"]


def _test(runner: Runner, run: Run, built: Path, folder: Path) -> bool:
    if run.simulator == "verilator":
        plusargs = _random_registers(run.seed)
    else:
        plusargs = ["+dumpfile_path=dump.vcd"] if run.waves else []
    results = folder / "results.xml"
    with suppress(SystemExit, RuntimeError):  # the results file has the verdict
        runner.test(
            test_module=run.bench,
            hdl_toplevel=run.core.top,
            hdl_toplevel_lang="verilog",
            build_dir=built,
            test_dir=folder,
            seed=run.seed,
            waves=run.waves,
            plusargs=plusargs,
            extra_env={"COCOTB_REWRITE_ASSERTION_FILES": "", "OPENBLAS_NUM_THREADS": "1"},
            results_xml=str(results),
            log_file=folder / "sim.log",
        )
    if not (results.exists() and (folder / "result.pickle").exists()):
        return False
    tests, failures = get_results(results)
    return tests > 0 and failures == 0


def _failure(run: Run, folder: Path) -> SimulationFailed:
    lines = (folder / "sim.log").read_text(errors="replace").splitlines()
    causes = [line.strip() for line in lines if "Error: " in line or "Exception: " in line]
    cause = causes[0].removeprefix("AssertionError: ") if causes else "the bench did not pass"
    counts = folder / "comparison.pickle"
    counted = pickle.loads(counts.read_bytes()) if counts.exists() else None
    first = counted and counted.first  # a time-out or a broken rule may have followed from it
    report = [
        f"{run.core.top} under {run.simulator}, seed {run.seed}: {first or cause}",
        *([str(counted)] if first else []),
        f"log: {folder / 'sim.log'}",
        f"replay with waves: {_replay_command(run, folder)}",
    ]
    if run.waves:
        report.append(f"waves: {waves_file(run.core.top)}")
    return SimulationFailed("\n".join(report), folder, counted)


def _replay_command(run: Run, folder: Path) -> str:
    """It names the RTL and the bench's folder, so that it means the same in any shell."""
    variables = {
        name: str(Path(value).resolve())
        for name in ("GOLAYPAIR_RTL", "GOLAYPAIR_BUILD")
        if (value := os.environ.get(name))
    }
    package = run.bench.partition(".")[0]
    if package != __package__ and (spec := find_spec(package)) and spec.origin:
        home = Path(spec.origin).resolve().parents[spec.submodule_search_locations is not None]
        inherited = filter(None, [os.environ.get("PYTHONPATH")])
        variables["PYTHONPATH"] = os.pathsep.join([str(home), *inherited])
    settings = ["env", *(f"{name}={value}" for name, value in variables.items())] * bool(variables)
    return shlex.join([*settings, sys.executable, "-m", "golaypair_tb.runner", str(folder)])


@contextmanager
def _environment(variables: Mapping[str, str]) -> Iterator[None]:
    """Set variables for a while; an empty value removes one."""
    before = dict(os.environ)
    for name, value in variables.items():
        if value:
            os.environ[name] = value
        else:
            os.environ.pop(name, None)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def replay(folder: Path) -> Path:
    """Repeat the run kept in `folder`, with waves, on today's RTL. Returns the wave file."""
    run = pickle.loads((folder / "run.pickle").read_bytes())
    simulate(run.core, run.bench, run.job, run.simulator, True, run.seed)
    return waves_file(run.core.top)


if __name__ == "__main__":
    from golaypair_tb import runner  # so that pickles name this module, not __main__

    try:
        print(f"passed; waves: {runner.replay(Path(sys.argv[1]))}")
    except SimulationFailed as failure:
        sys.exit(str(failure))
