"""Bores, seats, hubs, bolt holes and gaps in OpenCASCADE, against closed forms."""

import functools
import math

import numpy as np
import pytest
import shapely

from asymgear.geometry.cylindrical.outline import contours
from asymgear.solids.bodies import gear_section
from asymgear.solids.recipe import gear_recipe
from makers import first_gear, gear, xy

kernel = pytest.importorskip("asymgear.cad.kernel")

WIDTH = 10
HERRINGBONE = {"helix_angle": 25, "herringbone": True}


def disc(diameter):
    return math.pi * diameter**2 / 4


def cap(diameter, depth):
    angle = 2 * math.acos(1 - 2 * depth / diameter)
    return diameter**2 / 8 * (angle - math.sin(angle))


def keyed(diameter, width, depth):
    rise = diameter / 2 - math.sqrt(diameter**2 - width**2) / 2
    return disc(diameter) + width * (depth + rise) - cap(diameter, rise)


def built(own, teeth=10, **more):
    more |= {"module": 30 / teeth, "angles": (28, 22)}
    geometry = first_gear(gear(teeth, WIDTH, **own), **more)
    shape = kernel.build(gear_recipe(geometry))
    assert shape.isValid()
    assert len(shape.Solids()) == 1
    return geometry, shape


def volume(shape):
    return shape.Volume(1e-9)


@functools.cache
def plain_volume():
    return volume(built({})[1])


@pytest.mark.parametrize(
    ("own", "allowance", "area"),
    [
        ({"bore": 5}, 0.2, disc(5.2)),
        ({"bore": 5, "bore_shape": "D"}, 0, disc(5) - cap(5, 0.5)),
        ({"bore": 5, "bore_shape": "D", "bore_flat": 4}, 0.2, disc(5.2) - cap(5.2, 1)),
        ({"bore": 5, "bore_shape": "double D", "bore_flat": 3}, 0.2, disc(5.2) - 2 * cap(5.2, 1)),
        ({"bore": 8, "bore_shape": "hexagon"}, 0.1, 8.1**2 * math.sqrt(3) / 2),
        ({"bore": 8, "bore_shape": "square"}, 0.1, 8.1**2),
        ({"bore": 12, "standard_keyway": True}, 0, keyed(12, 4, 1.8)),
        ({"bore": 12.5, "standard_keyway": True}, 0.2, keyed(12.7, 5.2, 2.3)),
        ({"bearing": "5x16x10"}, 0.1, disc(16.1)),
    ],
)
def test_a_bore_has_its_area_in_the_solid_and_the_outline(own, allowance, area):
    geometry, shape = built(own, fit_allowance=allowance)
    assert plain_volume() - volume(shape) == pytest.approx(WIDTH * area, rel=1e-6)
    assert shapely.Polygon(xy(contours(geometry)[1])).area == pytest.approx(area, rel=3e-4)
    bottom, top, bore = (face.BoundingBox() for face in shape.Faces()[:3])
    assert (bottom.zmax, top.zmin, bore.zlen) == pytest.approx((0, WIDTH, WIDTH), abs=1e-4)
    assert bore.xmax < 9


@pytest.mark.parametrize(
    ("hub", "side"), [(0, "top"), (20, "top"), (20, "bottom"), (29, "top"), (40, "bottom")]
)
def test_a_seat_has_a_shoulder_and_a_hub_of_any_size(hub, side):
    length = 4 if hub else 0
    own = {"bearing": "625", "hub_diameter": hub, "hub_length": length, "hub_side": side}
    geometry, shape = built(own)
    added = disc(hub) * length - disc(16) * 5 - disc(13.8) * (WIDTH + length - 5)
    assert volume(shape) - plain_volume() == pytest.approx(added, rel=1e-5)
    box = shape.BoundingBox()
    assert (box.zmin, box.zmax) == pytest.approx(geometry.extent, abs=1e-3)
    assert kernel.accuracy(shape, geometry).problems == []


@pytest.mark.parametrize(
    ("own", "screw", "floor"),
    [
        ({"bore": 5, "bore_shape": "D"}, 2.5, 2),
        ({"bore": 5, "bore_shape": "D"}, 3, 2),
        ({"bore": 10, "standard_keyway": True}, 3, 6.4),
        ({"bore": 6, "bore_shape": "square", "hub_side": "bottom"}, 3, 3),
    ],
)
def test_a_set_screw_runs_from_the_flat_through_one_wall(own, screw, floor):
    own = {**own, "hub_diameter": 18, "hub_length": 6}
    geometry, shape = built({**own, "set_screw": screw}, **HERRINGBONE)
    y = screw * ((np.arange(20000) + 0.5) / 20000 - 0.5)
    drilled = screw * np.mean(2 * np.sqrt(screw**2 / 4 - y**2) * (np.sqrt(81 - y**2) - floor))
    assert volume(built(own, **HERRINGBONE)[1]) - volume(shape) == pytest.approx(drilled, rel=1e-3)
    assert kernel.accuracy(shape, geometry).passed


def test_a_ring_bolts_to_a_nema_17_face():
    ring = {"internal": True, "outer_diameter": 52}
    bolts = {"bolt_holes": 4, "bolt_diameter": 3, "bolt_circle": 31 * 2**0.5, "bolt_angle": 45}
    geometry, shape = built(ring | bolts, 30, fit_allowance=0.2)
    plain = built(ring, 30)[1]
    assert volume(plain) - volume(shape) == pytest.approx(4 * WIDTH * disc(3.2), rel=1e-6)
    centres = [contour.mean() for contour in contours(geometry)[2:]]
    assert centres == pytest.approx([15.5 + 15.5j, -15.5 + 15.5j, -15.5 - 15.5j, 15.5 - 15.5j])
    assert len(kernel.make(gear_section(geometry)).Wires()) == 6
    marked = built(ring | bolts | {"direction_mark": True}, 30, fit_allowance=0.2)[1]
    assert volume(marked) < volume(shape)


@pytest.mark.parametrize("own", [{"bore": 6}, {"internal": True}, {"rack": True}])
@pytest.mark.slow
def test_a_gap_takes_the_teeth_from_the_middle(own):
    teeth = {"bore": 10, "internal": 18, "rack": 4}[next(iter(own))]
    full = built(own, teeth, **HERRINGBONE)[1]
    geometry, shape = built({**own, "herringbone_gap": 2}, teeth, **HERRINGBONE)
    core = abs(disc(2 * geometry.groove_radius) - disc(2 * geometry.back_radius))
    if "rack" in own:
        core = teeth * geometry.plan.pitch * (geometry.groove_radius - geometry.back_radius)
    assert volume(shape) == pytest.approx(0.8 * volume(full) + 2 * core, rel=1e-6)
    assert kernel.accuracy(shape, geometry).problems == []
    assert "gap" in kernel.accuracy(full, geometry).problems[0]


@pytest.mark.slow
def test_everything_at_once_survives_step(tmp_path):
    own = {"bore": 6, "bore_shape": "hexagon", "herringbone_gap": 1.5, "direction_mark": True}
    own |= {"hub_diameter": 12, "hub_length": 6, "set_screw": 2.5}
    own |= {"chamfer": 0.3, "crowning_um": 8, "tip_relief_um": 10}
    geometry, shape = built(own, 17, fit_allowance=0.15, **HERRINGBONE)
    kernel.write_step(shape, tmp_path / "gear.step")
    (read,) = kernel.read_step(tmp_path / "gear.step")
    assert read.isValid()
    assert kernel.accuracy(read, geometry).problems == []
