"""Which channel of a file is the signal: the option --channel."""

import re
from collections.abc import Callable, Sequence

from golaypair_cli.console import nearest
from golaypair_cli.readers.source import Source

_MOST_LISTED = 8

# A name may be typed in full, in any case, without its unit or range, or without its hierarchy.
_SPELLINGS: tuple[Callable[[str], str], ...] = (
    str,
    str.lower,
    lambda name: re.sub(r"\s*[(\[][^()\[\]]*[)\]]$", "", name.lower()),
    lambda name: re.sub(r".*[/|]|\s*[(\[][^()\[\]]*[)\]]$", "", name.lower()),
)


def listed(names: Sequence[str]) -> str:
    """The first few names, for a message."""
    return ", ".join(names[:_MOST_LISTED]) + (", ..." if len(names) > _MOST_LISTED else "")


def find_channel(names: Sequence[str] | None, count: int, choice: str) -> int | None:
    """The index of the one channel with that name, or else with that number (from 1)."""
    for spell in _SPELLINGS:
        named = [k for k, name in enumerate(names or ()) if spell(name) in (choice, choice.lower())]
        if len(named) == 1:
            return named[0]
    is_number = choice.isdecimal() and len(choice) < 10 and 1 <= int(choice) <= count
    return int(choice) - 1 if is_number else None


def choose_channel(source: Source, choice: str | None) -> int | None:
    """The index that `--channel choice` means, or None for two real channels as I and Q."""
    may_be_iq = source.channels == 2 and source.is_real
    names = source.names or ()
    if choice is None and source.channels == 1:
        return 0
    if choice == "iq" and may_be_iq:
        return None
    if choice == "iq" and source.channels == 1 and "+" in "".join(names):
        return 0  # The header has joined I and Q already.
    cause = f"there are {source.channels} channels"
    if choice is not None:
        if (index := find_channel(names, source.channels, choice)) is not None:
            return index
        if names and not choice.isdecimal() and choice != "iq":
            raise ValueError(f"no one channel is named {choice!r}; {nearest(choice, names)}")
        cause = f"--channel {choice} does not fit {source.channels} channel(s)"
    if names:
        cause += f" ({listed(names)})"
    as_iq = "--channel iq if they are I and Q, or " if may_be_iq else ""
    if names and source.is_real and source.channels > 2:
        as_iq = "--var NAME,NAME --channel iq for I and Q, or "
    by_name = ", or its name" if names else ""
    raise ValueError(
        f"{cause}; give {as_iq}--channel K to take one (1 to {source.channels}{by_name})"
    )
