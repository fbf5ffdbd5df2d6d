"""Natural frequencies against closed forms, and the crossings of a Campbell diagram."""

import json
import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from asymgear import DynamicsOptions, Load
from asymgear.dynamics.lumped import lumped_model
from asymgear.dynamics.modes import campbell, modes
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.machine.cylindrical.inertia import mobilities
from makers import design, gear
from validation.modes import PUBLISHED, lin_parker_design, lin_parker_modes

K = 5e8


def solved(stated):
    train = lay_out(stated)
    model = lumped_model(train)
    found = modes(model, [K] * len(train.meshes))
    return found, campbell(train, model, found)


def omegas(stated):
    return [math.tau * mode.frequency for mode in solved(stated)[0]]


@pytest.mark.parametrize("planets", PUBLISHED)
def test_lin_and_parker(planets):
    times = {"rotational": 1, "translational": 2, "planet": planets - 3}
    wanted = sorted((f, k) for k, all_ in PUBLISHED[planets].items() for f in all_ * times[k])
    found = lin_parker_modes(planets)
    assert [mode.kind for mode in found] == [kind for _, kind in wanted]
    assert [mode.frequency for mode in found] == pytest.approx([f for f, _ in wanted], rel=1e-3)


@pytest.mark.parametrize("mate", [gear(41), gear(70, internal=True), gear(30, rack=True)])
def test_a_pair_has_the_frequency_of_its_equivalent_mass(mate):
    stated = design(gear(20, shift=0.3), mate, angles=(30, 20), helix_angle=12)
    train = lay_out(stated)
    mobility = sum(
        mobilities(train.stages[0], train.mesh(1), train.mesh(1).path_of_contact(Flank.DRIVE))
    )
    assert omegas(stated) == pytest.approx([math.sqrt(K * mobility)], rel=1e-12)


@pytest.mark.parametrize("count", [3, 7])
def test_a_chain_of_equal_gears_is_a_free_row_of_masses(count):
    mass = 1e-5 / (0.0125 * math.cos(math.radians(20))) ** 2
    wanted = 2 * math.sqrt(K / mass) * np.sin(np.arange(1, count) * math.pi / (2 * count))
    assert omegas(design(*[gear(25, inertia=1e-5)] * count)) == pytest.approx(wanted, rel=1e-10)


def test_an_asymmetric_idler_against_the_roots_of_its_quadratic():
    inertias, radii = np.array([2e-6, 9e-6, 4e-5]), np.array([0.010, 0.015, 0.020])
    mobility = radii**2 / inertias
    drive, coast = np.cos(np.radians([32, 18])) ** 2
    first, second = drive * mobility[:2].sum(), coast * mobility[1:].sum()
    squares = np.roots([1, -first - second, first * second - drive * coast * mobility[1] ** 2])
    gears = [gear(z, inertia=j) for z, j in zip((20, 30, 40), inertias, strict=True)]
    stated = design(*gears, angles=(32, 18))
    assert omegas(stated) == pytest.approx(np.sqrt(K * np.sort(squares)), rel=1e-10)
    assert [mode.mesh for mode in solved(stated)[0]] == [2, 1]


def test_a_soft_coupling_swings_the_motor_against_the_whole_train():
    machines = DynamicsOptions(motor_inertia=3e-4, motor_coupling_stiffness=0.01, load_inertia=2e-3)
    found, diagram = solved(
        design(gear(20, inertia=1e-6), gear(40, inertia=8e-6), dynamics=machines)
    )
    wanted = math.sqrt(0.01 * (1 / 3e-4 + 1 / (1e-6 + 2.008e-3 / 4))) / math.tau
    assert found[0].frequency == pytest.approx(wanted, rel=1e-6)
    assert found[0].strained == "coupling of motor"
    assert {own.mode for own in diagram.crossings if own.excited} == {2}


def test_a_gear_swings_across_the_line_of_action_without_the_mesh():
    found, _ = solved(design(gear(20, mass=0.5, bearing_stiffness=40), 30))
    (across,) = (mode for mode in found if mode.kind == "translational")
    assert across.frequency == pytest.approx(math.sqrt(4e7 / 0.5) / math.tau)
    assert (across.mesh, across.strained) == (None, "bearing of gear1")
    assert Counter(mode.kind for mode in found)["coupled"] == 2


@pytest.mark.parametrize("planets", [3, 4, 5])
def test_harmonics_excite_the_modes_that_the_suns_teeth_select(planets):
    found, diagram = solved(lin_parker_design(planets))
    assert diagram.harmonics[0].hertz_per_rpm == pytest.approx(34 * 86 / 120 / 60)
    for order in 1, 2, 3:
        rest = 34 * order % planets
        kind = {0: "rotational", 1: "translational", planets - 1: "translational"}.get(rest)
        crossings = [own for own in diagram.crossings if own.harmonic == order]
        assert {found[c.mode - 1].kind for c in crossings if c.excitation > 1e-12} == {
            kind or "planet"
        }
    json.dumps([diagram.to_dict(), found[0].to_dict()], allow_nan=False)


def test_the_planets_bearings_count_together_as_their_meshes_do():
    lowest = next(mode for mode in lin_parker_modes(5) if mode.kind == "planet")
    assert lowest.strained == "bearings of planets"
    assert sum(lowest.strain_energy.values()) == pytest.approx(1)


def test_only_a_crossing_that_is_excited_is_warned_of():
    def warnings(frequency):
        load = Load(spectrum=[(50, 10, 1), (5, frequency / (34 * 86 / 120 / 60), 1)])
        return solved(replace(lin_parker_design(4), load=load))[1].warnings

    assert any("main resonance" in text and "planet, 6982 Hz" in text for text in warnings(7000))
    assert warnings(10437.6) == []
