"""The functional bins of bins.toml, and a copy of the RTL that reports each when it is filled."""

import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from golaypair_dev.toml import read_toml
from golaypair_tb.sources import rtl_folder

BINS = Path(__file__).with_name("bins.toml")

# Registers start at X or at random, so nothing counts until the first reset is over.
_START = """
  reg was_ever_reset = 0, is_awake = 0;
  integer bin_file;
  always @(posedge clk) begin
    if (rst === 1'b1) was_ever_reset <= 1;
    else if (was_ever_reset) is_awake <= 1;
  end
"""
_DEPTH = """
  integer oldest_age;  // 0 before anything has entered, and -1 once it has left
  always @(posedge clk)
    if (rst) oldest_age <= 0;
    else if (oldest_age > 0) oldest_age <= ({left}) ? -1 : oldest_age + 1;
    else if (oldest_age == 0 && ({entered})) oldest_age <= 1;
"""
_BIN = """
  reg filled_{number} = 0;
  always @(posedge clk)
    if (is_awake && !filled_{number} && ({condition}) === 1'b1) begin
      filled_{number} <= 1;
      bin_file = $fopen("{mark}", "w");
      $fclose(bin_file);
    end
"""


class Bin(NamedTuple):
    module: str
    name: str
    condition: str


def instrument(folder: Path) -> dict[Bin, Path]:
    """Write the copy to `folder`/rtl. Returns each bin, and the file that it makes when filled."""
    for part in ("rtl", "filled"):
        shutil.rmtree(folder / part, ignore_errors=True)
    shutil.copytree(rtl_folder(), folder / "rtl")
    (folder / "filled").mkdir()
    marks: dict[Bin, Path] = {}
    added: dict[str, str] = {}
    for group in read_toml(BINS)["group"]:
        for module in group["modules"]:
            code = added.get(module, _START) + group.get("declare", "")
            code += _DEPTH.format(**group["depths"]) if "depths" in group else ""
            for each in _bins(module, group):
                number = len(marks)
                marks[each] = folder / "filled" / str(number)
                code += _BIN.format(number=number, condition=each.condition, mark=marks[each])
            added[module] = code
    for module, code in added.items():
        path = folder / "rtl" / f"{module}.v"
        path.write_text(path.read_text().replace("\nendmodule", f"{code}\nendmodule"))
    return marks


def _bins(module: str, group: Mapping[str, Any]) -> Iterator[Bin]:
    for name, condition in group["bins"].items():
        yield Bin(module, name, condition)
    for depth in range(1, group.get("depths", {}).get("count", 0) + 1):
        yield Bin(module, f"reset at depth {depth}", f"rst && oldest_age == {depth}")
