import dataclasses
import math

import pytest
from hypothesis import given, strategies as st

from asymgear import Load, Lubricant, Material, RatingOptions, analyze, rate
from makers import design, example, gear, helices, hundredths, usual_angles, valid

PAIR = example("pair")


def with_load(stated, **changes):
    return dataclasses.replace(stated, load=dataclasses.replace(stated.load, **changes))


@given(
    usual_angles,
    hundredths(0, 0.4),
    helices,
    st.sampled_from([{}, {"internal": True, "addendum": 0.8}, {"rack": True}]),
)
def test_pitch_stress_and_forces_follow_the_closed_form(angles, shift, helix, form):
    stated = design(
        gear(21, 12, shift),
        gear(63, 10, **form),
        module=2,
        angles=angles,
        helix_angle=helix,
        torque=30,
    )
    valid(stated)
    result = rate(stated)
    for flank, normal in zip((result.meshes[0].drive, result.meshes[0].coast), angles, strict=True):
        transverse = math.atan(math.tan(math.radians(normal)) / math.cos(math.radians(helix)))
        working = math.radians(flank.working_pressure_angle)
        diameter = result.gears[0].reference_diameter * math.cos(transverse) / math.cos(working)
        ratio = 1 if "rack" in form else 2 / 3 if form else 4 / 3
        slant = math.cos(math.asin(math.sin(math.radians(helix)) * math.cos(math.radians(normal))))
        exact = (
            189.812
            * 2
            / diameter
            * math.sqrt(2 * 30e3 * slant / (10 * math.sin(2 * working)) * ratio)
        )
        assert flank.contact_stress_pitch == pytest.approx(exact, rel=1e-5)
        assert flank.forces.radial == pytest.approx(60e3 / diameter * math.tan(working))


def test_swapping_the_angles_swaps_the_flanks():
    first, second = (
        rate(design(gear(19, shift=0.3), 47, angles=a, helix_angle=10, torque=9)).meshes[0]
        for a in ((31, 18), (18, 31))
    )
    for key in (
        "form_factor_tip",
        "root_stress_nominal",
        "safety_contact",
        "safety_root",
        "specific_sliding",
    ):
        assert getattr(first.drive, key) == pytest.approx(getattr(second.coast, key))


def test_a_pair_is_rated_alike_from_either_gear():
    for mate in gear(60), gear(60, internal=True, addendum=0.8):
        usual = rate(design(20, mate, module=2, torque=40, speed=900)).meshes[0].drive
        turned = rate(design(mate, 20, module=2, torque=120, speed=300)).meshes[0].drive
        assert turned.safety_contact[::-1] == pytest.approx(usual.safety_contact)
        assert turned.safety_root[::-1] == pytest.approx(usual.safety_root)


@pytest.mark.parametrize("name", ["pair", "chain", "planetary", "printed-herringbone"])
def test_at_its_capacity_and_at_its_life_a_design_just_holds(name):
    stated = example(name)
    verdict = rate(stated).verdict
    at_limit = rate(with_load(stated, torque=verdict.torque_capacity)).verdict
    assert at_limit.safety == pytest.approx(at_limit.required_safety, rel=1e-4)
    overloaded = with_load(stated, torque=1.03 * verdict.torque_capacity)
    life = rate(overloaded).verdict.life
    assert not rate(overloaded).verdict.passes and life < stated.load.life
    if name != "printed-herringbone":  # whose limits do not depend on the cycles
        shorter = rate(with_load(overloaded, life=life)).verdict
        assert shorter.safety == pytest.approx(shorter.required_safety, rel=1e-6)


def test_the_coast_flank_counts_only_with_a_duty_of_its_own():
    assert rate(PAIR).verdict.flank == "drive"
    assert rate(with_load(PAIR, coast_torque=200)).verdict.flank == "coast"
    brief = rate(with_load(PAIR, coast_torque=200, coast_life=1))
    assert brief.verdict.flank == "drive" and brief.meshes[0].coast.load_cycles[0] == 90000


def test_an_idler_is_weaker_by_reversed_bending():
    pair, chain = (
        rate(design(*teeth, module=2, torque=40)).meshes[0].drive
        for teeth in ((20, 30), (20, 30, 40))
    )
    assert chain.safety_root == pytest.approx((pair.safety_root[0], 0.7 * pair.safety_root[1]))


def test_stated_factors_replace_computed_ones():
    options = RatingOptions(
        dynamic_factor=1.1,
        face_load_factor=1.2,
        face_load_factor_root=1.3,
        transverse_load_factor=1.4,
    )
    flank = (
        rate(with_load(dataclasses.replace(PAIR, rating=options), application_factor=1.5))
        .meshes[0]
        .drive
    )
    assert flank.root_stress[0] == pytest.approx(
        flank.root_stress_nominal[0] * 1.5 * 1.1 * 1.3 * 1.4
    )
    assert flank.contact_stress[1] == pytest.approx(
        flank.contact_stress_nominal * math.sqrt(1.5 * 1.1 * 1.2 * 1.4)
    )


def test_rating_on_finite_elements():
    flank = (
        analyze(dataclasses.replace(PAIR, rating=RatingOptions(root_stress="finite-elements")))
        .meshes[0]
        .drive
    )
    assert flank.root_stress == pytest.approx(
        [stress * flank.load_factors.root for stress in flank.root_stress_fe]
    )


@pytest.mark.parametrize(
    ("kind", "limit"),
    [
        ("POM", 26 - 0.0025 * 50**2 + 400 * 1e6**-0.2),
        ("PA66", 30 - 11 + (4600 - 900 * 50**0.3) / 100),
    ],
)
def test_plastics_follow_vdi_2736(kind, limit):
    load, oil = (
        Load(torque=2, speed=100, life=1e6 / 6000),
        Lubricant(lubrication="oil", temperature=50),
    )
    result = rate(design(gear(25, material=kind), 25, module=2, load=load, lubricant=oil))
    flank = result.meshes[0].drive
    stress = (
        2000
        / 25
        / 20
        * flank.form_factor_tip[0]
        * flank.notch_factor_tip[0]
        * (0.25 + 0.75 / flank.contact_ratio)
    )
    assert flank.safety_root[0] == pytest.approx(2 * limit / stress, rel=1e-3)
    assert (
        (flank.safety_contact[0] is None)
        == (kind == "POM")
        == any(gap.mode == "pitting" for gap in result.verdict.not_checked)
    )


def test_dry_plastic_heats_up_and_unknown_plastic_is_incomplete():
    slow, fast = (
        rate(design(gear(25, material="POM"), 25, module=2, torque=5, speed=n)).meshes[0].drive
        for n in (10, 3000)
    )
    assert 25 < slow.flank_temperature[0] < fast.flank_temperature[0]
    unknown = gear(25, material=Material(kind="plastic", youngs_modulus=3000))
    assert rate(design(unknown, unknown, torque=0.1)).verdict.status == "incomplete"


@pytest.mark.parametrize(
    ("stated", "warning"),
    [
        (design(30, 40, angles=(38, 20), torque=30), "root formulas are used at 38"),
        (design(30, 40, helix_angle=35, torque=30), "helix angle"),
        (design(gear(200, cutter_tip_radius=0.01), 60, torque=200), "notch parameter"),
        (design(gear(30, bore=26.5), 40, torque=30), "rim is thinner"),
        (with_load(PAIR, speed=8000), "main resonance"),
    ],
)
def test_a_method_outside_its_range_warns(stated, warning):
    assert any(warning in text for text in rate(stated).warnings)
    assert rate(PAIR).warnings == []
