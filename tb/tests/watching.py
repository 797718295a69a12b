"""Sets a module's inputs on given clocks, and returns some of its ports on every clock."""

import numpy as np

from golaypair.hardware.core import Core
from golaypair_tb.benches.trace import Script
from golaypair_tb.runner import simulate


def watch(core, levels, clocks, ports, simulator):
    return simulate(core, "trace", (Script(clocks, levels), ports), simulator)


def packed(values, width):
    """One word with no padding, the first value lowest."""
    return sum(int(value) % 2**width << k * width for k, value in enumerate(np.ravel(values)))


def beat_clocks(rng, count, idle, first=0):
    """The clocks of `count` beats, where `idle` is the chance of a clock without one."""
    return (first - 1 + np.cumsum(rng.geometric(1 - idle, count))).tolist()


def pulses(port, clocks, values):
    """Levels that raise `port` on these clocks alone, each with its values of other ports."""
    levels = {0: {port: 0}} | {clock + 1: {port: 0} for clock in clocks}
    return levels | {clock: {port: 1} | own for clock, own in zip(clocks, values, strict=True)}


def parameters_of(cores, name, folder, simulator):
    """What one parameter or localparam comes to in each core, which is built and not run."""
    lines = [f"module probe (input clk, input rst, output [{256 * len(cores) - 1}:0] values);"]
    for k, core in enumerate(cores):
        given = ", ".join(f".{each}({value})" for each, value in core.parameters.items())
        lines += [
            f"{core.top} #({given}) u{k} ();",
            f"assign values[{256 * k}+:256] = u{k}.{name};",
        ]
    (folder / "probe.v").write_text("\n".join([*lines, "endmodule"]))
    (seen,) = watch(Core("probe", {}, (folder / "probe.v",)), {}, 1, ["values"], simulator)
    return [seen["values"] >> 256 * k & (1 << 256) - 1 for k in range(len(cores))]
