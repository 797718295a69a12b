"""Adds up the verdicts, and says what fails the run."""

from collections.abc import Mapping
from pathlib import Path

from golaypair_dev.mutants.operators import Mutant
from golaypair_dev.mutants.trial import Verdict
from golaypair_dev.toml import read_toml

LEAST_PERCENT = 95
REASONS = Path(__file__).with_name("equivalent.toml")


def load_reasons() -> dict[str, str]:
    return {entry["mutant"]: entry["reason"] for entry in read_toml(REASONS)["each"]}


def summary(verdicts: Mapping[Mutant, Verdict]) -> str:
    """Equivalent mutants count as survivors."""

    def share(mutants: list[Mutant]) -> str:
        return f"{sum(verdicts[m].fate == 'killed' for m in mutants)} of {len(mutants)}"

    kinds = sorted({mutant.kind for mutant in verdicts})
    parts = [f"{kind} {share([m for m in verdicts if m.kind == kind])}" for kind in kinds]
    return f"killed {share(list(verdicts))}, {_percent(verdicts):.1f}%: {', '.join(parts)}"


def problems(verdicts: Mapping[Mutant, Verdict], reasons: Mapping[str, str]) -> list[str]:
    found = []
    for mutant, verdict in verdicts.items():
        if verdict.fate == "killed" and mutant.name in reasons:
            found.append(f"killed, though {REASONS.name} lists it: {mutant.name}")
        elif verdict.fate != "killed" and not reasons.get(mutant.name):
            found.append(f"needs a test, or a reason in {REASONS.name}: {mutant.name}")
    if _percent(verdicts) < LEAST_PERCENT:
        found.append(f"fewer than {LEAST_PERCENT}% were killed")
    return found


def _percent(verdicts: Mapping[Mutant, Verdict]) -> float:
    return 100 * sum(verdict.fate == "killed" for verdict in verdicts.values()) / len(verdicts)
