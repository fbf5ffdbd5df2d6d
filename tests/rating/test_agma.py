"""AGMA 2101 as the second standard. The printed examples are in validation/agma.py."""

import json
import math

import pytest
from hypothesis import given, settings, strategies as st
from scipy.optimize import brentq

from asymgear import (
    Design,
    Load,
    Material,
    RatingOptions,
    analyze,
    format_design,
    parse_design,
    rate,
)
from asymgear.design.spectrum import LoadCase
from asymgear.report.tables import agma as agma_rows, symbols
from makers import changed, design, gear, helices, tenths, usual_angles, valid, with_gears
from validation.agma import table_pair


def pair(*gears, torque=150, options=None, **more):
    gears = gears or (gear(23, 25), gear(47, 25))
    rating = RatingOptions(standard="agma", **options or {})
    return design(*gears, module=2.5, torque=torque, rating=rating, **more)


def drive(stated, mesh=0):
    return rate(stated).meshes[mesh].drive


def by_iso(stated):
    return changed(stated, rating={"standard": "iso"})


def closed_form_j(teeth, mate, angle):
    """Of an unshifted spur gear of AGMA 908's tables, from the rack's envelope."""
    alpha, r, tip = math.radians(angle), teeth / 2, 0.25
    shift = -0.024 / (2 * math.tan(alpha))
    mate_tip = math.sqrt((mate / 2 + 1) ** 2 - (mate / 2 * math.cos(alpha)) ** 2)
    roll = (r + mate / 2) * math.sin(alpha) - mate_tip + math.pi * math.cos(alpha)
    thickness = math.pi / 2 + 2 * shift * math.tan(alpha)
    phi = roll / (r * math.cos(alpha)) - math.tan(alpha) + alpha - thickness / teeth
    e, k = 1.25 - shift - tip, math.pi / 4 + (1.25 - tip) * math.tan(alpha) + tip / math.cos(alpha)

    def section(gamma):
        theta, reach = (k + e / math.tan(gamma)) / r, e / math.sin(gamma) + tip
        delta = gamma - theta
        arm = r * math.cos(alpha) / math.cos(phi) - r * math.cos(theta) + reach * math.sin(delta)
        half = r * math.sin(theta) - reach * math.cos(delta)
        return 2 * arm * math.tan(delta) - half, 2 * half, arm

    _, s, h = section(brentq(lambda gamma: section(gamma)[0], 0.3, 1.5))
    sharp = (s / (tip + e**2 / (r + e))) ** (0.324 - 0.492 * alpha)
    notch = 0.331 - 0.436 * alpha + sharp * (s / h) ** (0.261 + 0.545 * alpha)
    return math.cos(alpha) / (math.cos(phi) * (6 * h / s**2 - math.tan(phi) / s) * notch)


@settings(max_examples=20)
@given(st.integers(22, 70), st.integers(22, 135), tenths(20, 25))
def test_symmetric_teeth_have_the_standards_own_j(teeth, mate, angle):
    mesh = rate(table_pair(teeth=(teeth, mate), angle=angle)).meshes[0]
    expected = closed_form_j(teeth, mate, angle), closed_form_j(mate, teeth, angle)
    for flank in mesh.drive, mesh.coast:
        assert flank.agma.bending_geometry_factor == pytest.approx(expected, rel=1e-3)


@settings(max_examples=15)
@given(usual_angles, helices, st.integers(20, 40), st.integers(20, 80))
def test_swapping_the_angles_or_the_gears_swaps_the_factors(angles, helix, first, second):
    def made(teeth, angles):
        stated = pair(*(gear(z, 30) for z in teeth), angles=angles, helix_angle=helix)
        valid(stated)
        return rate(stated).meshes[0]

    one = made((first, second), angles).drive.agma
    other = made((second, first), angles[::-1]).coast.agma
    assert one.pitting_geometry_factor == pytest.approx(other.pitting_geometry_factor)
    assert one.bending_geometry_factor == pytest.approx(other.bending_geometry_factor[::-1])
    assert 0.15 < min(one.bending_geometry_factor) <= max(one.bending_geometry_factor) < 1


