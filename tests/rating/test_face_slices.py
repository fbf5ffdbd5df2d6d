"""KHβ by annex E of ISO 6336-1: closed forms, the standard's own iteration, and the verdict."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from asymgear import Modification, Shaft, rate
from asymgear.rating.iso6336 import face_slices
from asymgear.rating.iso6336.face_load import peak_over_mean
from asymgear.report.tables.shafts import shaft_tables
from makers import changed, design, forward, gear


def overhung(diameter=40, overhang=45, material="case-hardened-steel", **more):
    shaft = Shaft(
        diameters=(diameter,),
        lengths=(220,),
        bearings=(0, 110),
        position=110 + overhang,
        torque_side="bottom",
    )
    gears = gear(21, 40, shaft=shaft, material=material), gear(64, 40)
    return design(*gears, module=3, angles=(28, 20), **{"torque": 300} | more)


def face(stated, direction="drive"):
    return getattr(rate(stated).meshes[0], direction).load_factors.face_contact


def sloped(stated, **keys):
    return stated.with_gear(0, drive_flank=Modification(**keys))


@pytest.mark.parametrize(("tilt", "crowning"), [(10, 0), (60, 0), (0, 10), (0, 50), (20, 12)])
def test_rigid_shafts_give_the_closed_forms(tilt, crowning):
    """At 200 N/mm on springs of 20 N/(mm·µm), the mean deflection is 10 µm."""
    duty = forward(sloped(design(gear(21, 40), gear(64, 40), torque=1), crowning_um=crowning))
    loads = face_slices.line_loads(duty, 8000, 20, 0, tilt)[1]
    assert loads.max() == pytest.approx(peak_over_mean(tilt / 10, crowning / 10), rel=2e-3)


def test_it_is_where_the_standards_iteration_ends():
    duty = forward(overhung())
    z, found = face_slices.line_loads(duty, duty.force, 18, 0, 0)
    widths = np.r_[0.5, np.ones(len(z) - 2), 0.5]
    line_load = np.full(len(z), duty.line_load)
    for _ in range(30):
        gap = 1e3 * duty.shafts.gap(z, line_load * widths)
        approaches = np.sort(np.r_[gap, gap.max() + 1e3])
        totals = 18 * np.maximum(approaches[:, None] - gap, 0) @ widths
        line_load = 18 * np.maximum(np.interp(duty.force, totals, approaches) - gap, 0)
    assert found == pytest.approx(line_load / duty.line_load, abs=1e-6)
    assert found.argmax() == 0  # next to the bearing


def test_forty_slices_are_enough(monkeypatch):
    stated = sloped(overhung(30), end_relief_um=15)
    found = face(stated)
    monkeypatch.setattr(face_slices, "SLICES", 160)
    monkeypatch.setattr(face_slices, "_stations", face_slices._stations.__wrapped__)
    assert found == pytest.approx(face(stated), rel=0.01)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(4, 50), st.floats(1e-3, 1e6), st.floats(-100, 100), st.booleans())
def test_the_slices_carry_the_load_and_none_pulls(diameter, force, slope, herringbone):
    stated = overhung(diameter, helix_angle=20, herringbone=herringbone)
    duty = forward(sloped(stated, helix_slope_um=slope, crowning_um=5))
    z, loads = face_slices.line_loads(duty, force, 18, 0, 10)
    assert loads.min() >= 0
    assert np.sum(np.diff(z) * (loads[1:] + loads[:-1]) / 2) == pytest.approx(40, rel=1e-5)


def test_a_weaker_shaft_or_a_larger_allowance_never_carries_more():
    series = (
        [overhung(diameter) for diameter in (50, 40, 30, 20)],
        [overhung(overhang=length) for length in (25, 45, 80)],
        [changed(overhung(), rating={"manufacturing_misalignment_um": f}) for f in (0, 10, 40)],
    )
    for designs in series:
        assert np.all(np.diff([rate(own).verdict.torque_capacity for own in designs]) < 0)


def test_the_verdict_turns_at_its_capacity():
    stated = sloped(overhung(), helix_slope_um=-25, crowning_um=4)
    capacity = rate(stated).verdict.torque_capacity
    passes = [
        rate(changed(stated, load={"torque": k * capacity})).verdict.passes
        for k in (0.5, 0.99, 1.01, 2)
    ]
    assert passes == [True, True, False, False]


def test_a_slope_helps_at_the_loaded_end_and_on_its_own_flank_alone():
    stated = overhung()
    right, wrong = (sloped(stated, helix_slope_um=depth) for depth in (-35, 35))
    assert face(right) < 0.7 * face(stated) < 0.7 * face(wrong)
    assert face(right, "coast") == face(stated, "coast")


@pytest.mark.parametrize("more", [{}, {"helix_angle": 25, "herringbone": True}])
def test_a_modification_too_small_to_matter_leaves_method_c_as_it_is(more):
    stated = overhung(**more).with_gear(0, shaft=None)
    assert face(sloped(stated, crowning_um=1e-4)) == pytest.approx(face(stated), rel=1e-3)


def test_nothing_counts_twice():
    stated = overhung()
    keys = {"helix_correction": "slope", "bearing_span": 110, "pinion_offset": 100}
    twice = changed(stated, rating=keys)
    assert face(twice) == face(stated)
    assert any("helix_correction, bearing_span, pinion_offset" in t for t in rate(twice).warnings)


def test_neither_a_stated_factor_nor_a_plastic_hides_the_shaft():
    assert face(changed(overhung(), rating={"face_load_factor": 1.0})) > 2
    assert face(overhung(8, material="POM", torque=10)) > 1.5


def test_the_shaft_is_unknown_only_where_the_pinion_has_none():
    stated = overhung()
    on_wheel = stated.with_gear(0, shaft=None).with_gear(1, shaft=stated.gears[0].shaft)
    for own, unknown in (stated, False), (on_wheel, True):
        verdict = rate(own).verdict
        assert any("shaft is unknown" in text for text in verdict.assumptions) == unknown
        assert any(gap.mode == "shaft bending" for gap in verdict.not_checked) == unknown


def test_bearing_loads_reach_the_json_and_the_tables():
    rating = rate(replace(overhung(), helix_angle=10))
    shown = json.loads(json.dumps(rating.to_dict(), allow_nan=False))["shafts"][0]
    assert shown["drive"]["radial"][1] > shown["coast"]["radial"][1]
    (table,) = shaft_tables(rating)
    assert table.header == ["", "drive", "coast, if loaded"]
    assert float(table.rows[1][1]) == pytest.approx(shown["drive"]["radial"][1], rel=1e-3)
    assert "whichever" in table.rows[2][0]
