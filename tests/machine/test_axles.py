"""Shafts in three bearings, gears anywhere along them, and stages that stack either way."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.linalg import solve

from asymgear import (
    Design,
    DesignError,
    Load,
    Shaft,
    format_design,
    mend,
    parse_design,
    rate,
    stage_design,
)
from asymgear.findings import Change
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.shafts.beam import point_loads
from asymgear.loads.shafts.sections import beam_of
from asymgear.loads.state import load_states
from asymgear.machine.axles import axles_of
from asymgear.machine.placement import piece_poses
from makers import design, gear
from random_trains import gearboxes

EI = 206000 * math.pi * 20**4 / 64


def shaft(bearings, position=50, length=200, **more):
    return Shaft(diameters=[20], lengths=[length], bearings=bearings, position=position, **more)


def slender(stated):
    """Euler and Bernoulli's beam, for which the closed forms hold."""
    beam = beam_of(stated)
    return replace(beam, shear=(math.inf,) * len(beam.ends))


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 0, 1)])
def test_two_equal_spans_with_a_load_in_the_middle_of_one(order):
    beam = slender(shaft([100 * i for i in order]))
    load = point_loads(50, 3200.0)
    assert beam.bearing_loads(load)[:, 0] == pytest.approx(np.take([1300, 2200, -300], order))
    assert beam.deflection(50, load) == pytest.approx(23 * 3200 * 100**3 / (1536 * EI))
    assert beam.deflection([0, 100, 200], load) == pytest.approx([0, 0, 0], abs=1e-12)


def test_a_middle_bearing_that_gives_shares_the_load_with_the_shaft():
    """Right over it, the bearing and the beam between the outer two are springs side by side."""
    stated = shaft([0, 100, 200], bearing_stiffness=[1e9, 15, 1e9])
    shear = beam_of(stated).shear[0]
    of_beam = 1 / (200**3 / (48 * EI) + 200 / (4 * shear))
    middle = beam_of(stated).bearing_loads(point_loads(100, 1000j))[1, 0]
    assert middle == pytest.approx(1000j * 15e3 / (15e3 + of_beam), rel=1e-7)


@given(st.lists(st.integers(0, 20), min_size=2, max_size=6, unique=True), st.data())
def test_any_bearings_agree_with_the_stiffness_method(nodes, data):
    """Timoshenko elements on springs, with a force and a couple anywhere, overhangs included."""
    springs = [data.draw(st.sampled_from([30, 300, 3000])) for _ in nodes]
    at, diameters = data.draw(st.integers(0, 20)), [18, 25, 30, 20]
    stated = Shaft(
        diameters=diameters, lengths=[50] * 4, bearings=[10 * n for n in nodes], position=0,
        bearing_stiffness=springs,
    )  # fmt: skip
    beam, matrix, h = beam_of(stated), np.zeros((42, 42)), 10
    for i in range(20):
        rigidity = beam.bending[i // 5]
        phi = 12 * rigidity / (beam.shear[i // 5] * h**2)
        a, b = (4 + phi) * h**2, (2 - phi) * h**2
        element = [[12, 6 * h, -12, 6 * h], [6 * h, a, -6 * h, b]]
        element += [[-12, -6 * h, 12, -6 * h], [6 * h, b, -6 * h, a]]
        matrix[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += (
            rigidity / (h**3 * (1 + phi)) * np.array(element)
        )
    for node, spring in zip(nodes, springs, strict=True):
        matrix[2 * node, 2 * node] += 1e3 * spring
    moved = solve(matrix, np.eye(42)[2 * at] * 1000 + np.eye(42)[2 * at + 1] * 20000)[::2]
    load = point_loads(10 * at, 1000.0, 20000.0)
    assert beam.deflection(10 * np.arange(21), load).real == pytest.approx(
        moved, rel=1e-5, abs=1e-8
    )
    borne = 1e3 * np.multiply(springs, moved[nodes])
    assert beam.bearing_loads(load)[:, 0].real == pytest.approx(borne, rel=1e-5, abs=1e-3)


def pair(bearings, **more):
    stated = shaft(bearings, torque_side="top", **more)
    return design(gear(20, 20, shaft=stated), gear(40, 20), module=2, load=Load(torque=40))


def test_a_third_bearing_is_rated_and_straightens_the_shaft():
    two, three = (rate(pair(own, thrust_on=len(own))) for own in ([0, 200], [0, 100, 200]))
    loads = three.shafts[0].drive
    force = 40e3 / (20 * math.cos(math.radians(20)))
    first, middle, last = loads.radial
    assert (first + middle - last, 100 * middle - 200 * last) == pytest.approx((force, 50 * force))
    assert len(loads.axial) == 3
    assert loads.largest_deflection_um < two.shafts[0].drive.largest_deflection_um / 3
    assert three.verdict.torque_capacity > two.verdict.torque_capacity


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"bearings": [0]}, r"bearings = \[0, 200\]"),
        ({"bearings": [0, 200, 0]}, "apart from each other"),
        ({"bearings": [0, 55, 200]}, "covers a bearing"),
        ({"bearings": [0, 100, 200], "bearing_stiffness": [1, 2]}, r"= \[1, 2, 1\]"),
        ({"bearings": [0, 200], "thrust_on": 3}, "thrust_on .* give 1 to 2"),
    ],
)
def test_bearings_that_cannot_be(more, words):
    with pytest.raises(DesignError, match=words):
        rate(pair(**more))


