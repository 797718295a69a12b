"""Two's complement words as Verilog's $readmemh takes them."""

import re
from pathlib import Path

from golaypair_cli.readers.source import Hints, Source, from_array
from golaypair_cli.readers.words import Word
from golaypair_cli.textfile import read_text

MAX_HEX_BYTES = 64 << 20

_LEGEND = re.compile(r"golaypair word=(\S+) sequences=([1-9]\d*) length=(\d+)")
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_WORD = re.compile(r"(@?)(?:0x)?([0-9a-f][0-9a-f_]*)", re.IGNORECASE)


def _words(text: str, width: int) -> list[int]:
    words: list[int] = []
    bare = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text)
    for number, line in enumerate(bare.split("\n"), 1):
        for token in line.split():
            if not (match := _WORD.fullmatch(token)):
                raise ValueError(f"line {number}: {token[:40]!r} is not a hex word")
            value = int(match[2].replace("_", ""), 16)
            if match[1]:
                if value != len(words):
                    raise ValueError(f"line {number}: {token[:40]} skips or repeats addresses")
            elif value >> width:
                raise ValueError(f"line {number}: {token[:40]} is over {width} bits; see --word")
            else:
                words.append(value)
    *whole, last = [len(token) for token in bare.split() if token[0] != "@"] or [0]
    if len(whole) > 1 and last < min(whole) == max(whole) and not bare[-1].isspace():
        raise ValueError(f"line {number}: truncated in the middle of the last word")
    return words


def open_source(path: Path, hints: Hints) -> Source:
    text = read_text(path, MAX_HEX_BYTES)
    legend = _LEGEND.search(text)
    word = hints.word or (legend and legend[1])
    if not word:
        raise ValueError(
            "hex does not tell where its sign bit is; give --word real:BITS, "
            "or --word iq:BITS for I in the low BITS and Q above"
        )
    kind = Word.parse(word)
    words = _words(text, kind.width)
    rows = int(legend[2]) if legend else 1
    if legend and not 0 < len(words) == rows * int(legend[3]):
        raise ValueError(
            f"truncated or edited: {len(words)} words, where the comment says {rows} x {legend[3]}"
        )
    return from_array(kind.decode(words).reshape(rows, len(words) // rows), "rows")
