import dataclasses
import math

import numpy as np
import pytest

from asymgear import Load, Lubricant, Material, WearOptions, analyze
from asymgear.contact import film, wear
from asymgear.contact.loaded import loaded_contact, solve
from asymgear.rating.surface.oil import Oil, oil_at
from asymgear.rating.surface.wear import wear_per_load
from makers import design, example, forward, gear

PAIR = example("pair")


def wearing(coefficient):
    material = Material(wear_coefficient=coefficient)
    return PAIR.with_gear(0, material=material).with_gear(1, material=material)


def drive(stated=PAIR, **changes):
    return analyze(dataclasses.replace(stated, **changes)).meshes[0].drive


@pytest.mark.parametrize("mate", [gear(45), gear(45, internal=True, addendum=0.75)])
def test_sliding_loss_is_the_difference_of_the_shaft_powers(mate):
    """Each pair's normal and friction forces give a moment about each axis."""
    flank = drive(
        design(18, mate, module=2, angles=(28, 20), torque=40, lubricant=Lubricant(friction=0.05))
    )
    contact, angle = flank.contact, math.radians(flank.working_pressure_angle)
    force, position = contact.load * 10, contact.cycle.position
    powers = []
    for radius, speed, sign in (
        (18, 50 * math.pi, 1),
        (-45 if mate.internal else 45, 20 * math.pi, -1),
    ):
        arm = radius * math.cos(angle) + 0.05 * np.sign(position) * (
            radius * math.sin(angle) + sign * position
        )
        powers.append(1e-3 * speed * abs(contact.cycle.mean(force * arm)))
    assert flank.sliding_loss == pytest.approx(powers[0] - powers[1], rel=1e-9)
    assert flank.sliding_loss == pytest.approx(0.05 * flank.loss_factor * 40 * 50 * math.pi)


@pytest.mark.parametrize(
    ("held", "rolling_share"), [("carrier", 1), ("ring", 72 / 90), ("sun", 18 / 90)]
)
def test_a_planetary_set_loses_by_its_rolling_power(held, rolling_share):
    result = analyze(design(18, 27, gear(72, addendum=0.8), kind="planetary", held=held, torque=30))
    meshes = math.prod(mesh.drive.efficiency for mesh in result.meshes)
    assert 1 - result.efficiency == pytest.approx(rolling_share * (1 - meshes))


def test_films_and_flash_temperature_in_si_units():
    at, oil = film.Conditions(400.0, 8.0, 113187.0, (3.0, 2.0)), Oil(23, 20.0, 18.0, 0.03)
    reduced, radius, load = 226374e6, 0.008, 400e3
    speed, material = 0.02 * 2.5 / (reduced * radius), 18e-9 * reduced
    minimum = 2.65 * radius * speed**0.7 * material**0.54 * (load / (reduced * radius)) ** -0.13
    central = (
        2.69
        * radius
        * speed**0.67
        * material**0.53
        * (load * 0.014 / (reduced * radius**2)) ** -0.067
    )
    assert (film.minimum_film(at, oil), film.ellipse_film(at, oil, 14)) == pytest.approx(
        (1e6 * minimum, 1e6 * central), rel=2e-4
    )
    blok = 0.62 * 0.05 * load**0.75 * (reduced / radius) ** 0.25 * (3**0.5 - 2**0.5) / 13600
    assert film.flash_temperature(at, 0.05, (13600, 13600)) == pytest.approx(blok, rel=0.01)


def test_oil_follows_its_two_viscosities():
    own = Lubricant(grade=220, viscosity_100=26)
    assert [oil_at(own, t).kinematic_viscosity for t in (40, 100)] == pytest.approx([220, 26])
    assert oil_at(Lubricant(grade=100), 80).kinematic_viscosity == pytest.approx(20.4, rel=0.03)


@pytest.mark.parametrize("law", ["schlenk", "xu", "power-law", "constant"])
def test_every_law_is_finite_at_the_pitch_point(law):
    from asymgear.contact.friction import friction_for

    duty = forward(PAIR)
    at = film.Conditions(200.0, 15.0, 113187.0, (np.float64(3), np.float64(3)))
    assert 0 <= friction_for(duty, Lubricant(friction_law=law)).coefficient(duty, at) < 0.1
    flank = drive(wearing(1e-19), lubricant=Lubricant(friction_law=law))
    assert (
        all(np.isfinite(curve).all() for curve in flank.along_path.values())
        and 0.98 < flank.efficiency < 1
    )


