import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy.optimize import nnls

from asymgear import ContactOptions, analyze, suggest_relief
from asymgear.contact.loaded import loaded_contact
from asymgear.contact.springs import springs
from makers import design, example, forward, gear, helices, usual_angles, valid

PAIR = example("pair")


def drive(stated, **contact):
    options = ContactOptions(model="slices", **contact)
    return analyze(dataclasses.replace(stated, contact=options)).meshes[0].drive


@given(st.integers(0, 1000), st.integers(1, 4))
def test_springs_solve_the_complementarity_problem(seed, pairs):
    """Against non-negative least squares, which minimises the same energy."""
    random = np.random.default_rng(seed)
    coupling = random.uniform(0, 0.12, (pairs, pairs))
    compliance = np.diag(random.uniform(0.8, 1.5, pairs)) + coupling + coupling.T
    gap = random.uniform(0, 1, pairs)
    elastic = springs(compliance[None, None], gap[None, None], np.ones((1, 1, pairs)))
    approach = elastic.approach(0.7)
    root = np.linalg.cholesky(compliance)
    expected = nnls(root.T, np.linalg.solve(root, approach - gap))[0]
    assert elastic.loads(approach)[0, 0] == pytest.approx(
        expected, abs=1e-9
    ) and expected.sum() == pytest.approx(0.7)


@settings(max_examples=12)
@given(
    usual_angles,
    helices,
    st.sampled_from([{}, {"internal": True, "addendum": 0.8}, {"rack": True}]),
    st.booleans(),
    st.booleans(),
)
def test_the_pairs_carry_the_force_at_every_phase(angles, helix, form, tips, modified):
    own = {"tip_relief_um": 15, "crowning_um": 5} if modified else {}
    stated = design(
        gear(21, **own),
        gear(55, **form),
        angles=angles,
        helix_angle=helix,
        torque=20,
        herringbone=tips,
    )
    valid(stated)
    options = ContactOptions(tip_contact=tips, misalignment_um=8 * modified, model="slices")
    contact = loaded_contact(forward(stated), options)
    assert contact.load.min() >= 0
    assert contact.load.sum(axis=2).mean(axis=1) == pytest.approx(contact.duty.line_load)


def test_single_contact_gives_the_hertz_pressure_and_a_stiffness_near_iso():
    flank = drive(design(25, 50, module=3, torque=150))
    assert flank.load_share_max == 1 and flank.contact_pressure_max == pytest.approx(
        flank.contact_stress_path[1], rel=1e-5
    )
    theoretical = flank.single_stiffness / 0.8
    assert flank.over_cycle["stiffness"][-10] == pytest.approx(theoretical, rel=0.1)


def test_a_slight_helix_is_a_spur_gear_and_a_whole_overlap_runs_smoothly():
    spur, slight, whole = (
        drive(design(gear(25, 20), gear(40, 20), helix_angle=b, torque=40))
        for b in (0, 0.05, math.degrees(math.asin(math.pi / 20)))
    )
    assert (slight.stiffness_mean, *slight.root_stress_fe) == pytest.approx(
        (spur.stiffness_mean, *spur.root_stress_fe), rel=0.02
    )
    assert whole.transmission_error_um < 0.03 * spur.transmission_error_um


def test_misalignment_loads_one_end_and_crowning_relieves_it():
    """On a bed of springs, the load at the end is the mean plus stiffness times half the gap."""
    straight, tilted = drive(PAIR), drive(PAIR, misalignment_um=10)
    load, stiffness = (
        straight.along_path["line_load"].max(),
        straight.over_cycle["stiffness"].max() / 1.4,
    )
    assert tilted.along_path["line_load"].max() - load == pytest.approx(5 * stiffness, rel=0.1)
    crowned = drive(PAIR.with_gear(0, crowning_um=6), misalignment_um=20)
    assert crowned.contact_pressure_max < drive(PAIR, misalignment_um=20).contact_pressure_max


def test_profile_errors_move_the_transmission_error():
    plain, sloped = (
        drive(PAIR, profile_slope_error_um=e).over_cycle["transmission_error_um"] for e in (0, 4)
    )
    flank = drive(PAIR)
    assert (sloped - plain)[-1] == pytest.approx(4 / flank.contact_ratio, rel=1e-3)


def test_friction_raises_the_drivers_root_stress_by_about_14_percent():
    flank = drive(
        design(gear(20, cutter_tip_radius="full"), 30, angles=(30, 20), torque=5), friction=0.1
    )
    assert flank.root_stress_fe_friction[0] / flank.root_stress_fe[0] == pytest.approx(
        1.14, abs=0.02
    )
    assert flank.root_compression_fe[0] > flank.root_stress_fe[0]


def test_the_gap_beyond_the_path_is_that_between_the_outlines():
    path = forward(design(20, 33, angles=(27, 20), torque=1)).path
    beyond = np.array([0.02, 0.04])
    for end, sign in (path.start, -1), (path.end, 1):
        gaps = path.separation(end + sign * beyond)
        speeds = [path.speed_ratio(i, end) for i in (0, 1)]
        # The corner slides on at the sliding speed while the mate's flank curves away and turns.
        mate = int(sign > 0)
        radii = [
            side.involute.base_radius * speed
            for side, speed in zip(path.sides, speeds, strict=True)
        ]
        exact = (
            beyond**2
            / 2
            * (speeds[0] ** 2 * (1 / radii[0] + 1 / radii[1]) * (speeds[1 - mate] / speeds[0]) ** 2)
        )
        assert gaps == pytest.approx(exact, rel=0.03)


def test_the_suggested_relief_cuts_the_transmission_error_at_its_own_torque():
    found = suggest_relief(PAIR)
    assert found.transmission_error_um < 0.2 * found.transmission_error_before_um
    assert analyze(found.design).meshes[0].drive.transmission_error_um == pytest.approx(
        found.transmission_error_um
    )
    lighter = dataclasses.replace(found.design, load=dataclasses.replace(PAIR.load, torque=50))
    assert analyze(lighter).meshes[0].drive.transmission_error_um > 3 * found.transmission_error_um
