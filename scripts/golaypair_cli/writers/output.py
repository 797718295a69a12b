"""What every writer is given."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from golaypair_cli.readers.source import Samples


@dataclass(frozen=True)
class Output:
    """Named sequences on their way to `path`. A block has one row for each name."""

    path: Path
    blocks: Iterable[Samples]
    length: int
    names: Sequence[str]
    sample_rate: float | None

    def whole(self) -> Samples:
        """All the blocks in one array."""
        return np.concatenate(list(self.blocks), axis=1)

    def refuse(self, value: complex, holder: str) -> ValueError:
        """The error for a value that the format would change."""
        return ValueError(f"cannot write {self.path}: {value} does not fit {holder}; use .npy")


def split_parts(block: Samples) -> NDArray[np.float64]:
    """One row a sample: the real and the imaginary part of each sequence in turn."""
    return np.ascontiguousarray(block.T).view(np.float64)
