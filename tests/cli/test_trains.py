"""The reading commands on gearboxes, stepped planets, split rings and unequal spacing."""

import dataclasses
import json
import re
import sys

import pytest

import asymgear
from asymgear import Design, Load, cli, rate, stage_design
from asymgear.analysis.advice import best_change
from asymgear.layout import lay_out
from asymgear.mending.changes import with_stage
from asymgear.report.tables.overview import overview
from asymgear.report.tables.ratings import rating_tables
from asymgear.report.tables.stages import stages_table
from asymgear.synthesis.symmetric import best_symmetric
from makers import REPO, changed, design, example, gear, with_gears


@pytest.fixture
def run(monkeypatch, capfd, tmp_path):
    """Returns the exit code, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def call(line):
        words = [str(REPO / "examples" / w) if w.endswith(".toml") else w for w in line.split()]
        monkeypatch.setattr(sys, "argv", ["asymgear", *words])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, *capfd.readouterr()

    return call


def gearbox(*stages, torque=None):
    return Design(kind="gearbox", stages=stages, load=Load(torque=torque, speed=1200))


def stage(*gears, **more):
    return design(*gears, load=Load(), **more)


@pytest.mark.parametrize("name", ["two-stage", "stepped-planetary", "split-ring"])
def test_the_examples_hold_and_mesh_well(name):
    assert rate(example(name)).verdict.passes and not lay_out(example(name)).warnings


def test_the_table_of_stages_follows_the_teeth():
    stated = gearbox(stage(20, 60), stage(20, 80, module=2), torque=5)
    rating = rate(stated)
    table = stages_table(stated, rating)
    assert [row[1:4] for row in table.rows] == [["-3", "400", "15"], ["-4", "100", "60"]]
    allowed = min(float(row[-1]) for row in table.rows)
    assert allowed == pytest.approx(rating.verdict.torque_capacity, rel=1e-3)
    assert {row.where[:7] for row in overview(rating).checks} == {"stage 1", "stage 2"}


def test_a_gearbox_without_a_load_shows_each_stage():
    stated = gearbox(stage(20, 60), stage(20, gear(20, rack=True)))
    titles = [table.title for table in rating_tables(stated, rate(stated))]
    assert {"Stage 1 – Design", "Stage 2 – Materials"} <= set(titles)


def test_a_mesh_of_the_second_row_is_named_by_its_own_gears():
    stated = example("stepped-planetary")
    stated = stated.with_gear(2, addendum=0.5).with_gear(3, addendum=0.5)
    rating = rate(stated)
    assert overview(rating).checks[0].where == "second planet / ring"
    assert "on second planet and ring" in best_change(stated, rating.verdict)


def test_each_failing_stage_gets_a_change_that_does_what_it_says():
    stated = gearbox(stage(20, 60), stage(20, 60, module=1.5), torque=25)
    advice = best_change(stated, rate(stated).verdict)
    found = re.findall(r"In stage (\d), module = ([\d.]+) takes the lowest safety against"
                       r" ([a-z ]+) from \S+ to (\d+\.\d+)", advice)  # fmt: skip
    assert sorted(item[0] for item in found) == ["1", "2"]
    for number, module, mode, promised in found:
        own = dataclasses.replace(stage_design(stated, int(number)), module=float(module))
        checks = rate(with_stage(stated, int(number), own)).verdict.checks
        lowest = min(c.safety for c in checks if (c.stage, c.mode) == (int(number), mode))
        assert lowest == pytest.approx(float(promised), abs=0.01)


def test_missing_data_is_named_with_its_stage():
    dry = changed(stage(20, 60, module=2), lubricant={"lubrication": "dry"})
    stated = gearbox(stage(20, 60), dry, torque=0.5)
    rating = rate(stated)
    assert rating.verdict.status == "incomplete"
    assert "gear 1 of stage 2" in best_change(stated, rating.verdict)
    assert "gear 1 in stage 2" in overview(rating).notes["Not checked"][0]
    assert "incomplete" in stages_table(stated, rating).rows[1]


def test_unequal_spacing_shows_its_angles_and_force():
    stated = design(20, 25, gear(71, addendum=0.8), kind="planetary", torque=5)
    rows = {row[1]: row[3] for row in rating_tables(stated, rate(stated))[0].rows}
    assert rows["Planets stand at"] == "0 / 118.68 / 241.32"  # 30 and 61 of 91 places
    assert float(rows["Unbalanced force on the sun"]) > 0


def test_commands_on_one_gear_take_a_stage(run, tmp_path):
    code, _, error = run("measure two-stage.toml")
    assert code == 2 and "--stage 1 to 2" in error
    assert run("measure pair.toml --stage 2")[0] == 2
    measured = json.loads(run("measure two-stage.toml --stage 2 --gear 2 --json")[1])
    assert measured["cutter"]["module"] == 2.5
    assert run("calculix two-stage.toml --stage 2 -o deck.inp")[0] == 0
    assert "*ELEMENT" in (tmp_path / "deck.inp").read_text()


@pytest.mark.slow
def test_curves_are_written_for_each_stage(run, tmp_path):
    analysed = json.loads(run("analyze two-stage.toml --csv out --json")[1])
    first, second = (own["efficiency"] for own in analysed["stages"])
    assert analysed["efficiency"] == pytest.approx(first * second)
    asymgear.save_design(changed(example("two-stage"), dynamics={"steps": 4}), "quick")
    assert re.search("mesh 3–4\n.*\n.*stage 2, mesh 1–2\n", run("dynamics quick --csv out")[1])
    names = {path.name for path in (tmp_path / "out").iterdir()}
    assert {"stage1-mesh1-drive-path.csv", "mesh2-sweep.csv", "modes.csv"} <= names


@pytest.mark.slow
def test_the_report_of_a_gearbox_has_one_verdict_and_every_stage(tmp_path, hasty):
    first = stage(20, 41, angles=(26, 20), name="<i>fast")
    second = dataclasses.replace(example("split-ring"), load=Load(), coast_pressure_angle=None)
    stated = changed(gearbox(first, second, torque=0.5), dynamics={"steps": 4})
    asymgear.write_report(stated, tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert page.count('class="verdict') == 1 and "<i>" not in page
    assert page.count("What did asymmetry buy?") == 2 and "The whole train" in page
    assert "Dynamics: mesh 6–7, which is stage 2, mesh 4–5" in page and "mesh 5–6" not in page
    assert page.count("<h3>Natural frequencies") == page.count("<h3>Planets") == 1
    assert first.gears[0].material.description in page


@pytest.mark.slow
def test_symmetric_rivals_keep_both_modules_and_the_centre_distance():
    stated = with_gears(example("stepped-planetary"), bore=0)
    stated = stated.with_gear(2, teeth=18).with_gear(3, teeth=70)
    stated = dataclasses.replace(stated, second_module=2, helix_angle=8)
    own, rival = lay_out(stated), lay_out(best_symmetric(stated))
    assert [g.plan.module for g in rival.gears] == [1.5, 1.5, 2, 2]
    assert rival.meshes[1].center_distance == pytest.approx(own.meshes[0].center_distance)
    assert rival.stages[0].coast_pressure_angle == rival.design.drive_pressure_angle
