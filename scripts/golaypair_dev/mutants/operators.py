"""Lists every mutant of one Verilog file."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyslang import SourceManager
from pyslang.parsing import Token
from pyslang.syntax import SyntaxNode, SyntaxTree

_BINARY = {
    "operator": {
        **{"&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|"},
        **{"<<": ">>", "<<<": ">>>", ">>": "<<", "*": "+", "/": "*", "%": "/"},
    },
    "sign": {"+": "-", "-": "+", ">>>": ">>"},
    "condition": {"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">"},
}
_UNARY = {
    "operator": {"&": "|", "|": "&", "^": "|", "~": ""},
    "sign": {"-": ""},
    "condition": {"!": ""},
}
_WORDS = {"signed": "", "$signed": "$unsigned"}
_BITS = {"1'b0": "1'b1", "1'b1": "1'b0"}

_Change = tuple[str, Any, str]
"""The kind, the node or token, and its new text with {} for the old."""


@dataclass(frozen=True)
class Mutant:
    """`name` is the module and the changed lines, so it outlives edits elsewhere in the file."""

    name: str
    module: str
    kind: str
    line: int
    text: str


def mutants_of(path: Path) -> list[Mutant]:
    source = path.read_text(encoding="ascii")
    tree = SyntaxTree.fromText(source, SourceManager())
    seen: Counter[str] = Counter()
    found = []
    for kind, site, pattern in _walk(tree.root, resetting=False):
        span = site.range if isinstance(site, Token) else site.sourceRange
        start, end = span.start.offset, span.end.offset
        new = pattern.format(source[start:end])
        text = source[:start] + new + source[end:]
        lines = text[text.rfind("\n", 0, start) + 1 : text.index("\n", start + len(new))]
        name = f"{path.stem}: {' '.join(re.sub('//.*', '', lines).split())}"
        seen[name] += 1
        if seen[name] > 1:
            name += f" #{seen[name]}"
        found.append(Mutant(name, path.stem, kind, source.count("\n", 0, start) + 1, text))
    return found


def _walk(node: Any, resetting: bool) -> Iterator[_Change]:
    """`resetting` is true under an `if` on `rst`."""
    yield from _changes(node, resetting)
    # Parameter defaults are not logic, and a declared range has only its own mutant.
    if node.kind.name in ("ParameterPortList", "RangeDimensionSpecifier"):
        return
    # A changed step only stops a loop from ending.
    steps = [getattr(node, "iterationExpr", None), *getattr(node, "steps", [])]
    for child in node:
        if isinstance(child, Token) and child.rawText in _WORDS:
            yield "sign", child, _WORDS[child.rawText]
        elif isinstance(child, SyntaxNode) and not any(child is step for step in steps):
            yield from _walk(child, resetting or (_is_reset(node) and child is node.statement))


def _is_reset(node: Any) -> bool:
    return node.kind.name == "ConditionalStatement" and "rst" in re.findall(
        r"(?<!!)\b\w+", str(node.predicate)
    )


def _changes(node: Any, resetting: bool) -> Iterator[_Change]:
    form, text = node.kind.name, str(node).strip()
    if hasattr(node, "operatorToken") and "Assignment" not in form:
        for kind, swaps in (_UNARY if hasattr(node, "operand") else _BINARY).items():
            if node.operatorToken.rawText in swaps:
                yield kind, node.operatorToken, swaps[node.operatorToken.rawText]
    elif form == "RangeDimensionSpecifier":  # only narrower: a spare bit is seldom a fault
        memory = node.parent.parent.kind.name == "Declarator"  # whose range ascends
        yield "width", node.selector.right if memory else node.selector.left, "({})-1"
    elif form in ("AscendingRangeSelect", "DescendingRangeSelect"):
        yield "width", node.right, "({})-1"
    elif form == "IfGenerate":
        yield "condition", node.condition, "!({})"
    elif form == "ConditionalExpression":
        yield "condition", node.predicate, "!({})"
    elif form == "ConditionalStatement":
        yield "condition", node.predicate, "!({})"
        yield "condition", node.predicate, "1'b1 || ({})"
    elif form == "IdentifierName" and text == "rst":
        yield "reset", node, "(1'b0 && {})"
    elif form == "ExpressionStatement" and resetting:
        yield "reset", node, "if (1'b0) {}"
    elif form == "IntegerVectorExpression" and resetting and text in _BITS:
        yield "reset", node, _BITS[text]
