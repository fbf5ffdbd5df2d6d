"""Rings cut by a shaper, against cutters that are simulated without the engine."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings, strategies as st
from scipy.optimize import brentq, minimize

from asymgear import DesignError, measure
from asymgear.geometry.cylindrical.generation import virtual_spur
from asymgear.geometry.cylindrical.outline import tooth_outline
from asymgear.geometry.flank import Flank
from asymgear.layout import lay_out
from asymgear.rating.iso6336.root_form import critical_section, method_b_factors
from asymgear.workshop.measuring import cutter_profile
from followed_advice import followed
from makers import design, first_gear, gear, helices, hundredths, usual_angles, valid, xy


def ring(teeth, shaper, shift=0.0, **more):
    return gear(teeth, shift=shift, internal=True, shaper_teeth=shaper, **more)


def inv(angle):
    return np.tan(angle) - angle


class Machine:
    """A shaping machine from the textbook's formulas, for module 1. Both gears turn about +Z."""

    def __init__(self, stated):
        self.own = own = stated.gears[0]
        self.helix = math.radians(stated.helix_angle)
        normal = np.radians([stated.drive_pressure_angle, stated.coast_pressure_angle])
        self.angles = np.arctan(np.tan(normal) / math.cos(self.helix))
        self.radius = own.shaper_teeth / 2 / math.cos(self.helix)
        ring_radius = own.teeth / 2 / math.cos(self.helix)
        shift = own.profile_shift if own.generating_shift is None else own.generating_shift
        wanted = inv(self.angles).sum() + 2 * (shift - own.shaper_shift) * np.tan(normal).sum() / (
            own.teeth - own.shaper_teeth
        )
        bases = (ring_radius - self.radius) * np.cos(self.angles)
        self.distance = brentq(lambda a: inv(np.arccos(bases / a)).sum() - wanted, max(bases), 1e4)
        self.tip = ring_radius + shift + own.dedendum - self.distance
        thickness = (math.pi / 2 + own.shaper_shift * np.tan(normal).sum()) / math.cos(self.helix)
        self.half = (thickness + stated.backlash / 2) / 2 / self.radius
        working = np.arccos(bases / self.distance)
        ring_half = (
            self.half * self.radius + (shift - own.shaper_shift) * np.tan(self.angles).sum() / 2
        )
        on_pitch = inv(self.angles[0]) - inv(working[0])
        self.phase = (ring_half / ring_radius + on_pitch) * ring_radius / self.radius - (
            self.half + on_pitch
        )

    def flank_angle(self, side, radius):
        base = self.radius * math.cos(self.angles[side])
        return self.half + inv(self.angles[side]) - inv(np.arccos(np.minimum(base / radius, 1)))

    def seen(self, points, turn, out=0.0):
        """Points of the ring in the shaper's frame."""
        ratio = self.own.teeth / self.own.shaper_teeth
        moved = points * np.exp(1j * turn / ratio) - self.distance + out
        return moved * np.exp(-1j * (turn + self.phase))

    def tool(self, rounding):
        """The whole shaper, its tips rounded by shrinking and growing it. For spur teeth."""
        radii = np.linspace(self.tip - self.own.dedendum - self.own.addendum - 0.05, self.tip, 300)
        drive, coast = (radii * np.exp(1j * self.flank_angle(side, radii)) for side in (0, 1))
        land = self.tip * np.exp(1j * np.linspace(-np.angle(coast[-1]), np.angle(drive[-1]), 20))
        tooth = np.concatenate([coast.conj(), land[1:-1], drive[::-1]])
        turns = np.exp(2j * np.pi * np.arange(self.own.shaper_teeth) / self.own.shaper_teeth)
        sharp = shapely.Polygon(xy((turns[:, None] * tooth).ravel()))
        return sharp.buffer(-rounding).buffer(rounding, quad_segs=64) if rounding else sharp


