"""What a gear's body has besides teeth: bore, seat, hub, bolt holes and the direction mark."""

import cmath
import math
from typing import NamedTuple

from asymgear.geometry import GearGeometry
from asymgear.geometry.bores import bore_contour
from asymgear.solids.shapes import Face, Solid, Use, backwards, level
from asymgear.solids.walls import Wall, contour_wall, round_wall, wall

_ARROW = (1, 0.1 + 0.7j, 0.1 + 0.3j, -0.9 + 0.3j, -0.9 - 0.3j, 0.1 - 0.3j, 0.1 - 0.7j)


class Hub(NamedTuple):
    side: Wall
    low: float
    high: float


def flat_face(z: float, outer: list[Use], holes: list[list[Use]], *, up: bool) -> Face:
    """From counter-clockwise loops."""
    return Face(level(z), [outer, *map(backwards, holes)], up)


def bore(gear: GearGeometry, low: float, high: float) -> list[Wall]:
    """The bore, or the seat and its shoulder, between two heights. Empty if there is none."""
    if gear.bore is None:
        return []
    floor, slack = gear.seat_floor, 1e-6
    if floor is None or floor <= low + slack:
        return [contour_wall(gear.bore, (low, high))]
    opening = bore_contour("round", 2 * gear.shoulder_radius)
    if floor >= high - slack:
        return [contour_wall(opening, (low, high))]
    seat, shoulder = contour_wall(gear.bore, (floor, high)), contour_wall(opening, (low, floor))
    step = flat_face(floor, seat.bottom, [shoulder.top], up=True)
    return [Wall([*seat.faces, step, *shoulder.faces], shoulder.bottom, seat.top)]


def bolt_holes(gear: GearGeometry) -> list[Wall]:
    heights = 0.0, gear.gear.face_width
    return [round_wall(at, gear.bolt_radius, heights, solid=False) for at in gear.bolt_centres]


def hub(gear: GearGeometry) -> Hub:
    """Its seam lies opposite the set screw."""
    low, high = gear.hub_span
    side = wall([complex(-gear.gear.hub_diameter / 2)], (low, high), solid=True, centre=0j)
    return Hub(side, low, high)


def hub_is_within_root(gear: GearGeometry) -> bool:
    """Such a hub stands on the end face. A wider one is a solid of its own, to be joined on."""
    body = gear.sector_radius if gear.gear.sector_teeth else gear.root_radius
    return 0 < gear.gear.hub_diameter / 2 <= body - gear.thinnest_wall


def hub_solid(gear: GearGeometry) -> Solid:
    side, low, high = hub(gear)
    holes = bore(gear, low, high)
    bottom = flat_face(low, side.bottom, [hole.bottom for hole in holes], up=False)
    ends = [bottom, flat_face(high, side.top, [hole.top for hole in holes], up=True)]
    return Solid([*ends, *(face for part in (*holes, side) for face in part.faces)], 1e-7)


def mark(gear: GearGeometry) -> tuple[Wall, float]:
    """An arrow sunk into the top face, and the height of its floor.

    It lies opposite the keyway, or in the middle of a sector.
    """
    stated, width = gear.gear, gear.gear.face_width
    back = gear.bore_radius if stated.form == "external" else gear.hole_radius
    if stated.sector_teeth:
        back = gear.hole_radius
    if stated.hub_side == "top" and stated.hub_length:
        back = stated.hub_diameter / 2
    middle = (gear.root_radius + back) / 2
    size = min(0.35 * abs(gear.root_radius - back), 3 * gear.plan.module)
    centre, heading = complex(-middle), -1j * gear.sense
    if stated.sector_teeth:
        start, end = gear.sector_span
        turn = -cmath.rect(1, (start + end) / 2)
        centre, heading = centre * turn, heading * turn
        size = min(size, 0.7 * middle * math.sin(min(end - start, math.pi) / 2))
    if stated.rack:
        centre = complex(stated.teeth * gear.plan.pitch / 2 - gear.twist(width), middle)
        heading = -gear.sense
    floor = width - min(0.25 * size, 0.2 * gear.toothed_width)
    corners = [centre + size * heading * corner for corner in _ARROW]
    return wall(corners, (floor, width), solid=False), floor
