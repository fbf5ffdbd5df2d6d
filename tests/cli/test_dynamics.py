"""What the terminal, the CSV files and the pictures show of a train's dynamics."""

import csv
import re
import sys

import numpy as np
import pytest

import asymgear
from asymgear import cli
from asymgear.layout import lay_out
from asymgear.report import display
from asymgear.report.figures.modal import campbell_figure, shapes_figure
from asymgear.report.tables.vibration import dynamics_tables
from makers import changed, design, gear

GEARS = gear(26, 20, bearing_stiffness=100), gear(22, 20), gear(70, 20, addendum=0.8)
SET = changed(
    design(*GEARS, kind="planetary", planets=4, module=2, torque=200),
    carrier={"pin_errors_um": (10, 0, 0, 0)},
    dynamics={"steps": 3},
    contact={"model": "slices"},
)


@pytest.fixture(scope="module")
def swept():
    return asymgear.sweep_speeds(SET)


def test_the_terminal_and_its_files(swept, monkeypatch, capfd, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(asymgear, "sweep_speeds", lambda *_: swept)
    asymgear.save_design(SET, "set.toml")
    line = "asymgear dynamics set.toml --plot campbell.svg --csv . --units inch"
    monkeypatch.setattr(sys, "argv", line.split())
    with pytest.raises(SystemExit) as stop:
        cli.main()
    out = capfd.readouterr().out
    assert stop.value.code == 0 and "<svg" in (tmp_path / "campbell.svg").read_text("utf-8")
    assert re.search(rf"{swept.natural_frequencies[-1]:.0f} +{swept.modes[-1].kind}", out)
    assert "[lbf]" in out and not re.search(r"\[(N|MPa|µm|kg)\]", out)
    # With 26 teeth, neighbours mesh half a cycle apart, so odd harmonics only move planets.
    assert re.search(r"\n +2 +90 +0\.500 ", out)
    assert re.search(r"\n +1 +1–2, 2–3 +planet +rotational, translational\n", out)
    assert sum(map(float, re.findall(r"([\d.]+)%\n", out))) == pytest.approx(100, abs=0.2)

    def column(name, key):
        with (tmp_path / f"{name}.csv").open(encoding="utf-8") as file:
            return [float(row[key]) for row in csv.DictReader(file)]

    assert column("modes", "frequency") == swept.natural_frequencies
    assert column("campbell", "speed") == [own.speed for own in swept.campbell.crossings]
    assert column("bearings", "planet1") == list(swept.bearings[1].highest_force)
    assert column("mesh1-planets", "lag") == pytest.approx([0, 0.5, 0, 0.5])
    assert column("planet-harmonics", "net_torque")[:2] == pytest.approx([0, 1])


def test_every_crossing_is_drawn_on_a_harmonic_and_a_mode(swept):
    (axis,) = campbell_figure(swept.modes, swept.campbell).axes
    speeds, frequencies = np.vstack([own.get_offsets() for own in axis.collections]).T
    mesh_frequency = 26 * 70 / (26 + 70) * speeds / 60
    assert set(np.round(frequencies / mesh_frequency, 9)) == {1, 2, 3}
    assert set(frequencies) <= set(swept.natural_frequencies)
    assert axis.get_xlim()[0] < min(*speeds, SET.load.speed) < max(speeds) < axis.get_xlim()[1]


def test_a_planet_mode_is_drawn_with_the_sun_at_rest(swept):
    (axis,) = shapes_figure(swept.modes).axes
    row = [mode.kind for mode in swept.modes].index("planet")
    names = [label.get_text() for label in axis.get_xticklabels()]
    bars = zip(names, axis.containers[row], strict=True)
    assert {name[:6] for name, bar in bars if abs(bar.get_height()) > 1e-6} == {"planet"}


def test_kv_stands_beside_the_simulated_factor_with_a_word(swept):
    rating = asymgear.rate(SET)
    (table,) = (own for own in dynamics_tables(lay_out(SET), swept, rating) if "KV" in own.note)
    (row,) = (own for own in display.table(table).rows if own[0].startswith("KV"))
    assert row[1:] == [f"{mesh.drive.load_factors.dynamic:.3g}" for mesh in rating.meshes]
