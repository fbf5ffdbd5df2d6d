"""Scuffing and micropitting: published figures, closed forms, limits and properties."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings, strategies as st

from asymgear import DesignError, Load, Lubricant, Material, rate
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.rating.iso6336 import mesh_data
from asymgear.rating.iso6336.load_factors import LoadFactors
from asymgear.rating.surface import micropitting, scuffing
from asymgear.rating.surface.scuffing_integral import path_integral
from asymgear.rating.surface.sharing import load_sharing
from validation import surface
from validation.figures import gears

PLAIN = LoadFactors(1, 1, 1, 1, 1, 1)
OIL = Lubricant(grade=100, temperature=70, micropitting_stage=9)


def pair(teeth=(22, 61), angles=(20, 20), shifts=None, each=None, **design):
    design = {"load": Load(torque=400, speed=3000), "lubricant": OIL} | design
    return gears(4, angles, teeth, shifts, 40, each, **design)


def duty_of(design, flank=Flank.DRIVE):
    train = lay_out(design)
    return duty(train, train.meshes[0], flank)


def safeties(design, own=None, factors=PLAIN):
    own = own or duty_of(design)
    hot = scuffing.scuffing(design, own, factors)
    film = micropitting.micropitting(design, own, factors)
    return np.array([hot.safety_integral, hot.safety_flash, film.safety])


@pytest.mark.parametrize("section", [surface.k01_scuffing, surface.k01_micropitting])
def test_k01(section):
    figures = section()
    assert [figure for figure in figures if not figure.agrees] == []
    assert 0.96 < figures[-1].ours / figures[-1].published <= 1


@pytest.mark.parametrize(("stage", "flash"), [(None, 1.4), (12, 1.4), (8, 0.6)])
def test_a_fast_and_hot_pair_scuffs(stage, flash):
    oil = Lubricant(grade=46, temperature=80, scuffing_stage=stage)
    design = gears(
        8, (20, 20), (20, 60), None, 80, load=Load(torque=4410, speed=3000), lubricant=oil
    )
    found = scuffing.scuffing(design, duty_of(design), rate(design).meshes[0].drive.load_factors)
    assert found.safety_flash == pytest.approx(flash, abs=0.15)
    assert stage == 8 or found.safety_integral == pytest.approx(2.33, rel=0.015)


def test_the_integral_temperature_is_the_standards_for_a_shifted_helical_pair():
    """The standard's own form, with its ratio and centre distance."""
    design = pair(angles=(28, 20), shifts=(0.5, 0.3), helix_angle=18, each={"accuracy_class": 7})
    own = duty_of(design)
    path, found = own.path, scuffing.scuffing(design, own, PLAIN)
    u, a, working = 61 / 22, own.mesh.center_distance, path.working_pressure_angle
    normal, helix = math.radians(28), math.radians(18)
    transverse, line = math.atan(math.tan(normal) / math.cos(helix)), a * math.sin(working)
    tip, ratio = line / (1 + u) + path.end, path.contact_ratio
    e1, e2 = path.end / path.base_pitch, -path.start / path.base_pitch
    total = ratio + own.mesh.overlap_ratio
    load = own.tangential_force / 40 * (1 + 0.2 * math.sqrt((total - 2) * (5 - total)))
    angles = 1.22 * (math.sin(working) * math.cos(normal) * math.cos(helix)) ** 0.25
    angles /= math.sqrt(math.cos(working) * math.cos(transverse))
    at_tip = 0.51 * math.sqrt(u + 1) * (tip**0.5 - ((line - tip) / u) ** 0.5)
    at_tip /= (tip * (line - tip)) ** 0.25
    along = (0.7 * (e1**2 + e2**2) - 0.22 * ratio + 0.52 - 0.6 * e1 * e2) / (2 * ratio * e1)
    thermal = 1000**0.5 * (206000 / 0.91) ** 0.25 / (Material().properties.effusivity / 1000)
    rest = thermal * at_tip * angles * load**0.75 * own.pitch_speed**0.5 / a**0.25 * along
    assert found.mean_flash_temperature == pytest.approx(found.friction * rest, rel=1e-6)


