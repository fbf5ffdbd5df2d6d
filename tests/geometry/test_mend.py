import json
from dataclasses import replace

import pytest
from hypothesis import given, settings, strategies as st

from asymgear import Design, DesignError, Load, format_design, mend, parse_design, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.machine.placement import piece_poses
from makers import case, design, example, gear, helices, hundredths, region, tenths


def assert_meshes_well(stated):
    """By the rating's figures, and by outlines that are turned through the mesh."""
    result, train = rate(stated), lay_out(stated)
    assert not any("interference" in warning for warning in result.warnings)
    for mesh in result.meshes:
        assert mesh.drive.contact_ratio + mesh.drive.overlap_ratio >= 1.1
    for step in range(3):
        placed = {
            p.gear: p for p in reversed(piece_poses(train, 110 * step / stated.gears[0].teeth))
        }
        for link in train.scheme.links:
            middle = placed[link.first].z + stated.gears[link.first].face_width / 2
            first, second = (region(train.gears[i], placed[i], middle, 1e-4) for i in link.gears)
            assert first.intersection(second).area < 2e-4 * stated.module**2


def keys(mended):
    return {(change.gear, change.key) for change in mended.changes}


@pytest.mark.parametrize(
    "name", ["stepper-planetary", "small-tooth-difference", "low-loss-helical", "losing-contact"]
)
def test_proportions_alone_mend_these(name):
    mended = mend(case(name))
    assert mended.warnings == [] and mended.changes
    assert not {key for _, key in keys(mended)} & {"teeth", "center_distance"}
    assert_meshes_well(mended.design)
    assert parse_design(format_design(mended.design)) == mended.design
    assert json.loads(json.dumps(mended.to_dict()))["changes"][0].keys() >= {"key", "after"}
    assert mend(mended.design).changes == []


def test_a_ring_shift_with_the_other_sign_is_only_turned_round():
    (change,) = mend(case("ring-shift-with-iso-sign")).changes
    assert change.text == "profile_shift = 0.501 on gear 3"


def test_the_change_is_the_smallest():
    """Tips that reach 0.15 modules too far must give that and the clearance, and no more."""
    mended = mend(design(gear(60, addendum=1.4), gear(60, cutter_tip_radius=0.1)))
    moved = sum(abs(change.after - (change.before or 0)) for change in mended.changes)
    assert moved == pytest.approx(0.25, abs=0.01)


@pytest.mark.parametrize("name", ["pair", "chain", "planetary", "one-way", "rack"])
def test_what_cannot_be_bettered_stays(name):
    stated = example(name)
    mended = mend(stated)
    assert len(mended.warnings) < len(lay_out(stated).warnings) or mended.design == stated


def test_a_centre_distance_moves_only_if_it_must():
    assert (None, "center_distance") in keys(mend(design(20, 40, center_distance=45)))


def test_teeth_change_where_nothing_else_can():
    mended = mend(design(30, gear(30, internal=True)))
    assert (2, "teeth") in keys(mended)
    assert_meshes_well(mended.design)


def test_a_body_that_does_not_fit_is_mended_too():
    assert keys(mend(design(gear(30, bore=40), 40))) == {(1, "bore")}


def test_what_nothing_mends_is_refused():
    with pytest.raises(DesignError, match="pressure angles"):
        mend(design(20, 30, angles=(65, 65)))


@pytest.mark.parametrize(
    "teeth", [(15, 18, 51, 18, 54), (12, 18, 48, 18, 45), (24, 24, 72, 24, 75)]
)
def test_a_classic_wolfrom_set_keeps_its_teeth_and_its_one_long_planet(teeth):
    mended = mend(design(*teeth, kind="split-ring", backlash=0.05))
    assert not mended.warnings
    assert not {key for _, key in keys(mended)} & {"teeth", "second_module", "planets"}
    assert_meshes_well(mended.design)
    train = lay_out(mended.design)
    first, second = train.gears[1].plan, train.gears[3].plan
    for size in "shift", "tip_height":
        assert getattr(first, size) == pytest.approx(getattr(second, size), abs=2e-3)
    assert all(
        mesh.path_of_contact(Flank.DRIVE).working_pressure_angle > 0.24 for mesh in train.meshes
    )


