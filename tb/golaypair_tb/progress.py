"""Carries a bench's progress from the simulator's process to a bar on the terminal."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_FILE = "progress"


def report_progress(done: int, total: int) -> None:
    """Called inside the simulator, whose working folder is the run's."""
    Path(_FILE).write_text(f"{done} {total}")


@contextmanager
def watch_progress(folder: Path) -> Iterator[None]:
    """On a terminal, show what the bench in `folder` reports."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    finished = threading.Event()

    def follow() -> None:
        with tqdm(desc="simulating", unit="beat", delay=2, leave=False) as bar:
            while not finished.wait(0.25):
                with suppress(OSError, ValueError):  # not there yet, or half written
                    done, bar.total = map(int, (folder / _FILE).read_text().split())
                    bar.update(done - bar.n)

    thread = threading.Thread(target=follow)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