def test_the_flash_of_a_steep_flank_on_unlike_metals_is_bloks():
    design = pair(angles=(35, 20), shifts=(0.3, -0.3)).with_gear(1, material="nodular-iron")
    own = duty_of(design)
    path, found = own.path, scuffing.scuffing(design, own, PLAIN)
    film = micropitting.micropitting(design, own, PLAIN)
    metals = [material.properties for material in own.mesh.materials]
    modulus = 1e6 / sum(1 / metal.plane_modulus for metal in metals)

    def blok(position, load):
        """Per unit friction, in SI units."""
        speeds = [
            1e-3 * own.angular_speed * path.base_radius * path.speed_ratio(g, position)
            for g in (0, 1)
        ]
        width = 2 * math.sqrt(
            4 * load * 1e-3 * path.relative_radius(position) / (math.pi * modulus)
        )
        taken = sum(metal.effusivity * v**0.5 for metal, v in zip(metals, speeds, strict=True))
        return 1.11 * load * abs(speeds[0] - speeds[1]) / (taken * width**0.5)

    load = math.pi * (1e6 * film.contact_stress) ** 2 * 1e-3 * path.relative_radius(film.position)
    ideal = film.friction * blok(film.position, load / modulus)
    # Part 22 has 2 / √π, the constant of an even heat source, in place of Blok's 1.11.
    assert film.flash_temperature == pytest.approx(ideal * 2 / math.pi**0.5 / 1.11, rel=1e-6)
    rolling = 2 * own.pitch_speed * math.sin(path.working_pressure_angle) * path.relative_radius(0)
    friction = 0.06 * (own.tangential_force / 40 / rolling) ** 0.2 * 0.3**0.25
    friction *= micropitting.heated(OIL, 70, 70)[0] ** -0.05
    assert found.hottest_position == pytest.approx(path.start + path.base_pitch)
    ideal = friction * blok(found.hottest_position, 1e3 * own.line_load)
    assert found.flash_temperature == pytest.approx(ideal, rel=0.03)


def test_the_share_of_unmodified_teeth_is_the_standards():
    own = duty_of(pair())
    points, path = load_sharing(own, 200), own.path
    to_end = np.minimum(points.position - path.start, path.end - points.position)
    double = 1 / 3 + to_end / (path.length - path.base_pitch) / 3
    assert points.share == pytest.approx(np.where(points.pairs == 1, 1, double))
    own = duty_of(pair(helix_angle=25))
    share = load_sharing(own, 200).share * own.path.contact_ratio
    assert (share.min(), share.max()) == pytest.approx((1, 1.3))


def test_an_ideal_relief_gives_the_standards_helical_share():
    own = duty_of(pair(helix_angle=25))
    ratio, pitch = own.path.contact_ratio, own.path.base_pitch
    plateau = 1 / ratio + (ratio - 1) / (ratio * (ratio + 1))
    relief = {
        "tip_relief_um": 200 * plateau * ratio / mesh_data.mesh_stiffness(own),
        "tip_relief_length": (ratio - 1) / 2 * pitch,
        "tip_relief_shape": "linear",
    }
    share = load_sharing(duty_of(pair(helix_angle=25, each=relief)), 200).share
    assert share.max() == pytest.approx(plateau, abs=0.01)
    # The standard has 0 at the ends; we keep a part of the unmodified share there.
    assert share[0] == pytest.approx(plateau / 3 * 1.3 / ratio)


def test_relief_earns_credit_only_as_far_as_it_suits_the_load():
    def with_relief(depth, **more):
        return safeties(pair(each={"tip_relief_um": depth} | more))

    none, suited = with_relief(0), with_relief(17)
    assert all(suited > none * [1.03, 1.2, 1.05])
    assert with_relief(0.01) == pytest.approx(none, rel=0.002)
    assert with_relief(17, tip_relief_length=0.21)[0] < none[0] + 0.1 * (suited[0] - none[0])
    assert with_relief(17, tip_relief_length=0.21)[1] < 1.1 * none[1]
    assert all(with_relief(300) < none + 0.2 * (suited - none))
    steps = np.array([with_relief(depth) for depth in np.arange(0, 40, 2.0)])
    assert np.abs(np.diff(np.log(steps), axis=0)).max() < 0.1


def test_a_rack_lies_between_a_huge_wheel_and_a_huge_ring():
    rack = safeties(pair().with_gear(1, rack=True))
    for teeth in (5000, -5000):
        assert safeties(pair((22, teeth)))[:2] == pytest.approx(rack[:2], rel=0.02)
    assert safeties(pair((22, -5000)))[2] == pytest.approx(rack[2], rel=0.02)


@pytest.mark.parametrize("mate", [61, -61])
@pytest.mark.parametrize("driver", [0, 1])
def test_the_order_of_the_gears_does_not_matter(mate, driver):
    design = pair((22, mate)).with_gear(0, tip_relief_um=12)
    load = Load(torque=400 * 61 / 22, speed=3000 * 22 / 61)
    turned = replace(design, gears=design.gears[::-1], load=load)
    one, other = (
        replace(duty_of(design), driver=driver),
        replace(duty_of(turned), driver=1 - driver),
    )
    assert safeties(turned, other) == pytest.approx(safeties(design, one), rel=1e-6)


def test_the_path_integral_is_continuous_and_exact_for_one_pair():
    for first, second in ((0.4, 0.6), (1, 0.5), (1, 1), (1.4, 0), (0.7, 0)):
        below, above = (path_integral(first + step, second + step) for step in (-1e-9, 1e-9))
        assert below == pytest.approx(above, rel=1e-6)
    assert path_integral(1.1, -0.2) == pytest.approx(1.1**2 - 0.2**2)


