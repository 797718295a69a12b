"""golay_rotate's parameters."""

from golaypair.hardware.core import Core


def rotate_core(in_width: int, lanes: int = 1, backpressure: bool = True) -> Core:
    parameters = {"LANES": lanes, "IN_WIDTH": in_width, "BACKPRESSURE": int(backpressure)}
    return Core("golay_rotate", parameters)
