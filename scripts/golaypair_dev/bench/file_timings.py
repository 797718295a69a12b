"""How fast the command loads text, against numpy on the same file."""

import argparse
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from golaypair_cli.readers import open_source, read_checked
from golaypair_cli.readers.source import Samples

_ROWS = 1_000_000


def _load(path: Path) -> Samples:
    source = open_source(path, argparse.Namespace(), sequences=1)
    return read_checked(source, 0, source.length)


def text_loading(best_seconds: Callable[..., list[float]]) -> dict[str, float]:
    """The worst ratio over three kinds of file. `best_seconds` times the jobs that it is given."""
    rng = np.random.default_rng(1)
    kinds = (
        (rng.integers(-2048, 2048, (_ROWS, 1)), "%d", " "),
        (rng.integers(-2048, 2048, (_ROWS, 2)), "%d", ","),
        (rng.standard_normal((_ROWS, 2)), "%.18e", " "),
    )
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rows.txt")
        for table, form, delimiter in kinds:
            np.savetxt(path, table, form, delimiter)
            if not np.array_equal(_load(path), table.T):
                raise RuntimeError("the text does not load as it was written")
            by_numpy = partial(np.loadtxt, path, delimiter=delimiter)
            ours, numpys = best_seconds(partial(_load, path), by_numpy)
            ratios.append(ours / numpys)
    return {"text_load_time_ratio": max(ratios)}
