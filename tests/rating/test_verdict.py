"""What must be true of every verdict."""

import dataclasses
import json

import numpy as np
import pytest
from hypothesis import assume, given, settings, strategies as st

from asymgear import DesignError, Load, LoadCase, Material, RatingOptions, analyze, rate
from asymgear.rating.iso6336.face_load import peak_over_mean
from makers import (
    case,
    changed,
    design,
    example,
    gear,
    hundredths,
    tenths,
    usual_angles,
    valid,
    with_gears,
)

MATERIALS = "case-hardened-steel nitrided-steel through-hardened-steel grey-iron PA66 POM PETG"


@st.composite
def loaded_designs(draw):
    """Between a tenth of their capacity and some times as much."""
    module, pinion = draw(st.sampled_from([1, 2.5, 6])), draw(st.integers(17, 40))
    material = draw(st.sampled_from(MATERIALS.split()))
    own = {"face_width": module * draw(st.integers(6, 20)), "material": material}
    own["accuracy_class"] = draw(st.integers(6, 9))
    own["tip_relief_um"] = module * draw(st.sampled_from([0, 0, 4, 12]))
    first = gear(
        pinion,
        shift=draw(hundredths(0, 0.4)),
        crowning_um=module * draw(st.sampled_from([0, 0, 2, 10])),
        **own,
    )
    mates = [
        [gear(pinion + 23, **own)],
        [gear(pinion + 50, internal=True, addendum=0.8, **own)],
        [gear(30, rack=True, **own)],
        [gear(pinion + 5, **own), gear(pinion + 12, **own)],
    ]
    line_load = module * draw(st.sampled_from([10, 40, 120])) / (1 + 19 * first.material.plastic)
    torque = 1e-3 * line_load * own["face_width"] * module * pinion / 2
    stated = design(
        first,
        *draw(st.sampled_from(mates)),
        module=module,
        angles=draw(usual_angles),
        helix_angle=draw(st.sampled_from([0, 0, 8, 20])),
        load=Load(
            torque=torque,
            coast_torque=torque * draw(st.sampled_from([0, 0, 0.6])),
            speed=draw(st.sampled_from([30, 300, 1000])),
            life=draw(st.sampled_from([10, 2000])),
        ),
    )
    valid(stated)
    return stated


def reserves(stated):
    result = rate(stated)
    assume(not any("resonance" in warning for warning in result.warnings))
    checks = result.verdict.checks
    return {(c.mode, c.gear, c.mesh, c.flank): c.reserve for c in checks}


def scaled(stated, factor):
    load = stated.load
    both = {"torque": factor * load.torque, "coast_torque": factor * load.coast_torque}
    return changed(stated, load=both)


WORSE = {
    "torque": lambda d, step: scaled(d, 1 + step),
    "class": lambda d, step: with_gears(d, accuracy_class=d.gears[0].accuracy_class + 1),
    "misalignment": lambda d, step: changed(d, contact={"misalignment_um": -40 * step}),
    "errors": lambda d, step: changed(d, contact={"profile_form_error_um": 40 * step}),
    "life": lambda d, step: changed(d, load={"life": d.load.life * (1 + 30 * step)}),
}


@pytest.mark.parametrize("what", WORSE)
@given(stated=loaded_designs(), step=tenths(0.1, 1.5))
def test_a_harder_duty_or_a_worse_gear_never_improves_the_verdict(what, stated, step):
    before, after = reserves(stated), reserves(WORSE[what](stated, step))
    assert min(after.values()) <= min(before.values()) * (1 + 1e-9)
    assert [key for key in before if before[key] < 1 <= after[key]] == []


@given(loaded_designs())
def test_less_data_is_never_green(stated):
    unknown = Material(kind="plastic", youngs_modulus=3000, bending_limit=30)
    verdict = rate(stated.with_gear(1, material=unknown)).verdict
    assert not verdict.passes and verdict.torque_capacity is None and verdict.life is None
    assert "Holds" not in verdict.text and "can carry" not in verdict.text


@given(loaded_designs())
def test_status_checks_capacity_and_life_agree(stated):
    result = rate(stated)
    verdict = result.verdict
    json.dumps(result.to_dict(), allow_nan=False)
    assert verdict.passes == (verdict.status == "holds") == verdict.text.startswith("Holds")
    assert verdict.passes == all(c.safety >= c.required_safety for c in verdict.checks)
    assert verdict.passes == (verdict.torque_capacity >= stated.load.torque)
    assert verdict.passes == (verdict.life >= stated.load.life)
    if verdict.torque_capacity > 1e-6:
        share = verdict.torque_capacity / stated.load.torque
        assert rate(scaled(stated, 0.999 * share)).verdict.passes
        assert not rate(scaled(stated, 1.001 * share)).verdict.passes


