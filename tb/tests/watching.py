"""Sets a module's inputs on given clocks, and returns some of its ports on every clock."""

from golaypair_tb.benches.trace import Script
from golaypair_tb.runner import simulate


def watch(core, levels, clocks, ports, simulator):
    return simulate(core, "trace", (Script(clocks, levels), ports), simulator)
