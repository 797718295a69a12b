"""The README's and the recipes' code runs as written, and every link leads somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SECTIONS = {
    section.splitlines()[0]: blocks
    for page in (ROOT / "README.md", *sorted((ROOT / "docs" / "recipes").glob("*.md")))
    for section in page.read_text().split("\n## ")
    if (blocks := re.findall(r"```(sh|python)\n(.*?)```", section, re.DOTALL))
}


@pytest.mark.parametrize("title", SECTIONS)
def test_a_section_runs_as_written(icarus, tmp_path, title):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, code in SECTIONS[title]:
        words = [sys.executable, "-c", code] if language == "python" else ["sh", "-ec", code]
        done = subprocess.run(
            words, cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        for promised in re.findall(r"# prints: (.*)", code):
            assert promised in done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
