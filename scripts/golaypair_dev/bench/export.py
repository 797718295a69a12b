"""A design as `golaypair export` writes it."""

import argparse
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from golaypair import Pair
from golaypair_cli.commands.export import add_arguments, design_for
from golaypair_cli.export.design import Design
from golaypair_cli.export.folder import FILE_LIST
from golaypair_cli.export.render import render
from golaypair_cli.export.targets import TARGETS
from golaypair_cli.pairfile import load_pair
from golaypair_dev import ROOT

TOP = "exported"


@dataclass(frozen=True)
class Export:
    """What follows `golaypair export`, without `-o`. A pair file is named from the checkout."""

    arguments: str

    @cached_property
    def pair(self) -> Pair:
        name = self._parsed.pair
        return load_pair(str(ROOT / name) if name.endswith(".json") else name)

    @cached_property
    def design(self) -> Design:
        return design_for(self.pair, self._parsed)

    @cached_property
    def sources(self) -> dict[str, str]:
        """The Verilog by file name. Its top is `TOP`."""
        files = render(self.design, TOP, TARGETS[self._parsed.target], pair_json="")
        return {Path(path).name: files[path] for path in files[FILE_LIST].split()}

    def for_target(self, target: str) -> "Export":
        return replace(self, arguments=f"{self.arguments} --target {target}")

    @cached_property
    def _parsed(self) -> argparse.Namespace:
        parser = argparse.ArgumentParser(prog="golaypair export")
        add_arguments(parser)
        return parser.parse_args([*self.arguments.split(), "--output", "unused"])
