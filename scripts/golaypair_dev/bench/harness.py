"""The Verilog that surrounds a core while its clock rate is measured."""

from typing import NamedTuple

FOLD = 4


class Port(NamedTuple):
    name: str
    direction: str
    width: int


def harness(ports: list[Port]) -> str:
    """A three-pin module `harness` with a register on every port of the black box `core`.

    The input registers form a shift chain, and a pipelined parity tree folds the output
    registers into one pin. Synthesis cannot see into the core, so it removes none of them.
    """
    used = {"input": 0, "output": 0}
    connections = [".clk(clk)"]
    for name, direction, width in ports:
        if name != "clk":
            connections.append(f".{name}({direction}s[{used[direction]} +: {width}])")
            used[direction] += width
    declarations = ", ".join(f"{p.direction} [{p.width - 1}:0] {p.name}" for p in ports)
    width, level = used["output"], 0
    lines = [
        f"(* blackbox *) module core({declarations}); endmodule",
        "module harness(input clk, input serial, output parity);",
        f"  reg [{used['input'] - 1}:0] inputs;",
        f"  wire [{width - 1}:0] outputs;",
        f"  reg [{width - 1}:0] fold0;",
        "  always @(posedge clk) inputs <= {inputs, serial};",
        "  always @(posedge clk) fold0 <= outputs;",
        f"  core core({', '.join(connections)});",
    ]
    while width > 1:
        groups = [
            f"^fold{level}[{min(low + FOLD, width) - 1}:{low}]" for low in range(0, width, FOLD)
        ]
        width, level = len(groups), level + 1
        lines.append(f"  reg [{width - 1}:0] fold{level};")
        lines.append(f"  always @(posedge clk) fold{level} <= {{{', '.join(reversed(groups))}}};")
    return "\n".join([*lines, f"  assign parity = fold{level};", "endmodule", ""])
