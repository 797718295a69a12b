"""Runs a test on the clean RTL, where it must pass, and keeps a tape of each design in it."""

import shutil
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from golaypair.hardware.core import Core
from golaypair_dev.mutants import tape
from golaypair_dev.mutants.content import Store, digest, sources_digest
from golaypair_dev.mutants.limits import cpu_seconds
from golaypair_dev.mutants.regression import COMPILED_CORE, Outcome, run_test
from golaypair_tb import runner
from golaypair_tb.sources import rtl_sources


@dataclass(frozen=True)
class Design:
    """One build of a test. It has no `player` unless it runs, and `refusals` if it must fail."""

    core: Core
    bench: str
    modules: frozenset[str]
    folder: Path
    refusals: frozenset[str]
    player: str = ""
    fingerprint: str = ""


@dataclass(frozen=True)
class Baseline:
    """`key` changes with any file that the test depends on. `seconds` is its CPU time.

    A `compiled` test runs under Verilator, and has no `designs`.
    """

    test: str
    designs: list[Design]
    seconds: float
    key: str
    compiled: bool = False


class _Recorder(runner.Observer):
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.designs: list[Design] = []
        self.seconds = 0.0
        runner.observer = self

    def before(self, run: runner.Run) -> runner.Run:
        folder = self.folder / str(len(self.designs))
        folder.mkdir(parents=True)
        kept = tuple(Path(shutil.copy(path, folder)) for path in run.core.extra_sources)
        core = Core(run.core.top, run.core.parameters, kept)
        modules = frozenset(path.stem for path in rtl_sources(core) if path not in kept)
        program = tape.compile_design(core)
        design = Design(core, run.bench, modules, folder, program.refusals)
        if run.bench and program.text:
            recorder, player = tape.recorder_and_player(core.top, program)
            fingerprint = tape.compile_design(core, player).fingerprint
            design = replace(design, player=player, fingerprint=fingerprint)
            (folder / "recorder.v").write_text(recorder)
            run = replace(run, build_arguments=("-s", tape.MODULE, str(folder / "recorder.v")))
        self.designs.append(design)
        return run

    def after(self, run: runner.Run, folder: Path, result: Any) -> None:
        shutil.move(folder / tape.FILE, self.designs[-1].folder)


def baseline(test: str) -> Baseline:
    store = Store("baselines")
    known: Baseline | None = store.get(test)
    if known and known.key == _key(test, known.designs):
        return known
    folder = Store("tapes").folder / digest(test)
    shutil.rmtree(folder, ignore_errors=True)
    store.put(test, None)
    start = cpu_seconds()
    outcome, recorder = run_test(test, lambda: _Recorder(folder))
    _require_pass(test, outcome)
    fresh = Baseline(test, recorder.designs, cpu_seconds() - start, _key(test, recorder.designs))
    store.put(test, fresh)
    return fresh


def compiled_baseline(test: str) -> Baseline:
    store = Store("baselines")
    key = _key(test, [], [path.stem for path in rtl_sources(Core(COMPILED_CORE, {}))])
    known: Baseline | None = store.get(test)
    if not (known and known.key == key):
        start = cpu_seconds()
        _require_pass(test, run_test(test, lambda: None, Store("verilator").folder)[0])
        store.put(test, known := Baseline(test, [], cpu_seconds() - start, key, True))
    return known


def _require_pass(test: str, outcome: Outcome) -> None:
    if outcome.failure or not outcome.ran:
        raise ValueError(f"{test} does not pass on the clean RTL: {outcome.failure or 'skipped'}")


def _key(test: str, designs: list[Design], modules: Iterable[str] = ()) -> str:
    file = Path(test.partition("::")[0]).relative_to("tb/tests")
    python = [".".join(file.with_suffix("").parts), *(design.bench for design in designs)]
    rtl = set(modules).union(*(design.modules for design in designs))
    return digest(test, sources_digest(python, rtl))
