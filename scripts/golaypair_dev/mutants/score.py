"""Adds up the verdicts, and says what fails the run."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from golaypair_dev.mutants.operators import Mutant
from golaypair_dev.mutants.trial import Verdict
from golaypair_dev.toml import read_toml

LEAST_PERCENT = 95
REASONS = Path(__file__).with_name("equivalent.toml")

Verdicts = Mapping[Mutant, Verdict]


def load_reasons() -> dict[str, str]:
    return {name: each["reason"] for each in read_toml(REASONS)["each"] for name in each["mutants"]}


def summary(verdicts: Verdicts, reasons: Mapping[str, str]) -> list[str]:
    """Each survivor that is not known to be equivalent, and then the raw count and the score."""

    def share(mutants: Iterable[Mutant]) -> str:
        fates = [verdicts[mutant].fate for mutant in mutants]
        return f"{fates.count('killed')} of {len(fates)}"

    counted = _counted(verdicts, reasons)
    gaps = [mutant.name for mutant in counted if verdicts[mutant].fate != "killed"]
    kinds = sorted({mutant.kind for mutant in verdicts})
    parts = [f"{kind} {share(m for m in verdicts if m.kind == kind)}" for kind in kinds]
    return [
        *(f"needs a test, or a reason in {REASONS.name}: {name}" for name in gaps),
        f"killed {share(verdicts)}: {', '.join(parts)}",
        f"without the equivalent ones, {share(counted)}: {_percent(verdicts, reasons):.1f}%",
    ]


def problems(verdicts: Verdicts, reasons: Mapping[str, str]) -> list[str]:
    found = [
        f"killed, though {REASONS.name} lists it: {mutant.name}"
        for mutant, verdict in verdicts.items()
        if verdict.fate == "killed" and mutant.name in reasons
    ]
    if _percent(verdicts, reasons) < LEAST_PERCENT:
        found.append(f"fewer than {LEAST_PERCENT}% were killed")
    return found


def _counted(verdicts: Verdicts, reasons: Mapping[str, str]) -> list[Mutant]:
    return [mutant for mutant in verdicts if mutant.name not in reasons]


def _percent(verdicts: Verdicts, reasons: Mapping[str, str]) -> float:
    fates = [verdicts[mutant].fate for mutant in _counted(verdicts, reasons)]
    return 100 * fates.count("killed") / len(fates) if fates else 100
