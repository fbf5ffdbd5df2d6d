"""scripts/compare finds a planted difference, and no false one."""

import shutil
import tomllib

from comparison.__main__ import main
from comparison.differences import Differences
from comparison.jobs import REPO
from comparison.random_designs import random_design


def test_a_planted_difference_is_found(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    copy = tmp_path / "copy"
    shutil.copytree(REPO / "core", copy / "core", ignore=shutil.ignore_patterns("__pycache__"))
    arguments = [str(REPO), str(copy), "--count=0", "--only=examples/pair"]
    arguments.append("--aspects=rate,poses,solids")
    assert main(arguments) == 0
    assert "Compared 3 records" in capsys.readouterr().out

    with (copy / "core" / "asymgear" / "__init__.py").open("a") as source:
        source.write(
            "\ndef rate(design):\n"
            "    wider = design.gears[1].face_width * (1 - 1e-8)\n"
            "    return __getattr__('rate')(design.with_gear(1, face_width=wider))\n"
        )
    assert main(arguments) == 1
    assert "× rate.verdict.checks.safety" in capsys.readouterr().out


def headings(old, new):
    differences = Differences()
    differences.compare("rate", "pair", old, new)
    return [heading for heading, kinds in differences.kinds.items() if kinds]


def test_each_kind_of_difference_has_its_heading():
    assert headings({"a": 1.0, "b": 0.0}, {"a": 1 + 1e-12, "b": 1e-13}) == []
    assert headings(["x = 0.30000000000000004"], ["x = 0.3"]) == []
    assert headings(["x = 0.30"], ["x = 0.3"]) == ["Texts"]
    assert headings({"a": 1.0}, {"a": None}) == headings([1], [1, 2]) == ["Figures"]
    assert headings({"coefficient": 1e-18}, {"coefficient": 2e-18}) == ["Figures"]
    assert headings({"a": 1}, {"b": 1}) == ["Keys removed", "Keys added"]
    assert headings({"a": 1}, {"refusal": "no"}) == ["Refused or accepted"]
    assert headings({"a": 1}, {"crash": "KeyError"}) == ["Crashes"]


def test_random_designs_repeat_and_are_toml():
    for number in range(40):
        assert random_design(0, number) == random_design(0, number) != random_design(1, number)
        assert tomllib.loads(random_design(0, number)[1])
