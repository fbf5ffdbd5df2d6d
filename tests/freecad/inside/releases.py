"""The functions, classes and properties of each release; see tests/releases."""

import json
import sys
from pathlib import Path

REPO = Path(__file__).parents[3]
RUNS = ["0.20-console"]


def check_each_release_keeps_its_names():
    sys.path.append(str(REPO))
    from comparison import surface

    lists = sorted((REPO / "tests" / "releases").glob("*/workbench.json"))
    assert lists
    for path in lists:
        today = surface.of_workbench(path.parent / "examples")
        lost = surface.broken(json.loads(path.read_text("utf-8")), today)
        assert not lost, (path.parent.name, lost)
