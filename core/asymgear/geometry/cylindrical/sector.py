"""Refusals of a sector that cannot be made, and how far a sector can roll."""

import math

from asymgear.errors import above, below
from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.geometry.cylindrical.mesh import Mesh
from asymgear.geometry.faults import refusal, use
from asymgear.geometry.flank import Flank

_WHOLE = use(sector_teeth=None)
_LARGEST_TWIST = 1.5
"""In radians, so that the root beyond the last tooth is one face."""


def check_sector(geometry: GearGeometry) -> None:
    """Its two ends must stay apart, and its bolt holes lie between them."""
    gear, plan = geometry.gear, geometry.plan
    if not gear.sector_teeth:
        return
    twist = abs(geometry.whole_twist / plan.radius)
    if twist > _LARGEST_TWIST:
        narrower = use(face_width=below(gear.face_width * _LARGEST_TWIST / twist))
        raise refusal("the teeth wind too far round for a sector", narrower, _WHOLE)
    start, end = geometry.sector_span
    most = gear.sector_teeth + math.floor((math.tau - end + start) / math.tau * gear.teeth - 0.25)
    if gear.sector_teeth > most:
        fewer = [use(sector_teeth=most)] if most > 1 else []
        raise refusal("the two ends of the sector run into each other", *fewer, _WHOLE)
    if gear.sector_teeth < 2:
        raise refusal("a sector needs at least two teeth", use(sector_teeth=min(most, 5)), _WHOLE)
    if gear.bolt_holes and not geometry.bolt_centres:
        middle = use(bolt_angle=round(math.degrees(start + end) / 2, 1))
        raise refusal("no bolt hole lies on the sector", middle, _WHOLE)


def check_disc(geometry: GearGeometry) -> None:
    """The disc round the bore needs a wall."""
    gear = geometry.gear
    if gear.sector_teeth and not gear.internal:
        lacking = geometry.hole_radius + geometry.thinnest_wall - geometry.sector_radius
        if lacking > 0:
            smaller = [use(bore=below(gear.bore - 2 * lacking))] if gear.bore > 2 * lacking else []
            larger = use(teeth=gear.teeth + math.ceil(above(2 * lacking / geometry.plan.module)))
            raise refusal("the sector has no wall round its bore", *smaller, larger, _WHOLE)


def travel(mesh: Mesh, index: int) -> float:
    """The pitches through which a sector rolls before the mesh misses a tooth, on either flank."""
    gear, (first, last) = mesh.gears[index], engagement(mesh, index)
    return gear.tooth_count + 1 - (last - first) - abs(gear.whole_twist) / gear.plan.pitch


def engagement(mesh: Mesh, index: int) -> tuple[float, float]:
    """Between which places a tooth's centre is while either of its flanks touches.

    They are in pitches from the pitch point, in the direction of forward running.
    """
    gear, reach = mesh.gears[index], []
    for direction in Flank:
        path = mesh.path_of_contact(direction)
        if path.works:
            half = path.sides[index].involute.arc_at(mesh.pitch_heights[index]) / gear.plan.pitch
            centre = half if index else -half  # the first gear's loaded flank leads its tooth
            ends = (position / path.base_pitch for position in (path.start, path.end))
            reach += [direction.sign * (end + centre) for end in ends]
    return float(min(reach)), float(max(reach))
