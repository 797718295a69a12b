"""Every command, with every example pair, output format and extreme option value.

Each call must give a result or the one-line error. The options come from the parsers, so a new one
is covered at once. A call that gets as far as a simulator has passed the checks of its input, and
stops there, except in the last test.
"""

import os
import random
import shlex
import shutil
import signal
from contextlib import suppress
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from golaypair import preset
from golaypair_cli import main
from golaypair_cli.commands import presets
from golaypair_cli.formats import OUTPUT_SUFFIXES
from golaypair_tb import runner

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SEED = int(os.environ.get("SEED") or 1)  # make exports it empty when none is given
EXAMPLES = sorted((Path(__file__).parents[2] / "examples" / "pairs").glob("*.json"))
TABLES = {"three.txt": "1 1 -1\n1 j 1", "one.txt": "a: +\nb: -", "bad.txt": "1 2 3 4\n1 1 1 1"}
PRESET = "802.11ad-32"
PAIRS = [PRESET, *(path.name for path in EXAMPLES), *TABLES]
OUTPUTS = [f"out{suffix}" for suffix in (*OUTPUT_SUFFIXES.split(), ".json", "")]
EXTREMES = ["0", "-1", "1", "3", "400", "999999999", str(2**63), "1" + "0" * 400, "²"]
EXTREMES += ["0.5", "1e-320", "1e308", "nan", "inf", "", "auto", "it's x"]
ENDLESS = 120  # CPU-seconds, after which a call counts as one that never ends.

# What each command needs in order to work, in each of its modes. PAIR is filled in.
MODES = {
    "gen": ["PAIR", "PAIR --burst pair", "--family qpsk --length 8"],
    "sim": ["PAIR", "PAIR --input rx.npy"],
    "correlate": ["PAIR rx.npy"],
    "check": ["pair.csv"],
    "count": ["qpsk --length 4"],
    "estimate": [
        "PAIR rx.npy --burst pair --gap 32",
        "PAIR real.npy --burst pair --gap 32 --sample-rate 8 --start 40",
        "PAIR shots.npy --burst pair --shots",
        "PAIR rx.npy --burst pair --gap 32 --rtl",
    ],
    "export": ["PAIR -o core"],
    "presets": [""],
}


class Stopped(BaseException):
    """The call got as far as a simulator."""


def actions(name):
    commands = next(a for a in main._parser(name)._actions if isinstance(a.choices, dict))
    return [a for a in commands.choices[name]._actions if a.option_strings and a.dest != "help"]


def modes(name):
    """The words of each mode, with each choice of an option that is required, such as --core."""
    required = [
        [[action.option_strings[-1], choice] for choice in action.choices]
        for action in actions(name)
        if action.required and action.choices
    ]
    return [
        [name, *mode.split(), *(word for option in chosen for word in option)]
        for mode, *chosen in product(MODES[name], *required)
    ]


def settings(name):
    """Each option of a command, with each value to try."""
    for action in actions(name):
        flag = action.option_strings[-1]
        if action.nargs == 0:
            yield flag
        elif action.metavar in ("FILE", "CAPTURE", "DIR"):
            names = ("", "none/x.npy", "rx.npy", "real.npy", "plot.png", "x" * 300 + ".npy")
            yield from (f"{flag}={value}" for value in names)
        else:
            yield from (f"{flag}={value}" for value in action.choices or EXTREMES)


def with_pair(words, pair):
    return [pair if word == "PAIR" else word for word in words]


def with_preset(words):
    """The receiver is built for one pair only."""
    return with_pair(words, "802.11ad-128" if "receiver" in words else PRESET)


def outputs(name):
    return [[f"--output={path}"] for path in OUTPUTS for a in actions(name) if a.dest == "output"]


def pairs_and_outputs(name):
    for words in modes(name):
        for pair, output in product(PAIRS if "PAIR" in words else [""], [[], *outputs(name)]):
            yield [*with_pair(words, pair), *output]


def single_settings(name):
    return ([*with_preset(words), one] for words, one in product(modes(name), settings(name)))


def mixtures(name, count):
    rng = random.Random(f"{SEED} {name}")
    every, ways, written = list(settings(name)), modes(name), [[], *outputs(name)]
    # Most extremes are refused on sight, which would hide the rest of the line.
    mild = [one for one in every if one.partition("=")[2] in ("", "1", "3", "0.5", "auto")]
    for _ in range(count):
        words = with_pair(rng.choice(ways), rng.choice(PAIRS))
        yield [*words, *rng.choice(written), rng.choice(every), *rng.choices(mild, k=2)]


