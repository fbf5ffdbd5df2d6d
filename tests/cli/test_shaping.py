import csv
import json
import re
import sys

import numpy as np
import pytest

import asymgear
from asymgear import cli
from asymgear.report import page, plots
from asymgear.report.figures.pattern import pattern_figure
from asymgear.report.tables.ratings import rating_tables
from makers import changed, design, example

SLICED = changed(example("overhung"), contact={"model": "slices"})


@pytest.fixture
def run(monkeypatch, capfd, tmp_path):
    monkeypatch.chdir(tmp_path)
    asymgear.save_design(SLICED, "shafts.toml")
    asymgear.save_design(changed(example("pair"), contact={"model": "slices"}), "pair.toml")

    def call(line):
        monkeypatch.setattr(sys, "argv", ["asymgear", *line.split()])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, *capfd.readouterr()

    return call


@pytest.mark.slow
def test_relief_shows_before_and_after(run, tmp_path):
    code, out, err = run("relief pair.toml --torque-range 200 60 --plot both.png -o new.toml")
    assert (code, err) == (0, "") and (tmp_path / "both.png").read_bytes().startswith(b"\x89PNG")
    after = asymgear.analyze(asymgear.load_design("new.toml")).meshes[0].drive
    assert re.search(rf"Peak pressure \[MPa\] +200 +[\d.]+ +{after.contact_pressure_max:.4g} ", out)
    assert len(re.findall("Transmission error", out)) == 3 and "Tip relief length [mm]" in out


def test_relief_keeps_its_released_keys(run):
    found = json.loads(run("relief pair.toml --json")[1])
    assert found["modifications"][0]["modification"]["tip_relief_um"] == found["tip_relief_um"] > 0
    (row,) = found["directions"][0]["torques"]
    for key in "transmission_error_before_um", "transmission_error_um", "contact_pressure_max":
        assert row[key] == found[key]


def test_the_terminal_gives_the_bearing_loads(run):
    radial = asymgear.rate(SLICED).shafts[0].drive.radial[1]
    for line in "rate shafts.toml", "rate shafts.toml --details", "analyze shafts.toml":
        assert re.search(rf"bearing 2 .* {radial:.0f} ", run(line)[1])


def test_the_pattern_is_drawn_and_written_as_it_was_computed(tmp_path):
    analysis = asymgear.analyze(SLICED)
    flank = analysis.meshes[0].drive
    pressure, root = pattern_figure(flank).axes[:2]
    drawn = pressure.collections[0].get_array().filled(0)
    assert drawn.ravel() == pytest.approx(flank.contact_pattern["pressure"].T.ravel())
    assert pressure.lines[0].get_xdata()[0] < -20, "the peak lies next to the bearing"
    assert [max(line.get_ydata()) for line in root.lines] == pytest.approx(flank.root_stress_fe)
    assert all(
        len(cell) < 80 for t in rating_tables(SLICED, analysis)[3:] for r in t.rows for cell in r
    )
    assert next(iter(plots.analysis_charts(SLICED, analysis))).startswith("Contact pattern")
    asymgear.write_curves(analysis, tmp_path)
    with (tmp_path / "mesh1-drive-pattern.csv").open() as file:
        peak = max(float(row["pressure"]) for row in csv.DictReader(file))
    assert peak == pytest.approx(flank.contact_pressure_max)


def test_a_herringbone_s_groove_is_left_blank():
    stated = design(20, 41, torque=5, helix_angle=25, herringbone=True)
    stated = changed(stated.with_gear(0, herringbone_gap=2), contact={"model": "slices"})
    pressure = pattern_figure(asymgear.analyze(stated).meshes[0].drive).axes[0]
    edges = [np.unique(own.get_coordinates()[..., 0])[[0, -1]] for own in pressure.collections]
    assert np.ravel(edges) == pytest.approx([-5, -1, 1, 5])


def test_the_report_has_the_bearings():
    parts = page._of_one_stage(SLICED, asymgear.rate(SLICED), {})
    assert ["Shaft of gear" in table for table in parts["Shafts and bearings"]] == [True, True]
