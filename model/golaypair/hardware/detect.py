"""golay_detect's parameters. Its setting ports are the fields of `DetectSettings`."""

from golaypair.hardware.core import Core


def detect_core(in_width: int, lanes: int = 1, max_span_log2: int = 3) -> Core:
    """`in_width` is the correlator's output width."""
    parameters = {"LANES": lanes, "IN_WIDTH": in_width, "MAX_SPAN_LOG2": max_span_log2}
    return Core("golay_detect", parameters)