def stage(teeth=(20, 60), wheel=None, **more):
    gears = gear(teeth[0], 20), gear(teeth[1], 20, shaft=wheel)
    return replace(design(*gears, module=2, helix_angle=15), load=Load(), **more)


def gearbox(*stages, **more):
    return Design(kind="gearbox", stages=stages, load=Load(torque=20), shafts="overhung", **more)


def stack(*stages):
    def made(first, second, offset=None, compound=False):
        return stage((first, second), axial_offset=offset, compound=compound)

    return gearbox(*(made(*each) if isinstance(each, tuple) else each for each in stages))


def middles(stated):
    return [pose.z + 10 for pose in piece_poses(lay_out(stated))]


def test_stages_stack_either_way_or_lie_where_they_are_told():
    three = stage(), stage(), stage()
    assert middles(gearbox(*three))[::2] == [10, -12, -34]
    assert middles(gearbox(*three, stack="up"))[::2] == [10, 32, 54]
    back = gearbox(stage(), stage((40, 80)), stage((20, 40), stack="up"), axial_gap=5)
    assert middles(back)[::2] == [10, -15, 10]
    far = gearbox(stage(), stage(axial_offset=75), stage(), stack="up")
    assert middles(far)[::2] == [10, 85, 107]
    assert parse_design(format_design(far)) == far


@pytest.mark.parametrize("offset", [-130, -40, 45])
def test_gears_anywhere_along_a_shaft_are_in_balance_with_its_bearings(offset):
    """Between the bearings and overhung, above and below. Statics alone gives the reactions."""
    stated = gearbox(
        stage(wheel=shaft([40, 170], 145)), stage(axial_offset=offset, layout_angles=[60])
    )
    machine = lay_out(stated)
    axle, state = axles_of(machine)[1], load_states(machine, Flank.DRIVE).nominal
    assert [seat.place for seat in axle.seats] == pytest.approx([145, 145 + offset])
    pushes = [state.mesh_force(mesh, i) for mesh, i in zip(machine.meshes, (1, 2), strict=True)]
    total = sum(force for _, force in pushes)
    moment = sum(np.cross(point - axle.frame.point((0, 0, 40)), force) for point, force in pushes)
    assert moment[2] == pytest.approx(0, abs=1e-6)
    second = np.array([moment[1], -moment[0]]) / 130
    rating = rate(stated)
    for number, rated in enumerate(rating.stages, 1):
        loads = rated.shafts[0].drive
        assert loads.radial == pytest.approx((math.hypot(*total[:2] - second), math.hypot(*second)))
        assert loads.thrust == pytest.approx(total[2], abs=1e-6)
        alone = rate(stage_design(stated, number)).verdict
        assert alone.safety == pytest.approx(rated.verdict.safety, rel=1e-9)