def test_a_steeper_coast_flank_thickens_the_root_and_leaves_i_alone():
    plain, backed = (drive(pair(angles=(20, coast))).agma for coast in (20, 30))
    assert backed.pitting_geometry_factor == pytest.approx(plain.pitting_geometry_factor)
    assert backed.bending_geometry_factor[0] > 1.05 * plain.bending_geometry_factor[0]


def test_a_spur_gears_stress_is_hertzs_at_the_lowest_point_of_single_contact():
    ring = gear(71, 25, internal=True)
    for mate in gear(47, 25), ring, gear(30, 25, rack=True):
        flank = drive(pair(gear(23, 25), mate))
        nominal = flank.contact_stress[0] / math.sqrt(flank.load_factors.contact)
        assert nominal == pytest.approx(flank.contact_stress_path[1], rel=2e-3)


def test_a_rack_is_the_limit_of_a_large_wheel():
    rack, wheel = (
        drive(pair(gear(23, 25), g)).agma for g in (gear(30, 25, rack=True), gear(990, 25))
    )
    assert rack.bending_geometry_factor == pytest.approx(wheel.bending_geometry_factor, rel=0.025)


def test_low_overlap_joins_spur_and_helical_gears():
    def factors(stated):
        own = drive(stated).agma
        return own.pitting_geometry_factor, *own.bending_geometry_factor

    assert factors(table_pair(0.01, overlap=1e-3)) == pytest.approx(factors(table_pair()), rel=2e-3)
    below, above = (factors(table_pair(15, overlap=own)) for own in (0.9999, 1.0001))
    assert below[0] == pytest.approx(above[0], rel=2e-3)
    assert all(0.9 * high < low <= high for low, high in zip(below[1:], above[1:], strict=True))


@pytest.mark.parametrize("helix", [0, 20])
def test_the_verdict_and_its_capacity_follow_agma(helix):
    stated = pair(helix_angle=helix, torque=300)
    result = rate(stated)
    own, verdict = result.meshes[0].drive.agma, result.verdict
    allowed = own.allowable_contact_stress[0] * own.contact_life_factor[0]
    pitting = next(c for c in verdict.checks if (c.mode, c.gear) == ("pitting", 1))
    assert pitting.safety == pytest.approx(allowed / own.contact_stress[0])
    at_capacity = rate(changed(stated, load={"torque": verdict.torque_capacity})).verdict
    assert at_capacity.mode in ("pitting", "root breakage")
    assert at_capacity.safety == pytest.approx(at_capacity.required_safety, rel=1e-4)
    assert any("our extension" in text and "AGMA" in text for text in result.methods)
    assert json.dumps(result.to_dict(), allow_nan=False)
    assert parse_design(format_design(stated)) == stated


def test_iso_is_the_default_and_says_that_it_ignores_agmas_keys():
    result = rate(by_iso(pair(options={"agma_grade": 2})))
    assert result.meshes[0].drive.agma is None
    assert any("agma_grade" in text for text in result.warnings)


def test_the_defaults_are_the_least_favourable():
    plain = drive(pair())
    for better in {"agma_gearing": "commercial"}, {"agma_grade": 2}, {"agma_adjusted": True}:
        assert drive(pair(options=better)).safety_root[0] > plain.safety_root[0]
    assert drive(with_gears(pair(), crowning_um=0.1)).safety_root == plain.safety_root
    assert drive(with_gears(pair(), crowning_um=4)).safety_root[0] > plain.safety_root[0]


