"""The designing commands on stepped planets, split rings and gearboxes."""

import dataclasses
import json
import math
import subprocess
import sys

import pytest

import asymgear
from asymgear import DesignError, ToothCountRequest, find_tooth_counts, mend, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.synthesis.proportions import fit_proportions, forward_contact_ratio, interferes
from asymgear.synthesis.tooth_sets import tooth_sets
from makers import design, example


def wolfrom():
    return mend(design(15, 18, 51, 18, 54, kind="split-ring", backlash=0.05, torque=0.2)).design


def stepped():
    more = {"second_module": 1.25, "backlash": 0.05, "torque": 3, "angles": (26, 20)}
    return mend(design(18, 36, 20, 63, kind="stepped-planetary", **more)).design


@pytest.mark.parametrize(
    "asked",
    [
        {"kind": "split-ring", "ratio": 80},
        {"kind": "split-ring", "ratio": -150, "second_module": "free", "planets": 4},
        {"kind": "stepped-planetary", "ratio": 14, "second_module": 1.25},
        {"kind": "stepped-planetary", "ratio": -9, "held": "carrier"},
        {"kind": "stepped-planetary", "ratio": 1.2, "held": "sun", "second_module": "free"},
    ],
)
def test_found_sets_have_their_ratio_backlash_and_no_warnings(asked):
    found = find_tooth_counts(ToothCountRequest(**asked, count=3, largest_ring=90)).sets
    assert len(found) == 3 and found[0].alike_planets
    for row in found:
        assert rate(row.design).ratio == pytest.approx(row.ratio)
        assert row.ratio == pytest.approx(asked["ratio"], rel=0.0101)
        assert row.equally_spaced and row.ring_diameter <= 90.001
        assert row.design.backlash > 0 and not lay_out(row.design).doubts


def test_stepped_sets_are_all_listed_with_alike_planets_first():
    request = ToothCountRequest(kind="stepped-planetary", ratio=7, largest_ring=70, planets=4)
    expected = {
        (sun, planet, second, ring): (sun * second + ring * planet) % (4 * math.gcd(planet, second))
        for sun in range(12, 47)
        for planet in range(12, (70 - sun) // 2 + 1)
        for second in range(12, 36)
        for ring in range(sun + planet + second - 1, min(sun + planet + second + 2, 71))
        if abs((1 + planet * ring / (sun * second)) / 7 - 1) <= 0.01
        if (sun + planet) * math.sin(math.pi / 4) > max(planet, second) + 2
    }
    found = [teeth for teeth, _ in tooth_sets(request)]
    assert len(found) > 3 and set(found) == set(expected)
    assert found == sorted(found, key=lambda teeth: bool(expected[teeth]))


def test_a_split_rings_efficiency_is_that_of_the_closed_form():
    """With the power through the three meshes written out by hand, for a positive ratio."""
    request = ToothCountRequest(kind="split-ring", ratio=100, count=1, friction=0.1)
    (row,) = find_tooth_counts(request).sets
    inner, held, outer = (
        1 - 0.1 * mesh.path_of_contact(Flank.DRIVE).loss_factor()
        for mesh in lay_out(row.design).meshes
    )
    sun, planet, ring, second, last = row.teeth
    first, rings = ring / sun, ring * second / (planet * last)
    wanted = (1 + inner * held * first) * (1 - rings) / ((1 + first) * (1 - held * outer * rings))
    assert row.efficiency == pytest.approx(wanted)
    assert 0 < row.efficiency_backward < row.efficiency and not row.locks
    rough = find_tooth_counts(dataclasses.replace(request, friction=0.5)).sets[0]
    assert rough.locks and rough.efficiency < 0.5


def test_unequal_spacing_is_offered_only_on_request():
    request = ToothCountRequest(ratio=4.7, count=2)
    assert all(row.equally_spaced for row in find_tooth_counts(request).sets)
    first = find_tooth_counts(dataclasses.replace(request, unequal_spacing=True)).sets[0]
    assert first.teeth == (20, 27, 74) and not first.equally_spaced
    assert ["unequally" in doubt for doubt in lay_out(first.design).doubts] == [True]


def test_a_set_of_another_kind_lends_its_angles_and_load():
    like = stepped()
    request = ToothCountRequest(
        kind="split-ring", ratio=60, count=1, module=like.module, largest_ring=99 * like.module
    )
    found = find_tooth_counts(request, like).sets[0].design
    assert (found.drive_pressure_angle, found.load) == (like.drive_pressure_angle, like.load)


@pytest.mark.parametrize(
    ("asked", "advice"),
    [
        ({"ratio": -5}, "use ratio = 5"),
        ({"ratio": 0}, "1.01"),
        ({"ratio": 5, "second_module": 2}, "leave second_module out"),
        ({"ratio": 50, "kind": "split-ring", "held": "sun"}, 'held = "ring"'),
        ({"ratio": 9000, "kind": "split-ring", "largest_ring": 40}, "raise tolerance"),
    ],
)
def test_requests_that_cannot_be_met(asked, advice):
    with pytest.raises(DesignError, match=advice):
        find_tooth_counts(ToothCountRequest(**asked))


@pytest.mark.parametrize("make", [wolfrom, stepped])
def test_proportions_are_fitted_to_both_rows(make):
    train = lay_out(fit_proportions(make(), 1.25))
    assert forward_contact_ratio(train) == pytest.approx(1.25, abs=0.06) and not interferes(train)


@pytest.mark.slow
def test_the_second_row_is_balanced_relieved_and_optimised():
    stated = wolfrom()
    balanced = asymgear.balance(stated, "center-distance", mesh=3)
    assert balanced.root_stress_fe[0] == pytest.approx(balanced.root_stress_fe[1], rel=0.01)
    assert not interferes(lay_out(balanced.design))
    relief = asymgear.suggest_relief(stepped(), 2)
    assert [gear.tip_relief_um > 0 for gear in relief.design.gears] == [False, False, True, True]
    assert relief.transmission_error_um < relief.transmission_error_before_um / 2
    assert max(asymgear.optimize(stepped(), "cutter").gears[2].reduction) > 0


@pytest.mark.slow
def test_a_stage_is_improved_within_its_gearbox(tmp_path):
    stated = example("two-stage")
    with pytest.raises(DesignError, match="give stage = 1 to 2"):
        asymgear.suggest_relief(stated)
    result = asymgear.suggest_relief(stated, stage=2)
    alone = asymgear.suggest_relief(asymgear.stage_design(stated, 2))
    assert asymgear.stage_design(result.design, 2) == alone.design
    assert result.design.stages[0] == stated.stages[0] and result.design.load == stated.load
    assert {check.stage for check in result.verdict.checks} == {1, 2}
    assert fit_proportions(stated, stage=1).stages[1] == stated.stages[1]
    asymgear.save_design(stated, path := tmp_path / "box.toml")
    command = [
        sys.executable,
        "-m",
        "asymgear",
        "relief",
        path,
        "--stage",
        "2",
        "--json",
        "-o",
        path,
    ]
    run = subprocess.run(command, capture_output=True, check=True)
    assert json.loads(run.stdout)["tip_relief_um"] == result.tip_relief_um
    assert asymgear.load_design(path) == result.design
