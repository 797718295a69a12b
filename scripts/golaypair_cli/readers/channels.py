"""Which channel of a file is the signal: the option --channel."""

from golaypair_cli.console import nearest
from golaypair_cli.readers.source import Source

_MOST_LISTED = 8


def listed(names: tuple[str, ...] | list[str]) -> str:
    """The first few names, for a message."""
    return ", ".join(names[:_MOST_LISTED]) + (", ..." if len(names) > _MOST_LISTED else "")


def choose_channel(source: Source, choice: str | None) -> int | None:
    """The index that `--channel choice` means, or None for two real channels as I and Q."""
    may_be_iq = source.channels == 2 and source.is_real
    names = source.names or ()
    if choice is None and source.channels == 1:
        return 0
    if choice is not None:
        if choice.isdecimal() and 1 <= int(choice) <= source.channels:
            return int(choice) - 1
        named = [k for k, name in enumerate(names) if name.lower() == choice.lower()]
        if len(named) == 1:
            return named[0]
        if choice.lower() == "iq" and may_be_iq:
            return None
        if names and not named and not choice.isdecimal() and choice.lower() != "iq":
            raise ValueError(f"no channel is named {choice!r}; {nearest(choice, names)}")
    cause = f"there are {source.channels} channels"
    if choice is not None:
        cause = f"--channel {choice} does not fit {source.channels} channel(s)"
    if names:
        cause += f" ({listed(names)})"
    as_iq = "--channel iq if they are I and Q, or " if may_be_iq else ""
    by_name = ", or its name" if names else ""
    raise ValueError(
        f"{cause}; give {as_iq}--channel K to take one (1 to {source.channels}{by_name})"
    )