def test_the_default_law_suits_the_regime():
    smooth = PAIR.with_gear(0, flank_roughness_um=0.1).with_gear(1, flank_roughness_um=0.1)
    plastic = drive(design(gear(20, material="POM"), 30, torque=1))
    assert [drive().friction_law, drive(smooth).friction_law, plastic.friction_law] == [
        "schlenk",
        "xu",
        "constant",
    ]
    assert plastic.friction_mean == pytest.approx(0.2) and plastic.film_min_um is None
    forced = analyze(dataclasses.replace(PAIR, lubricant=Lubricant(friction_law="xu")))
    assert any("xu is outside its range: RMS roughness" in warning for warning in forced.warnings)


def test_one_pass_of_wear_follows_the_closed_form():
    flank = drive(wearing(5e-16), wear=WearOptions(cycles=1))
    curves, angle = flank.along_path, math.radians(flank.working_pressure_angle)
    first = 32 / 96 * 144.59423 * math.sin(angle) + curves["position"]
    second = (144.59423 * math.sin(angle) - first) / 2
    once = 5e-16 * 1e3 * curves["line_load"] * np.abs(first - second) * 1e6
    assert curves["wear_1_um"] == pytest.approx(once / first, rel=1e-4)
    assert curves["wear_2_um"] == pytest.approx(once / second / 2, rel=1e-4)


def test_adaptive_wear_matches_many_small_explicit_steps():
    stated = wearing(5e-16)
    contact = loaded_contact(forward(stated), stated.contact)
    rate, cycles = wear_per_load(stated, contact.duty, contact.cycle.position), 1.5e6
    depth = np.zeros_like(rate)
    for _ in range(200):
        depth += cycles / 200 * rate * solve(contact.teeth, depth.sum(axis=0)).line_load
    found = wear.wear(contact, rate, cycles, 1.0).depth
    assert np.abs(found - depth).max() < 0.01 * depth.max()
    assert np.abs(found - cycles * rate * contact.line_load).max() > 0.03 * depth.max(), (
        "feedback matters here"
    )


def test_a_real_life_and_the_wear_limit():
    stated = dataclasses.replace(
        wearing(1e-18),
        wear=WearOptions(cycles=1e8, limit_um=20),
    )
    result = analyze(stated)
    worn = result.meshes[0].drive.wear
    assert not worn.worn_out and worn.cycles == 1e8 < worn.cycles_to_limit
    later = drive(stated, wear=WearOptions(cycles=worn.cycles_to_limit, limit_um=100)).wear
    assert max(later.depth_um) == pytest.approx(20, rel=0.01)
    fresh = analyze(
        dataclasses.replace(stated, load=Load(torque=200), wear=WearOptions(cycles=1))
    ).worn_flank()
    assert 1e3 * np.abs(result.worn_flank() - fresh).max() == pytest.approx(
        worn.depth_um[0] / math.cos(math.radians(32)), rel=0.05
    )


@pytest.mark.parametrize("line_load", [1e-3, 1.0, 2000.0])
@pytest.mark.parametrize("modulus", [1000.0, 113187.0])
def test_the_central_film_lies_above_the_minimum(line_load, modulus):
    speed, oil = np.geomspace(1e-3, 100, 6), Oil(23, 20.0, 18.0, 0.03)
    at = film.Conditions(line_load, 8.0, modulus, (speed, speed))
    assert np.all(film.central_film(at, oil) > film.minimum_film(at, oil))


@pytest.mark.parametrize("line_load", [100.0, 400.0])
@pytest.mark.parametrize("speed", [1.0, 10.0])
def test_the_central_film_of_steel_is_near_grubins(line_load, speed):
    at, oil = film.Conditions(line_load, 8.0, 113187.0, (speed, speed)), Oil(23, 20.0, 18.0, 0.03)
    inlet, load = 0.02 * speed * 18e-9 / 0.008, line_load / (226374 * 8)
    grubin = 1.95 * 8e3 * inlet ** (8 / 11) * load ** (-1 / 11)
    assert film.central_film(at, oil) == pytest.approx(grubin, rel=0.2)
