import dataclasses
import math

import numpy as np
import pytest

from asymgear import (
    ContactOptions,
    DesignError,
    DynamicsOptions,
    Load,
    Lubricant,
    analyze,
    sweep_speeds,
)
from asymgear.dynamics.model import mesh_model
from asymgear.dynamics.oscillator import Oscillator, resampled
from asymgear.layout import lay_out
from asymgear.machine.cylindrical.inertia import inertia
from makers import design, example, first_gear, gear, region
from reference_integrator import Reference

PAIR = example("pair")
LIVELY = dataclasses.replace(
    PAIR,
    dynamics=DynamicsOptions(damping_ratio=0.05, lowest_speed=5000, highest_speed=11000, steps=40),
)


def model_of(stated):
    train = lay_out(stated)
    return mesh_model(train, train.meshes[0])


@pytest.mark.parametrize("ratio", [0.1, 0.5, 0.9, 1.0, 1.4])
def test_a_linear_oscillator_follows_its_closed_form(ratio):
    """A spring of 1e6 N/mm whose foot moves by 0.001 sin, at 1000 rad/s."""
    error = 1e-3 * np.sin(2 * np.pi * (np.arange(256) + 0.5) / 256)
    knots = error[:, None] + [-1, 0, 1]
    oscillator = Oscillator(knots, 1e6 * (knots - error[:, None]), 1e4, 0.01 + error, 1.0, 0.17)
    motion = oscillator.steady(ratio * 1000 / math.tau)
    response = 1e-3 / (1 - ratio**2 + 2j * 0.17 * ratio)
    phases = 2 * np.pi * (np.arange(motion.approach.shape[1]) + 0.5) / motion.approach.shape[1]
    assert motion.settled and motion.approach[-1] == pytest.approx(
        0.01 + (response * np.exp(1j * phases)).imag, abs=1e-5
    )


@pytest.mark.parametrize(
    ("stated", "ratio"),
    [(PAIR, 0.2), (PAIR, 0.5), (PAIR, 1), (PAIR, 1.4), (LIVELY, 0.95), (example("rack"), 0.9)],
)
def test_solve_ivp_agrees_within_one_percent(stated, ratio):
    model = model_of(stated)
    frequency = ratio * model.resonance
    friction = model.friction_effect(frequency / model.frequency)
    ours = model.oscillator.steady(frequency, friction).force.max() / model.duty.force
    assert ours == pytest.approx(
        Reference(model.oscillator).steady(frequency, friction, None, 1e-7)[0], rel=0.01
    )


def test_at_low_speed_it_is_the_static_solution():
    relieved = dataclasses.replace(
        PAIR.with_gear(0, tip_relief_um=8),
        lubricant=Lubricant(friction=0),
        load=Load(torque=200, speed=1),
    )
    point = (
        sweep_speeds(dataclasses.replace(relieved, dynamics=DynamicsOptions(steps=2)))
        .meshes[0]
        .operating_point
    )
    static = (
        analyze(dataclasses.replace(relieved, contact=ContactOptions(tip_contact=True)))
        .meshes[0]
        .drive
    )
    assert point.dynamic_factor == pytest.approx(1, abs=0.01)
    assert resampled(point.transmission_error_um, 48) == pytest.approx(
        static.over_cycle["transmission_error_um"], rel=0.005
    )
    assert point.root_stress == pytest.approx(static.root_stress_fe, rel=0.02)


def test_the_default_sweep_peaks_at_the_resonance_and_warns_near_it():
    sweep = sweep_speeds(dataclasses.replace(PAIR, load=Load(torque=200, speed=8500)))
    stiffness = analyze(PAIR).meshes[0].drive.stiffness_mean * 25.4e6
    assert sweep.resonance_speed == pytest.approx(
        math.sqrt(stiffness / sweep.meshes[0].equivalent_mass) * 30 / math.pi / 32, rel=0.04
    )
    assert sweep.speeds[np.argmax(sweep.dynamic_factor)] == pytest.approx(
        sweep.resonance_speed, rel=0.05
    )
    assert len(sweep.speeds) == 200 and sweep.dynamic_factor[0] < 1.1
    assert "main resonance" in sweep.warnings[0]
    point = sweep.meshes[0].operating_point
    assert point.spectrum_frequencies[np.argmax(point.spectrum_um)] == pytest.approx(8500 * 32 / 60)
    assert point.spectrum_um.max() == pytest.approx(
        np.ptp(point.transmission_error_um) / 2, rel=0.1
    )


def test_light_damping_separates_the_teeth_and_jumps():
    mesh = sweep_speeds(LIVELY).meshes[0]
    assert any(mesh.separation) and not any(mesh.back_side_impact)
    assert (mesh.run_down - mesh.run_up).max() > 0.5
    assert any(sweep_speeds(dataclasses.replace(LIVELY, backlash=0)).meshes[0].back_side_impact)


def test_the_coast_flanks_have_their_own_stiffness_beyond_the_backlash():
    """With equal angles, the back side is the drive side seen from the other end."""
    stated = design(24, 24, backlash=0.05, torque=10)
    oscillator = model_of(stated).oscillator
    play = 0.05 * math.cos(math.radians(20))
    assert oscillator.knots[:, 16] == pytest.approx(-play, abs=1e-9)
    slopes = np.diff(oscillator.forces) / np.diff(oscillator.knots)
    back, front = slopes[:, 15], slopes[:, 17]
    thickness = math.pi / 2 - 0.025
    path = model_of(stated).duty.path
    mirrored = (thickness * math.cos(math.radians(20)) - 2 * path.start) / path.base_pitch * 256
    # The back side takes its Hertz compliance at the full load, the front at its share.
    expected = front[np.round(mirrored - 1 - np.arange(256)).astype(int) % 256]
    assert (
        np.median(np.abs(back / expected - 1)) < 0.03 and np.corrcoef(back, expected)[0, 1] > 0.95
    )


def test_a_motion_that_never_settles_is_flagged():
    options = DynamicsOptions(damping_ratio=0.01, lowest_speed=6000, highest_speed=14000, steps=8)
    sweep = sweep_speeds(
        dataclasses.replace(
            PAIR,
            backlash=0.02,
            load=Load(torque=5),
            contact=ContactOptions(profile_form_error_um=15),
            dynamics=options,
        )
    )
    assert not all(sweep.meshes[0].settled) and any(
        "never settles" in warning for warning in sweep.warnings
    )


def test_inertia_is_the_polar_moment_of_the_outline():
    geometry = first_gear(gear(17, 8), module=3, angles=(30, 20))
    x, y = np.array(region(geometry).exterior.coords).T
    moment = (
        abs(
            np.sum(
                (x[:-1] * y[1:] - x[1:] * y[:-1])
                * sum(v[:-1] ** 2 + v[:-1] * v[1:] + v[1:] ** 2 for v in (x, y))
            )
        )
        / 12
    )
    assert inertia(geometry) == pytest.approx(moment * 8 * 7830e-15, rel=2e-3)


def test_broken_contact_is_refused():
    with pytest.raises(DesignError, match="continuous contact"):
        sweep_speeds(design(gear(20, addendum=0.5), gear(30, addendum=0.5), torque=1))