def gaps(machine, tool, points, out=0.0):
    """The least distance of each point of the ring from the rolling tool; negative inside."""
    rim = shapely.get_coordinates(tool.exterior)
    tree = shapely.STRtree(shapely.linestrings(np.stack([rim[:-1], rim[1:]], axis=1)))
    shapely.prepare(tool)

    def signed(turns):
        seen = xy(machine.seen(points[:, None], turns, out)).reshape(-1, 2)
        _, distance = tree.query_nearest(
            shapely.points(seen), return_distance=True, all_matches=False
        )
        return np.where(shapely.contains_xy(tool, seen), -distance, distance).reshape(turns.shape)

    turns, step = np.tile(np.linspace(-1.5, 1.5, 151), (len(points), 1)), 0.02
    for _ in range(4):
        best = np.take_along_axis(turns, signed(turns).argmin(axis=1)[:, None], 1)
        turns, step = best + np.linspace(-step, step, 11), step / 5
    return signed(turns).min(axis=1)


def side_points(geometry, flank, arcs, heights):
    """On the tooth space that is centred on +X."""
    turned = flank.sign * (geometry.plan.pitch / 2 - arcs) / -geometry.plan.radius
    return geometry.radius_at(heights) * np.exp(1j * turned)


rings = st.builds(
    lambda shaper, more, **own: ring(shaper + more, shaper, addendum=0.8, **own),
    st.integers(16, 40),
    st.integers(20, 90),
    shift=hundredths(-0.2, 0.6),
    shaper_shift=hundredths(-0.3, 0.2),
    generating_shift=st.sampled_from([None, None, 0.2]),
    dedendum=hundredths(1, 1.25),
    cutter_tip_radius=st.sampled_from([None, "full", 0, 0.1]),
)


@settings(max_examples=12)
@given(rings, usual_angles, st.sampled_from([0, 0.1]))
def test_a_rolling_shaper_touches_every_point_of_a_spur_ring(own, angles, backlash):
    stated = design(own, angles=angles, backlash=backlash)
    geometry = valid(stated).gears[0]
    machine = Machine(stated)
    tool = machine.tool(0.9999 * geometry.tooth.drive.cutter_tip_radius)
    for flank in Flank:
        side = geometry.tooth.side(flank)
        rolls = np.linspace(side.form_roll, side.tip_roll, 5)[:-1]
        for curve in side.fillet(np.linspace(0, 1, 7)), side.flank(rolls):
            found = gaps(machine, tool, side_points(geometry, flank, *curve))
            assert found == pytest.approx(0, abs=2e-4)


@settings(max_examples=20)
@given(rings, usual_angles, st.sampled_from([12, -25, 40]))
def test_a_helical_fillet_is_what_a_ball_in_the_shapers_tip_sweeps(own, angles, helix):
    stated = design(own, angles=angles, helix_angle=helix, backlash=0.06)
    geometry = valid(stated).gears[0]
    machine = Machine(stated)
    twist = math.tan(machine.helix) / machine.radius
    for index, flank in enumerate(Flank):
        side = geometry.tooth.side(flank)
        size, base = side.cutter_tip_radius, machine.radius * math.cos(machine.angles[index])
        radius = machine.tip - size
        angle = machine.flank_angle(index, radius) - size * math.hypot(1, base * twist) / base
        centre = radius * np.exp(1j * flank.sign * angle)
        for point in side_points(geometry, flank, *side.fillet(np.linspace(0, 1, 5))):

            def squared(at, point=point, centre=centre):
                seen = machine.seen(point, at[0] / machine.radius)
                return abs(seen - centre * np.exp(1j * twist * at[1])) ** 2 + at[1] ** 2

            start = {"initial_simplex": [[0, 0], [0.3, 0], [0, 0.1]]}  # the default one can stall
            least = minimize(squared, [0, 0], method="Nelder-Mead", tol=1e-9, options=start).fun
            assert math.sqrt(least) == pytest.approx(size, abs=1e-5)
        assert side.fillet(1.0)[0] == pytest.approx(side.involute.arc(side.form_roll), abs=1e-9)
        assert side.fillet(0.0)[1] == pytest.approx(geometry.plan.root_height, abs=1e-9)


