"""Asymmetry, proportions, tooth counts, direct design and balancing."""

import dataclasses
import math
import re

import numpy as np
import pytest
from hypothesis import given, reject, settings, strategies as st

import asymgear
from asymgear import (
    AsymmetryRequest,
    DesignError,
    DirectRequest,
    Load,
    RatingOptions,
    ToothCountRequest,
    rate,
)
from asymgear.layout import lay_out
from makers import design, example, gear, hundredths


def test_the_chosen_angle_makes_both_flanks_equally_safe():
    """Up to the film factors and Zε, which the paper's rule leaves out."""
    found = asymgear.select_asymmetry(
        AsymmetryRequest(angle=33, torque_ratio=0.9, drive_cycles=6e8, coast_cycles=6e6)
    )
    load = Load(torque=10, speed=1000, life=1e4, coast_torque=9, coast_life=100)
    mesh = rate(dataclasses.replace(found.design, load=load, rating=RatingOptions())).meshes[0]
    drive_life = 0.85 ** (math.log(6e8 / 5e7) / math.log(1e10 / 5e7))
    coast_life = 1.6 ** (math.log(5e7 / 6e6) / math.log(5e7 / 1e5))
    assert mesh.drive.contact_stress_pitch / drive_life == pytest.approx(
        mesh.coast.contact_stress_pitch / coast_life
    )
    assert (
        found.twin_pressure_angle == pytest.approx(90 - found.other_pressure_angle)
        and found.root_compression > 100
    )


def test_without_a_solution_the_advice_works():
    request = AsymmetryRequest(kind="chain", teeth=(30, 12, 14), angle=35, width_ratio=1.5)
    with pytest.raises(DesignError, match="no angle") as error:
        asymgear.select_asymmetry(request)
    for name in "width_ratio", "angle":
        value = float(re.search(rf" {name} = ([\d.]+)", str(error.value))[1])
        assert (
            asymgear.select_asymmetry(
                dataclasses.replace(request, **{name: value})
            ).other_pressure_angle
            > 40
        )


def test_a_limit_that_cannot_be_met_is_named():
    with pytest.raises(DesignError, match=r"contact ratio reaches only 0\.\d+"):
        asymgear.fit_proportions(design(6, 6, angles=(45, 30)))
    for name in "chain", "planetary":
        standard = example(name)
        for index in range(3):
            standard = standard.with_gear(
                index, addendum=1, dedendum=1.25, profile_shift=None, cutter_tip_radius=None
            )
        try:
            assert any("thin tip" in warning for warning in lay_out(standard).warnings)
        except DesignError as error:
            assert "base circle" in str(error)


