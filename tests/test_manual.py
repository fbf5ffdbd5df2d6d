"""Every example in the manual runs, and what scripts write is up to date."""

import re
import runpy
import shlex
import subprocess
import sys

import pytest

from asymgear import parse_design, rate
from makers import REPO

PAGES = [REPO / "README.md", *sorted((REPO / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(
            re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
        )
    ]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "examples").symlink_to(REPO / "examples")
    return tmp_path


@pytest.mark.parametrize("block", blocks("sh"))
def test_shell_examples(block, folder):
    """`scripts/asymgear` is `asymgear` after set-up, and `scripts/test` is what runs this."""
    for program, *words in (
        shlex.split(line) for line in block.splitlines() if line != "scripts/test"
    ):
        module = {
            "asymgear": ["-m", "asymgear"],
            "scripts/asymgear": ["-m", "asymgear"],
            "python": [],
        }[program]
        done = subprocess.run(
            [sys.executable, *module, *words], cwd=folder, capture_output=True, text=True
        )
        assert (done.returncode, done.stderr) == (0, ""), words
    assert len(list(folder.iterdir())) > 1


@pytest.mark.parametrize("block", blocks("python"))
def test_python_examples(block, folder, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    exec(block, {})
    assert "Holds" in capsys.readouterr().out


@pytest.mark.parametrize("block", blocks("toml"))
def test_design_examples(block):
    assert rate(parse_design(block)).verdict


def test_the_reference_is_current():
    script = runpy.run_path(str(REPO / "scripts" / "reference.py"))
    assert script["text"]() == script["PAGE"].read_text(encoding="utf-8")


def test_translators_get_captions_help_and_choices():
    texts = runpy.run_path(str(REPO / "scripts" / "translatable.py"))["texts"]()
    assert {"Planetary set", "Face width", "Number of teeth.", "parabolic", "stated"} <= set(texts)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\(([^)#\s]+)\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
