import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings, strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from asymgear import DesignError, build, solid
from asymgear.cad import kernel
from asymgear.layout import lay_out
from asymgear.machine.placement import poses
from makers import design, gear, hundredths, region, tenths, xy


def checked(stated, number=1):
    shape = solid(stated, number)
    accuracy = kernel.accuracy(shape, lay_out(stated).gear(number))
    assert shape.ShapeType() == "Solid" and shape.isValid() and accuracy.passed, accuracy
    return shape


def volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-6)
    return properties.Mass()


@settings(max_examples=60)
@given(
    st.integers(6, 40) | st.integers(6, 400),
    st.tuples(tenths(10, 45), tenths(10, 45)),
    hundredths(-0.6, 0.9),
    st.just(0) | tenths(-45, 45),
    st.sampled_from(["", "", "internal", "rack"]),
    st.booleans(),
    st.booleans(),
    st.sampled_from(
        [
            {},
            {},
            {"addendum": 0.7, "dedendum": 0.9},
            {"cutter_tip_radius": "full"},
            {"cutter_tip_radius": 0},
        ]
    ),
)
def test_a_valid_solid_or_a_refusal_that_names_a_parameter(
    teeth, angles, shift, helix, form, herringbone, mirrored, own
):
    own = gear(teeth, shift=shift, **own, **({form: True} if form else {}))
    stated = design(
        own, angles=angles, helix_angle=helix, herringbone=herringbone, mirrored=mirrored
    )
    try:
        geometry = lay_out(stated).gears[0]
    except DesignError as error:
        assert any(
            name in str(error)
            for name in ("addendum", "dedendum", "profile_shift", "cutter_tip_radius")
        )
        return
    shape = checked(stated)
    if teeth < 60 and form != "internal":
        assert volume(shape) == pytest.approx(10 * region(geometry).area, rel=2e-4)


def test_points_of_the_faces_satisfy_the_helicoid_equation():
    """A check that shares nothing with the engine: r, θ and z of each flank face."""
    module, teeth, helix = 10, 17, math.radians(25)
    shape = solid(design(gear(teeth, 80, 0.3), module=module, angles=(33, 19), helix_angle=25))
    radius = module * teeth / 2 / math.cos(helix)
    half = (
        module
        * (math.pi / 2 + 0.3 * np.tan(np.radians([33, 19])).sum())
        / math.cos(helix)
        / 2
        / radius
    )
    flanks = 0
    for face in shape.Faces():
        sampled = kernel._sampled(face)
        u0, u1, v0, v1 = sampled.bounds
        x, y, z = np.array(
            [sampled.point(u, v) for u in np.linspace(u0, u1, 9) for v in np.linspace(v0, v1, 7)]
        ).T
        r = np.hypot(x, y)
        if face.geomType() != "BSPLINE" or r.max() < radius:
            continue
        errors = []
        for side, angle in (1, 33), (-1, 19):
            alpha = math.atan(math.tan(math.radians(angle)) / math.cos(helix))
            local = np.arccos(np.minimum(radius * math.cos(alpha) / r, 1))
            exact = (
                side * (half + math.tan(alpha) - alpha - np.tan(local) + local)
                + z * math.tan(helix) / radius
            )
            errors.append(
                np.abs(r * np.angle(np.exp(1j * teeth * (np.arctan2(y, x) - exact))) / teeth).max()
            )
        assert min(errors) < 1e-4
        flanks += 1
    assert flanks == 2 * teeth


@pytest.mark.parametrize("helix", [20, -20, 0.001])
def test_any_hand_is_as_accurate(helix):
    stated = design(20, helix_angle=helix, module=10)
    assert kernel.accuracy(checked(stated), lay_out(stated).gears[0]).deviation_um < 0.01


@pytest.mark.parametrize("helix", [23, 30, 37, 45])
def test_herringbone_with_a_bore(helix):
    faces = checked(design(gear(15, 5, bore=4), helix_angle=helix, herringbone=True)).Faces()
    assert [face.geomType() for face in faces[:3]] == ["PLANE", "PLANE", "CYLINDER"]
    assert faces[2].Area() == pytest.approx(math.pi * 4 * 5)


