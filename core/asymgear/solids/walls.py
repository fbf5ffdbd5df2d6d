"""Upright walls round an outline: bores, keyways, marks, plates and pins."""

import cmath
import math
from typing import NamedTuple

from asymgear.geometry.bores import Contour
from asymgear.solids import shapes
from asymgear.solids.shapes import Circle, Cone, Edge, Face, Use, Vertex, xyz
from asymgear.solids.spline import straight


class Wall(NamedTuple):
    """Faces, and their counter-clockwise loops at the lower and upper end."""

    faces: list[Face]
    bottom: list[Use]
    top: list[Use]


def wall(
    corners: list[complex],
    heights: tuple[float, float],
    *,
    solid: bool,
    centre: complex | None = None,
    arcs: tuple[int, ...] = (0,),
) -> Wall:
    """Round counter-clockwise corners, with the material inside if `solid` and else outside.

    With a `centre`, the sides that end at the corners `arcs` are arcs about it. The first face
    ends at the first corner. One corner then makes a whole circle.
    """
    lower, upper = ([Vertex(corner, z) for corner in corners] for z in heights)
    posts = [shapes.straight_edge(*ends) for ends in zip(lower, upper, strict=True)]
    result = Wall([], [], [])
    for i in range(len(corners)):
        ends = [(row[i - 1], row[i]) for row in (lower, upper)]
        surface: shapes.Surface
        if i in arcs and centre is not None:
            radius, zero = cmath.polar(corners[i - 1] - centre)
            sweep = (cmath.phase(corners[i] - centre) - zero) % math.tau or math.tau
            circles = [Circle(centre, z, radius, zero) for z in heights]
            rims = [Edge(c, (0.0, sweep), *pair) for c, pair in zip(circles, ends, strict=True)]
            surface, tall = Cone(circles[0]), heights[1] - heights[0]
            loop = unrolled([rims[0], posts[i], rims[1], posts[i - 1]], sweep, tall)
        else:
            rims = [shapes.straight_edge(*pair) for pair in ends]
            surface = shapes.plane(*(xyz(v.point, v.z) for v in (*ends[0], upper[i - 1])))
            loop = [Use(rims[0]), Use(posts[i]), Use(rims[1], False), Use(posts[i - 1], False)]
        result.faces.append(Face(surface, [loop], solid))
        result.bottom.append(Use(rims[0]))
        result.top.append(Use(rims[1]))
    return result


def round_wall(
    centre: complex, radius: float, heights: tuple[float, float], *, solid: bool
) -> Wall:
    return wall([centre + radius], heights, solid=solid, centre=centre)


def contour_wall(contour: Contour, heights: tuple[float, float], *, solid: bool = False) -> Wall:
    return wall(list(contour.corners), heights, solid=solid, centre=0j, arcs=contour.arcs)


def unrolled(edges: list[Edge], sweep: float, tall: float) -> list[Use]:
    """The loop round part of a cylinder: its lower rim, last post, upper rim and first post."""
    start, end, over_start, over_end = (0, 0), (sweep, 0), (0, tall), (sweep, tall)
    sides = (start, end), (end, over_end), (over_start, over_end), (start, over_start)
    return [Use(edge, i < 2, straight(*sides[i])) for i, edge in enumerate(edges)]
