"""What the commands print: results, warnings, suggestions and progress."""

import difflib
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager


def say(level: str, message: str) -> None:
    """Prints an error or a warning as one line on stderr."""
    print(f"golaypair: {level}: {' '.join(message.split())}", file=sys.stderr)


def report(as_json: bool, result: Mapping[str, object], lines: Iterable[str]) -> None:
    """Prints a command's result, as one JSON object or as lines to read."""
    print(json.dumps(result) if as_json else "\n".join(lines))


def nearest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about a mistyped word: the closest choice, or else all of them."""
    known = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(word.lower(), known, n=1)
    return f"did you mean {known[close[0]]}?" if close else f"use {', '.join(known.values())}"


@contextmanager
def progress(total: int, unit: str = "sample") -> Iterator[Callable[[int], object]]:
    """Yields a function that advances a bar, drawn only on a terminal and for slow work."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm

    with tqdm(total=total, unit=unit, unit_scale=True, delay=0.5, leave=False) as bar:
        yield bar.update


@contextmanager
def naming(place: object) -> Iterator[None]:
    """Puts a file's name, or a place in it, in front of any complaint about it."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from error