@pytest.mark.parametrize(
    "form",
    [{"bore": 8, "keyway_width": 3, "keyway_depth": 1.2}, {"internal": True}, {"rack": True}],
)
@pytest.mark.parametrize(("shape", "helix"), [("linear", 0), ("parabolic", 25)])
def test_relief_crowning_chamfer_and_mark(form, shape, helix):
    teeth, options = (
        40 if "internal" in form else 18,
        {"helix_angle": helix, "herringbone": True, "angles": (28, 22)},
    )
    modified = {"tip_relief_um": 20, "tip_relief_shape": shape, "crowning_um": 10}
    stated = design(gear(teeth, chamfer=0.6, direction_mark=True, **form, **modified), **options)
    made = checked(stated)
    for left_out, most in ("tip_relief_um", 20), ("crowning_um", 10):
        plain = lay_out(stated.with_gear(0, **{left_out: 0})).gears[0]
        assert 0.7 * most < kernel.accuracy(made, plain).deviation_um <= most
    assert (
        volume(made)
        < volume(solid(stated.with_gear(0, direction_mark=False)))
        < volume(solid(design(gear(teeth, **form, **modified), **options)))
    )


@pytest.mark.parametrize("mirrored", [False, True])
def test_the_mark_points_the_way_the_drive_flanks_face(mirrored):
    floor = solid(
        design(gear(20, direction_mark=True), angles=(30, 20), mirrored=mirrored)
    ).Faces()[-1]
    centre = floor.Center()
    tip = next(v for v in floor.Vertices() if abs(v.X - centre.x) < 1e-6)
    assert (centre.x * (tip.Y - centre.y) > 0) != mirrored


@pytest.mark.parametrize("stated", [design(6, module=0.5), design(gear(20, cutter_tip_radius=0))])
def test_awkward_gears_do_not_intersect_themselves(stated):
    assert BRepAlgoAPI_Check(checked(stated).wrapped).IsValid()


def test_more_than_a_full_turn_of_twist_survives_step(tmp_path):
    assert build(design(gear(6, 40), helix_angle=45), tmp_path).passed


def test_a_ring_has_concentric_arcs():
    shape = checked(design(gear(50, internal=True), module=2))
    arcs = [edge for edge in shape.Edges() if edge.geomType() == "CIRCLE"]
    assert {round(arc.radius(), 9) for arc in arcs} == {48, 52.5, 59.5}
    assert all(math.hypot(*arc.arcCenter().toTuple()[:2]) < 1e-9 for arc in arcs)


def test_a_helical_ring_of_1000_teeth():
    shape = solid(design(gear(1000, internal=True), helix_angle=20))
    assert len(shape.Faces()) == 6003 and shape.Shells()[0].wrapped.Closed()


def test_racks_join():
    stated = design(gear(100, rack=True), module=3, helix_angle=19.528333)
    bottom = [v.toTuple() for v in checked(stated).Faces()[0].Vertices()]
    length = 300 * math.pi / math.cos(math.radians(19.528333))
    assert (min(bottom)[0], max(bottom)[0]) == pytest.approx((0, length))
    assert length == pytest.approx(1000, abs=2e-3)
    assert max(y for x, y, _ in bottom if x < 1e-6 or x > 999.999) == pytest.approx(-3.75)


@pytest.mark.parametrize("mate", [gear(50, internal=True), gear(12, rack=True)])
def test_play_measured_on_the_solids(mate):
    """Turn the pinion back until its coast flanks touch. The ring's tips rub and are left out."""
    stated = design(20, mate, module=2, backlash=0.5)
    placed = poses(lay_out(stated))
    sections = []
    for number in 1, 2:
        wire = max(solid(stated, number).Faces()[0].Wires(), key=lambda w: len(w.Edges()))
        edges = [e for e in wire.Edges() if e.geomType() != "CIRCLE"]
        sections.append(
            np.array(
                [
                    [
                        complex(p.x, p.y)
                        for p in e.positions(
                            np.linspace(0, 1, 40),
                            "parameter" if e.geomType() == "BSPLINE" else "length",
                        )
                    ]
                    for e in edges
                ]
            )
        )
    other = shapely.multilinestrings(xy(placed[1].apply(sections[1])))
    flanks = sections[0][np.abs(sections[0]).max(axis=1) > 21]

    def gap(arc):
        return shapely.multilinestrings(xy(flanks * np.exp(-1j * arc / 20))).distance(other)

    assert gap(0) < 1e-3 and gap(0.5) < 1e-3
    assert gap(0.45) == pytest.approx(0.05 * math.cos(math.radians(20)), abs=1e-3)
