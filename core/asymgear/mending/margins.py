"""By how much teeth meet each condition of a good mesh. In modules; negative is a fault.

Unlike a refusal, a margin exists for impossible teeth too, and says which way is better.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from asymgear.geometry import Flank, Path, Side, ToothPlan
from asymgear.geometry.cylindrical import cutter
from asymgear.geometry.cylindrical.fillet import arc_fillet, arc_fillet_start, generated_fillet
from asymgear.geometry.cylindrical.generation import shift_without_undercut
from asymgear.geometry.cylindrical.interference import tip_circles_cross
from asymgear.geometry.cylindrical.mesh import Plans, pitch_heights

_LEAST_TRANSVERSE_RATIO = 0.6
"""Of helical gears, however much their overlap adds."""
_SMALLEST_FILLET = 0.03


@dataclass(frozen=True)
class Demands:
    top_land: float
    clearance: float
    contact_ratio: float
    neighbour_gap: float
    allows_undercut: bool
    both_ways: bool
    """Whether reverse running needs the contact ratio too."""


def largest_tip_radius(plan: ToothPlan) -> float:
    """Of the cutter, or of a ring's fillet: that of a full-round root. Negative if none fits."""
    if not plan.gear.internal:
        return cutter.full_round_radius(plan.gear.dedendum, plan.normal_angles)
    curves, radius = [plan.involute(flank) for flank in Flank], 0.0

    def room(size: float) -> float:
        starts = (arc_fillet_start(c, plan.root_height, size * plan.module) for c in curves)
        return plan.pitch - sum(starts)

    for _ in range(3):  # the room is all but straight in the radius
        left = room(radius)
        radius += 0.01 * left / max(left - room(radius + 0.01), 1e-9)
    return radius


@lru_cache(maxsize=256)
def sides(plan: ToothPlan) -> tuple[Side, ...]:
    """As they would be generated, with tip radii that are cut down to fit."""
    gear, largest = plan.gear, max(largest_tip_radius(plan), 0.0)
    drive = gear.cutter_tip_radius
    drive = cutter.USUAL_TIP_RADIUS if drive is None else 2.0 if isinstance(drive, str) else drive
    coast = drive if gear.coast_cutter_tip_radius is None else gear.coast_cutter_tip_radius
    both = []
    for flank, stated in zip(Flank, (drive, coast), strict=True):
        curve, radius = plan.involute(flank), min(stated, largest)
        size = radius * plan.module
        fillet, form_roll, undercut = (
            (*arc_fillet(curve, plan.root_height, size), False)
            if gear.internal
            else generated_fillet(curve, plan.helix_angle, plan.root_height, size)
        )
        both.append(Side(plan, curve, fillet, form_roll, undercut, radius, facing=flank))
    return tuple(both)


@lru_cache(maxsize=256)
def of_gear(plan: ToothPlan, demands: Demands) -> tuple[float, ...]:
    gear, module, both = plan.gear, plan.module, sides(plan)
    scale = 1 + plan.tip_height / plan.radius
    arcs = sum(side.involute.arc_at(plan.tip_height) for side in both)
    arcs -= sum(s.tip_relief / math.cos(s.involute.pressure_angle) for s in both)
    land = arcs * scale / math.hypot(1, scale * math.tan(plan.helix_angle))
    margins = [land / module - demands.top_land, largest_tip_radius(plan) - _SMALLEST_FILLET]
    margins += [(plan.tip_height - side.form_height) / module - 0.3 for side in both]
    if gear.internal:
        base = max(abs(side.involute.base_radius) for side in both)
        margins.append((-plan.radius - plan.tip_height - base) / module - 0.002)
    elif not gear.rack:
        margins.append((plan.radius + plan.root_height) / module - 0.3)
        if not demands.allows_undercut:
            margins += [plan.cutter_offset / module - shift_without_undercut(side) for side in both]
    return tuple(margins)


@lru_cache(maxsize=256)
def of_mesh(
    plans: Plans, distance: float, overlap: float, forward: Flank, demands: Demands
) -> tuple[float, ...]:
    """`forward` is the side of the teeth that forward running loads."""
    module, heights = plans[0].module, pitch_heights(plans, distance)
    tips = [(sum(heights) - plan.tip_height, mate) for plan, mate in (plans, plans[::-1])]
    margins = [(tip - mate.root_height) / module - demands.clearance for tip, mate in tips]
    for flank, first, second in zip(Flank, sides(plans[0]), sides(plans[1]), strict=True):
        path = Path((first, second), heights)
        if demands.both_ways or flank is forward:
            ratio = (path.end - path.start) / path.base_pitch
            margins.append(ratio - max(demands.contact_ratio - overlap, _LEAST_TRANSVERSE_RATIO))
        for gear, (side, mate) in enumerate(((first, second), (second, first))):
            reached = path.roll(gear, path.position(1 - gear, mate.tip_roll))
            # An undercut has already taken away what a deeper tip would rub on.
            excused = side.undercut and demands.allows_undercut
            margins.append(1.0 if excused else (reached - side.form_roll) / module)
        if first.plan.gear.internal or second.plan.gear.internal:
            margins += _ring_tips(path, distance)
    return tuple(margins)


def _ring_tips(path: Path, distance: float) -> list[float]:
    """Opposite the mesh, and where the tip circles cross, the tips must pass one another."""
    index = int(path.sides[0].plan.gear.internal)
    pinion, ring = path.sides[index], path.sides[1 - index]
    tip, ring_tip, module = pinion.plan.tip_height, ring.plan.tip_height, ring.plan.module
    opposite = distance - ring.plan.radius - ring_tip - pinion.plan.radius - tip
    reach = tip_circles_cross(path, index, tip, ring_tip)
    arcs, _ = path.trace(index, pinion.involute.arc_at(tip), tip, np.array([-reach, reach]))
    return [opposite / module - 0.1, float(arcs.min() - ring.involute.arc_at(ring_tip)) / module]
