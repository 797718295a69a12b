"""A simulated scene in WaveJSON, WaveDrom's format, with its idle stretches cut short."""

from itertools import chain, groupby
from string import ascii_uppercase
from typing import Any

from golaypair_dev.diagrams.scene import Row, Scene

_LONGEST_IDLE = 4
_UNKNOWN = "x"


def wavejson(scene: Scene) -> dict[str, Any]:
    trace = scene.simulate()
    spans = [(a.clock(trace), b.clock(trace)) for a, b in scene.latencies.values()]
    states = [[_state(row, seen) for row in scene.rows] for seen in trace]
    columns = _columns(states, {clock for span in spans for clock in span}, scene.opening)

    numbers = ["" if clock is None else str(clock - spans[0][0]) for clock in columns]
    signals: list[dict[str, Any]] = [
        {"name": "clock", "data": numbers},
        {"name": "clk", "wave": "p" + "".join("|" if c is None else "." for c in columns[1:])},
    ]
    for k, row in enumerate(scene.rows):
        shown = [None if clock is None else states[clock][k] for clock in columns]
        signals.append({"name": row.title, **_wave(row, shown)})

    letters = dict(zip(chain(*spans), ascii_uppercase, strict=False))
    nodes = "".join("." if clock is None else letters.get(clock, ".") for clock in columns)
    edges = [f"{letters[start]}+{letters[end]} {end - start}" for start, end in spans]
    return {"signal": [*signals, {"name": "latency", "node": nodes}], "edge": edges}


def _state(row: Row, seen: dict[str, int | None]) -> str:
    value = seen[row.port]
    if row.valid and not seen[row.valid]:
        return _UNKNOWN if row.show else "0"
    return _UNKNOWN if value is None else (row.show or str)(value)


def _columns(states: list[list[str]], marked: set[int], opening: int) -> list[int | None]:
    """The clocks to draw; None stands for several on which nothing changes."""
    runs = [
        list(run)
        for _, run in groupby(
            range(opening - 1, len(states)), lambda c: (states[c], c in marked and c)
        )
    ]
    columns: list[int | None] = [runs[0][-1]]
    for run in runs[1:-1]:
        columns += run if len(run) <= _LONGEST_IDLE else [run[0], None, run[-1]]
    return [*columns, runs[-1][0]]


def _wave(row: Row, states: list[str | None]) -> dict[str, Any]:
    wave, data, before = "", [], None
    for state in states:
        if state is None:
            wave += "|"
        elif state == before:
            wave += "."
        elif row.show and state != _UNKNOWN:
            wave += "="
            data.append(state)
        else:
            wave += state
        before = state or before
    return {"wave": wave, "data": data}
