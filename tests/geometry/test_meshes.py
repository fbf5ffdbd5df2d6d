"""Pairs and trains: outlines turned through the mesh, refusals, and kinematics."""

import dataclasses
import math
import re

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings, strategies as st

from asymgear import DesignError, Load, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.machine.placement import poses
from asymgear.report.figures.section import drawing
from makers import design, example, gear, helices, hundredths, region, usual_angles, valid
from meshing import assert_runs


@st.composite
def trains(draw):
    kind = draw(st.sampled_from(["pair", "internal", "ring first", "rack", "chain", "planetary"]))
    first, second = (
        gear(draw(st.integers(12, 30)), draw(st.integers(6, 12)), draw(hundredths(-0.1, 0.4)))
        for _ in "12"
    )
    more = {}
    ring = gear(
        first.teeth + 2 * second.teeth + draw(st.integers(0, 1)), 8, internal=True, addendum=0.7
    )
    gears = {
        "pair": [first, second],
        "internal": [first, ring],
        "ring first": [ring, first],
        "rack": [first, gear(12, rack=True)],
    }.get(kind)
    if kind == "chain":
        gears = [first, second, gear(17, 7), gear(23, shift=0.1)][: draw(st.integers(3, 4))]
    if kind == "planetary":
        gears, total = [first, second, ring], first.teeth + ring.teeth
        more = {
            "kind": kind,
            "planets": next(n for n in (3, 4, 2, 1) if total % n == 0),
            "held": draw(st.sampled_from(["ring", "sun", "carrier"])),
        }
    else:
        more["layout_angles"] = [draw(st.integers(-50, 50)) for _ in gears[1:]]
    return design(
        *gears,
        module=draw(st.sampled_from([0.5, 2])),
        angles=draw(usual_angles),
        helix_angle=draw(helices),
        herringbone=draw(st.booleans()),
        mirrored=draw(st.booleans()),
        backlash=draw(st.sampled_from([0, 0.1])),
        **more,
    )


@settings(max_examples=30)
@given(trains(), st.floats(-20, 20))
def test_random_trains_touch_without_overlap(stated, start):
    train = valid(stated)
    assume(not any("interference" in w or "drive contact ratio" in w for w in train.warnings))
    assert_runs(train, start + np.arange(4) * 360 / 4.3 / stated.gears[0].teeth)


@pytest.mark.parametrize("name", ["chain", "planetary", "one-way", "rack"])
def test_the_examples_run(name):
    train = lay_out(example(name))
    assert not any("interference" in warning for warning in train.warnings)
    assert_runs(train, np.linspace(0, 360 / train.design.gears[0].teeth, 9)[1:])


def test_a_printed_rack_of_45_and_10_degrees():
    assert_runs(lay_out(design(20, gear(12, rack=True), angles=(45, 10))), [0, 5, 10, 15])


def test_sun_30_planets_60_ring_150():
    """At standard depth the ring's tips rub by 3 µm; the warning gives the cure."""
    stated = design(30, 60, 150, kind="planetary")
    (warning,) = lay_out(stated).warnings
    assert_runs(lay_out(stated), [0, 7], overlap=3e-3)
    cured = lay_out(
        stated.with_gear(2, addendum=float(re.search(r"addendum = ([\d.]+)", warning)[1]))
    )
    assert cured.warnings == ()
    assert_runs(cured, [0, 2, 5, 9, 133])


@pytest.mark.parametrize(("ring", "cause"), [(50, "root interference"), (26, "tip interference")])
def test_interference_is_real_and_its_cure_works(ring, cause, monkeypatch):
    stated = design(20, gear(ring, internal=True, addendum=1.0 if ring == 50 else 0.75))
    try:
        (message,) = lay_out(stated).warnings
    except DesignError as error:
        message = str(error)
    assert cause in message
    cured = lay_out(
        stated.with_gear(1, addendum=float(re.search(r"addendum = ([\d.]+)", message)[1]))
    )
    assert_runs(cured, np.linspace(0, 18, 13))
    monkeypatch.setattr("asymgear.machine.cylindrical.layout.check_tips", lambda mesh: [])
    with pytest.raises(AssertionError):
        assert_runs(lay_out.__wrapped__(stated), np.linspace(0, 18, 13), overlap=2e-3)


@pytest.mark.parametrize(
    "stated",
    [
        design(9, 40),
        design(gear(14, shift=0.3), 25, angles=(32, 15)),
        design(12, gear(9, rack=True)),
    ],
)
def test_contact_ratio_is_the_mean_count_of_touching_pairs(stated):
    """Counted on the outlines, so undercut shortens it."""
    train = lay_out(dataclasses.replace(stated, backlash=0.2))
    counts = []
    for rotation in np.linspace(0, 360 / stated.gears[0].teeth, 100, endpoint=False):
        first, second = (
            region(train.gears[p.gear], p, tolerance=2e-6) for p in poses(train, rotation)
        )
        near = first.exterior.intersection(shapely.clip_by_rect(second, 0, -5, 99, 5).buffer(6e-6))
        counts.append(len(shapely.get_parts(near.buffer(0.3))) * (not near.is_empty))
    assert np.mean(counts) == pytest.approx(
        train.meshes[0].path_of_contact(Flank.DRIVE).contact_ratio, abs=0.025
    )


