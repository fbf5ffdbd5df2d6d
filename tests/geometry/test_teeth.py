"""Single gears: the outline against a simulated cutter, and the cases that break other tools."""

import math
import re

import numpy as np
import pytest
import shapely
from hypothesis import given, settings, strategies as st

from asymgear import DesignError, rate
from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.outline import outline, tooth_outline
from asymgear.layout import lay_out
from makers import design, first_gear, gear, helices, hundredths, region, tenths, valid, xy


def distance_from_cutter(points, stated, radii):
    """The least distance of each point of the blank from a rack cutter that rolls over it.

    The cutter's tooth is a wedge grown by its tip radius. Nothing of the engine is used.
    """
    own, stretch = stated.gears[0], math.cos(math.radians(stated.helix_angle))
    reference = own.teeth / (2 * stretch)
    angles = np.radians([stated.drive_pressure_angle, stated.coast_pressure_angle])
    edge = []
    for angle, radius, side in zip(angles, radii, (-1, 1), strict=True):
        height = radius - own.dedendum
        centre = (
            math.pi / 4
            + stated.backlash * stretch / 4
            + height * math.tan(angle)
            - radius / math.cos(angle)
        )
        turn = np.linspace(0, math.pi / 2 - angle, 200)
        across = np.append(
            centre + radius * np.sin(turn), centre + radius / math.cos(angle) + 6 * math.tan(angle)
        )
        up = np.append(height - radius * np.cos(turn), height + 6)
        edge.append((reference + own.profile_shift + up + 1j * side * across / stretch)[::side])
    centring = own.profile_shift * (math.tan(angles[0]) - math.tan(angles[1])) / 2 / stretch
    tool = shapely.Polygon(xy(np.concatenate(edge) - 1j * centring))
    rim = tool.exterior

    def signed(rolls):
        seen = xy(
            points[:, None] * np.exp(1j * (rolls - math.pi / own.teeth)) - 1j * rolls * reference
        )
        return shapely.distance(shapely.points(seen), rim) * np.where(
            shapely.contains_xy(tool, seen[..., 0], seen[..., 1]), -1, 1
        )

    rolls = np.tile(np.linspace(-14, 14, 281) / reference, (len(points), 1)).clip(-2, 2)
    for reach in 0.1, 0.01, 0.001:
        best = np.take_along_axis(rolls, signed(rolls).argmin(axis=1)[:, None], 1)
        rolls = best + np.linspace(-reach, reach, 21) / reference
    return signed(rolls).min(axis=1)


@settings(max_examples=20)
@given(
    st.integers(6, 60),
    st.tuples(tenths(10, 38), tenths(10, 25)),
    hundredths(-0.4, 0.6),
    helices,
    st.sampled_from([None, "full", 0.0, 0.1]),
    st.sampled_from([None, 0.05]),
    st.sampled_from([0, 0.1]),
)
def test_a_rolled_cutter_touches_every_point_and_cuts_none(
    teeth, angles, shift, helix, radius, coast_radius, backlash
):
    own = gear(teeth, shift=shift, cutter_tip_radius=radius, coast_cutter_tip_radius=coast_radius)
    stated = design(own, angles=angles, helix_angle=helix, backlash=backlash)
    geometry = valid(stated).gears[0]
    one = tooth_outline(geometry, 3e-3)
    top = np.flatnonzero(np.abs(one) > geometry.tip_radius - 1e-9)
    space = np.concatenate([one[top[-1] :], one[: top[0] + 1] * np.exp(2j * math.pi / teeth)])
    radii = geometry.tooth.drive.cutter_tip_radius, geometry.tooth.coast.cutter_tip_radius
    assert np.abs(distance_from_cutter(space, stated, radii)).max() < 1e-4


@pytest.mark.parametrize(
    ("angles", "radius"), [((20, 20), 0.472), ((30, 20), 0.309), ((35, 20), 0.197)]
)
def test_full_round_radius(angles, radius):
    tooth = first_gear(gear(30, cutter_tip_radius="full"), angles=angles).tooth
    assert tooth.drive.cutter_tip_radius == pytest.approx(radius, abs=5e-4)
    assert tooth.root_land == pytest.approx(0, abs=1e-9)
    assert first_gear(30, angles=angles).tooth.drive.cutter_tip_radius == pytest.approx(
        min(radius, 0.38), abs=5e-4
    )
    assert cutter.deepest_cutter((math.atan(0.7), math.atan(0.557))) == pytest.approx(
        1.25, abs=1e-3
    )


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("internal", [False, True])
def test_frame_and_facing(mirrored, internal):
    """Tooth 0, or a ring's space 0, is centred on +X, with the drive angle counter-clockwise."""
    points = outline(
        first_gear(gear(60, shift=0.2, internal=internal), angles=(30, 15), mirrored=mirrored)
    )
    near = points[np.abs(np.angle(points)) < math.pi / 60]
    slopes = []
    for side in 1, -1:
        half = near[(side * near.imag > 0) & (np.abs(np.abs(near) - 30) < 0.4)]
        fit = np.polyfit(np.abs(half) - 30, 30 * side * np.angle(half), 3)
        assert fit[3] == pytest.approx(
            (math.pi / 2 + 0.2 * (math.tan(math.pi / 6) + math.tan(math.pi / 12))) / 2, abs=1e-4
        )
        slopes.append(math.degrees(math.atan(-fit[2])))
    assert slopes == pytest.approx([15, 30] if mirrored else [30, 15], abs=0.01)