@pytest.mark.parametrize(
    ("design", "warning"),
    [
        (pair(each={"addendum": 0.5}), "contact ratio"),
        (pair((90, 120), (14, 14), each={"addendum": 1.4, "dedendum": 1.6}), "contact ratio"),
        (pair((60, 90), shifts=(1.2, -1.2)), "pitch point"),
        (pair((60, 90), shifts=(-1.0, 1.0), load=Load(torque=1e-6, speed=0.01)), "speed"),
        (pair(load=Load(torque=1e6, speed=1e5), helix_angle=30, herringbone=True), "speed"),
        (pair(each={"material": "grey-iron"}, lubricant=replace(OIL, temperature=-40)), "iron"),
    ],
)
def test_meshes_outside_the_range_are_finite_and_warned_of(design, warning):
    assert all(np.isfinite(safeties(design)))
    assert all(safeties(design) > 0)
    for module in (scuffing, micropitting):
        assert warning in " ".join(module.range_warnings(design, duty_of(design)))


@pytest.mark.parametrize(
    ("change", "signs"),
    [
        ({"supply": "dip"}, [1, 1, 1]),
        ({"supply": "spray", "running_in": "run-in", "scuffing_stage": 12}, [0, 0, 0]),
        ({"running_in": "new"}, [-1, -1, 0]),
        ({"scuffing_stage": 9, "micropitting_stage": 10}, [-1, -1, 1]),
        ({"micropitting_test_temperature": 60}, [0, 0, -1]),
        ({"pressure_viscosity": 8}, [0, 0, -1]),
        ({"temperature": 110}, [-1, -1, -1]),
    ],
)
def test_what_is_stated_of_the_oil_reaches_the_result(change, signs):
    changed = safeties(pair(lubricant=replace(OIL, **change)))
    assert list(np.sign(changed - safeties(pair()))) == signs


def test_stated_viscosity_and_friction_factor_reach_every_safety():
    for change in ({"viscosity": 5}, {"lubricant_factor": 0.8}, {"base_oil": "PAO"}):
        assert all(safeties(pair(lubricant=replace(OIL, **change))) != safeties(pair()))


def test_only_oiled_metal_is_rated_and_assumptions_are_named():
    for design in (pair(each={"material": "POM"}), pair(lubricant=replace(OIL, lubrication="dry"))):
        assert scuffing.scuffing(design, duty_of(design), PLAIN) is None
        assert micropitting.micropitting(design, duty_of(design), PLAIN) is None
        assert not [*scuffing.assumptions(design), *micropitting.assumptions(design)]
    unstated = pair(lubricant=Lubricant())
    assert micropitting.micropitting(unstated, duty_of(unstated), PLAIN) is None
    assert "FZG stage 12" in next(scuffing.assumptions(unstated))
    stated = replace(OIL, scuffing_stage=12, supply="dip", running_in="new")
    assert not list(scuffing.assumptions(pair(lubricant=stated)))


def test_a_steeper_drive_flank_runs_cooler():
    design = pair(angles=(30, 20))
    assert all(safeties(design) > 1.05 * safeties(design, duty_of(design, Flank.COAST)))


@settings(max_examples=120)
@given(
    teeth=st.tuples(st.integers(17, 60), st.sampled_from([19, 45, 130, -95, 5000])),
    angle=st.floats(16, 36),
    helix=st.sampled_from([0, 8, 18, 30]),
    shift=st.floats(-0.3, 0.6),
    relief=st.sampled_from([0, 3, 15, 40, 150]),
    quality=st.integers(3, 10),
    torque=st.floats(0, 3.5),
    speed=st.floats(1, 4),
    driver=st.integers(0, 1),
)
def test_no_safety_improves_with_load_or_a_coarser_class(
    teeth, angle, helix, shift, relief, quality, torque, speed, driver
):
    each = {"tip_relief_um": relief, "accuracy_class": quality}
    load = Load(torque=10**torque, speed=10**speed)
    design = pair(teeth, (angle, 20), (shift, 0), each, helix_angle=helix, load=load)
    try:
        own = replace(duty_of(design), driver=driver)
    except DesignError:
        assume(False)
    best = safeties(design, own) * (1 + 1e-9)
    assert all(np.isfinite(best))
    for more in (1.02, 1.6):
        assert all(safeties(design, replace(own, torque=own.torque * more)) <= best)
        assert all(safeties(design, own, replace(PLAIN, application=more)) <= best)
        assert all(safeties(design, own, replace(PLAIN, face_contact=more)) <= best)
    coarser = design.with_gear(1, accuracy_class=quality + 1)
    assert all(safeties(coarser, replace(duty_of(coarser), driver=driver)) <= best)
