"""Arrays of samples, and the checks on those that users pass in."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from golaypair.chain import MAX_N
from golaypair.rings import EXACT_LIMIT, integer

_PIECE = 1 << 17
_CACHE_LINE = 64


def as_samples(name: str, values: ArrayLike) -> NDArray[Any]:
    """A contiguous complex vector: complex64 for single-precision floats, else complex128."""
    array = np.asarray(values)
    if array.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, not of shape {array.shape}")
    if array.dtype.kind not in "iufc":
        raise ValueError(f"{name} must hold numbers of at most 64 bits, not {array.dtype}")
    if array.dtype.kind in "iu" and array.size:
        largest = max(int(array.max()), int(array.min()), key=abs)
        if abs(largest) > EXACT_LIMIT:
            raise ValueError(f"{name} holds {largest}: only 53 bits stay exact")
    single = array.dtype.char in "efF"
    return np.ascontiguousarray(array, np.complex64 if single else np.complex128)


def largest_part(name: str, samples: NDArray[Any]) -> float:
    """The largest |real| or |imaginary| part in an `as_samples` vector, which must be finite."""
    parts = samples.view(samples.real.dtype)
    # In pieces, so that the second pass finds them in cache.
    pieces = (parts[start : start + _PIECE] for start in range(0, len(parts), _PIECE))
    largest = float(np.max([(piece.max(), -piece.min()) for piece in pieces], initial=0))
    if not np.isfinite(largest):
        index = np.argmin(np.isfinite(samples))
        raise ValueError(f"{name}[{index}] must be finite, not {samples[index]}")
    return largest


def as_sequences(a: ArrayLike, b: ArrayLike) -> NDArray[np.complex128]:
    """Two finite sequences of one length, not both zero, as an array of shape (2, L)."""
    first, second = as_samples("a", a), as_samples("b", b)
    if len(first) != len(second):
        raise ValueError(f"a has {len(first)} samples and b has {len(second)}; they must match")
    if not max(largest_part("a", first), largest_part("b", second)):
        raise ValueError(f"a and b are {'all zero' if len(first) else 'empty'}")
    return np.array([first, second], dtype=np.complex128)


def as_coordinates(name: str, values: ArrayLike) -> NDArray[Any]:
    """Integers of shape (n, 2), in the type that they came in."""
    points = np.asarray(values)
    if points.dtype.kind not in "iu" or points.shape[1:] != (2,):
        raise ValueError(
            f"{name} must be integers of shape (n, 2), not {points.dtype} {points.shape}"
        )
    return points


def chip_samples(length: int, samples_per_chip: int) -> int:
    """`samples_per_chip`, checked for the filters of a pair of that length."""
    step = integer("samples_per_chip", samples_per_chip)
    if step < 1:
        raise ValueError(f"samples_per_chip must be at least 1, not {step}")
    if length * step > 1 << MAX_N:
        raise ValueError(f"a history of {length * step} samples is over the 2^{MAX_N} limit")
    return step


def delayed(samples: NDArray[Any], delay: int) -> NDArray[Any]:
    """The samples moved later along their first axis, with zeros in front, at the same length."""
    result = np.zeros_like(samples)
    result[delay:] = samples[: max(0, len(samples) - delay)]
    return result


def aligned_zeros(count: int, dtype: DTypeLike) -> NDArray[Any]:
    """A vector that starts on a cache line, where vector stores are fastest."""
    size = count * np.dtype(dtype).itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    return memory[-memory.ctypes.data % _CACHE_LINE :][:size].view(dtype)
