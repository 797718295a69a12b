"""The one place where bytes become text, and text becomes a number."""

import cmath
import codecs
import json
import re
from pathlib import Path

MAX_TEXT_BYTES = 256 << 20

_MARKS = (  # UTF-32 first: its little-endian mark starts with UTF-16's.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TYPOGRAPHY = (
    dict.fromkeys("\u2212\u2013", "-")
    | dict.fromkeys("\u00a0\u2009\u202f", " ")
    | dict.fromkeys("\u201c\u201d", '"')
    | dict.fromkeys("\ufeff\u200b", "")
)
_CONTROL_CHARACTERS = [chr(code) for code in (*range(0x09), *range(0x0E, 0x20))]

UNSIGNED = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_COMPLEX = re.compile(
    rf"(?P<real>[-+]?{UNSIGNED}(?=[-+]|$))?"
    rf"(?:(?P<sign>[-+]?)(?:(?:(?P<before>{UNSIGNED})\*?)?[ij]|[ij]\*?(?P<after>{UNSIGNED})))?",
    re.IGNORECASE | re.ASCII,
)


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:200]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    return "utf-16-be" if head[::2].count(0) > len(head) // 4 else "utf-8"


def check_size(size: int, limit: int, what: str) -> None:
    """Refuses what would not fit in memory, before any of it is loaded."""
    if size > limit:
        raise ValueError(
            f"{what} is {-(-size >> 20):,} MB, and the limit is {limit >> 20} MB; "
            "use .npy or raw, which have none"
        )


def read_text(path: Path, limit: int = MAX_TEXT_BYTES) -> str:
    """The file's text, as `decode` gives it."""
    check_size(path.stat().st_size, limit, "the text")
    with path.open("rb") as file:
        data = file.read(limit + 1)  # A pipe has no size to ask for.
    check_size(len(data), limit, "the text")
    return decode(data)


def decode(data: bytes) -> str:
    """Text with plain line ends, minus signs, spaces and quotes."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise ValueError(f"broken or truncated {encoding} at byte {error.start}") from None
        # Numbers are ASCII in every code page, so a wrong guess can only garble a title.
        text = data.decode("cp1252", errors="replace")
    # A search for one character is many times faster than `translate` or a regular expression.
    for fancy, plain in _TYPOGRAPHY.items():
        text = text.replace(fancy, plain)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\x1b" in text:  # Colours, in a terminal's log.
        text = re.sub(r"\x1b\[[\d;]*m", "", text)
    text = text.rstrip("\x1a\0")
    if any(character in text for character in _CONTROL_CHARACTERS):
        raise ValueError("this is binary data, not text")
    return text


def _without_repeats(items: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in items:
        if key in fields:
            raise ValueError(f'key "{key[:40]}" appears twice')
        fields[key] = value
    return fields


def parse_json(text: str) -> object:
    """JSON, with no key given twice."""
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise ValueError(f"{place}: truncated or not JSON ({error.msg})") from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None


def parse_complex(text: str) -> complex:
    """Reads `1`, `+1`, `-j`, `1+2i`, `1 + 2j`, `1+j2` or `(1+2j)`."""
    bare = text.strip()
    if bare.startswith("(") and bare.endswith(")"):
        bare = bare[1:-1].strip()
    match = _COMPLEX.fullmatch(re.sub(r" ?([-+*]) ?", r"\1", " ".join(bare.split())))
    if not bare or not match:
        raise ValueError(f"{text[:40]!r} is not a finite number")
    parts = [match["real"] or "0", "0"]
    if match["sign"] is not None:
        parts[1] = match["sign"] + (match["before"] or match["after"] or "1")
    value = complex(*map(float, parts))
    if not cmath.isfinite(value):
        raise ValueError(f"{text[:40]!r} is not a finite number")
    if any(part.lstrip("+-").isdigit() and int(part) != float(part) for part in parts):
        raise ValueError(f"{text[:40]!r} is too large to hold exactly")
    return value


def format_real(value: float) -> str:
    """The shortest text that reads back as `value`; integers have no decimal point."""
    return str(int(value)) if value.is_integer() and abs(value) <= 2**53 else repr(value)


def format_complex(value: complex) -> str:
    """Such as `3`, `-1j` or `1-3j`."""
    real, imag = format_real(float(value.real)), format_real(float(value.imag))
    if imag == "0":
        return real
    return f"{imag}j" if real == "0" else f"{real}{'+' if value.imag > 0 else ''}{imag}j"
