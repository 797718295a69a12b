"""Runs tests on one mutant until one of them fails."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from golaypair.hardware.core import Core
from golaypair_dev.mutants import tape
from golaypair_dev.mutants.baseline import Baseline, Design
from golaypair_dev.mutants.content import Store, sources_digest
from golaypair_dev.mutants.limits import restrict
from golaypair_dev.mutants.operators import Mutant
from golaypair_dev.mutants.regression import COMPILED_CORE, run_test
from golaypair_dev.planting import planted
from golaypair_tb.sources import public_cores, rtl_sources

_SLOW_CORES = ("golay_sounder", "golay_receiver")
_BUILD_SECONDS = 30  # for one run of the C++ compiler


@dataclass(frozen=True)
class Verdict:
    """A mutant is `broken` if no test kills it and some design does not compile with it."""

    fate: Literal["killed", "survived", "broken"]
    test: str = ""
    failure: str = ""


def compiles(mutant: Mutant) -> bool:
    """Whether the mutated module compiles with no warning, as the library must, at its defaults."""
    core, store = Core(mutant.module, {}), Store("compiles")
    key = mutant.name, sources_digest([], (path.stem for path in rtl_sources(core)))
    if store.get(key) is None:
        with _planted(mutant):
            program = tape.compile_design(core, clean_seconds=0)
        store.put(key, bool(program.text) and not program.messages)
    return bool(store.get(key))


def judge(mutant: Mutant, baselines: Sequence[Baseline]) -> Verdict:
    verdicts, killers = Store("verdicts"), Store("killers")
    known: dict[str, Verdict] = verdicts.get(mutant.name) or {}
    past: dict[str, str] = killers.get(mutant.module) or {}
    kills = Counter(past.values())
    tests = _tests_of(mutant, baselines)
    tests.sort(
        key=lambda b: (
            b.test != past.get(mutant.name),
            b.compiled,
            b.seconds / (1 + kills[b.test]),
        )
    )
    verdict = Verdict("survived")
    with _planted(mutant):
        for clean in tests:
            if clean.key not in known:
                known[clean.key] = _try_compiled(clean) if clean.compiled else _try(mutant, clean)
                verdicts.put(mutant.name, known)
            if known[clean.key].fate == "killed":
                killers.put(mutant.module, past | {mutant.name: clean.test})
                return known[clean.key]
            if known[clean.key].fate == "broken":
                verdict = known[clean.key]
    return verdict


def _tests_of(mutant: Mutant, baselines: Sequence[Baseline]) -> list[Baseline]:
    """The sounder and the receiver are slow, so they run only for the modules of their own."""

    def may_show(design: Design) -> bool:
        if not design.player:
            return "golay_error" in mutant.text
        return design.core.top not in _SLOW_CORES or mutant.module in _own_modules(design.core.top)

    return [
        b
        for b in baselines
        if any(mutant.module in d.modules and may_show(d) for d in b.designs)
        or (b.compiled and mutant.module in _own_modules(COMPILED_CORE))
    ]


@cache
def _own_modules(top: str) -> set[str]:
    """Those that no other public core has."""
    others = (rtl_sources(Core(name, {})) for name in public_cores() if name not in _SLOW_CORES)
    return {path.stem for path in set(rtl_sources(Core(top, {}))).difference(*others)}


def _try(mutant: Mutant, clean: Baseline) -> Verdict:
    differs = False
    for design in clean.designs:
        if mutant.module not in design.modules:
            continue
        program = tape.compile_design(design.core, design.player, clean.seconds)
        if design.refusals:
            differs |= not program.refusals >= design.refusals
        elif not program.text:
            return Verdict("broken", clean.test)
        elif design.player and not differs and program.fingerprint != design.fingerprint:
            differs = not tape.follows_tape(program, design.folder, clean.seconds)
    if differs:
        outcome, _ = run_test(clean.test, lambda: restrict(clean.seconds))
        if outcome.failure:
            return Verdict("killed", clean.test, outcome.failure)
    return Verdict("survived")


def _try_compiled(clean: Baseline) -> Verdict:
    limit = partial(restrict, clean.seconds + _BUILD_SECONDS)
    outcome, _ = run_test(clean.test, limit, Store("verilator").folder)
    if "did not build" in outcome.failure:
        return Verdict("broken", clean.test)
    return (
        Verdict("killed", clean.test, outcome.failure) if outcome.failure else Verdict("survived")
    )


@contextmanager
def _planted(mutant: Mutant) -> Iterator[None]:
    with TemporaryDirectory() as folder, planted(mutant.module, mutant.text, Path(folder)):
        yield
