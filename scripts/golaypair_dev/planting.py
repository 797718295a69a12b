"""A copy of the RTL with one module changed, for the mutants and for the proofs' faults."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

from golaypair_tb.sources import rtl_folder


@contextmanager
def planted(module: str, text: str, folder: Path) -> Iterator[None]:
    """Inside, every tool reads `folder`/rtl, where `module` has this text. The copy stays."""
    shutil.rmtree(folder / "rtl", ignore_errors=True)
    copy = Path(shutil.copytree(rtl_folder(), folder / "rtl"))
    (copy / f"{module}.v").write_text(text)
    with patch.dict(os.environ, GOLAYPAIR_RTL=str(copy)):
        yield
