"""golay_detect's parameters and ports. Its settings are the fields of `DetectSettings`."""

from golaypair.hardware.core import Core
from golaypair.hardware.packing import Layout
from golaypair.hardware.ports import (
    CLOCK_PORTS,
    Port,
    unstallable_input,
)

MOST_IN_WIDTH = 62


class DetectCore(Core):
    """A golay_detect."""

    @property
    def input_layout(self) -> Layout:
        return Layout(self.parameters["IN_WIDTH"], self.parameters["LANES"], 4)

    @property
    def ports(self) -> list[Port]:
        return [
            *CLOCK_PORTS,
            Port("input", "enable", 1, "Search for bursts"),
            Port("input", "use_b", 1, "The first block is +b or -b"),
            Port("input", "threshold", 8, "How far a peak must stand above the mean"),
            Port("input", "span_log2", 4, "The span of the search and of the mean"),
            Port("input", "holdoff", 24, "Cells to pass over after a peak"),
            *unstallable_input("s_axis", self.input_layout, "Ra.I, Ra.Q, Rb.I, Rb.Q"),
            Port("output", "found_valid", 1, "A peak was found"),
            Port("output", "found_index", 32, "Its sample"),
            Port("output", "error", 1, "A setting is illegal"),
        ]


def detect_core(in_width: int, lanes: int = 1, max_span_log2: int = 3) -> DetectCore:
    """`in_width` is the correlator's output width."""
    parameters = {"LANES": lanes, "IN_WIDTH": in_width, "MAX_SPAN_LOG2": max_span_log2}
    return DetectCore("golay_detect", parameters)