@pytest.mark.parametrize(
    ("held", "ratio", "planets"), [("ring", 5.2, 4), ("carrier", 3, 3), ("sun", 1.4, 5)]
)
def test_tooth_counts_are_all_those_that_assemble(held, ratio, planets):
    request = ToothCountRequest(
        ratio=ratio,
        planets=planets,
        held=held,
        largest_ring=180,
        module=2,
        fewest_teeth=17,
        tolerance=3,
        count=200,
    )
    found = asymgear.find_tooth_counts(request).sets
    for row in found:
        assert (
            abs(rate(row.design).ratio)
            == pytest.approx(row.ratio)
            == pytest.approx(ratio, rel=0.031)
        )
        assert not any("interference" in warning for warning in lay_out(row.design).warnings)
    expected = set()
    for sun in range(17, 60):
        for planet in range(17, (90 - sun) // 2 + 1):
            ring = sun + 2 * planet
            own = {"ring": 1 + ring / sun, "carrier": ring / sun, "sun": 1 + sun / ring}[held]
            clear = (sun + planet) * math.sin(math.pi / planets) > planet + 2
            if abs(own / ratio - 1) <= 0.03 and (sun + ring) % planets == 0 and clear:
                expected.add((sun, planet, ring))
    assert expected and expected == {
        row.teeth for row in found if row.teeth[2] == row.teeth[0] + 2 * row.teeth[1]
    }


def test_no_tooth_counts():
    with pytest.raises(DesignError, match="raise tolerance"):
        asymgear.find_tooth_counts(ToothCountRequest(ratio=1.5))


@settings(max_examples=25)
@given(
    st.integers(15, 60),
    st.integers(15, 60),
    st.booleans(),
    hundredths(0.95, 1.25),
    hundredths(1.1, 2.3),
    hundredths(0.25, 0.4),
)
def test_generated_teeth_have_what_direct_design_asked_for(
    first, more, internal, factor, ratio, land
):
    teeth = first, first + more
    request = DirectRequest(
        teeth=teeth,
        internal=internal,
        asymmetry_factor=factor,
        contact_ratio=ratio,
        top_lands=(land, 0.3),
        module=2,
    )
    try:
        found = asymgear.direct_design(request)
    except DesignError:
        reject()
    result = rate(asymgear.parse_design(asymgear.format_design(found.design)))
    assert (result.meshes[0].drive.contact_ratio, result.asymmetry_factor) == pytest.approx(
        (ratio, factor), abs=2e-4
    )
    assert [g.top_land / g.base_diameters[0] * g.teeth for g in result.gears] == pytest.approx(
        [land, 0.3], abs=1e-5
    )
    assert len(found.path_points) == 2 * math.ceil(result.meshes[0].drive.contact_ratio)
    assert not any("interference" in warning for warning in result.warnings)


def test_the_default_point_is_the_highest_of_the_area_and_others_can_be_picked():
    request = DirectRequest(teeth=(20, 40), contact_ratio=1.4)
    area, best = asymgear.area_of_existence(request), asymgear.direct_design(request)
    inside = area.margin > 0
    assert area.working_angle[inside].max() == pytest.approx(
        best.working_pressure_angles[0], abs=0.1
    )
    cell = np.unravel_index(np.nanargmax(area.margin), inside.shape)
    picked = asymgear.direct_design(
        dataclasses.replace(request, tip_angles=[a[cell] for a in area.tip_angles])
    )
    assert picked.contact_ratios[0] == pytest.approx(area.contact_ratio[cell], abs=1e-5)
    with pytest.raises(DesignError, match="interference at the gear 1, coast root"):
        asymgear.direct_design(dataclasses.replace(request, tip_angles=(36, 38)))


def test_an_impossible_contact_ratio_is_refused_with_one_that_works():
    with pytest.raises(DesignError) as error:
        asymgear.direct_design(DirectRequest(teeth=(14, 14), contact_ratio=2.2))
    ratio = float(re.search(r"contact_ratio = ([\d.]+) or less", str(error.value))[1])
    assert asymgear.direct_design(
        DirectRequest(teeth=(14, 14), contact_ratio=ratio)
    ).contact_ratios[0] == pytest.approx(ratio, abs=1e-3)


@pytest.mark.parametrize(
    ("stated", "keep"),
    [
        (design(gear(45, shift=0.1), 18, angles=(28, 20), torque=9), "wheel-shift"),
        (
            design(
                gear(18, shift=0, tip_diameter=20),
                45,
                angles=(28, 20),
                center_distance=31.7,
                torque=9,
            ),
            "center-distance",
        ),
        (
            design(18, 27, gear(72, addendum=0.7), kind="planetary", angles=(25, 22), torque=9),
            "wheel-shift",
        ),
    ],
)
def test_balancing_equalises_and_keeps_what_it_should(stated, keep):
    before, found = rate(stated), asymgear.balance(stated, keep)
    after = asymgear.analyze(found.design)
    first, second = after.meshes[0].drive.root_stress_fe
    assert first == pytest.approx(second, rel=0.004) and max(first, second) < max(
        found.root_stress_before
    )
    wheel = int(stated.gears[1].teeth > stated.gears[0].teeth)
    if keep == "wheel-shift":
        assert after.gears[wheel].profile_shift == before.gears[wheel].profile_shift
    else:
        assert after.meshes[0].center_distance == 31.7 and after.meshes[
            0
        ].backlash == pytest.approx(0, abs=1e-6)


def test_roots_that_cannot_be_balanced():
    with pytest.raises(DesignError, match="no shift balances"):
        asymgear.balance(
            design(
                gear(20, cutter_tip_radius=0.02),
                gear(21, dedendum=1.1, cutter_tip_radius="full"),
                angles=(33, 25),
            ).with_gear(0, rim_thickness=0.4)
        )
