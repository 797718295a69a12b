"""A Verilog module's parameters and ports, as slang elaborates them."""

from collections.abc import Mapping
from typing import NamedTuple, SupportsInt, cast

from pyslang import ast, syntax

from golaypair.hardware.core import Core
from golaypair_tb.sources import rtl_sources


class Interface(NamedTuple):
    """`vectors` are the parameters that are not integers. A port is (direction, name, width)."""

    parameters: Mapping[str, int]
    vectors: frozenset[str]
    ports: list[tuple[str, str, int]]


def interface(core: Core) -> Interface:
    values = ", ".join(f".{name}({value})" for name, value in core.parameters.items())
    parent = f"module parent; {core.top} #({values}) child (); endmodule"
    compilation = ast.Compilation()
    for text in (parent, *(path.read_text() for path in rtl_sources(core))):
        compilation.addSyntaxTree(syntax.SyntaxTree.fromText(text))
    child = compilation.getRoot().lookupName("parent.child")
    assert isinstance(child, ast.InstanceSymbol)
    parameters = [
        p for p in child.body.parameters if isinstance(p, ast.ParameterSymbol) and p.isPortParam
    ]
    ports = [p for p in child.body.portList if isinstance(p, ast.PortSymbol)]
    return Interface(
        {p.name: int(cast(SupportsInt, p.value.value)) for p in parameters},
        frozenset(p.name for p in parameters if not p.type.isPredefinedInteger),
        [(f"{p.direction.name.lower()}put", p.name, p.type.bitWidth) for p in ports],
    )
