"""What Verilator cannot report: the modules and generate blocks that no run has built."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyslang import Bag, SourceManager, ast
from pyslang.syntax import SyntaxNode, SyntaxTree

from golaypair.hardware.core import Core
from golaypair_dev.coverage.points import Point
from golaypair_tb.sources import rtl_sources

_BLOCKS = ("ModuleDeclaration", "GenerateBlock")


def all_blocks(path: Path) -> set[Point]:
    """Leaves out the blocks that refuse a parameter, which no design that builds can hold."""
    tree = _parse([path])
    return {
        _point(node, tree)
        for node in _nodes(tree.root)
        if node.kind.name in _BLOCKS and not _refuses(node)
    }


def built_blocks(core: Core) -> set[Point]:
    options = ast.CompilationOptions()
    options.topModules = {core.top}
    options.paramOverrides = [f"{name}={value}" for name, value in core.parameters.items()]
    tree, compilation = _parse(rtl_sources(core)), ast.Compilation(Bag([options]))
    compilation.addSyntaxTree(tree)
    found = set()

    def visit(scope: Any) -> None:
        for symbol in scope:
            if isinstance(symbol, ast.InstanceSymbol):
                found.add(_point(symbol.definition.syntax, tree))
                visit(symbol.body)
            elif isinstance(symbol, ast.GenerateBlockArraySymbol):
                visit(symbol)
            elif isinstance(symbol, ast.GenerateBlockSymbol) and not symbol.isUninstantiated:
                found.add(_point(symbol.syntax, tree))
                visit(symbol)

    visit(compilation.getRoot().topInstances)
    return found


def functions(path: Path) -> dict[int, str]:
    """The name of the function that each line is in."""
    tree = _parse([path])
    line_of = tree.sourceManager.getLineNumber
    return {
        line: str(node.prototype.name).strip()
        for node in _nodes(tree.root)
        if node.kind.name == "FunctionDeclaration"
        for line in range(line_of(node.sourceRange.start), line_of(node.sourceRange.end) + 1)
    }


def _parse(paths: list[Path]) -> Any:
    return SyntaxTree.fromFiles([str(path) for path in paths], SourceManager())


def _nodes(node: Any) -> Iterator[Any]:
    yield node
    for child in node:
        if isinstance(child, SyntaxNode):
            yield from _nodes(child)


def _refuses(block: Any) -> bool:
    return any(
        member.kind.name == "HierarchyInstantiation"
        and member.type.rawText.startswith("golay_error")
        for member in block.members
    )


def _point(node: Any, tree: Any) -> Point:
    sources, start = tree.sourceManager, node.sourceRange.start
    place = sources.getLineNumber(start), sources.getColumnNumber(start)
    return Point(Path(sources.getFileName(start)).stem, *place, "block", "block")
