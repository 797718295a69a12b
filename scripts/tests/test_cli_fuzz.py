"""Any bytes give a result or the one-line error: no traceback and no stray file."""

import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from golaypair_cli.writers import write_sequences

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

PIECES = [
    *"0123456789+-.,;:=ijew[](){}\"'#%@/*\t\n\n  −",
    "a",
    "I",
    "Q",
    "nan",
    "re",
    "...",
    "1e308",
]
TEXT = st.lists(st.sampled_from(PIECES), max_size=24).map(lambda pieces: "".join(pieces).encode())
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXT.map(bytes.decode),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=4,
)


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def damaged(draw, good):
    data = bytearray(good)
    for _ in range(draw(st.integers(0, 3))):
        data[draw(st.integers(0, len(data) - 1))] = draw(st.integers(0, 255))
    return bytes(data[: draw(st.none() | st.integers(0, len(data)))])


def ends_well(command, line):
    code, out, err = command.run(line)
    errors = sum(not line.startswith("golaypair: warning:") for line in err.splitlines())
    assert (code, bool(out), errors) in [(0, True, 0), (2, False, 1)], err
    assert not list(Path().glob(".golaypair*"))


@pytest.mark.parametrize("suffix", ["npy", "csv", "mat", "sigmf-meta", "cf32", "wav", "mem"])
def test_damaged_captures(command, suffix):
    path = Path(f"x.{suffix}")
    write_sequences(path, [[1, 2j, -3, 4], [5, 6, 7j, 8]])

    @seeded(40)
    @given(damaged(path.read_bytes()) | st.binary(max_size=40))
    def run(data):
        path.write_bytes(data)
        ends_well(command, f"correlate 802.11ad-32 {path} --channel 1 -o r.npy")

    run()


@seeded(300)
@given(data=TEXT, options=st.sampled_from(["", "--decimal comma", "--format hex --word iq:8"]))
def test_any_text(command, data, options):
    Path("x.txt").write_bytes(data)
    ends_well(command, f"correlate 802.11ad-32 x.txt {options}")


@seeded(150)
@given(
    good=st.sampled_from(
        [
            {"version": 1, "P": [1], "C": [1, "1+w"], "S": [1, 1]},
            {"delays": [1], "weights": [1]},
            {"M": 8, "P": [1], "phases": [1, 2]},
        ]
    ),
    data=st.data(),
)
def test_any_value_in_a_pair_file(command, good, data):
    key, value = data.draw(st.sampled_from(sorted(good))), data.draw(JSON)
    if isinstance(good[key], list) and data.draw(st.booleans()):
        value = [value, *good[key][1:]]
    Path("p.json").write_text(json.dumps(good | {key: value}))
    ends_well(command, "gen p.json")
