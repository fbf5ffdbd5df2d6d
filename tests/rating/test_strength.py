import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given, strategies as st

from asymgear import Load, Lubricant, Material, RatingOptions
from asymgear.design.materials import LIBRARY, PLASTICS
from asymgear.rating import plastics
from asymgear.rating.iso6336 import strength
from asymgear.rating.iso6336.work_hardening import work_hardening
from makers import design, forward, gear

METALS = [kind for kind in LIBRARY if kind not in PLASTICS]
PRINTED = ["PLA", "PETG", "ABS", "PA12"]


def alloy(hardness=None, **more):
    return Material(kind="through-hardened-steel", hardness=hardness, **more)


def pair(first, second, torque=300, wheel=None, pinion=None, **more):
    gears = (
        gear(23, 60, material=first, **pinion or {}),
        gear(92, 60, material=second, **wheel or {}),
    )
    stated = design(*gears, module=4, torque=torque, **more)
    return stated, forward(stated)


def oiled(material, temperature=20):
    return *pair(
        material, Material(), lubricant=Lubricant(lubrication="oil", temperature=temperature)
    ), 0


@given(st.floats(0, 12), st.floats(700, 1700))
def test_curves_are_straight_on_log_axes(decades, stress):
    curve = strength.Strength((1e5, 5e7, 1e10), np.array([1600.0, 1000, 850]))
    cycles, stresses = np.log10(curve.cycles), np.log10(curve.stresses)
    assert curve.at(10**decades) == pytest.approx(10 ** np.interp(decades, cycles, stresses))
    life = np.interp(-np.log10(stress), -stresses, cycles, -np.inf, np.inf)
    assert curve.cycles_at(stress) == pytest.approx(10**life)


def test_a_level_branch_does_no_damage_below_it():
    curve = strength.contact_life_curve("case-hardened-steel", 1.0)
    assert [curve.cycles_at(z) for z in (0.99, 1.0, 1.61)] == [math.inf, 1e10, 0]
    assert curve.cycles_at(1.2) == pytest.approx(1e5 * (1.2 / 1.6) ** -13.2225, rel=1e-3)


def test_limited_pitting_is_only_for_tough_materials():
    def factors(kind, allowed):
        curve = strength.contact_life_curve(kind, 0.85, limited_pitting=allowed)
        return [curve.at(n) for n in (6e5, 1e7, 1e9, 1e10)]

    assert factors("through-hardened-steel", True) == pytest.approx([1.6, 1.3, 1, 0.85])
    for kind in "nitrided-steel", "grey-iron", "ferritic-nodular-iron":
        assert factors(kind, True) == factors(kind, False)


def test_the_oil_helps_up_to_500():
    duty = pair(alloy(), alloy())[1]
    thin, limit, thick = (strength.film_factors(duty, grade)[0] for grade in (460, 500, 3200))
    assert thin < limit == thick == pytest.approx(1.1455, abs=1e-4)


def test_a_stated_rz_replaces_six_times_ra():
    def factors(**roughness):
        duty = pair("nitrided-steel", Material(), wheel=roughness, pinion=roughness)[1]
        return strength.film_factors(duty, 220)[2], strength.root_factors(duty, 0, 2.5)[1]

    by_rz = factors(flank_roughness_rz_um=12, root_roughness_rz_um=20)
    assert by_rz == pytest.approx(factors(flank_roughness_um=2, root_roughness_um=20 / 6))
    assert by_rz[1] == pytest.approx(0.990, abs=5e-4)  # KISSsoft's YRrelT


def test_a_hard_pinion_hardens_only_a_soft_steel_wheel_in_oil():
    stated, duty = pair(Material(), alloy(220))
    assert work_hardening(stated, duty, 0) == (1, 1)
    assert work_hardening(stated, duty, 1) == pytest.approx((1.037, 1.147), abs=5e-4)
    assert strength.contact_strength(stated, duty, 1).stresses[0] == pytest.approx(
        1.6 * 1.037 * 661.86, rel=1e-3
    )
    assert work_hardening(*pair(Material(), "grey-iron"), 1) == (1, 1)
    dry = Lubricant(lubrication="dry")
    assert work_hardening(*pair(Material(), alloy(220), lubricant=dry), 1) == (1, 1)
    rough = pair(Material(), alloy(220), pinion={"flank_roughness_um": 6})
    assert work_hardening(*rough, 1)[1] == 1


def test_an_unstated_hardness_earns_the_least_where_the_limit_is_stated():
    unknown, hardest = (alloy(hardness, contact_limit=850) for hardness in (None, 360))
    assert work_hardening(*pair(Material(), unknown), 1) == work_hardening(
        *pair(Material(), hardest), 1
    )


def test_the_ring_of_a_wind_turbine_gains_what_kisssoft_prints():
    ring = alloy(240, contact_limit=700)
    stated = design(
        gear(17, 491, 0.8, flank_roughness_um=0.8),
        gear(56, 491, 0.5, internal=True, addendum=0.8, flank_roughness_um=1.33, material=ring),
        module=45,
        torque=3e5,
        speed=39.9,
    )
    assert work_hardening(stated, forward(stated), 1)[1] == pytest.approx(1.135, abs=5e-4)