@pytest.mark.parametrize(
    "tables",
    [
        {"contact": {"misalignment_um": 5}},
        {"contact": {"profile_form_error_um": 30}},
        {"rating": {"shaft_misalignment_um": 40}},
        {"rating": {"bearing_span": 60, "pinion_offset": 90}},
        {"rating": {"agma_size_factor": 1.2}},
        {"load": {"application_factor": 1.5}},
        {"lubricant": {"temperature": 130}},
    ],
)
def test_what_the_design_states_lowers_both_safeties(tables):
    plain, worse = drive(pair()), drive(changed(pair(), **tables))
    assert worse.safety_contact[0] < 0.99 * plain.safety_contact[0]
    assert worse.safety_root[0] < 0.99 * plain.safety_root[0]


def test_an_idler_and_a_reversing_drive_bear_70_percent():
    chain = drive(pair(gear(23, 25), gear(31, 25), gear(47, 25))).agma
    assert chain.reversed_bending_factor == pytest.approx((1, 0.7))
    both_ways = drive(changed(pair(), load={"coast_torque": 150}))
    assert both_ways.safety_root[0] == pytest.approx(0.7 * drive(pair()).safety_root[0], rel=0.02)


def test_a_spectrum_of_equal_rows_is_a_constant_load():
    rows = (LoadCase(torque=150, speed=1500, hours=1000),) * 2
    split = drive(pair(load=Load(spectrum=rows)))
    whole = drive(pair(load=Load(torque=150, speed=1500, life=2000)))
    assert split.safety_contact == pytest.approx(whole.safety_contact)
    assert split.equivalent_torque is None


@pytest.mark.parametrize(
    ("material", "standard"),
    [
        (Material(kind="nitrided-steel"), "ISO 6336"),
        (Material(contact_limit=900), "ISO 6336"),
        (Material(kind="through-hardened-carbon-steel"), "ISO 6336"),
        (Material(kind="PA66"), "VDI 2736"),
    ],
)
def test_other_materials_fall_back_and_say_so(material, standard):
    stated = pair(torque=10).with_gear(1, material=material)
    result = rate(stated)
    assert result.meshes[0].drive == drive(by_iso(stated))
    assert any(f"rated after {standard} in place of AGMA" in text for text in result.warnings)
    assert not any("AGMA" in text for text in result.methods)


def test_a_rings_root_is_isos_at_the_stated_reliability():
    stated = pair(gear(23, 25), gear(71, 25, internal=True), options={"agma_reliability": "99.99%"})
    flank = drive(stated)
    assert flank.agma.bending_geometry_factor[1] is None
    assert flank.safety_root[1] == pytest.approx(drive(by_iso(stated)).safety_root[1] / 1.5)


def test_a_steep_flank_is_no_safer_than_by_iso():
    best = {"agma_grade": 3, "agma_gearing": "extra-precision"}
    stated = pair(angles=(35, 15), options=best)
    assert drive(stated).safety_root == pytest.approx(drive(by_iso(stated)).safety_root)


@pytest.mark.slow
def test_finite_elements_never_raise_a_safety():
    stated = changed(pair(), contact={"model": "slices"}, rating={"root_stress": "finite-elements"})
    flank = analyze(stated).meshes[0].drive
    assert flank.safety_root[0] <= drive(pair()).safety_root[0] * (1 + 1e-9)
    assert flank.root_stress == flank.agma.bending_stress


def test_the_rows_show_agmas_figures_and_none_that_they_replace():
    mesh = rate(pair()).meshes[0]
    keys = {r.key for g, usual in symbols.FLANK.items() for r in agma_rows.rows(mesh, g, usual)}
    assert {"agma.contact_stress", "agma.bending_geometry_factor", "safety_root"} <= keys
    assert not keys & {"contact_stress", "root_stress", "form_factor_tip", "load_factors.dynamic"}
    assert all(hasattr(mesh.drive.agma, key[5:]) for key in keys if key.startswith("agma."))


def test_a_gearboxs_stages_follow_agma():
    stage = design(gear(23, 25), gear(47, 25), module=2.5, load=Load())
    options = RatingOptions(standard="agma")
    box = Design(kind="gearbox", stages=(stage, stage), load=pair().load, rating=options)
    assert all(own.meshes[0].drive.agma for own in rate(box).stages)
