"""The rules of docs/architecture.md that import-linter cannot check."""

import ast
import doctest
import importlib
from collections import Counter

import pytest

from makers import REPO

ENGINE = REPO / "core" / "asymgear"
SOURCES = {path: path.read_text("utf-8") for path in ENGINE.rglob("*.py")}
CALCULATION = "machine loads rating fem contact dynamics analysis solids workshop cad"


def within(*folders):
    for path, text in SOURCES.items():
        if path.relative_to(ENGINE).parts[0] in folders:
            yield path.relative_to(ENGINE).as_posix(), ast.walk(ast.parse(text))


@pytest.mark.parametrize(
    "path", sorted(path for path, text in SOURCES.items() if ">>> " in text), ids=lambda p: p.stem
)
def test_the_examples_in_docstrings_run(path):
    name = ".".join(path.relative_to(ENGINE.parent).with_suffix("").parts)
    failed, tried = doctest.testmod(importlib.import_module(name))
    assert tried and not failed


def test_no_folder_is_a_heap():
    modules = [*SOURCES, *(REPO / "freecad_asymgear").rglob("*.py")]
    sizes = Counter(path.parent for path in modules if path.stem != "__init__")
    assert max(sizes.values()) <= 20, sizes.most_common(1)


def test_the_calculation_never_asks_whether_a_design_is_a_gearbox():
    """`stage_design` and its inverse take and give designs as their users state them."""

    def asks(node):
        of_design = isinstance(node, ast.Attribute) and ast.unparse(node).endswith("design.stages")
        return of_design or (isinstance(node, ast.Constant) and node.value == "gearbox")

    asking = {name for name, nodes in within(*CALCULATION.split()) if any(map(asks, nodes))}
    assert asking == {"loads/stage_design.py"}


def test_what_words_results_has_no_regular_expressions():
    for name, nodes in within(*CALCULATION.split()[:7], "mending", "synthesis", "report", "cli"):
        imported = [a.name for node in nodes if isinstance(node, ast.Import) for a in node.names]
        assert "re" not in imported, name
