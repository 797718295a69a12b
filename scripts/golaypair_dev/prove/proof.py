"""What one proof is made of."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum

from golaypair.hardware.core import Core


class Method(Enum):
    """Each of these holds for all time. An `int` in their place is a search of so many clocks."""

    REACHABILITY = "reachability"  # with BDDs: suits counters that must agree, as in a queue
    PDR = "PDR"  # suits wide words that are only moved
    ABSTRACTING_PDR = "PDR with abstraction"  # suits control beside wide counters
    INDUCTION = "induction"  # suits arithmetic whose every register soon forgets


Methods = Mapping[str, Method | int | None]
REACH, PDR = Method.REACHABILITY, Method.PDR
REST = ""  # the pattern that every label matches


class Cut(Enum):
    """Signals of the core that may take any value on any clock, which can only add behaviour.

    They are Yosys selections by structure, so that no cut depends on a name inside a core.
    """

    RAM_DATA = "t:$mem_v2 %ci1:+[WR_DATA] w:* %i"
    WIDE_ADDERS = "t:$add t:$sub %u r:Y_WIDTH>=8 %i c:*dut.* %i"
    # Whatever compares or subtracts words that flow from the input, other than through a select.
    DATA_COMPARISONS = "w:*s_axis_tdata %co*:-[S] t:$[gl][te] t:$sub %u %i c:*dut.* %i"


@dataclass(frozen=True)
class Proof:
    """`core` inside tb/formal/prove_`harness`.v, which sees its parameters and `constants`.

    An assertion goes to the first of `methods` whose pattern is found in its label; None leaves it
    to another proof. Those of one pattern are proved together, so an induction may use them all.
    `stand_ins` are files of tb/formal/stand_in, which replace the modules of their names, and
    `absent` modules give any outputs. `timed` passes the core's simulated LATENCY.
    """

    name: str
    harness: str
    core: Core
    methods: Methods
    constants: Mapping[str, int] = field(default_factory=dict)
    cuts: Sequence[Cut] = ()
    stand_ins: Sequence[str] = ()
    absent: Sequence[str] = ()
    timed: bool = False
    quick: bool = True

    def method_of(self, label: str) -> Method | int | None:
        found = (method for pattern, method in self.methods.items() if re.search(pattern, label))
        return next(found, None)
