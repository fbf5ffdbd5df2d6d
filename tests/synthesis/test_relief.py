import dataclasses
import json
import math

import pytest
from hypothesis import given, settings, strategies as st

from asymgear import DesignError, Load, Modification, analyze, rate, suggest_relief
from asymgear.geometry.flank import Flank
from asymgear.synthesis.relief import suggest as relief
from asymgear.synthesis.relief.trials import levels, profile_slope_tolerance
from makers import changed, design, example, first_gear, gear, with_gears

PAIR = changed(example("pair"), contact={"model": "slices"})


def drive(stated, **contact):
    return analyze(changed(stated, contact=contact)).meshes[0].drive


@pytest.mark.slow
def test_the_overhung_pinion_loses_a_fifth_of_its_peak_pressure():
    stated = example("overhung")
    found = suggest_relief(stated)
    before, after = analyze(stated), analyze(found.design)
    old, new = before.meshes[0].drive, after.meshes[0].drive
    assert new.contact_model == "3d"
    assert new.contact_pressure_max < 0.8 * old.contact_pressure_max
    assert new.contact_pressure_max == pytest.approx(found.contact_pressure_max)
    assert new.transmission_error_um == pytest.approx(found.transmission_error_um)
    assert new.transmission_error_um < old.transmission_error_um
    assert after.verdict.torque_capacity >= before.verdict.torque_capacity


@pytest.mark.slow
def test_a_slope_for_bent_shafts_does_not_overload_the_light_torque():
    stated = changed(example("overhung"), contact={"model": "slices"})
    (way,) = suggest_relief(stated, torque_range=(120, 300)).directions
    heavy, _, light = (row.contact_pressure_max for row in way.torques)
    assert light < 1.01 * heavy < way.worst_pressure


def test_a_known_misalignment_is_ground_out():
    found = suggest_relief(changed(PAIR, contact={"misalignment_um": 30}))
    pinion, wheel = found.design.gears
    assert pinion.drive_flank.helix_slope_um == pytest.approx(-30, abs=1)
    assert (wheel.drive_flank, pinion.coast_flank) == (None, None)
    assert pinion.tip_relief_um == wheel.tip_relief_um == found.tip_relief_um > 0
    assert found.contact_pressure_max < 1.05 * drive(PAIR).contact_pressure_max
    depths = [depth for own in found.modifications for depth in own.modification.depths.values()]
    assert all(abs(depth) >= 1 and depth % 0.5 == 0 for depth in depths)


def test_the_worst_pressure_is_that_of_gears_made_with_those_errors():
    found = suggest_relief(with_gears(PAIR, accuracy_class=8), modify="flanks")
    (way,) = found.directions
    made = [
        drive(
            found.design,
            misalignment_um=way.helix_tolerance_um,
            profile_slope_error_um=sign * way.profile_tolerance_um,
        ).contact_pressure_max
        for sign in (1, -1)
    ]
    assert way.worst_pressure == pytest.approx(max(made), rel=0.01)
    assert way.worst_pressure < way.worst_pressure_before


@pytest.mark.slow
def test_a_range_of_torque_is_quieter_over_that_range():
    def errors(stated):
        loads = (changed(stated, load={"torque": torque}) for torque in (200, 120, 40))
        return [drive(own).transmission_error_um for own in loads]

    found = suggest_relief(PAIR, torque_range=(40, 200))
    rows = found.directions[0].torques
    assert [row.torque for row in rows] == pytest.approx([200, 120, 40])
    assert [row.transmission_error_um for row in rows] == pytest.approx(errors(found.design), 0.01)
    assert sum(errors(found.design)) < 0.9 * sum(errors(suggest_relief(PAIR).design))


