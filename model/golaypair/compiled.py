"""Decides when the optional compiled lattice is worth loading.

Importing numba takes as long as filtering tens of millions of samples without it. So a process
loads it only when it is given one very long block, or has filtered that many samples in all.
The variable GOLAYPAIR_NUMBA overrides this: 0 is never, and 1 is always.
"""

from __future__ import annotations

import os
import warnings
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from golaypair.lattice_kernel import Kernel

_LONG_BLOCK = 1 << 21
_LONG_RUN = 1 << 26

_samples_left = _LONG_RUN


def kernel_for(samples: int) -> type[Kernel] | None:
    """The kernel, if it should take over from a block of that many samples on."""
    global _samples_left
    setting = os.environ.get("GOLAYPAIR_NUMBA", "")
    if setting not in ("", "0", "1"):
        raise ValueError(f"GOLAYPAIR_NUMBA must be 0 or 1, not {setting!r}")
    _samples_left = 0 if samples >= _LONG_BLOCK else max(0, _samples_left - samples)
    wanted = setting == "1" if setting else not _samples_left
    return _load() if wanted else None


@cache
def _load() -> type[Kernel] | None:
    if not find_spec("numba"):
        return None
    try:
        from golaypair.lattice_kernel import Kernel
    except (
        ImportError,
        RuntimeError,
    ) as error:  # Built for another numpy, or with no cache folder.
        warnings.warn(f"numba did not load, so numpy does its work: {error}", stacklevel=1)
        return None
    return Kernel