@pytest.mark.parametrize(("hardness", "gain"), [(230, 1), (300, 1.0155), (360, 1.0209)])
def test_a_harder_through_hardened_pinion_helps_its_wheel(hardness, gain):
    stated, duty = pair(alloy(hardness), alloy(200))
    assert work_hardening(stated, duty, 1) == pytest.approx((1, gain), abs=1e-4)
    assert work_hardening(*pair(alloy(200), alloy(hardness)), 0) == (1, 1)


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("case-hardened-steel", 0.75),
        ("nitrided-steel", 0.65),
        ("through-hardened-steel", 0.65),
        ("cast-steel", 0.7),
        ("induction-hardened-steel", 0.7),
        ("POM", 0.7),
    ],
)
def test_full_reversal_follows_the_goodman_line(kind, expected):
    """Amplitude + M · mean is the same at every ratio, which leaves (1 + M) / 2 at −1."""
    factors = [strength.mean_stress_factor(Material(kind=kind), 2, r) for r in (-1, -0.5, 0, 0.5)]
    assert factors[0] == pytest.approx(expected)
    assert factors[0] < factors[1] < factors[2] == factors[3] == 1


@given(
    st.sampled_from(METALS),
    st.sampled_from(METALS),
    st.sampled_from([0.01, 0.5, 8]),
    st.sampled_from([10, 6800]),
    st.booleans(),
    st.floats(1, 5),
)
def test_no_metal_gains_from_a_longer_life(first, second, roughness, grade, pitting, notch):
    finish = {"flank_roughness_um": roughness, "root_roughness_um": roughness}
    options = {
        "lubricant": Lubricant(grade=grade),
        "rating": RatingOptions(limited_pitting=pitting),
    }
    stated, duty = pair(first, second, wheel=finish, pinion=finish, **options)
    for own in 0, 1:
        flank = strength.contact_strength(stated, duty, own)
        for curve in flank, strength.bending_strength(stated, duty, own, 2 * notch, notch):
            assert np.all(np.diff(curve.stresses) <= 0)
            assert curve.stresses[-1] > 0


@given(st.sampled_from(["POM", "PA66", *PRINTED]), st.floats(-20, 170), st.floats(0, 30))
def test_no_plastic_gains_from_heat_or_a_longer_life(kind, temperature, rise):
    cool, warm = oiled(kind, temperature), oiled(kind, temperature + rise)
    for rated in plastics.bending_strength, plastics.contact_strength:
        if curve := rated(*cool):
            assert np.all(np.diff(curve.stresses) <= 0)
            assert np.all(rated(*warm).stresses <= curve.stresses * (1 + 1e-12))
            assert rated(*warm).stresses[-1] > 0
    assert plastics.static_strength(*cool) == plastics.bending_strength(*cool).at(1)


@pytest.mark.parametrize("temperature", [20, 55, 85])
def test_an_estimate_is_never_stronger_than_moulded_plastic(temperature):
    boasting = Material(kind="PA12", tensile_strength=300, temperature_limit=200)
    for material in *PRINTED, boasting:
        for rated, kind in (
            (plastics.bending_strength, "POM"),
            (plastics.bending_strength, "PA66"),
            (plastics.contact_strength, "PA66"),
        ):
            own, moulded = (rated(*oiled(m, temperature)).stresses for m in (material, kind))
            assert np.all(own <= moulded)


def test_the_estimate_is_the_share_that_it_states():
    assert "80 %" in plastics.ESTIMATE
    assert plastics.static_strength(*oiled("PLA")) == pytest.approx(0.8 * 28)
    assert plastics.static_strength(*oiled("PLA", 54)) == pytest.approx(0.4 * 28)
    assert plastics.bending_strength(*oiled("PLA")).at(1e6) == pytest.approx(0.34 * 28, rel=0.01)
    assert plastics.contact_strength(*oiled("PLA")).at(1e6) == pytest.approx(1.04 * 28, rel=0.01)


def test_vdi_curves_keep_falling_beyond_their_range():
    curve = plastics.bending_strength(*oiled("POM"))
    assert curve.at(1e8) == pytest.approx(2 * (25 + 400 * 1e8**-0.2))
    assert curve.at(1e12) < curve.at(1e10) < 2 * 25


def test_a_plastic_is_rated_on_what_is_known_of_it():
    bare = Material(kind="plastic", youngs_modulus=3000)
    rated = plastics.contact_strength, plastics.bending_strength, plastics.static_strength
    assert [each(*oiled(bare)) for each in rated] == [None] * 3
    assert plastics.temperature_limit(bare) is None
    sheet = dataclasses.replace(bare, tensile_strength=30, temperature_limit=70)
    tested = dataclasses.replace(sheet, bending_limit=20, contact_limit=50)
    assert [plastics.is_estimate(m) for m in (bare, sheet, tested)] == [False, True, False]
    assert plastics.static_strength(*oiled(sheet)) == pytest.approx(24)
    assert plastics.bending_strength(*oiled(tested)).at(1e9) == pytest.approx(40)
    assert plastics.static_strength(*oiled(tested)) == 40
    assert plastics.temperature_limit(Material(kind="POM", temperature_limit=105)) == 105


def test_an_idler_is_heated_by_both_its_meshes():
    gears = [gear(30, 15, material="POM")] * 3
    stated = design(*gears, module=2, load=Load(torque=1, speed=500))
    first, idler = (plastics.temperatures(stated, forward(stated), own)[0] - 25 for own in (0, 1))
    assert idler == pytest.approx(2 * first)
    assert first > 5
