"""Where the RTL is, and which files a core needs."""

import os
import re
from pathlib import Path

from golaypair.hardware.core import Core

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the RTL inside this package; a checkout has it at the top.
CHECKOUT = None if (_PACKAGE / "rtl").is_dir() else _PACKAGE.parents[1]


def rtl_folder() -> Path:
    """The library's folder, or the copy that GOLAYPAIR_RTL names."""
    return Path(os.environ.get("GOLAYPAIR_RTL") or (CHECKOUT or _PACKAGE) / "rtl").resolve()


def public_cores() -> list[str]:
    """The modules that users may instantiate: those with a file list beside them."""
    return sorted(path.stem for path in rtl_folder().glob("*.f"))


def rtl_sources(core: Core | None = None) -> list[Path]:
    """Every file of the library, or only the files that `core` needs, its extra ones last."""
    library = {path.stem: path for path in sorted(rtl_folder().glob("*.v"))}
    if core is None:
        return list(library.values())
    own = {path.stem for path in core.extra_sources}
    needed: set[str] = set()
    pending = {core.top}.union(*map(_modules_named_in, core.extra_sources))
    while pending:
        name = pending.pop()
        if name in library and name not in needed | own:
            needed.add(name)
            pending |= _modules_named_in(library[name])
    return [library[name] for name in sorted(needed)] + list(core.extra_sources)


def _modules_named_in(path: Path) -> set[str]:
    code = re.sub(r"//[^\n]*|/\*.*?\*/", "", path.read_text(), flags=re.DOTALL)
    return set(re.findall(r"\bgolay_\w+", code))
