"""Time-outs in CPU seconds, which a loaded machine does not stretch."""

import math
import resource

SPARE_SECONDS = 5
_MEMORY_BYTES = 8 << 30


def cpu_seconds() -> float:
    """Used so far by this process and by the children that it has waited for."""
    uses = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(use.ru_utime + use.ru_stime for use in uses)


def restrict(clean_seconds: float) -> None:
    """Stop this process, and each that it starts, at several times what the clean RTL needed."""
    seconds = math.ceil(SPARE_SECONDS + 5 * clean_seconds)
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
