"""Files of named arrays: which ones --var picks, and which part of each."""

import re
from collections.abc import Callable, Collection
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.console import naming, nearest
from golaypair_cli.readers.channels import listed
from golaypair_cli.readers.source import Hints, Source, from_array
from golaypair_cli.readers.timebase import stated_rate

MAX_ARRAY_BYTES = 512 << 20

_SUBSCRIPTED = re.compile(r"(.+?)\s*(?:\(([^()]*)\)|\[([^\[\]]*)\])")


@dataclass(frozen=True)
class Chosen:
    """The arrays that were asked for, by the names that asked, and the file's sample rate."""

    arrays: dict[str, NDArray[Any]]
    sample_rate: float | None = None

    def source(self, hints: Hints) -> Source:
        """One array is a vector or a table, and several are a channel each."""
        arrays = [array.squeeze() for array in self.arrays.values()]
        if len(arrays) == 1:
            return replace(from_array(arrays[0], hints.layout), sample_rate=self.sample_rate)
        if len({array.shape for array in arrays}) > 1 or arrays[0].ndim > 1:
            shapes = (" x ".join(map(str, array.shape or (1,))) for array in arrays)
            raise ValueError(
                f"{' and '.join(self.arrays)} are not vectors of one length ({', '.join(shapes)}); "
                "choose with --var, which also takes a column, as in --var 'Ga(:,1),Gb(:,1)'"
            )
        source = from_array(
            np.stack([_exact(array) for array in arrays]).reshape(len(arrays), -1), "rows"
        )
        return replace(source, sample_rate=self.sample_rate, names=tuple(self.arrays))


def _exact(array: NDArray[Any]) -> NDArray[Any]:
    """Refuses 64-bit integers that a float would round."""
    if array.dtype.kind in "iu" and array.size:
        largest = max(int(array.max()), int(array.min()), key=abs)
        if abs(largest) > 2**53:
            raise ValueError(f"a sample is {largest}, too large to hold exactly")
    return array


def from_parts(real: NDArray[Any], imag: NDArray[Any]) -> NDArray[np.complex128]:
    """Complex values that keep every bit of integer parts."""
    values = _exact(real).astype(np.complex128)
    values.imag = _exact(imag)
    return values


def _matlab_index(text: str, size: int) -> slice:
    if text == ":":
        return slice(None)
    words = [str(size) if word.strip() == "end" else word.strip() for word in text.split(":")]
    if len(words) > 3 or not all(re.fullmatch(r"0*[1-9]\d{0,15}", word) for word in words):
        raise ValueError(f"{text!r} is not :, K, FIRST:LAST or FIRST:STEP:LAST, counted from 1")
    first, last = int(words[0]), int(words[-1])
    if max(first, last) > size:
        raise ValueError(f"{max(first, last)} is past the end, which is {size}")
    return slice(first - 1, last, int(words[1]) if len(words) == 3 else 1)


def _python_index(text: str, size: int) -> slice:
    if not re.fullmatch(r"-?\d{1,15}|(-?\d{1,15})?:(-?\d{1,15})?(:[1-9]\d{0,15})?", text):
        raise ValueError(f"{text!r} is not an index or a slice")
    if ":" in text:
        return slice(*(int(word) if word else None for word in text.split(":")))
    if not -size <= int(text) < size:
        raise ValueError(f"{text} is past the end, which is {size - 1}")
    return slice(int(text) % size, int(text) % size + 1)


def _part(array: NDArray[Any], matlab: str | None, python: str | None) -> NDArray[Any]:
    """`x(:,2)` counts from 1, as in MATLAB, and `x[:,1]` from 0, as in Python."""
    subscripts = [text.strip() for text in (matlab or python or "").split(",")]
    if matlab and len(subscripts) == 1:
        array = array.ravel("F")
    if python:
        subscripts += [":"] * (array.ndim - len(subscripts))
    if len(subscripts) != array.ndim:
        raise ValueError(f"the array has shape {array.shape}; give {array.ndim} subscript(s)")
    index = _matlab_index if matlab else _python_index
    return array[tuple(map(index, subscripts, array.shape))]


def choose(
    names: Collection[str], load: Callable[[str], NDArray[Any]], hints: Hints
) -> dict[str, NDArray[Any]]:
    """Loads the arrays of --var, or all of them if they are no more than the caller wants."""
    if not names:
        raise ValueError("there is no numeric array")
    if not hints.var:
        if len(names) > hints.sequences:
            raise ValueError(
                f"there are {len(names)} arrays ({listed(list(names))}); choose with --var"
            )
        return {name: load(name) for name in sorted(names, key=str.lower)}
    chosen = {}
    for text in re.split(r",(?![^(\[]*[)\]])", hints.var):
        text = text.strip().lstrip("/")
        match = None if text in names else _SUBSCRIPTED.fullmatch(text)
        if (name := match[1] if match else text) not in names:
            raise ValueError(f"no array {name}; {nearest(name, list(names)[:200])}")
        array = load(name)
        with naming(f"--var {text}"):
            chosen[text] = _part(array, match[2], match[3]) if match else array
    return chosen


def rate_among(scalars: dict[str, float]) -> float | None:
    """The sample rate, if a number of the file has a name such as `fs` or `XDelta`."""
    return stated_rate("\n".join(f"{name}={value!r}" for name, value in scalars.items()))


def load_apart(load: Callable[[Path, Hints], Chosen], path: Path, hints: Hints) -> Source:
    """Runs `load` in a process of its own, as a parser in C can crash on a damaged file."""
    with ProcessPoolExecutor(1) as pool:
        job = pool.submit(load, path, hints)
        if isinstance(job.exception(), BrokenExecutor):
            raise ValueError("damaged: the library that reads this format crashed on it")
        return job.result().source(hints)
