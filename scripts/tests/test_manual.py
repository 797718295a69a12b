"""The manual's code runs as written, its links lead somewhere, and it lists the command's flags."""

import argparse
import os
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from golaypair_cli.main import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SECTIONS = {
    section.splitlines()[0]: blocks
    for page in (ROOT / "README.md", *sorted((ROOT / "docs" / "recipes").glob("*.md")))
    for section in page.read_text().split("\n## ")
    if (blocks := re.findall(r"```(sh|python|text)\n(.*?)```", section, re.DOTALL))
}
COMMAND_SECTIONS = dict(
    section.split("\n", 1) for section in (ROOT / "docs" / "command.md").read_text().split("\n## ")
)
FLAG = r"(?<![\w-])--?[a-z][a-z-]*"


@pytest.mark.parametrize("title", SECTIONS)
def test_a_section_runs_as_written(icarus, tmp_path, title):
    """A text block shows lines that the block before it prints, with ... for what it leaves out."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    printed = ""
    for language, code in SECTIONS[title]:
        if language == "text":
            for line in code.splitlines():
                pattern = ".*".join(map(re.escape, line.split("...")))
                assert re.search(f"^{pattern}$", printed, re.MULTILINE), f"{line}\n\n{printed}"
            continue
        words = [sys.executable, "-c", code] if language == "python" else ["sh", "-ec", code]
        done = subprocess.run(
            words, cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True
        )
        printed = done.stdout + done.stderr
        assert done.returncode == 0, printed
        for promised in re.findall(r"# prints: (.*)", code):
            assert promised in done.stdout


def anchors(page):
    """Those that GitHub makes of the page's headings."""
    prose = re.sub(r"(?s)```.*?```", "", page.read_text())
    headings = re.findall(r"^#+ (.*)", prose, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def tabled_flags(title):
    """The flags in the first column of the tables in one section of the command's page."""
    cells = re.findall(r"^\| (`.*?) \|", COMMAND_SECTIONS.get(title, ""), re.MULTILINE)
    return set(re.findall(FLAG, " ".join(cells)))


@pytest.mark.parametrize("name", COMMANDS)
def test_the_commands_page_has_exactly_the_parsers_flags(name):
    parser = argparse.ArgumentParser(add_help=False)
    import_module(f"golaypair_cli.commands.{name}").add_arguments(parser)
    flags = {action.option_strings[0] for action in parser._actions if action.option_strings}

    section = COMMAND_SECTIONS.get(name, "")
    listed = tabled_flags(name) | {"--json"}
    if "(#capture-options)" in section:
        listed |= tabled_flags("Capture options") | tabled_flags("File options")
    if "(#file-options)" in section:
        listed |= tabled_flags("File options")
    assert listed == flags
