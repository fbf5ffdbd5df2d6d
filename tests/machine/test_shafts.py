"""Shafts against closed forms, the beam example of ISO 6336-1, statics and the teeth's shape."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy.integrate import cumulative_trapezoid

from asymgear import Design, DesignError, Load, Shaft, format_design, mend, parse_design, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.shafts.beam import point_loads
from asymgear.loads.shafts.forces import tooth_force
from asymgear.loads.shafts.sections import beam_of
from asymgear.loads.stage_design import stage_design
from asymgear.machine.placement import piece_poses
from asymgear.mending.changes import with_stage
from makers import design, forward, gear

E, G = 206000, 206000 / 2.6
EI, SHEAR = E * math.pi * 20**4 / 64, 7.8 / 8.8 * G * math.pi * 100
ENDS = np.array([-10.0, 10.0])


def shaft(position=50, bearings=(0, 100), side="bottom", diameter=20, length=150, **more):
    steps = {"diameters": (diameter,), "lengths": (length,)}
    return Shaft(**steps | more, bearings=bearings, position=position, torque_side=side)


def pair(own, **more):
    return design(gear(20, 20, shaft=own), gear(50, 20), module=2, torque=50, **more)


def tilt(stated, mesh=1):
    """The gap at the top end less that at the bottom, under an even load."""
    duty, z = forward(stated, mesh), np.linspace(-10, 10, 201)
    gap = duty.shafts.gap(z, np.r_[0.5, np.ones(199), 0.5] * duty.force / 200)
    return gap[-1] - gap[0]


def test_simply_supported_with_shear_and_soft_bearings():
    found = beam_of(shaft(bearing_stiffness=(100, 300))).deflection(30, point_loads(30, 1j))
    bending, shear = 30**2 * 70**2 / (3 * EI * 100), 30 * 70 / (100 * SHEAR)
    assert found[0] == pytest.approx(1j * (bending + shear + 0.7**2 / 1e5 + 0.3**2 / 3e5), rel=1e-9)


@pytest.mark.parametrize(("bearings", "at"), [((0, 100), 140), ((150, 50), 10)])
def test_overhung(bearings, at):
    found = beam_of(shaft(bearings=bearings)).deflection(at, point_loads(at, 1.0))
    assert found[0] == pytest.approx(40**2 * 140 / (3 * EI) + 40 * 1.4 / SHEAR, rel=1e-9)


def test_a_couple_in_the_middle():
    couple = point_loads(50, 0.0, 1.0)
    turned = beam_of(shaft()).work(couple, couple)[0, 0]
    assert turned == pytest.approx(100 / (12 * EI) + 1 / (100 * SHEAR), rel=1e-9)


def test_the_beam_example_of_annex_e():
    """The standard integrates by the trapezoid rule over seven stations; we do so exactly."""
    stations, diameters = np.array([0, 22, 50, 78, 103, 128, 150]), (35, 50, 50, 44, 44, 38)
    beam = beam_of(shaft(bearings=(0, 150), diameters=diameters, lengths=np.diff(stations)))
    beam = replace(beam, shear=(math.inf,) * 6)
    loads = point_loads(np.array([50, 103]), np.array([-13500, 9000]))
    assert -beam.bearing_loads(loads).sum(axis=1) == pytest.approx([6180, -1680])

    def by_trapezoids(x):
        borne = zip([*loads.place, 150], [*loads.force.real, -1680], strict=True)
        moment = sum(force * np.maximum(place - x, 0) for place, force in borne)
        rigidity = np.take(beam.bending, np.searchsorted(stations[1:], (x[1:] + x[:-1]) / 2))
        slope = np.r_[0, np.cumsum(np.diff(x) * (moment[1:] + moment[:-1]) / 2 / rigidity)]
        line = cumulative_trapezoid(slope, x, initial=0)
        return 1e3 * np.interp(stations, x, line - line[-1] * x / 150)

    published = [0, -3.575, -5.365, -4.494, -2.470, -0.819, 0]
    assert by_trapezoids(1.0 * stations) == pytest.approx(published, abs=6e-4)
    ours = 1e3 * beam.deflection(stations, loads).real
    assert ours == pytest.approx(by_trapezoids(np.linspace(0, 150, 3001)), abs=1e-4)


@pytest.mark.parametrize(("side", "sign"), [("bottom", 1), ("top", -1)])
def test_twist_opens_the_end_away_from_the_torque(side, sign):
    """With the gear midway between its bearings, bending is the same at both ends."""
    stated = pair(shaft(side=side, length=100))
    polar = math.pi * (35 + 0.8) ** 4 / 32
    twist = 50e3 * 20 / (2 * G * polar) * 20 * math.cos(math.radians(20))
    assert tilt(stated) == pytest.approx(sign * twist, rel=1e-6)


def test_the_free_end_of_an_overhung_gear_and_the_end_towards_midspan_open():
    assert tilt(pair(shaft(130, side="top"))) > 0.01
    assert tilt(pair(shaft(20, (50, 150)))) < -0.01
    assert tilt(pair(shaft(20, side="top"))) > 0.002 > -0.002 > tilt(pair(shaft(80)))


def planetary(sun=None, planet=None, planets=3, **more):
    gears = gear(18, 20, shaft=sun), gear(27, 20, shaft=planet), gear(72, 20, internal=True)
    return design(*gears, kind="planetary", module=2, planets=planets, **more)


def test_a_sun_does_not_bend_and_twists_under_all_planets():
    stated = planetary(shaft(130), torque=50, mesh_load_factor=1.2)
    twist = 50e3 * 20 / (2 * G * math.pi * 31.8**4 / 32) * 18 * math.cos(math.radians(20))
    assert tilt(stated) == pytest.approx(twist, rel=1e-6)
    assert rate(stated).shafts[0].drive.radial == (0, 0)


def test_a_planet_carries_both_tangential_forces_and_no_thrust():
    stated = planetary(planet=shaft(side=None), torque=54, mesh_load_factor=1)
    assert rate(stated).shafts[0].drive.radial == pytest.approx((1000, 1000))
    assert rate(replace(stated, helix_angle=15)).shafts[0].drive.thrust == pytest.approx(
        0, abs=1e-6
    )


def test_an_idler_in_a_row_carries_twice_the_tangential_force():
    idler = gear(30, 20, shaft=shaft(side=None, length=100))
    stated = design(gear(20, 20), idler, gear(40, 20), module=2, torque=20)
    assert rate(stated).shafts[0].coast.radial == pytest.approx((1000, 1000))
    assert tilt(stated) == pytest.approx(0, abs=1e-7)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.sampled_from([-25, 12]),
    st.booleans(),
    st.sampled_from(["chain", "ring", "planet", "planetary"]),
    st.sampled_from(Flank),
    st.integers(-170, 170),
)
def test_the_force_is_normal_to_the_flank_and_equal_to_its_reaction(
    helix, mirror, kind, way, angle
):
    more = {"helix_angle": helix, "mirrored": mirror, "angles": (26, 20), "torque": 1}
    ring = gear(80, internal=True)
    gears = {"chain": (20, 31, 40), "ring": (25, ring), "planet": (20, 20, ring)}.get(kind)
    angles = (angle, angle + 180) if kind == "planet" else (angle,)
    stated = design(*gears, layout_angles=angles, **more) if gears else planetary(**more)
    train = lay_out(stated)
    for mesh in train.meshes:
        forces = [tooth_force(train, mesh, mesh.indices[i], way) for i in (0, 1)]
        assert forces[0].across == pytest.approx(-forces[1].across)
        assert forces[0].axial == pytest.approx(-forces[1].axial)
        flank = mesh.loaded(way)
        for own, height, force in zip(mesh.gears, mesh.pitch_heights, forces, strict=True):
            arc = own.tooth.side(flank).involute.arc_at
            at, higher, above = (
                own.point(flank.sign * arc(height + up), height + up, z)
                for up, z in ((0, 0), (1e-6, 0), (0, 1e-6))
            )
            across = force.across * at / force.point  # turned to tooth 0
            assert ((higher - at) / 1e-6 * across.conjugate()).real == pytest.approx(0, abs=1e-4)
            along = ((above - at) / 1e-6 * across.conjugate()).real
            assert along + force.axial == pytest.approx(0, abs=1e-4)
            assert ((own.point(0.0, height) - at) * across.conjugate()).real > 0


def test_bearing_loads_of_a_helical_pinion_in_both_directions():
    stated = pair(shaft(30, thrust_on=2), helix_angle=20, angles=(30, 20))
    found, radius = rate(stated).shafts[0], 20 / math.cos(math.radians(20))
    for loads, angle, facing in (found.drive, 30, 1), (found.coast, 20, -1):
        tangential = 50e3 / radius
        radial = tangential * math.tan(math.radians(angle)) / math.cos(math.radians(20))
        axial = facing * tangential * math.tan(math.radians(20))
        second = (30 * radial + axial * radius) / 100
        expected = (
            math.hypot(0.7 * tangential, radial - second),
            math.hypot(0.3 * tangential, second),
        )
        assert loads.radial == pytest.approx(expected)
        assert (loads.thrust, *loads.axial) == pytest.approx((axial, 0, abs(axial)))


def gearbox(wheel=None, pinion=None, angle=0, **more):
    first = design(gear(20, 20), gear(60, 20, shaft=wheel), module=2, angles=(28, 20), **more)
    second = design(
        gear(18, 30, shaft=pinion), gear(54, 30), module=3, layout_angles=(angle,), **more
    )
    stages = tuple(replace(own, load=Load()) for own in (first, second))
    return Design(kind="gearbox", stages=stages, axial_gap=15, load=Load(torque=40))


@pytest.mark.parametrize("angle", [0, 70, -90])
def test_a_shared_shaft_is_in_balance_and_the_same_from_either_gear(angle):
    """The wheel's middle lies 10 + 15 + 15 mm above the pinion's."""
    stated = gearbox(shaft(70, side=None), angle=angle, helix_angle=15)
    found = [stage.shafts[0] for stage in rate(stated).stages]
    found += [rate(gearbox(None, shaft(30, side=None), angle, helix_angle=15)).stages[0].shafts[0]]
    machine = lay_out(stated)
    for way in Flank:
        wheel, pinion = (tooth_force(machine, machine.meshes[i], i + 1, way) for i in (0, 1))
        assert wheel.size * wheel.torque == pytest.approx(3e3 * np.sign(wheel.torque))
        assert wheel.size * wheel.torque == pytest.approx(-pinion.size * pinion.torque)
        moment, total = np.zeros(3), np.zeros(3)
        for own, z in (wheel, 70), (pinion, 30):
            force = 40 * own.size * np.array([own.across.real, own.across.imag, own.axial])
            moment, total = (
                moment + np.cross([own.point.real, own.point.imag, z], force),
                total + force,
            )
        second = np.array([moment[1], -moment[0]]) / 100
        for shown in (getattr(own, way.value) for own in found):
            assert shown.radial == pytest.approx(
                (math.hypot(*total[:2] - second), math.hypot(*second))
            )
            assert shown.thrust == pytest.approx(total[2])
    largest = [own.drive.largest_deflection_um for own in found]
    assert largest == pytest.approx(largest[:1] * 3)


def assert_same(one, other):
    """`other_force` and the axle are two ways to the same figures, which round differently."""
    if isinstance(one, dict):
        assert list(one) == list(other)
        one, other = list(one.values()), list(other.values())
    if isinstance(one, list):
        for pair in zip(one, other, strict=True):
            assert_same(*pair)
    else:
        assert one == (pytest.approx(other, rel=1e-9) if isinstance(one, float) else other)


def test_a_stage_with_a_shared_shaft_stands_alone_and_goes_back():
    stated = gearbox(shaft(70, side=None))
    assert parse_design(format_design(stated)) == stated
    for number in 1, 2:
        alone = parse_design(format_design(stage_design(stated, number)))
        assert_same(rate(alone).to_dict(), rate(stated).stages[number - 1].to_dict())
        assert (
            with_stage(stated, number, alone).stages[number - 1].gears
            == stated.stages[number - 1].gears
        )


def test_a_gearbox_with_a_shared_shaft_is_mended():
    stated = gearbox(shaft(70, side=None))
    pointed = replace(
        stated, stages=(stated.stages[0].with_gear(0, addendum=1.8), stated.stages[1])
    )
    assert stage_design(pointed, 1).gears[0].addendum == 1.8
    assert all(stage.shafts for stage in rate(mend(pointed).design).stages)


def test_a_sun_on_a_wheels_shaft_is_tilted_by_it():
    first = gearbox(shaft(100, (70, 140), None)).stages[0]
    stages = first, planetary(load=Load())
    stated = Design(kind="gearbox", stages=stages, axial_gap=40, load=Load(torque=40))
    poses = {pose.name: pose.z for pose in piece_poses(lay_out(stated))}
    sun = stage_design(stated, 2)
    own = sun.gears[0].shaft
    assert own.position == pytest.approx(100 + poses["stage2-sun"])
    free = sun.with_gear(0, shaft=replace(own, other_force=(0, 0, 0)))
    assert tilt(sun) < 1.5 * tilt(free) < 0
    first, second = (stage.shafts[0].drive.radial for stage in rate(stated).stages)
    assert first == pytest.approx(second)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Shaft(), "diameters = "),
        (lambda: shaft(lengths=(50, 50)), "lengths = "),
        (lambda: shaft(bearings=(50, 50)), r"bearings = \[0, 150\]"),
        (lambda: shaft(200), "position = 50"),
        (lambda: shaft(inner_diameter=20), "less than 20"),
        (lambda: shaft(other_force=(1, 0, 0)), "other_position = 150"),
        (lambda: pair(shaft(side=None)), "gear 1: shaft: torque_side"),
        (lambda: planetary(planet=shaft()), "leave out torque_side"),
        (lambda: design(20, gear(60, internal=True, shaft=shaft())), "a ring is taken as rigid"),
        (lambda: design(gear(30, bore=10, shaft=shaft()), 40), "give 10 for it"),
        (lambda: pair(shaft(5, (0, 10), length=10)), r"bearings = \[0, 30\] and position = 15"),
        (lambda: gearbox(shaft(70), shaft(30, side="top")), "state it on one"),
        (lambda: gearbox(shaft(70, diameter=50)), "gear 2 of stage 2; give 47.999 or less"),
        (lambda: gearbox(shaft(70, side="top")), 'give "bottom"'),
    ],
)
def test_refusals(make, words):
    with pytest.raises(DesignError, match=words):
        rate(make())


@pytest.mark.parametrize("make", [pair, gearbox])
@pytest.mark.parametrize("position", [2, 95, 104, 149])
def test_the_advised_position_works(make, position):
    with pytest.raises(DesignError) as refusal:
        rate(make(shaft(position)))
    advised = float(re.search(r"use position = (\S+)", str(refusal.value))[1])
    assert rate(make(shaft(advised))).verdict.checks
