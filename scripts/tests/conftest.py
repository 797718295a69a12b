"""Runs the command in this process, in an empty folder."""

import argparse
import shlex
from pathlib import Path

import numpy as np
import pytest

from golaypair_cli.capture import open_capture
from golaypair_cli.capture_options import add_capture_options
from golaypair_cli.main import main
from golaypair_cli.sequences import read_two


class Command:
    def __init__(self, capsys):
        self._capsys = capsys

    def run(self, line):
        """The exit code, stdout and stderr."""
        return main(shlex.split(line)), *self._capsys.readouterr()

    def ok(self, line):
        code, out, err = self.run(line)
        assert (code, err) == (0, "")
        return out

    def refused(self, line):
        """The one line on stderr; no file may have changed."""
        before = {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}
        code, out, err = self.run(line)
        assert (code, out, err.count("\n")) == (2, "", 1), err
        assert before == {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}
        return err

    @staticmethod
    def _options(line):
        parser = argparse.ArgumentParser()
        parser.add_argument("file")
        add_capture_options(parser)
        args = parser.parse_args(shlex.split(line))
        return args.file, args

    def capture(self, line):
        """The samples that `FILE OPTIONS` gives a command."""
        return open_capture(*self._options(line)).read().tolist()

    def two(self, line):
        """The two sequences that `FILE OPTIONS` gives a command."""
        return np.array(read_two(*self._options(line))).tolist()


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Command(capsys)