@settings(max_examples=20)
@given(loaded_designs(), st.sampled_from([0, 0, 25]))
def test_no_figure_of_the_analysis_contradicts_the_verdict(stated, misalignment):
    stated = changed(stated, contact={"misalignment_um": misalignment, "model": "slices"})
    result = analyze(stated)
    assert result.verdict.torque_capacity <= rate(stated).verdict.torque_capacity * (1 + 1e-5)
    for mesh in result.meshes:
        for flank in mesh.drive, mesh.coast:
            if flank.loaded:
                assert np.all(np.array(flank.root_stress) >= np.array(flank.root_stress_fe) - 1e-6)
                assert not (result.verdict.passes and flank.known_wear.worn_out)


def test_where_the_standard_itself_rewards_more_torque():
    """Under 100 N/mm its resonance band widens, so more load can take a mesh out of it."""
    light = design(gear(25, 20), gear(75, 20), module=2, torque=10, speed=12000)
    first, second = (rate(scaled(light, factor)) for factor in (1, 2))
    assert any("resonance" in text for text in first.warnings)
    assert not any("resonance" in text for text in second.warnings)
    assert second.meshes[0].drive.load_factors.dynamic < first.meshes[0].drive.load_factors.dynamic


def test_where_the_standard_itself_rewards_a_coarser_class():
    """Only up to class 5 does KV count the relief, and so the harm of too much of it."""
    light = design(25, 75, module=2, torque=20, speed=6000)
    fine, coarse = (
        rate(with_gears(light, tip_relief_um=60, accuracy_class=n)).verdict.safety for n in (5, 6)
    )
    assert coarse > fine


@given(tenths(0, 12), tenths(0, 6))
def test_the_face_load_is_that_of_a_row_of_springs(tilt, crowning):
    across = np.linspace(-1, 1, 4001)
    gap = tilt * across / 2 + crowning * across**2
    loads = np.maximum(peak_over_mean(tilt, crowning) - (gap - gap.min()), 0)
    assert (loads[1:] + loads[:-1]).mean() / 2 == pytest.approx(1, abs=1e-4)


def test_finite_elements_count_a_misalignment_once():
    stated = changed(case("misaligned"), rating={"root_stress": "finite-elements"})
    flank = analyze(stated).meshes[0].drive
    formula = rate(case("misaligned")).meshes[0].drive
    assert flank.load_factors.face_root < 1.15 < 2 < formula.load_factors.face_root
    assert flank.root_stress_fe[0] < flank.root_stress[0] < 1.2 * flank.root_stress_fe[0]


def test_a_relief_deeper_than_the_deflection_costs_strength():
    plain = design(gear(30, 30), gear(60, 30), module=3, torque=500)
    deep = with_gears(plain, tip_relief_um=300, tip_relief_length=6, tip_relief_shape="linear")
    assert rate(deep).verdict.torque_capacity < 0.85 * rate(plain).verdict.torque_capacity


def test_a_plastic_feels_a_stated_misalignment():
    plain = design(gear(25, material="POM"), 25, module=2, torque=2, speed=100)
    tilted = changed(plain, contact={"misalignment_um": 300})
    assert rate(tilted).lowest("safety_root") < 0.7 * rate(plain).lowest("safety_root")


def test_dry_metal_needs_a_wear_coefficient():
    dry = changed(design(25, 50, torque=1, speed=100), lubricant={"lubrication": "dry"})
    assert rate(dry).verdict.status == "incomplete"
    measured = with_gears(dry, material=Material(wear_coefficient=1e-13))
    assert (rate(measured).verdict.status, rate(measured).verdict.mode) == ("fails", "wear")


def test_a_torque_on_flanks_that_do_not_meet_fails():
    verdict = rate(changed(example("one-way"), load={"coast_torque": 1})).verdict
    assert (verdict.status, verdict.mode, verdict.flank) == ("fails", "contact ratio", "coast")