def test_a_gearbox_that_stacks_up_is_the_mirror_image_of_one_that_stacks_down():
    def rated(way, position, helix):
        first = stage(wheel=shaft([0, 90, 200], position), helix_angle=helix)
        stated = gearbox(first, stage(helix_angle=helix, axial_offset=way * 100))
        bearings = first.gears[1].shaft.bearings if way < 0 else (200, 110, 0)
        first = first.with_gear(1, shaft=shaft(bearings, position))
        return rate(replace(stated, stages=(first, stated.stages[1])))

    down, up = rated(-1, 150, 15), rated(1, 50, -15)
    assert up.stages[0].shafts[0].drive.radial == pytest.approx(
        down.stages[0].shafts[0].drive.radial
    )
    safeties = [[check.safety for check in own.verdict.checks] for own in (down, up)]
    assert safeties[1] == pytest.approx(safeties[0], rel=1e-9)


SET = Design(
    kind="planetary", module=2, gears=(gear(24, 20), gear(24, 20), gear(72, 20, addendum=0.8))
)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: gearbox(stage(), stage(axial_offset=15)), "5.000 mm.* axial_offset = 22 in"),
        (lambda: stack((20, 60), (30, 40, -60, True), (55, 30, 30)), "web of .* runs through"),
        (lambda: stack((20, 100), (20, 30, 30), replace(SET, axial_offset=-90)), "runs through"),
        (lambda: stack((20, 20), SET, (20, 20), (20, 20, 120)), "shaft of .* runs through"),
        (lambda: mend(stage(stack="up")), "stack needs a stage before"),
        (lambda: gearbox(stage(), stage(), stage(stack="up", layout_angles=[180])), "collide"),
        (lambda: gearbox(stage(), replace(SET, axial_offset=-12)), "collide"),
        (lambda: gearbox(stage(), SET, stack="up"), 'stage 2: .*stack = "down"'),
        (lambda: gearbox(stage(stack="up"), stage()), "stage 1: stack needs a stage before"),
        (lambda: stage(axial_offset=30), "axial_offset needs a stage before"),
        (lambda: gearbox(stage(), stage(stack="up", axial_offset=30)), "keep one"),
    ],
)
def test_stages_that_have_no_room(make, words):
    with pytest.raises(DesignError, match=words):
        rate(make())


@given(st.floats(-19, 19), st.booleans())
def test_the_offset_that_a_refusal_offers_works(offset, compound):
    with pytest.raises(DesignError, match="collide") as refused:
        lay_out(stack((20, 60), (20, 60, offset, compound)))
    (offer,) = refused.value.finding.items(Change)
    assert offer.after == (22 if offset > 0 else -22)
    mended = mend(stack((20, 60), (20, 60, offset, compound))).design
    assert mended == stack((20, 60), (20, 60, offer.after, compound))


@given(gearboxes())
def test_a_load_state_keeps_the_power_and_every_axle_in_balance(stated):
    machine = lay_out(stated)
    state = load_states(machine, Flank.DRIVE).nominal
    assert state.speeds[machine.scheme.input] == 3000
    assert state.torques[machine.scheme.input] == pytest.approx(1)
    assert state.speeds @ state.torques == pytest.approx(0, abs=1e-6)
    for index, axle in enumerate(axles_of(machine)):
        if not any(machine.stages[n].scheme.planet for n in axle.stages):
            pushes = [
                state.mesh_force(m, s.gear) for s in axle.seats for m in machine.meshes_of(s.gear)
            ]
            moment = sum(np.cross(point - axle.frame.origin, force) for point, force in pushes)
            assert 1e-3 * moment[2] == pytest.approx(
                -machine.sense * state.torques[index], abs=1e-9
            )
