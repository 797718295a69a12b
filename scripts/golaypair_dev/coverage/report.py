"""Turns the points into figures, and says which holes fail the run."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from golaypair_dev.coverage import structure
from golaypair_dev.coverage.points import Point
from golaypair_tb.sources import rtl_sources

_TITLES = {
    "block": "modules and generate blocks built",
    "line": "reachable lines and branches",
    "toggle": "toggles",
}


@dataclass(frozen=True)
class Report:
    """`missed` has a line for every point that was not hit, excluded or not."""

    figures: list[str]
    problems: list[str]
    missed: list[str]


def code_report(points: set[Point], hit: set[Point], exclusions: Mapping[str, str]) -> Report:
    """`exclusions` gives the reason for each name that `_names` may return."""
    blocks = {block for path in rtl_sources() for block in structure.all_blocks(path)}
    names = _names(points | blocks, hit)
    holes = sorted(names.keys() - hit)
    excluded = {point for point in holes if point.kind != "toggle" and names[point] in exclusions}
    figures = []
    for kind, title in _TITLES.items():
        own = {point for point in names if point.kind == kind}
        spared = f"; {len(own & excluded)} excluded" if own & excluded else ""
        figures.append(share(title, own & hit, own - excluded) + spared)
    problems = [
        f"not reached: line {point.line} of {names[point]}"
        for point in holes
        if point.kind != "toggle" and point not in excluded
    ]
    unused = exclusions.keys() - {names[point] for point in excluded}
    problems += [f"an exclusion that is not needed: {name}" for name in sorted(unused)]
    missed = [
        f"{point.module}.v:{point.line}: {point.what}"
        + (f" is excluded: {exclusions[names[point]]}" if point in excluded else "")
        for point in holes
    ]
    return Report(figures, list(dict.fromkeys(problems)), missed)


def share(title: str, hit: Collection[object], whole: Collection[object]) -> str:
    tenths = 1000 * len(hit) // max(len(whole), 1)  # rounded down, so that 100% means all
    return f"{title}: {len(hit):,} of {len(whole):,}, {tenths / 10}%"


def _names(points: set[Point], hit: set[Point]) -> dict[Point, str]:
    """The library's points, each named by its line's text, or by its function if that never ran."""
    names = {}
    for path in rtl_sources():
        lines, functions = path.read_text().splitlines(), structure.functions(path)
        called = {functions.get(point.line) for point in hit if point.module == path.stem}
        for point in (point for point in points if point.module == path.stem):
            text = " ".join(lines[point.line - 1].partition("//")[0].split())
            function = functions.get(point.line)
            whole = function and function not in called
            names[point] = f"{path.stem}: " + (
                f"{function}()" if whole else f"{text} ({point.what})"
            )
    return names
