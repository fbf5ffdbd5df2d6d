"""The limits of backlash, and the verdict on a mesh that can jam."""

import dataclasses
import math

import pytest

from asymgear import Housing, Load, Lubricant, Material, format_design, parse_design, rate
from asymgear.geometry.cylindrical.mesh import play
from asymgear.layout import lay_out
from tests.makers import case, changed, design, example, gear, with_gears

MATES = [gear(47), gear(61, internal=True, addendum=0.8), gear(12, rack=True)]


def limits(stated):
    return rate(stated).meshes[0].backlash_limits


def gaps(verdict):
    return [gap.input for gap in verdict.not_checked if "jamming" in gap.mode]


def test_backlash_of_k01():
    stated = with_gears(case("spur-25-76"), thickness_tolerance="cd25")
    stated = changed(stated, housing={"center_distance_tolerance": "js6"})
    for own in stated, with_gears(stated, generating_shift=None):
        rating = rate(own)
        found = rating.meshes[0].backlash_limits
        assert found.cold_backlash == pytest.approx((0.213, 0.347), abs=5e-4)
        assert found.running_backlash is None
        assert gaps(rating.verdict) == ["material in [housing]"]
        assert not any("backlash" in text or "allowance" in text for text in rating.warnings)
    assert parse_design(format_design(stated)) == stated


@pytest.mark.parametrize("mate", MATES)
def test_limits_agree_with_teeth_cut_and_set_at_them(mate):
    plain = design(gear(22, shift=0.4), mate, module=2, angles=(30, 19), helix_angle=18)
    stated = with_gears(plain, thickness_allowances_um=(-40, -90))
    found = limits(changed(stated, housing={"center_distance_tolerance": 0.02}))
    mesh, plays = lay_out(plain).meshes[0], []
    for allowance in 0.04, 0.09:
        thinning = allowance / math.cos(math.radians(18))
        plans = [dataclasses.replace(plan, thinning=thinning) for plan in mesh.plans]
        plays += [play(plans, mesh.center_distance + off) for off in (-0.02, 0.02)]
    assert found.cold_backlash == pytest.approx((min(plays), max(plays)), abs=2e-4)


@pytest.mark.parametrize(("mate", "opens"), [*zip(MATES, (69, -39, 31.5), strict=True)])
def test_heat_has_the_sign_of_each_kind_of_mesh(mate, opens):
    """`opens` is the length of housing that draws the teeth apart as it grows."""
    stated = design(22, mate, module=2, backlash=0.1, lubricant=Lubricant(temperature=100))
    alike = limits(changed(stated, housing={"material": "steel"}))
    assert alike.running_backlash == pytest.approx(alike.cold_backlash)
    found = limits(changed(stated, housing={"material": "aluminium", "cold_temperature": -30}))
    per_kelvin = opens * (23.6 - 11.7) * 1e-6 * 2 * math.tan(math.radians(20))
    assert found.running_backlash[0] == pytest.approx(0.1 + 80 * per_kelvin)
    assert found.cold_backlash == pytest.approx(sorted([0.1, 0.1 - 50 * per_kelvin]))


def test_a_design_without_tolerances_is_unchecked():
    rating = rate(design(20, 41, module=2, torque=10))
    assert rating.verdict.passes and rating.meshes[0].backlash_limits is None
    assert gaps(rating.verdict) == ["thickness_tolerance on the gears, and [housing]"]


def test_a_stated_tolerance_that_shows_a_jam_fails():
    housing = Housing(center_distance_tolerance="js7")
    verdict = rate(design(20, 41, module=2, torque=10, housing=housing)).verdict
    assert (verdict.status, verdict.mode, verdict.torque_capacity) == ("fails", "jamming", 0)
    assert "can jam cold, where they lack 0.0109 mm" in verdict.text
    assert any("can jam" in text for text in rate(design(20, 41, housing=housing)).warnings)


def test_plastic_gears_jam_by_their_own_heat():
    stated = design(30, 60, backlash=0.06, torque=0.5, housing=Housing(material="steel"))
    stated = changed(with_gears(stated, material="POM"), housing={"temperature": 25})
    stated = changed(stated, load={"life": 1})
    rating = rate(stated)
    found = rating.meshes[0].backlash_limits
    hot = [t - 20 for t in found.gear_temperatures]
    closing = 1e-6 * (110 * (15 * hot[0] + 30 * hot[1]) - 11.7 * 45 * 5)
    assert min(hot) > 5
    assert found.running_backlash[0] == pytest.approx(0.06 - closing * 2 * math.tan(math.pi / 9))
    tight = dataclasses.replace(stated, backlash=0.9 * (0.06 - found.running_backlash[0]))
    verdict = rate(tight).verdict
    assert (verdict.status, verdict.mode) == ("fails", "jamming")
    at_capacity = limits(changed(tight, load={"torque": verdict.torque_capacity}))
    assert at_capacity.running_backlash[0] == pytest.approx(0, abs=1e-6)


def test_an_unstated_housing_temperature_that_decides_leaves_the_verdict_incomplete():
    stated = design(40, 81, module=2, torque=10, backlash=0.03, housing=Housing(material="steel"))
    assert rate(stated).verdict.status == "incomplete"
    assert rate(changed(stated, housing={"temperature": 55})).verdict.passes
    assert rate(changed(stated, housing={"temperature": 25})).verdict.mode == "jamming"


def test_a_plastic_without_a_coefficient_has_no_running_backlash():
    own = Material(kind="plastic", youngs_modulus=2000)
    stated = design(gear(20, material=own), 41, backlash=0.1, torque=0.1)
    rating = rate(changed(stated, housing={"material": "steel"}))
    assert rating.meshes[0].backlash_limits.running_backlash is None
    assert "thermal_expansion in its material" in gaps(rating.verdict)


def test_tips_that_can_reach_the_roots_fail():
    stated = design(30, 41, backlash=0.3, torque=1, housing=Housing(center_distance_tolerance=0.3))
    assert "can jam in the roots, by 0.05 mm" in rate(stated).verdict.text


def test_the_stages_of_a_gearbox_share_the_housing():
    stage = design(20, 41, load=Load())
    box = dataclasses.replace(
        example("two-stage"), stages=(stage, stage), housing=Housing(center_distance_tolerance=0.02)
    )
    assert rate(box).verdict.mode == "jamming"


@pytest.mark.parametrize("mate", MATES)
def test_working_pitch_circles_roll_on_each_other(mate):
    mesh = rate(design(gear(22, shift=0.4), mate, module=2)).meshes[0]
    first, second = mesh.working_pitch_diameters
    if mate.rack:
        assert (first, second) == (44, None)
    else:
        assert second / first == pytest.approx(mate.teeth / 22)
        assert second + first * (-1) ** mate.internal == pytest.approx(2 * mesh.center_distance)
