"""One clock of reset, on any clock of a core's work, leaves it as it was at power-up."""

import re
from dataclasses import replace

import pytest

from golaypair_dev.diagrams.scene import START
from golaypair_tb.runner import simulate
from registry import gather

LEAD_IN = 4  # clocks from the reset to the first input


def sooner(script):
    """A diagram's script, without most of its wait after the reset, and with a longer stall."""

    def moved(clock):
        return clock and clock - START + LEAD_IN

    levels = {moved(clock): values for clock, values in script.levels.items()}
    sends = {
        name: [(moved(at), beat) for at, beat in beats] for name, beats in script.sends.items()
    }
    stalls = {**script.stalls, "m_axis_t": range(1, 10)} if script.stalls else {}
    return replace(script, clocks=moved(script.clocks), levels=levels, sends=sends, stalls=stalls)


def shown(clock):
    """A payload counts only while it is valid."""

    def counts(port):
        valid = re.sub("(data|last|user|keep|resp|index)$", "valid", port)
        return valid == port or clock[valid]

    return {port: value for port, value in clock.items() if counts(port)}


@pytest.mark.parametrize(
    ("make", "options", "stride"),
    gather("RESETS", optional=True),
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_reset_on_any_clock_leaves_nothing_behind(icarus, make, options, stride):
    scene = make(**options)
    script, outputs = sooner(scene.script), [p.name for p in scene.core.ports if p[0] == "output"]

    def plays(lengths):
        traces = simulate(scene.core, "resets_bench", (script, outputs, lengths), icarus)
        return [list(map(shown, trace)) for trace in traces]

    (fresh,) = plays([script.clocks])
    unknown = {(k, port) for k, seen in enumerate(fresh) for port in seen if seen[port] is None}
    assert unknown <= {(0, "error")}  # which may follow the settings by two clocks
    fresh[0] |= {port: 0 for _, port in unknown}
    end = max(k for k in range(1, len(fresh)) if fresh[k] != fresh[k - 1]) + 3
    cuts = range(scene.opening - START + 1, end, stride)
    assert len(cuts) > 8
    again = plays([clocks for cut in cuts for clocks in (cut, end)])
    for cut, trace in zip(cuts, again[1::2], strict=True):
        assert trace == fresh[:end], f"after a reset on clock {cut}"