def test_the_shaft_is_an_assumption_until_it_is_stated():
    plain = design(gear(25, 40), gear(50, 40), module=2, torque=150)
    assert any("shaft is unknown" in text for text in rate(plain).verdict.assumptions)
    factors = []
    for offset in 0, 25, 80:
        shaft = {"bearing_span": 100, "pinion_offset": offset, "shaft_diameter": 35}
        result = rate(changed(plain, rating=shaft))
        assert not any("shaft is unknown" in text for text in result.verdict.assumptions)
        factors.append(result.meshes[0].drive.load_factors.face_contact)
    assert factors == sorted(set(factors))
    with pytest.raises(DesignError, match="pinion_offset = 80"):
        RatingOptions(shaft_layout="overhung")


PAIR = design(gear(25, 30), gear(50, 30), module=3, torque=300)


def under(*rows, **load):
    rows = tuple(LoadCase(torque=t, speed=n, hours=h) for t, n, h in rows)
    return dataclasses.replace(PAIR, load=Load(spectrum=rows, **load))


def test_a_peak_is_set_against_the_static_strength():
    assert any(gap.mode == "static overload" for gap in rate(PAIR).verdict.not_checked)
    flank = rate(changed(PAIR, load={"peak_torque": 900})).meshes[0].drive
    at_peak = rate(changed(PAIR, load={"torque": 900})).meshes[0].drive
    assert flank.safety_static_contact[0] == pytest.approx(1.6 * 1500 / at_peak.contact_stress[0])
    assert rate(changed(PAIR, load={"peak_torque": 3000})).verdict.mode.startswith("static")


def test_a_spectrum_of_one_load_is_that_load_however_it_is_split():
    steady = rate(changed(PAIR, load={"life": 100})).meshes[0].drive
    for rows in [(300, 1500, 100)], [(300, 1500, 30), (0, 3000, 500), (300, 1500, 70)]:
        flank = rate(under(*rows)).meshes[0].drive
        assert flank.safety_contact == pytest.approx(steady.safety_contact)
        assert flank.safety_root == pytest.approx(steady.safety_root)


def test_miners_sum_is_one_at_the_safety():
    """Each row alone has a life; the hours over those lives add up."""
    rows = (520, 500, 20), (470, 1000, 60), (430, 1500, 300)
    alone = [rate(under(row)).meshes[0].drive.life_contact[0] for row in rows]
    damage = sum(row[2] / life for row, life in zip(rows, alone, strict=True))
    flank = rate(under(*rows)).meshes[0].drive
    assert flank.life_contact[0] == pytest.approx(380 / damage)
    limit = changed(under(*rows), rating={"minimum_safety_contact": flank.safety_contact[0]})
    assert rate(limit).meshes[0].drive.life_contact[0] == pytest.approx(380, rel=1e-4)


def test_a_spectrum_loads_both_directions_and_stands_still():
    result = rate(under((300, 1500, 100), (-200, 500, 10), (-2500, 0, 1)))
    assert result.meshes[0].coast.loaded and result.meshes[0].coast.torque == 200
    assert result.verdict.flank == "coast" and result.verdict.mode.startswith("static")
    backwards = rate(under((-300, 1500, 100)))
    assert backwards.verdict.passes and not backwards.meshes[0].drive.loaded


def test_a_stated_life_repeats_a_spectrum():
    repeated, long = rate(under((300, 1500, 10), life=5000)), rate(under((300, 1500, 5000)))
    assert repeated.verdict.text == long.verdict.text


def test_a_long_spectrum_is_classed_on_the_safe_side(monkeypatch):
    random = np.random.default_rng(1)
    rows = zip(random.uniform(50, 450, 300), random.uniform(900, 1500, 300), [3] * 300, strict=True)
    stated = under(*rows)
    classed = rate(stated).lowest("safety_contact")
    monkeypatch.setattr("asymgear.loads.cases._MOST_CASES", 1000)
    exact = rate(changed(stated, load={"reversals": 1})).lowest("safety_contact")
    assert 0.98 * exact < classed <= exact


def test_one_side_of_an_idler_sums_the_damage_of_both_its_meshes():
    load = Load(torque=60, speed=1500, life=20)
    one_way, both = (
        rate(design(25, 25, 25, module=2, load=dataclasses.replace(load, coast_torque=torque)))
        for torque in (0, 60)
    )
    first, second = one_way.meshes[0].drive, both.meshes[0].drive
    assert second.safety_contact[0] == pytest.approx(first.safety_contact[0])
    assert second.life_contact[1] == pytest.approx(first.life_contact[1] / 2, rel=1e-3)
