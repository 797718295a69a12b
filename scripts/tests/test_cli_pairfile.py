"""Pair files."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.io import savemat

from golaypair import Eisenstein, Pair, preset
from golaypair_cli.pairfile import load_any_pair, load_pair, write_pair

QAM = '{"P": [2,1,3], "C": [1, "3+1j", 1, 1], "S": ["1j", "1-3j", -1, "1j"]}'


def load(text, encoding="utf-8"):
    Path("pair.json").write_text(text, encoding=encoding)
    return load_pair("pair.json")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    "text",
    [
        QAM,
        '{"version": 1, "name": "é", "P": [2.0, "1", 3], "C": ["+1", [3, 1], 1.0, "(1+0j)"],\r\n'
        '"S": ["i", "1 − 3i", [-1, 0], "j"]}',
    ],
)
def test_spellings_of_the_worked_example(command, text, encoding):
    a = [3 + 1j, 1 - 3j, 3 - 1j, 1 + 3j, 1 - 3j, 3 + 1j, -1 - 3j, -3 + 1j]
    assert load(text, encoding).a.tolist() == a


def test_the_other_forms(command):
    assert load('{"delays": [1,4,8,2,16], "weights": [-1,1,-1,1,-1]}') == preset("802.11ad-32")
    hexagonal = load('{"P": [1], "C": ["1+2w", "-w"], "S": [3, "2 - w"]}')
    assert hexagonal.coordinates == (((1, 2), (3, 0)), ((0, -1), (2, -1)))
    psk = load('{"M": 8, "P": [1, 2], "phases": [1, 2, 3]}')
    assert np.allclose(psk.a, np.exp(2j * np.pi / 8 * np.array([1, 1 + 2, 1 + 3, 1 + 2 + 3 + 4])))


@pytest.mark.parametrize(
    "pair",
    [
        preset("802.11ay-512-8"),
        Pair([1], [3 + 1j, -2j], [0, 1 - 1j]),
        Pair([1], [Eisenstein(1, -2), 1], [Eisenstein(0, 1), 0]),
        Pair([1], [0.1, 1e-9 - 1e30j], [np.exp(0.25j * np.pi), 1]),
    ],
)
def test_round_trip(command, pair):
    write_pair(Path("out.json"), pair)
    assert json.loads(Path("out.json").read_text())["version"] == 1
    assert load_pair("out.json") == pair


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"delay": [1], "weights": [1]}', 'unknown key "delay"; did you mean delays?'),
        (QAM.replace('"P"', '"p"'), "did you mean P?"),
        ('{"P": [1], "C": [1, 1]}', 'key "S" is missing'),
        (QAM.replace("{", '{"weights": [1], '), 'key "weights" does not belong'),
        (QAM.replace("{", '{"P": [1], '), 'key "P" appears twice'),
        (QAM.replace("{", '{"version": 2, "new": 0, '), "reads version 1, not 2"),
        (QAM.replace("-1", "NaN"), "\"S\": item 3: 'nan' is not a finite number"),
        (QAM.replace("-1", "true"), '"S": item 3: true'),
        (QAM.replace("-1", "9007199254740993"), "too large"),
        (QAM.replace("3+1j", "3 1j"), '"C": item 2'),
        (QAM.replace("2,1,3", "2,1.5,3"), "1.5 is not a whole number"),
        (QAM.replace("2,1,3", "2,2,3"), "permutation"),
        (QAM[:30], "line 1, column"),
        ("[1, 2]", "one JSON object"),
        ("[" * 5000, "nested"),
    ],
    ids=range(15),
)
def test_faults_are_named(command, text, cause):
    Path("pair.json").write_text(text)
    assert cause in command.refused("gen pair.json -o out.npy")


@pytest.mark.parametrize("suffix", ["csv", "npy", "mat", "ci8", "mem", "sigmf-meta"])
def test_a_table_of_a_standard_pair_is_that_pair(command, suffix):
    pair = load(QAM)
    command.ok(f"gen pair.json -o table.{suffix}")
    found = load_pair(f"table.{suffix}")
    assert [found.a.tolist(), found.b.tolist()] == [pair.a.tolist(), pair.b.tolist()]


def test_the_keys_tell_a_pair_file_from_a_table(command):
    for name in ("pair.txt", "pair"):
        Path(name).write_text(QAM)
        assert load_pair(name) == load(QAM)
    assert load('{"a": [1, 1], "b": [1, -1]}').b.tolist() == [1, -1]


def test_reading_options_go_with_the_name(command):
    savemat("my t.mat", {"Ga": [[7, 1], [7, 1]], "Gb": [[7, 1], [7, -1]]})
    assert '"my t.mat --var ..."' in command.refused("gen 'my t.mat'")
    assert '"FILE --var ..."' in command.refused("gen 'my t.mat' --var Ga")
    assert command.ok("gen 'my t.mat --var Ga(:, 2), Gb(:, 2)'") == "a = 1, 1\nb = 1, -1\n"
    Path("t.dat").write_text("1 1\n-1 1")
    assert load_pair("t.dat --format text --layout=columns").a.tolist() == [1, -1]
    assert "did you mean rows?" in command.refused("gen 't.dat --layout row'")


def test_tables_that_are_not_standard(command, capsys):
    Path("three.txt").write_text("1 1 -1\n1 j 1")
    assert load_any_pair("three.txt").b.tolist() == [1, 1j, 1]
    assert capsys.readouterr().err == ""
    assert "length, 3, is not a power of two" in command.refused("export three.txt --core gen -o g")
    Path("bad.txt").write_text("1 1 1 1\n1 1 1 -1")
    assert load_any_pair("bad.txt").a.tolist() == [1, 1, 1, 1]
    assert "worst sidelobe is 4 at lag 1, -6.0 dB" in capsys.readouterr().err
    assert "not complementary" in command.refused("sim bad.txt")
