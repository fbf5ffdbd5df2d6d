"""Speeds, torques and losses against closed forms, and placement against real outlines."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import asymgear
from asymgear import Design, DesignError, Load
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.machine.cylindrical.placement import clockings
from asymgear.machine.kinds import scheme_for
from asymgear.machine.placement import piece_poses, poses
from makers import case, design, gear, valid, with_gears
from meshing import assert_runs
from random_trains import gearboxes, stages

ETA = st.floats(0.9, 0.999)


@given(st.integers(12, 40), st.integers(12, 40), st.integers(12, 40), ETA, ETA)
def test_stepped_planets_follow_willis_and_the_basic_efficiency(sun, planet, second, inner, outer):
    ring = sun + planet + second
    k, basic = planet * ring / (sun * second), inner * outer
    for held, ratio, forward, backward in (
        ("ring", 1 + k, (1 + k * basic) / (1 + k), (1 + k) / (1 + k / basic)),
        ("carrier", -k, basic, basic),
        ("sun", 1 + 1 / k, (k + basic) / (k + 1), (k + 1) / (k + 1 / basic)),
    ):
        scheme = scheme_for("stepped-planetary", (sun, planet, second, -ring), 3, held)
        assert 1 / scheme.speeds[scheme.output] == pytest.approx(ratio)
        assert scheme.efficiency([inner, outer]) == pytest.approx(forward)
        assert scheme.efficiency([inner, outer], backward=True) == pytest.approx(backward)
        assert sum(scheme.torques) == pytest.approx(0, abs=1e-9)


@given(st.integers(12, 30), st.integers(18, 40), st.sampled_from([-4, -1, 1, 3]), ETA, ETA, ETA)
def test_a_split_ring_follows_its_closed_form(sun, planet, step, a, b, c):
    ring, second = sun + 2 * planet, planet + step
    scheme = scheme_for("split-ring", (sun, planet, -ring, second, -ring - step))
    first, rings = ring / sun, ring * second / (planet * (ring + step))
    assert 1 / scheme.speeds[scheme.output] == pytest.approx((1 + first) / (1 - rings))
    # From the balance of planet and carrier, with the power flowing from ring to ring.
    if rings < 1:
        torque = (1 + a * b * first) / (1 - b * c * rings)
    else:
        torque = c * (b + a * first) / (b * c - rings)
    expected = torque * (1 - rings) / (1 + first)
    assert scheme.efficiency([a, b, c]) == pytest.approx(expected)
    assert scheme.efficiency([1, 1, 1], backward=True) == pytest.approx(1)
    assert scheme.efficiency([a, b, c], backward=True) < expected


def test_the_losses_of_a_split_ring_are_those_of_its_rolling_powers():
    scheme, small = scheme_for("split-ring", (18, 27, -72, 24, -69)), 1e-7
    for link in range(3):
        lost = 1 - scheme.efficiency(1 - small * np.eye(3)[link])
        assert lost / small == pytest.approx(abs(scheme.rolling_power(link)), rel=1e-4)


def wolfrom(second, **more):
    gears = (
        gear(18),
        gear(27),
        gear(72, addendum=0.8),
        gear(second),
        gear(45 + second, addendum=0.8),
    )
    return design(*gears, kind="split-ring", angles=(28, 20), torque=0.05, **more)


def test_a_split_ring_of_a_high_ratio_locks():
    free, locked = (
        asymgear.analyze(with_gears(wolfrom(second), material="POM")) for second in (18, 26)
    )
    assert 0 < free.efficiency_backward < free.efficiency
    assert not any("self-locking" in text for text in free.warnings)
    assert locked.ratio == pytest.approx(5 / (1 - 72 * 26 / (27 * 71)))
    assert locked.efficiency_backward == 0 and locked.efficiency < 0.55
    assert any("self-locking" in text for text in locked.warnings)
    assert locked.output_torque == pytest.approx(0.05 * locked.ratio * locked.efficiency)


def test_each_row_of_a_split_ring_loads_its_drive_angle():
    for second, held_ring in (24, 20), (30, 28):
        angles = [mesh.drive.pressure_angle for mesh in asymgear.rate(wolfrom(second)).meshes]
        assert angles == pytest.approx([28, held_ring, 28])
    with pytest.raises(DesignError, match=r"stand still.*teeth = 73 on gear 5"):
        lay_out(wolfrom(27))


@settings(max_examples=25)
@given(st.one_of(stages(), gearboxes()), st.floats(-720, 720))
def test_random_trains_touch_on_the_loaded_flanks_without_overlap(stated, rotation):
    train = valid(stated)
    assert_runs(train, [rotation])
    assert asymgear.parse_design(asymgear.format_design(stated)) == stated
    # Turned forwards, every part follows the speed of its body, and every stage runs forwards.
    before, after = piece_poses(train, 0), piece_poses(train, train.sense)
    for old, new in zip(before, after, strict=True):
        stage = train.stages[old.stage]
        if old.gear is not None:
            speed = train.scheme.speeds[train.scheme.body_of(old.gear)]
            assert math.degrees(new.angle - old.angle) == pytest.approx(
                train.sense * speed, abs=1e-9
            )
        if old.body == stage.scheme.input:
            assert (new.angle - old.angle) * stage.sense > 0


@settings(max_examples=25)
@given(stages())
def test_the_flanks_that_touch_hold_each_planet_and_idler_in_balance(stated):
    train = valid(replace(stated, load=Load(torque=10)))
    moments = dict.fromkeys(range(len(train.scheme.bodies)), 0.0)
    for mesh, rated in zip(train.meshes, asymgear.rate(train.design).meshes, strict=True):
        for index, own in enumerate(mesh.gears):
            torque = rated.drive.torque * own.gear.teeth / mesh.gears[0].gear.teeth
            side = own.sense * mesh.loaded(Flank.DRIVE).sign
            moments[train.scheme.body_of(mesh.first + index)] -= side * torque
    if len(train.meshes) > 1:
        assert moments[1] == pytest.approx(0, abs=1e-7)
    assert moments[train.scheme.input] * train.sense < 0


@given(st.integers(20, 30), st.integers(24, 30), st.integers(20, 24), st.integers(2, 4))
def test_stepped_planets_are_alike_just_where_the_assembly_condition_holds(sun, one, two, planets):
    ring = sun + one + two
    gears = gear(sun), gear(one), gear(two), gear(ring, addendum=0.7)
    train = valid(design(*gears, kind="stepped-planetary", planets=planets))
    alike = (sun * two + ring * one) // math.gcd(one, two) % planets == 0
    assert (max(clockings(train.stages[0])) < 1e-9) == alike


def test_planets_that_do_not_assemble_equally_take_the_most_even_places():
    stated = replace(case("unequal-planets"), load=Load(torque=10))
    rating = asymgear.rate(stated)
    steps = np.diff([*rating.planetary.planet_angles, 360]) * 58 / 360
    assert steps == pytest.approx([12, 11, 12, 11, 12])
    places = np.exp(1j * np.radians(rating.planetary.planet_angles))
    one = 1e4 / 5 / (9 * math.cos(math.radians(20)))
    assert rating.planetary.unbalanced_force == pytest.approx(one * abs(places.sum()))
    assert any("unequally spaced" in text and " N)" in text for text in rating.warnings)
    assert_runs(lay_out(stated), [0, 37], overlap=0.1)


def two_pairs(second=(17, 60), module=1.0, **more):
    first = design(gear(17, bore=5), gear(76), module=0.8, angles=(30, 20), speed=1000)
    last = design(*map(gear, second), module=module, angles=(30, 20), compound=True, speed=1000)
    return Design(kind="gearbox", stages=[first, last], load=Load(torque=4, speed=1000), **more)


def test_a_gearbox_is_its_stages_under_the_load_that_reaches_them():
    stated = two_pairs()
    whole = asymgear.analyze(stated)
    load = Load(torque=4 * 76 / 17, speed=1000 * 17 / 76)
    alone = asymgear.analyze(replace(stated.stages[1], load=load))
    assert whole.ratio == pytest.approx(76 * 60 / 17**2)
    assert whole.stages[1].verdict.safety == pytest.approx(alone.verdict.safety)
    assert whole.efficiency == pytest.approx(whole.stages[0].efficiency * alone.efficiency)
    assert whole.verdict.stage == 2 and "in stage 2" in whole.verdict.text
    at_capacity = replace(stated, load=Load(torque=whole.verdict.torque_capacity))
    verdict = asymgear.analyze(at_capacity).verdict
    assert verdict.safety == pytest.approx(verdict.required_safety, rel=1e-3)
    assert [p.name for p in poses(lay_out(stated))] == [
        "stage1-gear1",
        "stage1-gear2",
        "stage2-gear2",
    ]


def test_a_shaft_needs_room():
    with pytest.raises(DesignError, match=r"shaft of gear 2 of stage 2 collides.*overhung"):
        lay_out(two_pairs((17, 40)))
    assert lay_out(two_pairs((17, 40), shafts="overhung")).stages


def test_a_stage_overrides_the_gearbox_key_by_key():
    gears = "".join(f"[[stages.gears]]\nteeth = {z}\nface_width = 8\n" for z in (20, 40))
    stated = asymgear.parse_design(
        "module = 1\n[load]\ntorque = 2\n[rating]\nlimited_pitting = true\ndynamic_factor = 1.2\n"
        f"[[stages]]\n{gears}[stages.rating]\nlimited_pitting = false\n"
        f"[[stages]]\nmodule = 2\n{gears}"
    )
    first, second = (asymgear.stage_design(stated, number) for number in (1, 2))
    assert (first.module, first.rating.limited_pitting, first.rating.dynamic_factor) == (
        1,
        False,
        1.2,
    )
    assert (second.module, second.rating.limited_pitting, second.load.torque) == (2, True, 4)
    with pytest.raises(DesignError, match="stage 1: torque follows from the stages before"):
        asymgear.parse_design(f"module = 1\n[[stages]]\n{gears}[stages.load]\ntorque = 2\n")
