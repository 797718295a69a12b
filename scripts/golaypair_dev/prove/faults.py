"""Plants a fault in a copy of the RTL, and requires a proof to catch it.

The files of claims/ have a list of faults for each claim of docs/proofs.md, under the claim's name.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from golaypair_dev.planting import planted
from golaypair_dev.prove.circuit import build
from golaypair_dev.prove.proof import Proof
from golaypair_dev.prove.solver import Refuted, prove
from golaypair_dev.toml import read_toml
from golaypair_tb.runner import build_folder
from golaypair_tb.sources import rtl_folder


class NotCaught(Exception):
    """A fault could not be planted, or its proof did not refute the assertion that it names."""


@dataclass(frozen=True)
class Fault:
    """With `new` for `old` in `module`, each of `proofs` must refute `assertion`.

    That is any assertion whose label contains this text. CI plants the `quick` faults.
    """

    claim: str
    number: int
    what: str
    module: str
    old: str
    new: str
    proofs: Sequence[str]
    assertion: str
    quick: bool = False

    @property
    def name(self) -> str:
        return f"{self.claim}.{self.number}"

    def source(self) -> str:
        """The module's text with the fault in it."""
        path = rtl_folder() / f"{self.module}.v"
        text = path.read_text() if path.exists() else ""
        if (count := text.count(self.old)) != 1:
            raise NotCaught(f"{path.name} has {self.old!r} {count} times, not once")
        return text.replace(self.old, self.new)


FAULTS = [
    Fault(claim, number, **fields)
    for path in sorted(Path(__file__).with_name("claims").glob("*.toml"))
    for claim, faults in read_toml(path).items()
    for number, fields in enumerate(faults, 1)
]


def catch(fault: Fault, proof: Proof) -> str:
    """A line on the counterexample. Whatever else comes of the proof raises an exception."""
    folder = build_folder() / "faults" / fault.name
    with planted(fault.module, fault.source(), folder):
        circuit = build(proof, folder / proof.name)

    method = proof.method_of(fault.assertion)
    labels = {
        label
        for label in circuit.assertions
        if fault.assertion in label and proof.method_of(label) == method
    }
    if method is None or not labels:
        raise NotCaught(f"this proof checks no assertion {fault.assertion!r}")
    try:
        prove(circuit, labels, method)
    except Refuted as refuted:
        if failed := labels.intersection(refuted.labels):
            return f"{min(failed)} fails on clock {refuted.clock}"
        raise NotCaught(f"{fault.assertion} holds in the replay of its counterexample") from None
    raise NotCaught(f"escaped, as {fault.assertion} still holds: {fault.what}")
