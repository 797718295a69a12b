"""What the tests that cross all cores know of each: the lists in CORE/cases.py.

CORES      descriptions at unusual sizes, which are linted and held to the RTL's ports
REFUSALS   a top module, with a `Rule` for each way in which it refuses a parameter
NETLISTS   `netlist_case`s: tests of the RTL that run again on its netlist
LATENCIES  a scene, its options, and words of the manual that quote its latency as {}
RESETS     if there are any, a scene, its options, and the clocks between the resets that cut it
EXPORTS    if there are any, the options of further exports to synthesize for each vendor
"""

from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest

from golaypair import Eisenstein, Pair

HEXAGONAL = Pair([2, 1], [1, Eisenstein(1, 1), 1], [Eisenstein(0, 1), Eisenstein(2, -1), -1])
POLYPHASE = Pair([1, 2], [0.6, 1, 0.3j], [0.8j, 0.1, 1])


def gather(name, optional=False):
    folders = sorted(path.parent.name for path in Path(__file__).parent.glob("*/cases.py"))
    lists = [vars(import_module(f"{folder}.cases")) for folder in folders]
    return [case for own in lists if name in own or not optional for case in own[name]]


def netlist_case(name, test, *arguments, long=True):
    """`test(icarus, *arguments)`, whose module must have imported `simulate` by that name."""
    return pytest.param(test, arguments, id=name, marks=[pytest.mark.long] * long)


class Rule(NamedTuple):
    """`golay_error_{name}` refuses each of `illegal`, with `others` set as well.

    The parameter is the capitals that begin the name, unless `parameter` gives it.
    """

    name: str
    illegal: list[int]
    legal: list[int]
    others: dict[str, int] | None = None
    parameter: str | None = None


def flag(parameter, **others):
    return Rule(f"{parameter}_must_be_0_or_1", [-1, 2], [0, 1], others)


LANES = Rule("LANES_must_be_a_power_of_two", [0, 3, 6], [2])
IN_WIDTH = Rule("IN_WIDTH_must_be_at_least_2", [1], [2])
