"""Load sharing between planets whose pins are out of place."""

import dataclasses
import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy.optimize import minimize

from asymgear import Carrier, DesignError, Shaft, ToothCountRequest, find_tooth_counts, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.sharing import load_sharing
from asymgear.machine.cylindrical.tooth_stiffness import mesh_stiffness
from asymgear.rating.summary import planetary_data
from makers import changed, design, gear, with_gears


def planetary(errors, sun=0, pin=None, teeth=(30, 30, 90), torque=400, **more):
    supports = [sun, pin, *[None] * (len(teeth) - 2)]
    return design(
        *(gear(z, 20, bearing_stiffness=k) for z, k in zip(teeth, supports, strict=True)),
        **{"kind": "planetary", "module": 2, "angles": (28, 22), "backlash": 0.2} | more,
        planets=len(errors),
        torque=torque,
        carrier=Carrier(pin_errors_um=tuple(errors)),
    )


def shares(stated):
    return planetary_data(lay_out(stated).stages[0]).load_shares


def moved_share(stated, error):
    """What an error takes from one planet's spring between rigid members, over the whole load."""
    train = lay_out(stated)
    paths = [mesh.path_of_contact(Flank.DRIVE) for mesh in train.meshes]
    sun, ring = (path.working_pressure_angle for path in paths)
    forces = np.array([1 / math.cos(sun), 1 / math.cos(ring)])  # for 1 N along the pitch circles
    teeth = [20 * mesh_stiffness(m, p) for m, p in zip(train.meshes, paths, strict=True)]
    on_pin = 4 + (math.tan(sun) - math.tan(ring)) ** 2
    give = (forces**2 / teeth).sum() + on_pin / (stated.gears[1].bearing_stiffness or math.inf)
    return 2 * error / give / (1e3 * stated.load.torque / train.meshes[0].pitch_radius)


@settings(max_examples=15)
@given(st.lists(st.integers(-5000, 5000), min_size=3, max_size=3), st.sampled_from([0.01, 5, 900]))
def test_three_planets_round_a_floating_sun_share_equally(errors, torque):
    found = planetary_data(lay_out(planetary(errors, torque=torque)).stages[0])
    assert found.load_shares == pytest.approx([1 / 3] * 3, abs=1e-7)
    assert found.mesh_load_factor == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("pin", [None, 150])
def test_four_planets_round_a_floating_sun_load_opposite_pairs(pin):
    stated = planetary([8, 0, 0, 0], pin=pin)
    moved = moved_share(stated, 8) / 4
    assert shares(stated) == pytest.approx([0.25 - moved, 0.25 + moved] * 2)


@pytest.mark.parametrize("count", [3, 4, 5])
@pytest.mark.parametrize("mirrored", [False, True])
def test_a_rigid_support_leaves_the_error_to_its_planet(count, mirrored):
    """A planet that stands ahead of a driving sun escapes it."""
    stated = planetary([4] + [0] * (count - 1), sun=None, pin=300, mirrored=mirrored)
    moved = moved_share(stated, 4) * lay_out(stated).sense
    others = (1 + moved) / count
    assert shares(stated) == pytest.approx([others - moved] + [others] * (count - 1))


def test_planets_lose_contact():
    assert shares(planetary([90, 0, 0, 0])) == pytest.approx([0, 0.5, 0, 0.5], abs=1e-7)
    alone = planetary_data(lay_out(planetary([-90, 0, 0, 0], sun=None)).stages[0])
    assert alone.load_shares == pytest.approx([1, 0, 0, 0]) and alone.mesh_load_factor == 4
    assert alone.unbalanced_force == pytest.approx(400e3 / (30 * math.cos(math.radians(28))))


