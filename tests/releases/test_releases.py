"""What each release promised is still so. `python -m comparison.release` saves a release."""

import json
import runpy
import sys
from pathlib import Path

import pytest

from comparison import surface

HERE = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in HERE.glob("*/python.json"))
CHANGED = {"8b48bf4": "asymgear.RatingOptions: flank_modification_factor:1"}
"""This default became None in 10a88d6: left out, the factor follows the modifications."""


def saved(release, name):
    return json.loads((HERE / release / f"{name}.json").read_text("utf-8"))


@pytest.mark.parametrize(
    "script", sorted(path.relative_to(HERE).as_posix() for path in HERE.glob("*/examples/*.py"))
)
def test_a_released_script_runs(script, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [script, str(tmp_path / "out")])
    runpy.run_path(str(HERE / script), run_name="__main__")
    printed = capsys.readouterr().out
    assert printed and "None" not in printed and "nan" not in printed.split()
    assert list((tmp_path / "out").glob("*.png"))


@pytest.mark.parametrize("release", RELEASES)
def test_names_arguments_and_fields(release):
    lost = surface.broken(saved(release, "python"), surface.of_python())
    assert [promise for promise in lost if promise != CHANGED.get(release)] == []


@pytest.mark.parametrize("release", RELEASES)
def test_commands_and_flags(release):
    assert surface.broken(saved(release, "command-line"), surface.of_command_line()) == []


@pytest.mark.parametrize(
    ("release", "command"), [(r, command) for r in RELEASES for command in saved(r, "results")]
)
def test_results_keep_their_keys_and_their_numbers(release, command):
    today = surface.of_result(command, HERE / release / "examples")
    assert surface.broken(saved(release, "results")[command], today) == []


def test_a_number_that_becomes_null_is_a_broken_promise():
    promised = surface.to_save({"wear": {"depth_um", "depth_um:number", "law"}})
    assert surface.broken(promised, {"wear": {"depth_um", "law", "new"}}) == [
        "wear: depth_um:number"
    ]