@pytest.mark.slow
def test_each_loaded_direction_gets_a_shape_of_its_own():
    stated = changed(PAIR, load={"torque": 400, "coast_torque": 120})
    found = suggest_relief(stated)
    wheel = found.design.gears[1]
    assert wheel.drive_flank.tip_relief_um == found.tip_relief_um
    assert wheel.drive_flank.tip_relief_um > 1.5 * wheel.coast_flank.tip_relief_um > 0
    for way in found.directions:
        (row,) = way.torques
        assert row.transmission_error_um < 0.5 * row.transmission_error_before_um
    assert json.loads(json.dumps(found.to_dict()))["directions"][1]["direction"] == "coast"


@pytest.mark.slow
def test_an_idler_keeps_the_flank_of_its_other_mesh():
    chain = changed(design(21, 30, 45, torque=12), contact={"model": "slices"})
    first = suggest_relief(chain, 1, modify="flanks").design
    both = suggest_relief(first, 2, modify="flanks").design
    kept, new = (("drive_flank", "coast_flank"))[:: 1 if first.gears[1].drive_flank else -1]
    assert getattr(both.gears[1], kept) == getattr(first.gears[1], kept) is not None
    assert getattr(both.gears[1], new) is not None and both.gears[0] == first.gears[0]


def test_old_modifications_are_replaced_not_added_to():
    odd = PAIR.with_gear(0, crowning_um=25, drive_flank=Modification(helix_slope_um=40))
    found = suggest_relief(odd).design.gears[0]
    assert (found.drive_flank or Modification()).helix_slope_um == 0
    assert (found.crowning_um, found.coast_flank.crowning_um) == (0, 25)


def test_an_answer_that_costs_capacity_is_passed_over():
    weak, sound = with_gears(PAIR, crowning_um=60), with_gears(PAIR, tip_relief_um=5)
    answer, judged = relief._first_sound(PAIR, iter([weak, sound]), 10)
    assert answer == sound and "eased" in judged.warnings[0]
    answer, judged = relief._first_sound(PAIR, iter([weak]), 10)
    assert answer == PAIR and not judged.accepted and "nothing is changed" in judged.warnings[0]


def test_a_spectrum_is_weighted_by_its_hours():
    rows = [(100, 1000, 10), (90, 1000, 30), (70, 500, 10), (20, 1000, 50), (-50, 100, 1)]
    found = levels(Load(spectrum=rows), Flank.DRIVE, ())
    assert found == [pytest.approx(level) for level in [(1, 0.1), (0.85, 0.4), (0.2, 0.5)]]
    assert levels(Load(spectrum=rows), Flank.COAST, ()) == [(1, 1)]


def test_the_profile_slope_tolerance_follows_the_class():
    made = first_gear(gear(50, accuracy_class=7), module=4)
    assert profile_slope_tolerance(made) == round((0.4 * 4 + 0.2 + 4) * math.sqrt(2) ** 2)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"torque_range": (50,)}, "two torques"),
        ({"torque_range": (-5, 50)}, "torque_range"),
        ({"torque_range": (5, 1e8)}, "torque_range"),
        ({"torque_range": (5, 50), "modify": "tips"}, 'modify = "flanks"'),
        ({"modify": "all"}, '"flanks" or "tips"'),
    ],
)
def test_bad_requests_are_refused(keys, words):
    with pytest.raises(DesignError, match=words):
        suggest_relief(PAIR, **keys)


@pytest.mark.slow
@settings(max_examples=2, derandomize=True, deadline=None)
@given(st.integers(19, 40), st.sampled_from([0, 15, -25]), st.floats(-25, 25), st.floats(5, 40))
def test_shaping_never_costs_capacity(teeth, helix, misalignment, torque):
    stated = design(teeth, 53, angles=(27, 20), torque=torque, helix_angle=helix)
    stated = changed(stated, contact={"model": "slices", "misalignment_um": misalignment})
    found = suggest_relief(stated, modify="flanks")
    old, new = (rate(own).verdict.torque_capacity for own in (stated, found.design))
    assert new >= 0.995 * old
    assert dataclasses.replace(found.design, gears=stated.gears, contact=stated.contact) == stated
