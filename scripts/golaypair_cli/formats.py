"""The names of the file formats, and the suffixes that pick them."""

from pathlib import Path

# Name: (numpy type of one number, numbers in a sample).
RAW_FORMATS = {
    "cf32": ("<f4", 2),
    "cf64": ("<f8", 2),
    "ci16": ("<i2", 2),
    "ci8": ("i1", 2),
    "cu8": ("u1", 2),
    "rf32": ("<f4", 1),
    "ri16": ("<i2", 1),
}
READ_FORMATS = (*RAW_FORMATS, "npy", "mat", "hdf5", "xlsx", "wav", "sigmf", "hex", "text")
# The options that settle an ambiguous file, each with its choices if it has a fixed set.
FILE_OPTIONS: dict[str, tuple[str, ...] | None] = {
    "format": READ_FORMATS,
    "var": None,
    "word": None,
    "layout": ("rows", "columns"),
    "decimal": ("point", "comma"),
}
OUTPUT_SUFFIXES = f".npy .csv .mat .sigmf-meta .wav .mem .coe .mif .{' .'.join(RAW_FORMATS)}"

_ALIASES = {
    "cf32": ("fc32", "cfile"),
    "ci16": ("sc16", "cs16"),
    "ci8": ("sc8", "cs8"),
    "sigmf": ("sigmf-meta", "sigmf-data"),
    "hdf5": ("h5", "hdf"),
    "xlsx": ("xlsm",),
    "hex": ("mem",),
    "text": ("csv", "tsv", "txt"),
}


def format_of(path: Path) -> str:
    """The format that the suffix names; an unknown suffix comes back as it is, without its dot."""
    suffix = path.suffix.lower().removeprefix(".")
    return next((name for name, aliases in _ALIASES.items() if suffix in aliases), suffix)
