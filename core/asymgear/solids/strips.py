"""The faces between two rails: a flank, a fillet, or a tip or root land."""

import itertools
import math
from typing import NamedTuple

from asymgear.geometry import GearGeometry
from asymgear.geometry.cylindrical.outline import Segment
from asymgear.results import Array, Values
from asymgear.solids import shapes
from asymgear.solids.rails import Rail, fit_tolerance, halves, lead_kinks, profile_kinks
from asymgear.solids.shapes import Circle, Cone, Edge, Face, Use, backwards, shifted, xyz
from asymgear.solids.spline import Patch, Spline, fit_patch, straight


class Strip(NamedTuple):
    """Faces across a band of teeth, and their edges at its two ends."""

    faces: list[Face]
    bottom: Use
    top: Use


def curved_strip(gear: GearGeometry, segment: Segment, left: Rail, right: Rail) -> Strip:
    """A flank or fillet: one surface for each hand of the helix, fitted to the exact helicoid."""
    across: dict[float, Edge] = {}

    def parameter(rail: Rail, z: Values) -> Values:
        return rail.parameter(z) if rail.segment is segment else float(rail is right) + 0 * z

    def face(low: float, high: float) -> Face:
        patch = _patch(gear, segment, low, high)
        flat = patch.poles.shape[:2] == (2, 2) and gear.gear.rack
        rims = []
        for row, z in (0, low), (-1, high):
            span = float(parameter(left, z)), float(parameter(right, z))
            ends = left.vertices[z], right.vertices[z]
            if z not in across:
                curve = Spline(patch.first, patch.poles[:, row])
                is_line = patch.first.degree == 1
                across[z] = shapes.straight_edge(*ends) if is_line else Edge(curve, span, *ends)
            on_surface = straight((span[0], -row), (span[1], -row))
            rims.append(Use(across[z], on_surface=None if flat else on_surface))

        def side(rail: Rail) -> list[Use]:
            def mapped(z: Array) -> tuple[Values, Values]:
                return parameter(rail, z), (z - low) / (high - low)

            return rail.uses(low, high, None if flat else mapped, 4 * gear.plan.module)

        corners = patch.poles[0, 0], patch.poles[-1, 0], patch.poles[0, -1]
        loop = [rims[0], *side(right), *backwards([*side(left), rims[1]])]
        surface = shapes.plane(*corners) if flat else patch
        return Face(surface, [loop], gear.gear.form == "external", gear.tooth_count)

    band = left.levels[0], left.levels[-1]
    faces = [face(low, high) for low, high in itertools.pairwise(halves(gear, band))]
    return Strip(faces, Use(across[band[0]]), Use(across[band[1]]))


def _patch(gear: GearGeometry, segment: Segment, low: float, high: float) -> Patch:
    def surface(t: Array, share: Array) -> Array:
        z = low + share * (high - low)
        return xyz(gear.point(*segment(t, gear.lead_relief(segment.flank, z)), z), z)

    along, across = profile_kinks(segment, segment.parameter), lead_kinks(gear, segment, low, high)
    return fit_patch(surface, fit_tolerance(gear), along, across)


def land_strip(
    gear: GearGeometry, left: Rail, right: Rail, copies: int, shifts: tuple[int, int] = (0, 0)
) -> Strip:
    """A tip or root land, of true cylinders, cones and planes. `shifts` are the rails' teeth."""
    rails = list(zip((left, right), shifts, strict=True))

    def angle(rail: Rail, shift: int, z: Values) -> Values:
        return (gear.around(rail.rolled(z)[0], z) + shift * gear.plan.pitch) / abs(gear.plan.radius)

    def corner(rail: Rail, shift: int, z: float) -> Array:
        return xyz(rail.vertices[z].point + shift * gear.plan.pitch, z)

    def edge(z: float) -> Edge:
        ends = left.vertices[z], right.vertices[z]
        if gear.gear.rack:
            return Edge(*shapes.line(*(corner(*rail, z) for rail in rails)), *ends, shifts)
        start, end = (float(angle(*rail, z)) for rail in rails)
        circle = Circle(0j, z, abs(ends[0].point), start - 1)
        return Edge(circle, (1.0, 1 + end - start), *ends, shifts)

    across = {z: edge(z) for z in left.levels}

    def face(low: float, high: float) -> Face:
        surface: shapes.Surface
        if gear.gear.rack:
            base = (corner(*rails[0], low), corner(*rails[1], low))
            surface = shapes.plane(*base, corner(*rails[0], high))
            rims = [Use(across[low]), Use(across[high])]
            sides = [shifted(rail.uses(low, high, None), shift) for rail, shift in rails]
        else:
            radii = [abs(left.vertices[z].point) for z in (low, high)]
            grows = radii[1] - radii[0]
            taper = math.atan2(grows, high - low) if abs(grows) > fit_tolerance(gear) else 0.0
            zero = float(angle(*rails[0], (low + high) / 2)) - math.pi
            surface = Cone(Circle(0j, low, radii[0], zero), taper)

            def on_cone(rail: Rail, shift: int, z: Values) -> tuple[Values, Values]:
                return angle(rail, shift, z) - zero, (z - low) / math.cos(taper)

            def side(rail: Rail, shift: int) -> list[Use]:
                uses = rail.uses(low, high, lambda z: on_cone(rail, shift, z), max(radii[0], 1))
                return shifted(uses, shift)

            sides = [side(*rail) for rail in rails]
            lines = {z: straight(*(on_cone(*rail, z) for rail in rails)) for z in (low, high)}
            rims = [Use(across[z], on_surface=lines[z]) for z in (low, high)]
        loop = [rims[0], *sides[1], *backwards([*sides[0], rims[1]])]
        return Face(surface, [loop], gear.gear.form == "external", copies)

    faces = [face(low, high) for low, high in itertools.pairwise(left.levels)]
    return Strip(faces, Use(across[left.levels[0]]), Use(across[left.levels[-1]]))