def write_inputs():
    pair = preset(PRESET)
    shots = np.pad([pair.a.real, pair.b.real], ((0, 0), (0, 32)))
    burst = 100 * np.pad(shots.ravel(), (40, 200))
    for name, array in {"shots": shots, "real": burst, "rx": burst * (1 + 1j)}.items():
        np.save(name, array)
    np.savetxt("pair.csv", shots[:, :32], "%d")
    for name, text in TABLES.items():
        Path(name).write_text(text)
    for path in EXAMPLES:
        shutil.copy(path, path.name)


def folder():
    return {path: path.stat().st_mtime_ns for path in Path().iterdir()}


def fault(command, words):
    """What is wrong with how the call ended, if anything."""
    before = folder()
    signal.setitimer(signal.ITIMER_VIRTUAL, ENDLESS)
    try:
        code, out, err = command.run(shlex.join(words))
    except Stopped:
        command.run("--version")  # Empties the captured output.
        return None
    except Exception as error:
        command.run("--version")
        return repr(error)[:200]
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    errors = [line for line in err.splitlines() if not line.startswith("golaypair: warning: ")]
    if "Unable to allocate" in err or "out of memory" in err:
        return "no limit stopped it before it ran out of memory"
    if code == 2 and folder() != before:
        return "a refused call changed a file"
    if code == 2 and (out or len(errors) != 1 or not errors[0].startswith("golaypair: error: ")):
        return f"not the one-line error: {err[:200]!r}"
    if code != 2 and (errors or not out or code > (words[0] == "check")):
        return f"exit {code} with {err[:200]!r}"
    return None


@pytest.fixture
def cross(command):
    """Runs calls, each on the same inputs, and fails with every call that ends badly."""

    def endless(*_):
        raise RuntimeError(f"still running after {ENDLESS} CPU-seconds")

    def run(calls):
        write_inputs()
        inputs, faults = folder(), []
        for words in calls:
            if found := fault(command, words):
                faults.append(f"golaypair {shlex.join(words)[:200]}\n    {found}")
            now = folder()
            for path in now.keys() - inputs.keys():
                (shutil.rmtree if path.is_dir() else Path.unlink)(path)
            if inputs.items() - now.items():
                write_inputs()
                inputs = folder()
        assert not faults, f"with SEED={SEED}:\n" + "\n".join(faults)

    previous = signal.signal(signal.SIGVTALRM, endless)
    yield run
    signal.signal(signal.SIGVTALRM, previous)


@pytest.fixture
def no_simulator(monkeypatch):
    def stop(*_):
        raise Stopped

    monkeypatch.setattr(runner, "build_once", stop)


def test_a_traceback_is_a_fault(command, monkeypatch):
    monkeypatch.setattr(presets, "run", lambda _: {}["key"])
    assert fault(command, ["presets"]) == "KeyError('key')"


@pytest.mark.parametrize("name", main.COMMANDS)
def test_each_mode_works_as_it_stands(command, no_simulator, name):
    """Else every call in that mode would be refused for one reason, and show nothing."""
    write_inputs()
    for words in modes(name):
        with suppress(Stopped):
            code, _, err = command.run(shlex.join(with_preset(words)))
            assert code == 0, (words, err)


@pytest.mark.parametrize("name", main.COMMANDS)
def test_a_sample_of_the_cross(cross, no_simulator, name):
    rng = random.Random(SEED)
    for calls, count in ((pairs_and_outputs(name), 12), (single_settings(name), 40)):
        calls = [words for words in calls if "--plot=plot.png" not in words]
        cross(rng.sample(calls, min(count, len(calls))))


@pytest.mark.long
@pytest.mark.parametrize("name", main.COMMANDS)
def test_every_pair_and_output(cross, no_simulator, name):
    cross(pairs_and_outputs(name))


@pytest.mark.long
@pytest.mark.parametrize("name", main.COMMANDS)
def test_every_extreme(cross, no_simulator, name):
    cross(single_settings(name))


@pytest.mark.long
@pytest.mark.parametrize("name", main.COMMANDS)
def test_mixtures(cross, no_simulator, name):
    cross(mixtures(name, 300))


@pytest.mark.long
def test_every_pair_through_the_simulator(cross, icarus):
    rng = random.Random(SEED)
    ways = [*modes("sim"), *(words for words in modes("estimate") if "--rtl" in words)]
    cross(
        [*with_pair(words, pair), "--sim", icarus, *rng.choice(outputs(words[0]))]
        for words, pair in product(ways, PAIRS)
    )
