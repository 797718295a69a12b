"""The performance page, from the published figures."""

from collections.abc import Container, Iterable, Mapping, Sequence
from pathlib import Path
from string import Template
from textwrap import fill

from golaypair_dev.bench import catalogue, model, scaling
from golaypair_dev.bench.devices import DEVICES, REQUESTED_MHZ, SEEDS
from golaypair_dev.bench.export import Export
from golaypair_dev.bench.flow import Flow
from golaypair_dev.bench.row import Figures, Row, msps_per_klut

_HEADINGS = {
    "lut": "LUT",
    "lutram": "LUT RAM",
    "ff": "FF",
    "bram": "Block RAM",
    "dsp": "DSP",
    "mhz": "MHz",
    "seeds_mhz": "Range",
    "gsps": "GS/s",
}
_FORMATS = {"mhz": ".1f", "gsps": ".2f"}
_WORDS = {True: "met", False: "**missed**", None: "not measured"}
_ABSENT = "-"
_STALE = "†"
_STALE_NOTE = f"\nA figure marked {_STALE} was measured on RTL that has changed since."


def write(results: Mapping[str, Figures], docs: Path, cache: Path) -> None:
    """Write performance.md, and its plot if any of the plot's rows has been run."""
    stale = [
        name
        for name, row in catalogue.all_rows().items()
        if name in results and results[name]["digest"] != Flow(row, cache).digest
    ]
    plotted = any(row.name in results for row in scaling.ROWS)
    if plotted:
        scaling.plot(results, docs / "area.png")
    main, others = catalogue.main_rows(), catalogue.other_part_rows()
    tools = {tool for figures in results.values() for tool in figures["tools"].items()}
    page = Template(Path(__file__).with_name("performance.md.in").read_text(encoding="utf-8"))
    text = page.substitute(
        {name: device.title for name, device in DEVICES.items()},
        seeds=SEEDS,
        requested=REQUESTED_MHZ,
        tools=", ".join(f"{name} {number}" for name, number in sorted(tools)) or "none yet",
        stale=_STALE_NOTE if stale else "",
        ecp5_figures=_figures(main, "ecp5", results, stale),
        xc7_figures=_figures(others, "xc7", results, stale),
        ice40_figures=_figures(others, "ice40", results, stale),
        up5k_figures=_figures(main, "up5k", results, stale),
        targets=_targets(main, results),
        limits="".join(f"\n{_note(row)}" for row in main if row.limit),
        plot=_plot(stale) if plotted else "Not measured.",
        model=_timings(results.get(model.NAME, {})),
    )
    (docs / "performance.md").write_text(text, encoding="utf-8")


def _figures(
    rows: Iterable[Row], device: str, results: Mapping[str, Figures], stale: Container[str]
) -> str:
    rates = ("mhz", "seeds_mhz", "gsps") if DEVICES[device].nextpnr else ()
    keys = [*DEVICES[device].cells, *rates]
    lines = [
        [
            f"{row.name} {_STALE}" if row.name in stale else row.name,
            *(_cell(results.get(row.name, {}), key) for key in keys),
        ]
        for row in rows
        if row.device == device
    ]
    return _table(["Row", *(_HEADINGS[key] for key in keys)], lines)


def _cell(figures: Figures, key: str) -> str:
    if key not in figures:
        return _ABSENT
    value = figures[key]
    if key == "seeds_mhz":
        return f"{min(value):.0f} to {max(value):.0f}" if len(value) > 1 else "one seed"
    return format(value, _FORMATS.get(key, ","))


def _origin(row: Row) -> str:
    return f"`export {row.subject.arguments}`" if isinstance(row.subject, Export) else "Description"


def _note(row: Row) -> str:
    return fill(f"- **{row.name}.** {row.limit}", 100, subsequent_indent="  ")


def _plot(stale: Container[str]) -> str:
    mark = f" {_STALE}" if any(row.name in stale for row in scaling.ROWS) else ""
    return f"![Area against N and against lanes](area.png){mark}"


def _targets(rows: Iterable[Row], results: Mapping[str, Figures]) -> str:
    lines = []
    for row in rows:
        figures = results.get(row.name, {})
        verdicts = [f"{target}: {_WORDS[met]}" for target, met in row.targets.judge(figures)]
        if row.targets.min_msps_per_klut and (density := msps_per_klut(figures)):
            verdicts.append(f"measured {density:.0f} MS/s per 1,000 LUT")
        lines.append([row.name, row.description, _origin(row), "<br>".join(verdicts)])
    return _table(["Row", "Job", "Made by", "Targets"], lines)


def _timings(figures: Figures) -> str:
    lines = []
    for name, timing in model.TIMINGS.items():
        value = figures.get(name)
        word = _WORDS[None if value is None else timing.met(value)]
        verdict = f"{timing.target}: {word}" if timing.target else ""
        lines.append([timing.description, _ABSENT if value is None else f"{value:.3g}", verdict])
    return _table(["Figure", "Measured", "Target"], lines)


def _table(headings: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    rows = [headings, ["---"] * len(headings), *lines]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in rows)
