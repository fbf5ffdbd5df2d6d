"""Mesh phases against their closed form, and against contacts measured on placed gears."""

import cmath

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from asymgear import ToothCountRequest, find_tooth_counts, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.machine.cylindrical.phasing import mesh_phases, planet_phasing
from asymgear.machine.kinds import scheme_for
from asymgear.machine.planetary.spacing import planet_angles
from makers import design, gear
from meshing import mating

ASYMMETRIC = {"angles": (27, 20), "backlash": 0.05}


def planetary(*teeth, kind="planetary", **more):
    return design(*teeth, kind=kind, **ASYMMETRIC, **more)


TRAINS = {
    "idler": design(20, gear(31, shift=0.3), 43, layout_angles=(10, 65), **ASYMMETRIC),
    "into a ring": design(20, 27, gear(99, internal=True), layout_angles=(0, 140), **ASYMMETRIC),
    "ring first": design(gear(80, internal=True), 27, 20, layout_angles=(30, 170), **ASYMMETRIC),
    "four planets": planetary(25, 25, 75, planets=4),
    "unequal, mirrored": planetary(25, 27, 79, planets=3, mirrored=True),
    "sun held": planetary(26, 25, 76, held="sun"),
    "helical": planetary(26, 25, 76, held="carrier", helix_angle=17),
    "herringbone": planetary(26, 25, 76, helix_angle=-25, herringbone=True),
    "stepped": planetary(22, 37, 21, 80, kind="stepped-planetary"),
    "split ring": planetary(22, 25, 72, 23, 70, kind="split-ring"),
}


def apart(first, second):
    """In cycles."""
    return np.abs((np.asarray(first) - second + 0.5) % 1 - 0.5)


def contact(train, mesh, poses, z):
    """Where on the path the placed flanks come closest, at z from the middle plane."""
    path, flanks = mesh.path_of_contact(Flank.DRIVE), []
    positions = np.linspace(path.start, path.end, 2001)
    for index, pose in enumerate(poses):
        own = train.gears[pose.gear]
        arc, height = path.sides[index].flank(path.roll(index, positions))
        factor, offset = own.step(np.arange(own.gear.teeth)[:, None])
        points = own.point(mesh.forward.sign * arc, height, own.gear.face_width / 2 + z)
        points = pose.apply(points * factor + offset)
        middle = poses[1 - index].origin
        reach = np.abs(np.abs(points - middle) - mesh.gears[1 - index].radius_at(0)).min(axis=1)
        flanks.append(points[np.argsort(reach)[:12]])
    distance = np.abs(flanks[0][:, None] - flanks[1]).min(axis=(0, 1))
    return positions[distance.argmin()], distance.min()


def measured(train, rotation):
    """Base pitches from the start of each path. A herringbone is probed half way along a helix."""
    found = [[] for _ in train.meshes]
    for mesh, *poses in mating(train, rotation):
        path = mesh.path_of_contact(Flank.DRIVE)
        z = mesh.span / 4 * mesh.gears[0].herringbone
        position, distance = contact(train, mesh, poses, z)
        assert distance < 2e-3
        along = position - path.start - z * np.tan(path.base_helix_angle)
        found[mesh.index].append(along / path.base_pitch)
    return np.array(found)


@pytest.mark.parametrize("name", TRAINS)
def test_lags_match_the_contacts_of_placed_gears(name):
    train = lay_out(TRAINS[name])
    step = 0.5 * train.sense
    now, later = measured(train, 0.0), measured(train, step)
    moved = (later - now + 0.5) % 1 - 0.5
    phases = now * np.sign(moved)  # in the order of time
    teeth = [train.scheme.teeth[m.first] for m in train.meshes]
    rates = np.abs(
        [
            z * train.scheme.rolling_speed(m.index, m.first)
            for z, m in zip(teeth, train.meshes, strict=True)
        ]
    )
    assert np.abs(moved[:, 0]) == pytest.approx(rates * abs(step) / 360, abs=2e-3)
    cycles = phases[0, 0] % 1 * rates[:, None] / rates[0]
    lags = mesh_phases(train.stages[0])
    assert lags[0][0] == 0 and apart(cycles - lags, phases).max() < 2e-3


@pytest.mark.parametrize("name", ["four planets", "unequal, mirrored", "stepped", "split ring"])
def test_planets_lag_by_the_central_teeth_between_them(name):
    train = lay_out(TRAINS[name])
    places = np.array(planet_angles(train.scheme)) / (2 * np.pi)
    for mesh, lags in zip(train.meshes, mesh_phases(train.stages[0]), strict=True):
        central = mesh.first + mesh.internal
        turning = np.sign(train.sense * train.scheme.rolling_speed(mesh.index, central))
        expected = turning * train.gears[central].gear.teeth * places
        assert apart(np.array(lags) - lags[0], expected).max() < 1e-7


@settings(max_examples=40)
@given(st.integers(12, 60), st.integers(2, 9), st.integers(0, 9))
def test_equal_spacing_follows_harmonic_times_sun_teeth_modulo_planets(sun, planets, more):
    ring = planets * (2 * sun // planets + 15 + more) - sun
    for own in planet_phasing(scheme_for("planetary", (sun, 20, -ring), planets)):
        rest = own.harmonic * sun % planets
        kind = {1: "translational", planets - 1: "translational", 0: "rotational"}.get(
            rest, "planet"
        )
        assert own.excites == (kind,) and kind not in own.cancels
        assert (own.net_torque, own.net_force) == (kind == "rotational", kind == "translational")


def test_unequal_spacing_cancels_only_in_part():
    scheme = scheme_for("planetary", (25, 27, -79), 3)
    first = planet_phasing(scheme)[0]
    left = abs(sum(cmath.rect(1, 25 * angle) for angle in planet_angles(scheme))) / 3
    assert first.net_torque == pytest.approx(left) and 0 < left < 1
    assert first.excites == ("rotational", "translational")


def test_opposite_pairs_round_an_even_sun_leave_no_force():
    assert not any(
        own.net_force for own in planet_phasing(scheme_for("planetary", (26, 25, -76), 4))
    )


def test_results_and_the_finder_show_it():
    shown = rate(TRAINS["four planets"]).to_dict()["planetary"]
    assert shown["mesh_phases"][0] == [0, 0.25, 0.5, 0.75]
    kinds = [own["excites"] for own in shown["phasing"][:4]]
    assert kinds == [["translational"], ["planet"], ["translational"], ["rotational"]]
    for row in find_tooth_counts(ToothCountRequest(ratio=4.5, count=3)).sets:
        in_phase = tuple(k for k in (1, 2, 3, 4) if k * row.teeth[0] % 3 == 0)
        assert row.force_cancels == in_phase
        assert row.torque_cancels == tuple(k for k in (1, 2, 3, 4) if k not in in_phase)
        assert row.excited_modes == ("rotational" if 1 in in_phase else "translational",)
