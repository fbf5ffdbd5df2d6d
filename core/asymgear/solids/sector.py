"""The body of a sector: two flat ends, and a disc round the bore or a ring's outside."""

import cmath
from dataclasses import dataclass

from asymgear.geometry import GearGeometry
from asymgear.results import Values
from asymgear.solids import shapes
from asymgear.solids.rails import Rail
from asymgear.solids.shapes import Circle, Cone, Edge, Face, Use, Vertex, backwards, xyz
from asymgear.solids.walls import Wall, unrolled


@dataclass(frozen=True, eq=False)
class EndRail(Rail):
    """Where the root meets an end: straight along the axis, at the `angle` from +X."""

    angle: float = 0.0

    def rolled(self, z: Values) -> tuple[Values, Values]:
        gear = self.gear
        arc = gear.sense * (self.angle * abs(gear.plan.radius) - gear.around(0.0, z))
        return arc + 0 * z, self.segment(self.t + 0 * z)[1]


def closed_sector(gear: GearGeometry, teeth: Wall, first: EndRail, last: EndRail) -> Wall:
    """Close the teeth, which run counter-clockwise from the `first` rail to the `last`."""
    ring, radius = gear.gear.internal, gear.sector_radius
    heights = low, high = first.levels[0], first.levels[-1]
    ends = first, last
    feet = {(e, z): Vertex(cmath.rect(radius, e.angle), z) for e in ends for z in heights}
    drops = {(e, z): Use(shapes.straight_edge(e.vertices[z], at)) for (e, z), at in feet.items()}
    posts = {end: shapes.straight_edge(feet[end, low], feet[end, high]) for end in ends}
    start, stop = ends if ring else ends[::-1]
    sweep, tall = (stop.angle - start.angle) % cmath.tau, high - low
    circles = {z: Circle(0j, z, radius, start.angle) for z in heights}
    rims = {z: Edge(circles[z], (0.0, sweep), feet[start, z], feet[stop, z]) for z in heights}
    around = unrolled([rims[low], posts[stop], rims[high], posts[start]], sweep, tall)
    faces = [Face(Cone(Circle(0j, low, radius, start.angle)), [around], True)]
    for end in ends:
        corners = end.vertices[low], feet[end, low], end.vertices[high]
        rail = end.uses(low, high, None)
        loop = [drops[end, low], Use(posts[end]), *backwards([*rail, drops[end, high]])]
        side = shapes.plane(*(xyz(corner.point, corner.z) for corner in corners))
        faces.append(Face(side, [loop], end is start))

    def closed(loop: list[Use], z: float) -> list[Use]:
        toothed = backwards(loop) if ring else loop
        return [*toothed, drops[start, z], Use(rims[z]), *backwards([drops[stop, z]])]

    return Wall([*faces, *teeth.faces], closed(teeth.bottom, low), closed(teeth.top, high))
