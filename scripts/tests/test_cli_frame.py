"""Help, exit codes and the ways a command can end."""

import json
import shlex
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from golaypair import preset_names
from golaypair_cli import main
from golaypair_cli.atomic import atomic
from golaypair_cli.commands import presets
from golaypair_tb.errors import SimulationFailed


@pytest.mark.parametrize("name", main.COMMANDS)
def test_help_has_an_example_that_parses(command, name):
    examples = command.ok(f"{name} --help").lower().split("example")[-1]
    assert f"golaypair {name} " in examples
    main._parser(name).parse_args([name, *shlex.split(main.COMMANDS[name][1])])


def test_help_loads_nothing_heavy():
    code = (
        "import sys; from golaypair_cli.main import COMMANDS, main\n"
        "for name in COMMANDS: main([name, '--help'])\n"
        "heavy = {'numpy', 'scipy', 'matplotlib', 'cocotb', 'sigmf', 'soundfile', 'tqdm'}\n"
        "sys.exit(' '.join(heavy & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_version_and_presets(command):
    assert command.ok("--version") == f"golaypair {version('golaypair')}\n"
    listed = json.loads(command.ok("presets --json"))["presets"]
    assert [entry["name"] for entry in listed] == preset_names()
    assert {"name": "802.11ad-128", "length": 128, "P": [1, 4, 2, 3, 5, 6, 7]} in listed
    assert "802.11ay-256-3" in command.ok("presets")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "give a command"),
        ("corelate", "did you mean correlate?"),
        ("gen 802.11ad128", "did you mean 802.11ad-128?"),
        ("gen none.json", "none.json: No such file"),
        ("gen 802.11ad-32 --loud", "--loud"),
        ("gen 802.11ad-32 -o x.xlsx", "the suffix must be"),
        ("gen 802.11ad-32 -o none/x.npy", "no folder none"),
        ("gen 802.11ad-32 -o x.npy --plot x.doc", "x.doc"),
        ("correlate 802.11ad-32", "CAPTURE"),
        ("correlate 802.11ad-32 x.npy", "x.npy: no such file"),
        ("correlate 802.11ad-32 x.npy --decimate 0", "--decimate: '0'"),
        ("correlate 802.11ad-32 x.npy --scale nan", "--scale: 'nan'"),
    ],
)
def test_bad_input_is_one_line(command, line, cause):
    assert cause in command.refused(line)


@pytest.mark.parametrize(
    ("error", "code", "err"),
    [(KeyboardInterrupt(), 130, ""), (SimulationFailed("sample 3"), 1, "golaypair: sample 3\n")],
)
def test_a_stopped_command_leaves_the_old_file(command, monkeypatch, error, code, err):
    def run(_):
        with atomic(Path("out.csv")) as scratch:
            scratch.write_text("half")
            raise error

    Path("out.csv").write_text("old")
    monkeypatch.setattr(presets, "run", run)
    assert command.run("presets") == (code, "", err)
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_a_closed_pipe_is_quiet():
    line = "-m golaypair_cli gen 802.11ad-128 --samples-per-chip 512"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *line.split()], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
