"""Reads TOML, also on Python 3.10."""

import sys
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    from tomllib import loads
else:
    from tomli import loads


def read_toml(path: Path) -> dict[str, Any]:
    return loads(path.read_text(encoding="utf-8"))