@pytest.mark.parametrize(
    ("kind", "teeth"),
    [
        ("planetary", (31, 30, 91)),
        ("stepped-planetary", (30, 34, 21, 85)),
        ("split-ring", (30, 30, 90, 25, 85)),
    ],
)
def test_a_supported_sun_against_the_least_potential_energy(kind, teeth):
    """Here the unknowns are motions: each planet's three, the sun's two, and each member's turn."""
    stated = planetary([25, -6, 0, 9, -14], 60, 400, teeth, torque=120, kind=kind)
    sharing = load_sharing(lay_out(stated).stages[0], Flank.DRIVE)
    springs, errors = sharing.springs, np.array(stated.carrier.pin_errors_um)
    meshes = len(springs.arms)

    def forces(motion):
        pins, turns = motion[:5] + 1j * motion[5:10], motion[10:15]
        approach = motion[17:] - np.outer(turns, springs.arms / 30)
        approach -= np.outer(pins + 1j * errors, springs.pushes.conj()).real
        sun = complex(*motion[15:17]) * np.exp(-1j * springs.angles)
        approach[:, 0] += (sun * springs.pushes[0].conj()).real
        return springs.stiffnesses * np.maximum(approach, 0)

    def energy(motion):
        held = 400 * (motion[:10] ** 2).sum() + 60 * (motion[15:17] ** 2).sum()
        work = 5 * 120 * springs.equal_forces @ motion[17:]
        return ((forces(motion) ** 2 / springs.stiffnesses).sum() + held) / 2 - work

    found = forces(minimize(energy, np.r_[np.zeros(17), [30] * meshes]).x)
    for mesh in range(meshes):
        expected = found[:, mesh] / found[:, mesh].sum()
        assert sharing.shares(120, mesh) == pytest.approx(expected, abs=2e-4)


def test_exact_pins_do_not_make_exact_gears():
    stated = planetary([0] * 4, pin=150)
    fine, coarse = (rate(with_gears(stated, accuracy_class=c)).planetary for c in (4, 8))
    assert fine.load_shares == pytest.approx([0.25] * 4)
    assert 1.02 < fine.mesh_load_factor < coarse.mesh_load_factor


@pytest.mark.parametrize(("sun", "teeth"), [(0, (30, 30, 90)), (80, (31, 30, 91))])
def test_the_verdict_never_improves_with_a_larger_error(sun, teeth):
    found = [
        rate(planetary([size, 0, -size / 2, 0], sun, 200, teeth)).verdict for size in (0, 4, 20, 90)
    ]
    for smaller, larger in itertools.pairwise(found):
        assert larger.torque_capacity <= smaller.torque_capacity * (1 + 1e-5)
        assert larger.safety / larger.required_safety <= smaller.safety / smaller.required_safety
    assert 0 < found[-1].torque_capacity < found[0].torque_capacity


def test_the_capacity_holds_at_its_own_torque():
    stated = planetary([15, 0, 0, 0], pin=150, torque=20)
    light = rate(stated)
    full = rate(changed(stated, load={"torque": light.verdict.torque_capacity}))
    assert full.planetary.mesh_load_factor < light.planetary.mesh_load_factor
    assert full.verdict.safety == pytest.approx(full.verdict.required_safety, rel=1e-4)
    assert full.meshes[0].drive.torque == pytest.approx(
        light.verdict.torque_capacity * full.planetary.mesh_load_factor / 4
    )


def test_the_suns_bearings_carry_what_the_shares_leave():
    shaft = Shaft(
        diameters=(40,), lengths=(100,), bearings=(10, 90), position=50, torque_side="top"
    )
    found = rate(planetary([10, 0, 0], sun=None, pin=150).with_gear(0, shaft=shaft))
    assert found.planetary.unbalanced_force > 100
    assert sum(found.shafts[0].drive.radial) == pytest.approx(found.planetary.unbalanced_force)


def test_the_verdict_says_where_its_factor_comes_from():
    stated = planetary([15, 0, 0, 0])
    assert "Kγ comes from pin_errors_um" in " ".join(rate(stated).verdict.assumptions)
    own = rate(dataclasses.replace(stated, mesh_load_factor=1.1))
    assert own.planetary.mesh_load_factor == 1.1
    assert own.meshes[0].drive.torque == pytest.approx(110)
    assert "stated mesh_load_factor is used" in " ".join(own.verdict.assumptions)
    tabled = rate(dataclasses.replace(stated, carrier=Carrier())).planetary
    assert (tabled.mesh_load_factor, tabled.load_shares) == (1.25, None)


def test_errors_beyond_the_backlash_never_hold():
    found = rate(planetary([300, 0, 0], torque=20)).verdict
    assert not found.passes and "backlash of 0.3" in found.text
    assert rate(planetary([300, 0, 0], torque=20, backlash=0.3)).verdict.passes


def test_bad_input_is_refused():
    with pytest.raises(DesignError, match="pin_errors_um"):
        rate(dataclasses.replace(planetary([5, 0, 0]), planets=4))
    with pytest.raises(DesignError, match="bearing_stiffness"):
        rate(planetary([5, 0, 0], pin=0))


def test_the_finder_lends_no_errors_to_another_number_of_planets():
    request = ToothCountRequest(ratio=4, planets=4, module=2, count=1)
    assert not find_tooth_counts(request, planetary([5, 0, 0])).sets[0].design.carrier.pin_errors_um
