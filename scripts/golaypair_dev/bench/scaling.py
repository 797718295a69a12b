"""How area grows with the length and with the lanes: the rows, and their plot."""

from collections.abc import Mapping
from pathlib import Path

from matplotlib.figure import Figure

from golaypair import Pair
from golaypair.hardware.corr import corr_core
from golaypair.hardware.gen import gen_core
from golaypair_dev.bench.row import Figures, Row

_BASE_N = 7
_NS = (3, 5, 7, 9)
_LANES = (1, 2, 4, 8)
_CORES = {"corr": "golay_corr: binary, complex 12-bit", "gen": "golay_gen: binary and QPSK"}


def _name(core: str, N: int, lanes: int) -> str:
    return f"area_{core}_n{N}_x{lanes}"


def _row(core: str, N: int, lanes: int) -> Row:
    pair = Pair(range(N, 0, -1), [1] * (N + 1), [1] * (N + 1))
    built = corr_core(pair, 12, lanes) if core == "corr" else gen_core([pair], lanes)
    return Row(_name(core, N, lanes), built, lanes, area_only=True)


_SIZES = sorted({(N, 1) for N in _NS} | {(_BASE_N, lanes) for lanes in _LANES})
ROWS = [_row(core, N, lanes) for core in _CORES for N, lanes in _SIZES]


def plot(results: Mapping[str, Figures], path: Path) -> None:
    """Draw whichever of the rows have been measured."""
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    sweeps = {
        "N, for length $2^N$ (1 lane)": {N: (N, 1) for N in _NS},
        f"Lanes (N = {_BASE_N})": {lanes: (_BASE_N, lanes) for lanes in _LANES},
    }
    for index, (label, sizes) in enumerate(sweeps.items()):
        axes = figure.add_subplot(1, 2, index + 1)
        for colour, (core, title) in enumerate(_CORES.items()):
            names = {x: _name(core, *size) for x, size in sizes.items()}
            known = {x: results[name] for x, name in names.items() if name in results}
            for kind, style in (("lut", "o-"), ("ff", "s--")):
                counts = [figures[kind] for figures in known.values()]
                name = f"{title}, {kind.upper()}"
                axes.plot(list(known), counts, style, color=f"C{colour}", label=name)
        axes.set(xlabel=label, ylabel="ECP5 cells", xticks=list(sizes), ylim=(0, None))
        axes.grid(alpha=0.3)
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    figure.savefig(path, dpi=100)
