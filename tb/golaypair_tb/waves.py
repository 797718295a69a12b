"""Lays out a wave file for GTKWave: ports, lane 0 as analog traces, then the stages in order."""

import math
import re
from pathlib import Path

from vcd.gtkw import GTKWFlag, GTKWSave
from vcd.reader import TokenKind, VarDecl, tokenize

# Where a stage lives, what to call it, and which of its signals to show.
_STAGES = [
    (r"(.*\.chain\[0\]\.multipliers\.stage\[(\d+)\])\.entry_x", "Generator multiplier {}"),
    (r"(.*\.stage\[(\d+)\]\.lane\[0\])\.next_p", "Correlator stage {}"),
]
_STAGE_SIGNALS = {
    "entry_x": "matrix entry I",
    "entry_y": "matrix entry Q",
    "product_x": "product I",
    "product_y": "product Q",
    "next_p": "p",
    "next_q": "q",
}
_PORTS = r"clk|rst|error|\w+_t(valid|ready|last|user)"
_ANALOG = r"lane0_\w+"
_ANALOG_ROWS = 2


def write_layout(waves: Path, top: str) -> Path:
    """Write the layout beside `waves`, and return its path."""
    widths = {name: signal.size for name, signal in signals(waves).items()}
    own = {
        match[1]: name
        for name in widths
        if (match := re.fullmatch(rf"(?:TOP\.)?{top}\.(\w+)", name))
    }
    layout = waves.with_suffix(".gtkw")
    with layout.open("w") as file:
        save = GTKWSave(file)
        save.dumpfile(str(waves))
        save.size(1600, 1000)
        save.zoom_markers(zoom=2.2 - math.log2(_end_time(waves)))
        save.signals_width(300)
        save.sst_expanded(False)
        with save.group("Handshakes"):
            for short, name in sorted(own.items()):
                if re.fullmatch(_PORTS, short):
                    save.trace(name, alias=short, datafmt="bin")
        with save.group("Lane 0"):
            for short, name in sorted(own.items()):
                if re.fullmatch(_ANALOG, short):
                    _analog(save, _vector(name, widths), short.removeprefix("lane0_"))
                elif short.endswith("_tdata"):
                    save.trace(_vector(name, widths), alias=short)
        for pattern, title in _STAGES:
            found = filter(None, (re.fullmatch(pattern, name) for name in widths))
            for number, scope in sorted({int(match[2]): match[1] for match in found}.items()):
                with save.group(title.format(number)):
                    _stage(save, scope, widths)
    return layout


def _stage(save: GTKWSave, scope: str, widths: dict[str, int]) -> None:
    for short, alias in _STAGE_SIGNALS.items():
        name = f"{scope}.{short}"
        if name not in widths:
            continue
        if not short.startswith("next_"):
            save.trace(_vector(name, widths), alias=alias, datafmt="signed")
            continue
        # The word is {Q, I}, and GTKWave numbers its bits from the top.
        bits = [f"({bit}){_vector(name, widths)}" for bit in range(widths[name])]
        half = len(bits) // 2
        for part, field in (("I", bits[half:]), ("Q", bits[:half])):
            save.trace_combined(f"{alias}_{part}", field, datafmt="signed")


def _analog(save: GTKWSave, name: str, alias: str) -> None:
    flags = GTKWFlag.analog_step | GTKWFlag.analog_fullscale
    save.trace(name, alias=alias, datafmt="signed", extraflags=flags)
    for _ in range(_ANALOG_ROWS):
        save.blank(analog_extend=True)


def _vector(name: str, widths: dict[str, int]) -> str:
    return f"{name}[{widths[name] - 1}:0]"


def _end_time(waves: Path) -> int:
    """The last time stamp, which sets a zoom that shows the whole run."""
    with waves.open("rb") as file:
        file.seek(max(0, waves.stat().st_size - (1 << 16)))
        return max([1, *map(int, re.findall(rb"^#(\d+)$", file.read(), re.MULTILINE))])


def signals(waves: Path) -> dict[str, VarDecl]:
    """Every signal of a VCD file, by its full name."""
    scopes: list[str] = []
    found = {}
    with waves.open("rb") as file:
        for token in tokenize(file):
            if token.kind is TokenKind.SCOPE:
                scopes.append(token.scope.ident)
            elif token.kind is TokenKind.UPSCOPE:
                scopes.pop()
            elif token.kind is TokenKind.VAR:
                found[".".join([*scopes, token.var.reference])] = token.var
            elif token.kind is TokenKind.ENDDEFINITIONS:
                break
    return found