def test_rows_far_from_coaxial_get_a_second_module_and_keep_their_ratio():
    mended = mend(design(15, 30, 14, 80, kind="stepped-planetary"))
    assert mended.design.second_module == pytest.approx(45 / 66, rel=1e-4)
    assert rate(mended.design).ratio == pytest.approx(1 + 30 * 80 / (15 * 14))
    assert_meshes_well(mended.design)


def test_an_output_that_stands_still_gets_other_teeth():
    mended = mend(design(21, 21, 63, 21, 63, kind="split-ring"))
    assert [key for _, key in keys(mended)].count("teeth") == 1
    assert_meshes_well(mended.design)


@pytest.mark.parametrize("sun", [20, 11])
def test_unequal_spacing_changes_no_teeth(sun):
    mended = mend(design(sun, 21, sun + 42, kind="planetary"))
    assert not {key for _, key in keys(mended)} & {"teeth", "planets"}
    assert ["unequally spaced" in warning for warning in mended.warnings] == [True]


def gearbox(*stages, **more):
    return Design(kind="gearbox", stages=[replace(own, load=Load()) for own in stages], **more)


def test_a_gearbox_is_mended_stage_by_stage():
    mended = mend(gearbox(design(20, 40), design(9, 60, module=1.5), load=Load(torque=2)))
    assert {change.stage for change in mended.changes} == {2}
    assert mended.changes[0].text.startswith("stage 2: ")
    assert mended.design.load.torque == 2 and not lay_out(mended.design).doubts
    assert mend(mended.design).changes == []


@pytest.mark.parametrize(
    ("second", "key"),
    [
        (design(24, 70, layout_angles=(180,), module=1.5), "layout_angles"),
        (design(20, 40), "module"),
        (design(20, 40, center_distance=30), "shafts"),
    ],
)
def test_shafts_that_collide_get_room(second, key):
    stated = gearbox(design(20, 70), second)
    with pytest.raises(DesignError, match="collides"):
        lay_out(stated)
    assert keys(mend(stated)) == {(None, key)}


def test_a_ring_is_not_made_one_solid_with_the_next_stage():
    stated = gearbox(
        design(20, gear(80, internal=True, addendum=0.8)), design(20, 40, compound=True)
    )
    assert (None, "compound") in keys(mend(stated))


@settings(max_examples=10)
@given(st.integers(10, 30), st.integers(13, 30), st.integers(-3, 3), st.integers(-3, 3), helices)
def test_any_two_rows_of_planets_are_mended(sun, planet, step, apart, helix):
    second = planet + step, sun + 2 * planet + step + apart
    first = (sun, planet, sun + 2 * planet) if sun % 2 else (sun, planet)
    kind = "split-ring" if sun % 2 else "stepped-planetary"
    assert_meshes_well(mend(design(*first, *second, kind=kind, helix_angle=helix)).design)


@settings(max_examples=15)
@given(
    st.tuples(st.integers(7, 40), st.integers(3, 50)),
    st.tuples(tenths(14, 38), tenths(14, 28)),
    st.sampled_from(["external", "internal", "rack", "planetary"]),
    st.tuples(hundredths(-0.8, 1.2), hundredths(0.4, 1.6), hundredths(0.8, 1.6)),
    helices,
)
def test_any_train_is_mended(teeth, angles, kind, first, helix):
    shift, addendum, dedendum = first
    pinion, more = teeth
    gears = [gear(pinion, shift=shift, addendum=addendum, dedendum=dedendum)]
    if kind == "planetary":
        gears += [gear(more + 8), gear(pinion + 2 * more + 16 + more % 2)]
        stated = design(*gears, angles=angles, helix_angle=helix, kind=kind, planets=1)
    else:
        gears.append(gear(pinion + more, **({} if kind == "external" else {kind: True})))
        stated = design(*gears, angles=angles, helix_angle=helix, backlash=0.05)
    assert_meshes_well(mend(stated).design)
