"""Sector gears: their solids, their place in the mesh, and their rating."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import Phase, given, settings, strategies as st

import asymgear
from asymgear import DesignError
from asymgear.cad import kernel
from asymgear.geometry.cylindrical.outline import contours, outline
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.loads.state import duty
from asymgear.machine.cylindrical.inertia import inertia
from asymgear.machine.cylindrical.sectors import stroke
from asymgear.machine.placement import piece_poses
from asymgear.solids.recipe import gear_recipe
from makers import design, first_gear, gear, region, valid, xy

BOLTS = {"bolt_holes": 12, "bolt_diameter": 2, "bolt_angle": 10}
HUB = {"bore": 5, "hub_diameter": 10, "hub_length": 5}
HERRINGBONE = {"helix_angle": 25, "herringbone": True}
SECTORS = {
    "spur": ({"bore": 6, "standard_keyway": True, "direction_mark": True}, {}),
    "helical": ({"chamfer": 0.3, "crowning_um": 10, **HUB}, {"helix_angle": -20}),
    "herringbone": ({}, {**HERRINGBONE, "mirrored": True}),
    "gap": ({"herringbone_gap": 2, "set_screw": 2, **HUB}, HERRINGBONE),
    "ring": ({"internal": True, "direction_mark": True, **BOLTS}, {"helix_angle": 15}),
    "ring with a gap": ({"internal": True, "herringbone_gap": 2}, HERRINGBONE),
}


def section(geometry, pose=None, z=0.0):
    if not geometry.gear.sector_teeth:
        return region(geometry, pose, z, 2e-4)
    points = outline(geometry, 2e-4, z)
    return shapely.Polygon(xy(pose.apply(points) if pose else points))


@pytest.mark.slow
@pytest.mark.parametrize("name", SECTORS)
def test_a_sector_is_one_valid_solid_in_its_file(name, tmp_path):
    own, more = SECTORS[name]
    geometry = first_gear(gear(40, sector_teeth=5, **own), angles=(28, 20), **more)
    recipe = gear_recipe(geometry)
    shape = kernel.build(recipe)
    read, is_valid = kernel.stored(shape, tmp_path / "a.step", recipe)
    assert shape.isValid() and is_valid and read.isValid() and read.Volume() > 0
    assert kernel.accuracy(read, geometry).problems == []


@pytest.mark.parametrize("own", [{"bore": 6}, {"internal": True, **BOLTS}])
def test_outline_and_inertia_match_the_kernels_integrals(own):
    geometry = first_gear(gear(40, sector_teeth=25, **own), angles=(28, 20), helix_angle=20)
    shape = kernel.build(gear_recipe(geometry))
    body, *holes = (shapely.Polygon(xy(contour)) for contour in contours(geometry))
    assert body.is_valid and all(body.contains(hole) for hole in holes)
    assert 10 * (body.area - sum(h.area for h in holes)) == pytest.approx(shape.Volume(), rel=1e-3)
    centre = shape.Center()
    polar = shape.matrixOfInertia(shape)[2][2] + shape.Volume() * (centre.x**2 + centre.y**2)
    density = geometry.gear.material.properties.density
    assert inertia(geometry) == pytest.approx(1e-15 * density * polar, rel=3e-3)


def test_the_check_counts_a_sectors_flanks():
    five, six = (first_gear(gear(30, sector_teeth=n)) for n in (5, 6))
    small, large = (kernel.build(gear_recipe(own)) for own in (five, six))
    assert kernel.accuracy(small, six).problems == ["2 of the 12 flanks are missing"]
    assert kernel.accuracy(large, five).problems == ["2 flanks lie beyond the sector"]
    turned = small.rotate((0, 0, 0), (0, 0, 1), 100)
    assert kernel.accuracy(turned, five, align=True).passed


@pytest.mark.slow
@settings(max_examples=8, deadline=None, derandomize=True, phases=[Phase.generate])
@given(
    st.integers(0, 1),
    st.sampled_from([{}, {"internal": True, "addendum": 0.8}, {"rack": True}]),
    st.integers(6, 12),
    st.sampled_from([0, 15, -15]),
    st.booleans(),
    st.integers(0, 359),
)
def test_a_sector_rolls_through_its_travel_with_a_whole_wheels_contacts(
    index, mate, count, helix, mirrored, direction
):
    index *= "rack" not in mate
    more = {"helix_angle": helix, "mirrored": mirrored, "layout_angles": (direction,)}
    stated = design(24, gear(60, **mate), angles=(28, 20), **more)
    whole, train = valid(stated), valid(stated.with_gear(index, sector_teeth=count))
    half = (stroke(train) / 2 - 0.15) * 360 / 24
    for rotation in -half, half:
        placed = piece_poses(train, rotation)
        for z in 0, 10:
            own, other = (section(train.gears[i], placed[i], z) for i in (index, 1 - index))
            assert own.intersection(other).area < 1e-3
            lacking = section(whole.gears[index], placed[index], z).difference(own.buffer(0.01))
            assert own.distance(other) < 1e-3 < lacking.distance(other)


def test_the_travel_of_a_spur_sector_follows_from_the_contact_ratio():
    train = lay_out(design(gear(30, sector_teeth=8), 30))
    ratio = train.meshes[0].path_of_contact(Flank.DRIVE).contact_ratio
    assert stroke(train) == pytest.approx(8 + 1 - ratio - 0.5, abs=0.05)
    assert f"{math.floor(120 * stroke(train)) / 10:g}°" in train.notes[-1]


def test_a_sector_is_loaded_more_often_and_both_ways():
    whole = design(20, 60, torque=5, speed=10)
    stated = whole.with_gear(1, sector_teeth=10)
    train = lay_out(stated)
    for direction in Flank:
        own = duty(train, train.mesh(1), direction)
        assert own.stated and all(own.reversed_bending)
        assert np.allclose(own.cycles, 60 * own.hours * 10 * 20 / stroke(train))
    assert asymgear.rate(stated).verdict.safety < asymgear.rate(whole).verdict.safety


@pytest.mark.parametrize(
    ("gears", "more", "words"),
    [
        ((20, gear(40, sector_teeth=2)), {}, "sector_teeth = 3"),
        ((gear(40, sector_teeth=1),), {}, "two teeth"),
        ((gear(40, sector_teeth=39),), {"helix_angle": 30}, "run into each other"),
        ((20, gear(30, sector_teeth=9), 20), {}, "all round"),
        (
            (18, gear(18, sector_teeth=9), gear(54, internal=True)),
            {"kind": "planetary"},
            "all round",
        ),
        (
            (
                gear(
                    60,
                    internal=True,
                    sector_teeth=4,
                    **{**BOLTS, "bolt_holes": 1, "bolt_angle": 90},
                ),
            ),
            {},
            "bolt_angle",
        ),
    ],
)
def test_senseless_sectors_are_refused(gears, more, words):
    with pytest.raises(DesignError, match=words):
        lay_out(design(*gears, **more))