def advised(error, name):
    return float(re.search(rf"{name} = ([-\d.]+)", str(error.value))[1])


def test_45_degrees_are_refused_with_depths_that_work():
    with pytest.raises(DesignError, match=r"pointed.*no cutter") as error:
        first_gear(15, angles=(45, 45))
    depths = {name: advised(error, name) for name in ("addendum", "dedendum")}
    assert region(first_gear(gear(15, **depths), angles=(45, 45))).is_valid


def test_a_ring_whose_space_closes_is_refused_with_a_dedendum_that_works():
    with pytest.raises(DesignError, match="closes above the root") as error:
        first_gear(gear(40, internal=True), module=0.8, angles=(32, 32))
    ring = gear(40, internal=True, dedendum=advised(error, "dedendum"))
    assert region(first_gear(ring, module=0.8, angles=(32, 32))).is_valid


@pytest.mark.parametrize(
    ("own", "name"),
    [
        ({"internal": True, "addendum": 0.9}, "addendum"),
        ({"bore": 18}, "bore"),
        ({"bore": 10, "keyway_width": 3, "keyway_depth": 5}, "keyway_depth"),
        ({"chamfer": 3}, "chamfer"),
        ({"tip_relief_um": 5, "tip_relief_length": 0.01}, "tip_relief_length"),
        ({"internal": True, "addendum": 0.5, "outer_diameter": 21}, "outer_diameter"),
        ({"rack": True, "rack_height": 1}, "rack_height"),
    ],
)
def test_the_advised_value_works_and_is_near(own, name):
    with pytest.raises(DesignError) as error:
        first_gear(gear(20, **own))
    value = advised(error, name)
    assert first_gear(gear(20, **own | {name: value})).tooth.depth > 0
    with pytest.raises(DesignError):
        first_gear(gear(20, **own | {name: value + math.copysign(0.01, own[name] - value)}))


def test_a_pointed_tooth_is_advised_a_tip_that_is_not_thin():
    with pytest.raises(DesignError, match="pointed") as error:
        first_gear(gear(20, tip_diameter=24))
    tooth = first_gear(gear(20, tip_diameter=advised(error, "tip_diameter"))).tooth
    assert 0.2 <= tooth.top_land() < 0.202


def test_a_cutter_radius_that_does_not_fit():
    with pytest.raises(DesignError, match=r"use cutter_tip_radius = 0\.471 on gear 1"):
        first_gear(gear(20, cutter_tip_radius=0.5))


def test_six_teeth_are_undercut():
    result = rate(design(6, module=0.5))
    assert (result.gears[0].tip_diameter, result.gears[0].root_diameter) == pytest.approx((4, 1.75))
    shift = float(re.search(r"undercut.*profile_shift = ([\d.]+)", result.warnings[0])[1])
    assert shift == pytest.approx(1 - 3 * math.sin(math.radians(20)) ** 2, abs=2e-3)
    assert not first_gear(gear(6, shift=shift, addendum=0.5)).tooth.drive.undercut


def test_150_teeth_have_no_spikes():
    train = lay_out(design(150, module=2))
    points = outline(train.gears[0])
    steps = np.roll(points, -1) - points
    assert train.warnings == () and region(train.gears[0]).is_valid
    assert np.abs(np.angle(np.roll(steps, -1) / steps)).max() < math.radians(75)


@pytest.mark.parametrize(
    ("module", "helix", "pitch"), [(3, 10, 9.5702), (1, 30, 3.6276), (3, 19.528333, 10)]
)
def test_transverse_pitch_of_rack_and_pinion(module, helix, pitch):
    pinion, rack = rate(
        design(30, gear(100, rack=True), module=module, helix_angle=helix, herringbone=helix == 30)
    ).gears
    assert (pinion.transverse_pitch, rack.transverse_pitch, rack.length / 100) == pytest.approx(
        [pitch] * 3, abs=1e-4
    )
    assert helix != 30 or pinion.reference_diameter == pytest.approx(34.641, abs=1e-3)


def test_backlash_only_thins():
    tight, loose = (
        rate(design(20, gear(50, internal=True, addendum=0.8), module=2, backlash=j))
        for j in (0, 0.5)
    )
    assert loose.meshes[0].center_distance == tight.meshes[0].center_distance
    for before, after in zip(tight.gears, loose.gears, strict=True):
        assert (after.root_diameter, after.tip_diameter) == pytest.approx(
            (before.root_diameter, before.tip_diameter)
        )
        assert before.thickness - after.thickness == pytest.approx(0.25)
