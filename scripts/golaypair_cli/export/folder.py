"""Writes an export's files, in place of those of an earlier export."""

import re
from collections.abc import Mapping
from pathlib import Path

FILE_LIST = "files.f"
MANIFEST = ".exported"


def write(files: Mapping[str, str], folder: Path) -> int:
    """Fill a new or empty folder, or replace an earlier export. Other files are left alone.

    Returns how many files of the earlier export were removed.
    """
    is_export = (folder / MANIFEST).exists() or all(
        (folder / mark).exists() for mark in (FILE_LIST, "tb/expected.mem")
    )
    if folder.exists() and any(folder.iterdir()) and not is_export:
        raise ValueError(f"{folder} is not empty and is not an export; give a new folder")
    earlier = _listed(folder) if is_export else []
    for path, text in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8")
    kept = [folder / path for path in files]
    removed = 0
    for stale in (folder / path for path in earlier):
        inside = stale.parent.resolve().is_relative_to(folder.resolve())
        # samefile, since some file systems take Top.v and top.v for one file.
        if inside and stale.is_file() and not any(map(stale.samefile, kept)):
            stale.unlink()
            removed += 1
    (folder / MANIFEST).write_text("".join(f"{path}\n" for path in files), encoding="utf-8")
    return removed


def _listed(folder: Path) -> list[str]:
    """What the earlier export wrote."""
    if (folder / MANIFEST).exists():
        return (folder / MANIFEST).read_text(encoding="utf-8").splitlines()
    # Release 0.1 left only files.f, to which the user may have added files of their own.
    listed = (folder / FILE_LIST).read_text(encoding="utf-8").split()
    for top in (Path(path).stem for path in listed):
        own = [path for path in listed if re.fullmatch(rf"rtl/{re.escape(top)}_golay_\w+\.v", path)]
        if own:
            return [*own, f"rtl/{top}.v", f"tb/{top}_tb.v"]
    return []
