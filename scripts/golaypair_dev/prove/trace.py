"""Replays a counterexample on its circuit, which YoWASP's Yosys has no simulator to do."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from vcd import VCDWriter

from golaypair_dev.prove.circuit import AIGER_TEXT, WIRE_MAP, Circuit


def replay(circuit: Circuit, inputs: Sequence[str], waves: Path) -> list[str]:
    """Write every named wire to `waves`, a step a clock, and return the assertions that fail last.

    `inputs` has a string of bits for each clock.
    """
    wires: dict[str, dict[int, int]] = defaultdict(dict)
    for line in (circuit.folder / WIRE_MAP).read_text().splitlines():
        kind, *fields = line.split()
        if kind == "wire" and not fields[2].startswith("$") and "$func$" not in fields[2]:
            wires[fields[2]][int(fields[1])] = int(fields[0])
    failed: list[str] = []
    with waves.open("w") as file, VCDWriter(file, timescale="1 ns") as writer:
        variables = {}
        for name, bits in sorted(wires.items()):
            *scope, leaf = name.split(".")
            variables[name] = writer.register_var(["proof", *scope], leaf, "wire", max(bits) + 1)
        for clock, (value, outputs) in enumerate(_simulate(circuit.folder / AIGER_TEXT, inputs)):
            for name, bits in wires.items():
                word = sum(value[literal] << bit for bit, literal in bits.items())
                writer.change(variables[name], clock, word)
            failed = [label for label, index in circuit.assertions.items() if outputs[index]]
    return sorted(failed)


def _simulate(aiger: Path, inputs: Sequence[str]) -> Iterator[tuple[list[int], list[int]]]:
    """The value of every literal, and of the outputs, on each clock."""
    header, *lines = aiger.read_text().splitlines()
    top, given, held, plain, gates, bad, assumed = map(int, header.split()[1:8])
    rows = ([int(word) for word in line.split()] for line in lines)
    pins, latches, _, outputs, _, ands = (
        [next(rows) for _ in range(count)] for count in (given, held, plain, bad, assumed, gates)
    )
    value = [0, 1] * (top + 1)
    for bits in inputs:
        for (literal,), bit in zip(pins, map(int, bits), strict=True):
            value[literal : literal + 2] = bit, 1 - bit
        for literal, left, right in ands:
            bit = value[left] & value[right]
            value[literal : literal + 2] = bit, 1 - bit
        yield value, [value[literal] for (literal,) in outputs]
        for literal, bit in [(row[0], value[row[1]]) for row in latches]:
            value[literal : literal + 2] = bit, 1 - bit
