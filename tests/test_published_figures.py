import pytest

from makers import REPO
from validation.page import SECTIONS


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.__name__)
def test_published_figures(section):
    """Each figure is within its tolerance, and each claim has the outcome that the page reports."""
    figures = section()
    assert figures and [figure for figure in figures if not figure.agrees] == []
    rows = (REPO / "docs" / "validation.md").read_text(encoding="utf-8").splitlines()
    for figure in figures:
        assert any(
            row.startswith(f"| {figure.case} |") and row.endswith(f"| {figure.note} |")
            for row in rows
        )