@settings(max_examples=8)
@given(rings, usual_angles, helices)
def test_the_written_shaper_cuts_the_ring(own, angles, helix):
    stated = design(own, angles=angles, helix_angle=helix, backlash=0.08)
    geometry = valid(stated).gears[0]
    machine, tool = Machine(stated), shapely.Polygon(xy(cutter_profile(stated)))
    assert tool.is_valid
    for flank in Flank:
        curve = geometry.tooth.side(flank).fillet(np.linspace(0, 1, 6))
        found = gaps(machine, tool, side_points(geometry, flank, *curve))
        assert found == pytest.approx(0, abs=2e-4)
    assert gaps(machine, tool, tooth_outline(geometry, 0.01)).min() > -1.2e-3
    data = measure(stated).cutter
    assert (data.tip_diameter, data.center_distance) == pytest.approx(
        (2 * machine.tip, machine.distance)
    )


@pytest.mark.parametrize(
    ("teeth", "shaper", "cause"),
    [(60, 12, "involute"), (60, 20, None), (60, 40, None), (60, 46, "tip"), (60, 54, "tip")],
)
def test_a_shaper_is_refused_if_it_trims_the_tips(teeth, shaper, cause):
    own = {"cutter_tip_radius": 0.1}
    stated = design(ring(teeth, shaper, **own))
    machine, plain = Machine(stated), first_gear(ring(teeth, None, **own))
    side, tool = plain.tooth.drive, machine.tool(0.1)
    corner = side_points(plain, Flank.DRIVE, *side.flank(np.array([side.tip_roll])))
    deepest = -min(gaps(machine, tool, corner, out)[0] for out in np.linspace(0, 2, 9))
    assert (deepest > 1e-3) == bool(cause)
    if cause:
        with pytest.raises(DesignError, match=f"trim the ring's tips.*{cause} interference"):
            lay_out(stated)
    else:
        lay_out(stated)


@given(st.integers(40, 120), st.integers(6, 130), hundredths(-1.5, 1.5), usual_angles, helices)
def test_the_shaper_that_a_refusal_names_works(teeth, shaper, shift, angles, helix):
    stated = design(ring(teeth, None, addendum=0.8), angles=angles, helix_angle=helix)
    valid(stated)
    stated = stated.with_gear(0, shaper_teeth=shaper, shaper_shift=shift)
    try:
        lay_out(stated)
    except DesignError as error:
        ways = followed(stated, str(error))
    else:
        assume(False)
    assert ways
    for way in ways:
        lay_out(way)


def test_the_keys_belong_together_and_to_rings():
    with pytest.raises(DesignError, match="shaper_teeth applies to ring"):
        design(gear(40, shaper_teeth=20))
    with pytest.raises(DesignError, match="shaper_shift needs shaper_teeth"):
        ring(60, None, shaper_shift=0.1)


def test_iso_tr_6336_30_example_6():
    pinion = gear(15, 125, generating_shift=0.3048, tip_diameter=211.75, cutter_tip_radius=0.39)
    wheel = ring(99, 20, generating_shift=0.0182, tip_diameter=1166, cutter_tip_radius=0.001)
    factors = method_b_factors(
        lay_out(design(pinion, wheel, module=12, center_distance=500)).mesh(1), Flank.DRIVE, 1
    )
    assert (factors.form, factors.notch) == pytest.approx((1.14, 3.42), abs=0.005)


def test_the_virtual_spur_ring_is_cut_by_the_virtual_shaper():
    helical = first_gear(ring(80, 24, cutter_tip_radius=0.15), helix_angle=34.84)
    assert virtual_spur(helical.tooth, Flank.DRIVE).plan.radius == pytest.approx(-68.5, abs=0.1)
    spur = first_gear(ring(137, 41, cutter_tip_radius=0.15))
    sections = [critical_section(g.tooth, Flank.DRIVE) for g in (helical, spur)]
    assert sections[0].fillet_radius == pytest.approx(sections[1].fillet_radius, rel=1e-3)
    assert sections[0].chord == pytest.approx(sections[1].chord, rel=1e-3)
