"""Records a design's ports during a test, and plays them to a mutant without Python.

Benches are seeded, so a test that meets the same outputs on every clock passes again and need not
run. A tape only ever spares a test: it is never the evidence for a kill.
"""

import hashlib
import re
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from golaypair.hardware.core import Core
from golaypair_dev.mutants.limits import restrict
from golaypair_tb.sources import rtl_sources

FILE = "tape.txt"
MODULE = "tape"
_RECORDER = """module tape;
  integer file;
  initial file = $fopen("tape.txt", "w");
  always @(posedge {top}.clk) $fdisplay(file, "%b %b", {inputs}, {outputs});
endmodule
"""
_PLAYER = """module tape;
  integer file;
  reg clk = 0, same = 1;
  reg [{input_bits}-1:0] inputs;
  reg [{output_bits}-1:0] outputs;
  assign {top}.clk = clk;
  assign {inputs} = inputs;
  initial begin
    file = $fopen("tape.txt", "r");
    while (same && $fscanf(file, "%b %b", inputs, outputs) == 2) begin
      #1 same = {outputs} === outputs;
      clk = 1;
      #1 clk = 0;
    end
    if (same) $display("same");
    $finish;
  end
endmodule
"""


@dataclass(frozen=True)
class Program:
    """A design as Icarus compiled it. `text` is empty if it did not compile."""

    text: str
    messages: str

    @property
    def refusals(self) -> frozenset[str]:
        return frozenset(re.findall(r"golay_error_\w+", self.messages))

    @property
    def fingerprint(self) -> str:
        """Equal for two programs that differ only in addresses and in file names."""
        parts = re.split(r"(0x[0-9a-f]+)", self.text.partition("\n:file_names")[0])
        numbers: dict[str, str] = {}
        parts[1::2] = [numbers.setdefault(address, str(len(numbers))) for address in parts[1::2]]
        return hashlib.sha256("".join(parts).encode()).hexdigest()


def compile_design(core: Core, player: str = "", clean_seconds: float = 60) -> Program:
    with TemporaryDirectory() as folder:
        source, program = Path(folder, "tape.v"), Path(folder, "program")
        source.write_text(player or f"module {MODULE}; endmodule")
        words = ["iverilog", "-g2012", "-Wall", "-o", str(program), "-s", core.top, "-s", MODULE]
        words += [f"-P{core.top}.{name}={value}" for name, value in core.parameters.items()]
        done = _call([*words, *rtl_sources(core), source], Path(folder), clean_seconds)
        return Program("" if done.returncode else program.read_text(), done.stderr)


def recorder_and_player(top: str, program: Program) -> tuple[str, str]:
    """Two modules named `MODULE`, each to be a second top beside `top`."""
    scope = program.text.partition(f'.scope module, "{top}" "{top}"')[2].partition(".scope")[0]
    ports = re.findall(r'\.port_info \d+ /(\w+) (\d+) "(\w+)"', scope)
    inputs = {name: int(bits) for way, bits, name in ports if way == "INPUT" and name != "clk"}
    outputs = {name: int(bits) for way, bits, name in ports if way == "OUTPUT"}
    fields = {
        "top": top,
        "inputs": "{" + ", ".join(f"{top}.{name}" for name in inputs) + "}",
        "outputs": "{" + ", ".join(_seen(top, name, outputs) for name in outputs) + "}",
        "input_bits": sum(inputs.values()),
        "output_bits": sum(outputs.values()),
    }
    return _RECORDER.format(**fields), _PLAYER.format(**fields)


def _seen(top: str, name: str, outputs: Mapping[str, int]) -> str:
    """No bench reads a stream between its beats."""
    valid = re.sub(r"_t(data|last|user)$", "_tvalid", name)
    if valid != name and valid in outputs:
        return f"({top}.{valid} ? {top}.{name} : {outputs[name]}'d0)"
    return f"{top}.{name}"


def follows_tape(program: Program, folder: Path, clean_seconds: float = 60) -> bool:
    """Whether a program compiled with the player gives the outputs recorded in `folder`."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "program")
        path.write_text(program.text)
        return _call(["vvp", "-n", path], folder, clean_seconds).stdout == "same\n"


def _call(
    words: list[str | Path], folder: Path, seconds: float
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        words, cwd=folder, capture_output=True, text=True, preexec_fn=lambda: restrict(seconds)
    )
