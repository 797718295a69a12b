"""The figures of every row: the latest in build/bench.json, and the page's in published.json."""

import json
from pathlib import Path

from golaypair_dev.bench.row import Figures
from golaypair_dev.tools import exclusive

PUBLISHED = Path(__file__).with_name("published.json")


def load(path: Path) -> dict[str, Figures]:
    """Every row's figures by name; none if nothing has been run."""
    return dict(json.loads(path.read_text())) if path.exists() else {}


def merge(path: Path, name: str, figures: Figures) -> None:
    """Replace one row's figures and keep the others, even those of a run beside this one."""
    with exclusive("results"):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".tmp")
        draft.write_text(json.dumps({**load(path), name: figures}, indent=2) + "\n")
        draft.replace(path)


def publish(record: Path) -> dict[str, Figures]:
    """Replace the published figures of the rows in `record`, and return all that are published."""
    for name, figures in load(record).items():
        merge(PUBLISHED, name, figures)
    return load(PUBLISHED)
