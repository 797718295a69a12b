"""Chooses the mutants to run, by a seeded hash of each one's name."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable

from golaypair_dev.mutants.operators import Mutant

LEAST_A_MODULE = 2
LEAST_A_KIND = 20


def choose(
    candidates: Iterable[Mutant], seed: int, count: int, compiles: Callable[[Mutant], bool]
) -> list[Mutant]:
    """The first of each module, then the first of each kind, then the first of all to `count`."""
    ranked = sorted(candidates, key=lambda m: hashlib.sha256(f"{seed} {m.name}".encode()).digest())
    chosen: dict[str, Mutant] = {}
    modules: Counter[str] = Counter()
    kinds: Counter[str] = Counter()
    needs: list[Callable[[Mutant], bool]] = [
        lambda mutant: modules[mutant.module] < LEAST_A_MODULE,
        lambda mutant: kinds[mutant.kind] < LEAST_A_KIND,
        lambda _: len(chosen) < count,
    ]
    for needed in needs:
        for mutant in ranked:
            if mutant.name not in chosen and needed(mutant) and compiles(mutant):
                chosen[mutant.name] = mutant
                modules[mutant.module] += 1
                kinds[mutant.kind] += 1
    return sorted(chosen.values(), key=lambda mutant: (mutant.module, mutant.line, mutant.name))
