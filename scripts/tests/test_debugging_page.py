"""The worked example of docs/debugging.md happens as it is told."""

import re
import shutil
import subprocess
from pathlib import Path

from vcd.reader import TokenKind, tokenize

from golaypair_tb.runner import waves_file
from golaypair_tb.sources import rtl_folder
from golaypair_tb.waves import signals

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "debugging.md").read_text()


def first_sample(waves, stage, signal):
    """The first value of a stage's {Q, I} word that is known and not zero, as text."""
    ending = f".stage[{stage}].lane[0].{signal}"
    (wanted,) = (found for name, found in signals(waves).items() if name.endswith(ending))
    span = 1 << wanted.size // 2
    with waves.open("rb") as file:
        for token in tokenize(file):
            if token.kind is TokenKind.CHANGE_VECTOR:
                code, word = token.data
                if code == wanted.id_code and isinstance(word, int) and word:
                    q, i = ((v + span // 2) % span - span // 2 for v in divmod(word, span))
                    return f"{i} {'-+'[q > 0]} {abs(q)}j"


def test_the_injected_fault_shows_where_the_page_says(icarus, command, monkeypatch):
    shutil.copytree(rtl_folder(), "build/broken")
    subprocess.run(re.search(r"^    (sed .*)", PAGE, re.MULTILINE)[1], shell=True, check=True)
    monkeypatch.setenv("GOLAYPAIR_RTL", "build/broken")
    monkeypatch.setenv("GOLAYPAIR_BUILD", "build")
    code, _, complaint = command.run(f"sim {ROOT}/examples/pairs/64qam.json --sim icarus --waves")
    assert code == 1
    assert re.search(r"mismatch on .*", complaint)[0] in PAGE
    waves, told = waves_file("golay_loopback"), " ".join(PAGE.split())
    assert f"Stage 1 gives q = {first_sample(waves, 1, 'next_q')}." in told
    assert f"The trace shows {first_sample(waves, 2, 'next_p')}:" in told