@given(usual_angles, hundredths(-0.3, 0.6), hundredths(-0.3, 0.5), helices, st.booleans())
def test_one_equation_closes_both_flanks_and_inverts(angles, first, second, helix, internal):
    stated = design(
        gear(22, shift=first),
        gear(61, shift=second, internal=internal, addendum=0.8),
        angles=angles,
        helix_angle=helix,
    )
    mesh = valid(stated).meshes[0]
    working = [mesh.path_of_contact(flank).working_pressure_angle for flank in Flank]
    normal = np.radians(angles)
    transverse = np.arctan(np.tan(normal) / math.cos(math.radians(helix)))
    sign = -1 if internal else 1
    gained = 2 * (first + sign * second) * np.tan(normal).sum() / (22 + sign * 61)
    assert sum(np.tan(working) - working) == pytest.approx(
        sum(np.tan(transverse) - transverse) + gained
    )
    solved = dataclasses.replace(
        stated.with_gear(1, profile_shift=None), center_distance=mesh.center_distance
    )
    assert lay_out(solved).gears[1].plan.shift == pytest.approx(second, abs=1e-9)


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        (
            design(gear(20, shift=0), gear(30, shift=0), center_distance=24.5),
            r"jam.*center_distance = 25;",
        ),
        (design(20, 30, center_distance=90), "use center_distance = 25"),
        (design(gear(20, addendum=1.3), 30), r"no clearance.*addendum = 1\.(2|199)"),
        (design(30, gear(30, internal=True)), "ring needs more teeth"),
        (
            design(18, 27, gear(72, addendum=0.8), kind="planetary", planets=5),
            "collide.*planets = 3",
        ),
        (
            design(gear(20, shift=0), gear(20, shift=0), gear(58, shift=0), kind="planetary"),
            "coaxial",
        ),
        (design(30, 12, 30, layout_angles=[0, 120]), "gears 1 and 3 collide"),
        (design(20, 20, gear(20, 2), angles=(35, "equal-stress")), "mesh 2–3 is .* too narrow"),
    ],
)
def test_impossible_trains_are_refused(stated, message):
    with pytest.raises(DesignError, match=message):
        lay_out(stated)


def test_doubtful_meshes_are_built_with_a_warning():
    assert (
        "backlash is 0.15"
        in lay_out(design(gear(20, shift=0), gear(30, shift=0), center_distance=25.2)).warnings[0]
    )
    assert (
        "contact ratio is 0.8"
        in lay_out(design(gear(20, addendum=0.5), gear(30, addendum=0.5))).warnings[0]
    )
    assert "thin tip" in lay_out(design(gear(12, shift=0.65))).warnings[0]


@pytest.mark.parametrize(
    ("held", "ratio"), [("ring", 1 + 72 / 18), ("carrier", -72 / 18), ("sun", 1 + 18 / 72)]
)
def test_planetary_kinematics_and_loads(held, ratio):
    stated = design(
        18,
        27,
        gear(72, addendum=0.8),
        kind="planetary",
        held=held,
        mesh_load_factor=1.2,
        load=Load(torque=30, speed=1000, life=1),
    )
    result = rate(stated)
    speeds, torques = result.planetary.speeds, result.planetary.torques
    assert result.ratio == pytest.approx(ratio) and speeds[held] == 0
    assert 18 * speeds["sun"] + 72 * speeds["ring"] == pytest.approx(
        90 * speeds["carrier"], abs=1e-9
    )
    assert sum(torques[name] * speeds[name] for name in speeds) == pytest.approx(0, abs=1e-9)
    inner, outer = (mesh.drive for mesh in result.meshes)
    assert [inner.forces.tangential, outer.forces.tangential] == pytest.approx(
        [1.2 * 30e3 / 9 / 3] * 2
    )
    turns = 60 * abs(speeds["sun"] - speeds["carrier"])
    assert [*inner.load_cycles, *outer.load_cycles] == pytest.approx(
        [3 * turns, turns * 18 / 27, turns * 18 / 27, 3 * turns / 4]
    )
    placed = {pose.name: pose.angle for pose in poses(lay_out(stated), 10)}
    still = {pose.name: pose.angle for pose in poses(lay_out(stated))}
    for name, speed in speeds.items():
        assert math.degrees(placed[name] - still[name]) == pytest.approx(speed / 100, abs=1e-9)


@pytest.mark.parametrize("kind", ["chain", "planetary"])
def test_equal_stress_holds_on_shifted_helical_gears(kind):
    last = gear(70, 6, addendum=0.7) if kind == "planetary" else gear(41, 9, 0.1)
    stated = design(
        gear(20, shift=0.2),
        gear(25, shift=0.1),
        last,
        kind=kind,
        angles=(31, "equal-stress"),
        helix_angle=15,
        torque=5,
    )
    if kind == "planetary":
        stated = stated.with_gear(2, face_width=4)
    first, second = rate(stated).meshes
    assert first.drive.contact_stress_pitch == pytest.approx(
        second.drive.contact_stress_pitch, rel=1e-8
    )
    assert second.drive.pressure_angle == first.coast.pressure_angle < 31


def test_the_drawing_marks_both_flanks_of_an_idler():
    assert [list(drawn.loaded) for drawn in drawing(lay_out(example("chain")))] == [
        [Flank.DRIVE],
        list(Flank),
        [Flank.COAST],
    ]
