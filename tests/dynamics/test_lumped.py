"""The lumped model of a whole train: its kinematics, its statics and its keys."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from asymgear import Carrier, Design, DesignError, DynamicsOptions, Load, Shaft, stage_design
from asymgear.design.units import quantity
from asymgear.dynamics.lumped import lumped_model
from asymgear.dynamics.modes import modes
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.machine.cylindrical import inertia
from asymgear.machine.planetary.spacing import mesh_load_factor
from makers import changed, design, gear, valid, with_gears
from random_trains import gearboxes, stages

K = 2e8
MACHINES = DynamicsOptions(motor_inertia=1e-4, motor_coupling_stiffness=500, load_inertia=1e-2)


def model_of(stated):
    return lumped_model(lay_out(stated))


def planetary(*teeth, **more):
    return design(*teeth or (24, 21, 66), kind="planetary", angles=(28, 20), torque=10, **more)


def static(model):
    """The motion, and the force in each coupling."""
    roots = np.sqrt(model.masses)
    whole = (model.stiffness + K * model.forward.T @ model.forward) / np.outer(roots, roots)
    motion = np.linalg.lstsq(whole, model.load / roots, rcond=1e-14)[0] / roots
    return motion, K * model.forward @ motion


@st.composite
def on_bearings(draw, stated):
    """Each bearing rigid or not, and the held member too."""
    if stated.stages:
        return replace(stated, stages=[draw(on_bearings(own)) for own in stated.stages])
    stiffness = st.sampled_from([None, 80.0])
    for index in range(len(stated.gears)):
        stated = stated.with_gear(index, bearing_stiffness=draw(stiffness))
    if stated.kind in ("pair", "chain"):
        return stated
    support = draw(st.sampled_from([None, 1e5]))
    if stated.held != "carrier":
        held = 0 if stated.held == "sun" else 2 + (stated.kind == "stepped-planetary")
        stated, support = stated.with_gear(held, torsional_stiffness=support), None
    carrier = Carrier(bearing_stiffness=draw(stiffness), torsional_stiffness=support)
    return replace(stated, carrier=carrier)


def check_turn_and_balance(train):
    model, scheme = lumped_model(train), train.scheme
    for freedom, turn in zip(model.freedoms, model.rigid_turn, strict=True):
        if freedom.motion == "turn" and freedom.member.body is not None:
            assert turn == pytest.approx(train.sense * scheme.speeds[freedom.member.body])
    for rows in model.forward, model.back, *(own.rows for own in model.springs):
        assert np.abs(rows @ model.rigid_turn).max() < 1e-11
    motion, forces = static(model)
    wanted = [
        duty(train, mesh, Flank.DRIVE).force / mesh_load_factor(stage.design, stage.scheme)
        for mesh in train.meshes
        for stage in [train.stages[mesh.stage]]
    ]
    of_mesh = np.array([own.mesh for own in model.couplings])
    assert [forces[of_mesh == i].mean() for i in range(len(wanted))] == pytest.approx(wanted, 1e-5)
    return model, motion, forces


@settings(max_examples=60)
@given(st.one_of(stages(), gearboxes()).flatmap(on_bearings), st.booleans())
def test_the_rigid_turn_strains_nothing_and_the_load_gives_the_duties(stated, machines):
    stated = replace(
        stated, load=Load(torque=3), dynamics=MACHINES if machines else stated.dynamics
    )
    train = valid(stated)
    model, motion, forces = check_turn_and_balance(train)

    # Bearings' forces come from the balance of each member, and must be those of the springs.
    shaken = motion * np.cos(np.arange(len(motion)))
    springs = {own.name: own for own in model.springs}
    for bearing in model.bearings:
        if spring := springs.get(f"bearing of {bearing.name}"):
            found = bearing.force(shaken, forces[::-1], forces / 3)
            wanted = spring.stiffness * spring.rows @ shaken
            assert found == pytest.approx(wanted, rel=1e-6, abs=1e-6 * forces.max())

    found = modes(model, [K] * len(train.meshes))
    shapes, squares = (
        np.array([m.vector for m in found]),
        [(math.tau * m.frequency) ** 2 for m in found],
    )
    whole = model.stiffness + K * model.forward.T @ model.forward
    assert len(found) == len(model.masses) - 1 and squares == sorted(squares)
    assert shapes * model.masses @ shapes.T == pytest.approx(np.eye(len(found)), abs=1e-9)
    assert np.diag(shapes @ whole @ shapes.T) == pytest.approx(squares, rel=1e-6)


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("bearing", [None, 50])
def test_a_rack_travels_with_its_pinion(mirrored, bearing):
    rack = gear(30, rack=True, mass=4)
    stated = design(20, rack, angles=(30, 20), torque=2, mirrored=mirrored, layout_angles=(70,))
    model, *_ = check_turn_and_balance(lay_out(with_gears(stated, bearing_stiffness=bearing)))
    travel = model.names.index("gear2 travel")
    assert (model.masses[travel], abs(model.load[travel])) == pytest.approx((4, 2 / 0.010))


def test_an_asymmetric_idler_has_its_own_radius_and_angle_in_each_mesh():
    model = model_of(design(20, 30, 25, angles=(30, 20), torque=2))
    arms = np.abs(model.forward[:, model.names.index("gear2 turn")])
    assert arms == pytest.approx(0.015 * np.cos(np.radians([30, 20])))
    assert np.abs(model.back[:, 1]) == pytest.approx(arms[::-1])
    apart = 200 * (math.tan(math.radians(30)) - math.tan(math.radians(20)))
    along, across = model.bearings[1].force(*static(model))
    assert (along, abs(across)) == pytest.approx((apart, 400))


def test_closing_the_centres_presses_both_flanks():
    model = model_of(design(gear(20, bearing_stiffness=9), 30, angles=(30, 20)))
    x = model.names.index("gear1 x")
    assert (model.forward[0, x], model.back[0, x]) == pytest.approx(np.sin(np.radians([30, 20])))


def test_rigid_pins_are_the_limit_of_stiff_ones_with_unequal_spacing():
    stated = planetary(25, 21, 67, carrier=Carrier(bearing_stiffness=20))
    rigid, stiff = (
        [m.frequency for m in modes(model_of(stated.with_gear(1, bearing_stiffness=k)), [K, K])]
        for k in (None, 1e6)
    )
    assert rigid == pytest.approx(stiff[: len(rigid)], rel=1e-3)


def test_a_floating_sun_between_two_planets_has_a_free_motion_that_is_no_mode():
    model = model_of(planetary(planets=2).with_gear(0, bearing_stiffness=0))
    found = modes(model, [K, K])
    assert len(found) == len(model.masses) - 2 and found[0].frequency > 1000


def test_a_stated_shaft_gives_way_with_its_bearings():
    shaft = Shaft(diameters=[8], lengths=[60], bearings=[0, 60], position=20, torque_side="top")
    assert len(model_of(design(gear(20, shaft=shaft), 30)).masses) == 2
    soft = replace(shaft, bearing_stiffness=[0.01])
    (spring,) = model_of(design(gear(20, shaft=soft), 30)).springs
    assert spring.stiffness == pytest.approx(1e4 / ((1 / 3) ** 2 + (2 / 3) ** 2), rel=2e-3)


def test_a_gearbox_with_a_shared_shaft_a_floating_sun_and_a_rack():
    shaft = Shaft(
        diameters=[8], lengths=[90], bearings=[0, 90], position=60, bearing_stiffness=[0.01]
    )
    floating = design(gear(24, bearing_stiffness=0), 21, 66, kind="planetary", speed=1000)
    first, last = design(20, gear(40, shaft=shaft), speed=1000), design(20, gear(30, rack=True))
    parts = [first, floating, floating, replace(last, load=Load())]
    box = Design(kind="gearbox", stages=parts, shafts="overhung", load=Load(torque=0.01))
    model, *_ = check_turn_and_balance(lay_out(box))
    held = {own.name: own.member.bearing for own in model.bearings}
    assert 1e4 < held["stage1-gear2"] < 2e4 and held["stage2-carrier"] == 0


def test_masses_from_the_geometry():
    train = lay_out(planetary(carrier=Carrier(thickness=4)))
    density = 1e-9 * train.gears[0].gear.material.properties.density
    assert inertia.mass(train.gears[0]) == pytest.approx(density * math.pi * 12**2 * 10, rel=0.03)
    radius = math.sqrt(inertia.carrier_mass(train.stages[0]) / (density * math.pi * 4))
    assert 22.5 < radius < 30
    disc = inertia.carrier_mass(train.stages[0]) * (1e-3 * radius) ** 2 / 2
    assert inertia.carrier_inertia(train.stages[0]) == pytest.approx(disc)


def test_motor_and_load_stand_at_the_ends_of_a_gearbox():
    box = Design(kind="gearbox", stages=[design(20, 40, speed=1000)] * 2, dynamics=MACHINES)
    assert model_of(box).names[-1] == "motor turn"
    assert stage_design(box, 2).dynamics == DynamicsOptions()
    with pytest.raises(DesignError, match="stage 1: motor_inertia is of the whole gearbox"):
        replace(box, stages=[replace(box.stages[0], dynamics=MACHINES)])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: design(gear(20, bearing_stiffness=0), 30), "gear 1: only a sun"),
        (lambda: planetary().with_gear(1, bearing_stiffness=0), "gear 2: a planet cannot float"),
        (lambda: planetary(planets=1).with_gear(0, bearing_stiffness=0), "nothing balances"),
        (lambda: planetary(carrier=Carrier(torsional_stiffness=9)), "for a held member"),
        (lambda: changed(planetary(), dynamics={"load_coupling_stiffness": 9}), "load_inertia ="),
        (lambda: design(20, gear(30, rack=True), dynamics=MACHINES), "a rack does not turn"),
    ],
)
def test_keys_that_make_no_sense_are_refused(make, message):
    with pytest.raises(DesignError, match=message):
        model_of(make())


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1e8 N/m", "N/µm", 100),
        ("250 g", "kg", 0.25),
        ("54 g cm²", "kg·m²", 5.4e-6),
        ("2 kNm/rad", "N·m/rad", 2000),
        ("1 N·m/arcmin", "N·m/rad", 3437.747),
    ],
)
def test_units_of_catalogues(text, unit, value):
    assert quantity(text, unit, "key") == pytest.approx(value)
