import dataclasses
import json
import math

import numpy as np
import pytest

from asymgear import Design, DesignError, Load, sweep_speeds
from asymgear.dynamics.settling import run_train
from asymgear.dynamics.stepping import RUNAWAY
from asymgear.dynamics.sweep import coupled_train
from asymgear.layout import lay_out
from makers import changed, design, example, gear
from reference_train import ReferenceTrain, four_planets

CHAIN = design(21, 33, 27, module=2, angles=(28, 20), torque=60, backlash=0.1)


def two_stages(second=(20, 40)):
    """The second mesh runs at half the frequency of the first."""
    stages = tuple(design(*teeth, module=2, load=Load()) for teeth in ((20, 40), second))
    return Design(kind="gearbox", stages=stages, load=Load(torque=30, speed=1500))


@pytest.mark.parametrize(
    ("stated", "mode", "share"),
    [(CHAIN, 0, 0.5), (CHAIN, 1, 1), (four_planets(), -1, 0.7), (two_stages(), 1, 0.9)],
    ids=["idler-low", "idler-high", "planets", "gearbox"],
)
def test_solve_ivp_agrees_within_one_percent(stated, mode, share):
    train = coupled_train(lay_out(stated))
    ratio = share * train.modes[mode].frequency / train.frequencies[0]
    ours = run_train(train, np.array([ratio])).up
    theirs = ReferenceTrain(train).steady(ratio, 1e-4)[0]
    assert ours.settled.all() and theirs.max() > 1.2
    assert ours.contacts[0, 0] / train.force == pytest.approx(theirs, rel=0.01)


@pytest.mark.parametrize("backlash", [0.0, 0.3])
def test_a_pair_jumps_and_strikes_alike_as_a_train_and_as_an_oscillator(backlash):
    """A motor of no weight to speak of sends the pair the way of the trains."""
    options = {"damping_ratio": 0.05, "lowest_speed": 6500, "highest_speed": 9500, "steps": 20}
    stated = dataclasses.replace(changed(example("pair"), dynamics=options), backlash=backlash)
    alone, coupled = map(sweep_speeds, (stated, changed(stated, dynamics={"motor_inertia": 1e-12})))
    assert alone.methods != coupled.methods
    theirs, ours = alone.meshes[0], coupled.meshes[0]
    assert (ours.run_down - ours.run_up).max() > 1 if backlash else any(ours.back_side_impact)
    assert (ours.separation, ours.back_side_impact) == (theirs.separation, theirs.back_side_impact)
    for key in "run_up", "run_down", "transmission_error_um", "root_stress":
        assert np.array(getattr(ours, key)) == pytest.approx(np.array(getattr(theirs, key)), 0.02)
    assert ours.operating_point.mesh_force == pytest.approx(theirs.operating_point.mesh_force, 0.02)
    assert ours.operating_point.spectrum_um[:3] == pytest.approx(
        theirs.operating_point.spectrum_um[:3], rel=0.03
    )
    assert coupled.bearings[0].highest_force == pytest.approx(alone.bearings[0].highest_force, 0.02)


def test_a_slow_idler_carries_the_static_forces_of_its_two_pressure_angles():
    slow = {"lowest_speed": 1, "highest_speed": 2, "steps": 2}
    sweep = sweep_speeds(changed(CHAIN, lubricant={"friction": 0}, dynamics=slow))
    tangential, angles = 60e3 / 21, np.radians([28, 20])
    first, last = tangential / np.cos(angles)
    idler = tangential * math.hypot(2, np.tan(angles) @ [1, -1])
    assert sweep.dynamic_factor == pytest.approx(1, abs=0.02)
    assert [own.static_force for own in sweep.bearings] == pytest.approx([first, idler, last], 0.01)
    for own in sweep.bearings:
        assert own.highest_force == pytest.approx(own.static_force, rel=0.02)


def test_a_chain_peaks_at_the_resonances_of_its_coupled_modes():
    sweep = sweep_speeds(changed(CHAIN, dynamics={"damping_ratio": 0.12, "steps": 80}))
    speeds = 60 * np.array(sweep.natural_frequencies) / 21
    assert len(speeds) == 2 and np.isclose(speeds, sweep.resonance_speed).any()
    assert np.abs(sweep.speeds[np.argmax(sweep.dynamic_factor)] / speeds - 1).min() < 0.1
    near = changed(CHAIN, load={"speed": sweep.resonance_speed}, dynamics={"steps": 2})
    assert any("main resonance" in text for text in sweep_speeds(near).warnings)


def test_planets_in_turn_shake_the_sun_and_planets_in_step_do_not():
    in_turn = changed(four_planets(), dynamics={"steps": 8})
    in_step = in_turn.with_gear(0, teeth=24).with_gear(1, teeth=24).with_gear(2, teeth=72)
    shaken, still = (sweep_speeds(own).bearings[0] for own in (in_turn, in_step))
    assert shaken.name == "sun" and shaken.static_force == 0
    assert shaken.highest_force.max() > 100 and still.highest_force.max() < 1


def test_a_gearbox_has_curves_of_its_own_and_says_how_it_settles():
    sweep = sweep_speeds(changed(two_stages((23, 41)), dynamics={"steps": 6}))
    assert [mesh.gears for mesh in sweep.meshes] == [(1, 2), (3, 4)]
    assert len(sweep.natural_frequencies) == 2 and "need not repeat" in sweep.methods[-1]
    assert sweep.dynamic_factor.shape == (6,) and all(sweep.meshes[1].settled)
    point = sweep.meshes[1].operating_point
    assert point.mesh_force.max() == pytest.approx(
        point.dynamic_factor * 60e3 / 23 / math.cos(math.radians(20)), rel=0.02
    )
    json.dumps(sweep.to_dict(), allow_nan=False)


def test_a_refusal_names_its_stage():
    with pytest.raises(DesignError, match=r"stage 2.*continuous contact"):
        sweep_speeds(two_stages((gear(20, addendum=0.5), gear(30, addendum=0.5))))


def test_a_vibration_that_grows_without_bound_is_held_and_flagged():
    rough = design(21, 33, 27, torque=1, backlash=0.02)
    rough = changed(rough, contact={"profile_form_error_um": 15}, dynamics={"damping_ratio": 0.005})
    train = coupled_train(lay_out(rough))
    runs = run_train(train, np.array([train.modes[0].frequency / train.frequencies[0]]))
    factor = (runs.up.contacts[0, 0] / train.force).max()
    assert RUNAWAY < factor < 2 * RUNAWAY and not runs.up.settled[0]
