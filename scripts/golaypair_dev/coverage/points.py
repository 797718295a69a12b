"""Merges Verilator's coverage points over instances and parameter sets."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, order=True)
class Point:
    """`what` is an arm of a statement ("if", "else"), or a bit and an edge ("sum[3]:0->1")."""

    module: str
    line: int
    column: int
    kind: str
    what: str


def read_points(text: str) -> Iterator[tuple[Point, bool]]:
    """The points of a coverage.dat, and whether each was hit. Branches are of the kind "line"."""
    for keys, count in re.findall(r"^C '(.*)' (\d+)$", text, re.MULTILINE):
        field = dict(re.findall(r"\x01(\w+)\x02([^\x01]*)", keys))
        kind = "toggle" if field["t"] == "toggle" else "line"
        what = field["o"].rpartition(".")[2]
        yield (
            Point(Path(field["f"]).stem, int(field["l"]), int(field["n"]), kind, what),
            count != "0",
        )
