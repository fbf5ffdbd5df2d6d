"""Teeth for one direction only: the coast side is the path of the mate's tip, plus clearance."""

import dataclasses
import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from asymgear.errors import above, below
from asymgear.findings import Change, Finding, Place, Remedy
from asymgear.geometry.cylindrical.cutter import USUAL_TIP_RADIUS
from asymgear.geometry.cylindrical.fillet import arc_fillet, arc_fillet_start
from asymgear.geometry.cylindrical.generation import THINNEST, check_tooth
from asymgear.geometry.cylindrical.involute import roll_up, unroll
from asymgear.geometry.cylindrical.mesh import Plans, pitch_heights
from asymgear.geometry.cylindrical.tooth import Side, Tooth, ToothPlan
from asymgear.geometry.faults import numbered, refusal, use
from asymgear.geometry.flank import Flank
from asymgear.results import Values

_EDGE = 0.02
"""In modules: the top of the coast side is an involute, which only breaks the edge."""
_LEAST_CLEARANCE = 0.01
_TWO_WAY = (Change("coast_relief", False),)


@dataclass(frozen=True)
class TipPath:
    """The envelope of a circle of radius `clearance` about the mate's tip corner."""

    radius: float
    mate_radius: float
    mate_tip: float
    heights: tuple[float, float]
    clearance: float
    reach: float = 1.0
    start: float = 0.0

    def __call__(self, t: Values) -> tuple[Values, Values]:
        lead = self.reach * t * t * 0.9 + self.reach * t * 0.1  # slow round the tight bottom
        corner = 1j * self.heights[1] - unroll(self.mate_radius, lead, self.mate_tip)
        point = 1j * self.heights[0] + corner * (1 + self.clearance / np.abs(corner))
        arc, height = roll_up(self.radius, point)
        return self.start + lead + arc, height


def one_way_teeth(plans: Plans, center_distance: float) -> list[Tooth]:
    """Both teeth of a pair with `coast_relief`, with top lands of equal width."""
    if any(plan.gear.form != "external" or plan.helix_angle for plan in plans):
        raise refusal(Finding("{coast_relief} is for two external spur gears"), _TWO_WAY)
    heights = pitch_heights(plans, center_distance)
    drives = [plan.involute(Flank.DRIVE) for plan in plans]
    paths = [_tip_path(plans, heights, 1), _tip_path(plans[::-1], heights[::-1], 2)]
    flanks = zip(plans, drives, heights, strict=True)
    lean = sum(drive.arc_at(h) - drive.arc_at(plan.tip_height) for plan, drive, h in flanks)
    pitch, module = plans[0].pitch, plans[0].module
    thinning = sum(plan.thinning for plan in plans)
    land = (pitch - lean - thinning + min(path(1.0)[0] for path in paths)) / 2
    mates = zip(plans, drives, strict=True)
    slope = max(drive.slope(drive.roll(p.tip_height)) for p, drive in mates)
    coast_slope = math.tan(plans[0].normal_angle(Flank.COAST))
    lacking = (_EDGE * (coast_slope + 0.5) + THINNEST) * module - land
    if lacking > 0:
        addendum = min(p.addendum_for(p.tip_height) for p in plans) - 1.3 * lacking / slope / module
        raise refusal("the teeth are pointed", _depths(below(addendum, 2)), _TWO_WAY)
    teeth = []
    for number, (plan, path) in enumerate(zip(plans, paths, strict=True), 1):
        with numbered(Place("gear", number), number):
            teeth.append(_tooth(plan, path, land))
    return teeth


def _depths(addendum: float) -> Remedy:
    """That addendum on both gears, with the little clearance that one-way teeth want."""
    values = {"addendum": addendum, "dedendum": round(addendum + 0.05, 3), "tip_diameter": None}
    return tuple(Change(key, value, gear) for gear in (1, 2) for key, value in values.items())


def _tip_path(plans: Plans, heights: tuple[float, float], number: int) -> TipPath:
    plan, mate = plans
    clearance = sum(heights) - mate.tip_height - plan.root_height
    if clearance < _LEAST_CLEARANCE * plan.module:
        dedendum = plan.gear.dedendum + 0.05 - clearance / plan.module
        deeper = (Change("dedendum", above(dedendum), number),)
        raise refusal(Finding("{coast_relief} needs clearance"), deeper, _TWO_WAY)
    if min(plan.tip_height - heights[0], mate.tip_height - heights[1]) < 0.1 * plan.module:
        no_tips = Finding("{coast_relief} needs tips beyond the pitch circles")
        raise refusal(no_tips, _depths(0.8), _TWO_WAY)
    path = TipPath(plan.radius, mate.radius, mate.tip_height, heights, clearance, 2 * mate.radius)
    end = brentq(lambda t: path(t)[1] - plan.tip_height + _EDGE * plan.module, 0, 1)
    return dataclasses.replace(path, reach=path.reach * (0.9 * end * end + 0.1 * end))


def _tooth(plan: ToothPlan, path: TipPath, land: float) -> Tooth:
    drive, coast, root = plan.involute(Flank.DRIVE), plan.involute(Flank.COAST), plan.root_height
    corner = land - drive.arc_at(plan.tip_height)
    path = dataclasses.replace(path, start=corner - path(1.0)[0])
    form_roll = float(coast.roll(path(1.0)[1]))
    half_thickness = coast.half_thickness + corner - coast.arc(form_roll)
    coast = dataclasses.replace(coast, half_thickness=half_thickness)

    def room(size: float) -> float:
        return plan.pitch - path.start - arc_fillet_start(drive, root, size)

    if plan.radius + root < drive.base_radius or room(0) < 0:
        cause = Finding("{coast_relief} leaves no room for the drive flank at the root")
        shallower = use(dedendum=above(plan.gear.dedendum - path.clearance / plan.module + 0.05))
        raise refusal(cause, shallower, (Change("drive_pressure_angle", 45.0),), _TWO_WAY)
    stated = plan.gear.cutter_tip_radius
    size = plan.module * (stated if isinstance(stated, float) else USUAL_TIP_RADIUS)
    if room(size) < 0:
        size = brentq(room, 0, size, xtol=1e-14)
        if isinstance(stated, float):
            largest = use(cutter_tip_radius=max(below(size / plan.module), 0.0))
            raise refusal(Finding("the {cutter_tip_radius} does not fit into the root"), largest)
    driving = Side(plan, drive, *arc_fillet(drive, root, size), facing=Flank.DRIVE)
    tooth = Tooth(driving, Side(plan, coast, path, form_roll, facing=Flank.COAST))
    check_tooth(tooth)
    return tooth
