"""Whole solids. The first faces are always the bottom, the top, and the bore or ring's outside."""

import dataclasses
import itertools

import numpy as np

from asymgear.geometry import GearGeometry
from asymgear.geometry.cylindrical.outline import segments
from asymgear.solids import fittings, shapes
from asymgear.solids.fittings import flat_face
from asymgear.solids.rails import Band, Rail, fit_tolerance, halves, land_levels
from asymgear.solids.sector import EndRail, closed_sector
from asymgear.solids.shapes import Face, Solid, Use, Vertex, backwards, shifted, xyz
from asymgear.solids.strips import Strip, curved_strip, land_strip
from asymgear.solids.walls import Wall, contour_wall, round_wall


def gear_solid(gear: GearGeometry) -> Solid:
    """An external gear, ring or rack in its own frame, as far as it needs no kernel's help.

    `recipe.gear_recipe` adds a set screw, a hub that is wider than the root, and the gap of a rack
    or sector.
    """
    width, has_hub = gear.gear.face_width, fittings.hub_is_within_root(gear)
    teeth = _grooved(gear) if gear.gap and not _is_open(gear) else _teeth(gear, (0.0, width))
    back = _outside(gear) or fittings.bore(gear, *(gear.extent if has_hub else (0.0, width)))
    bolts = fittings.bolt_holes(gear)
    outer, *holes = [*back, teeth, *bolts] if _outside(gear) else [teeth, *back, *bolts]
    below, above = [hole.bottom for hole in holes], [hole.top for hole in holes]
    faces = [face for part in (*back, teeth, *bolts) for face in part.faces]
    if has_hub:
        side, low, high = fittings.hub(gear)
        if gear.gear.hub_side == "top":
            end, above = flat_face(high, side.top, above, up=True), [side.bottom]
        else:
            end, below = flat_face(low, side.bottom, below, up=False), [side.top]
        faces += [*side.faces, end]
    if gear.gear.direction_mark:
        mark, floor = fittings.mark(gear)
        above.append(mark.top)
        faces += [*mark.faces, flat_face(floor, mark.bottom, [], up=True)]
    bottom = flat_face(0.0, outer.bottom, below, up=False)
    return _repeated(gear, [bottom, flat_face(width, outer.top, above, up=True), *faces])


def gear_section(gear: GearGeometry) -> Solid:
    """One face at z = 0, facing +Z. Give it a gear `without_lead_relief`."""
    band = 0.0, gear.gear.face_width
    bore = [contour_wall(gear.bore, band)] if gear.bore else []
    walls = [*_outside(gear), _teeth(gear, band), *bore, *fittings.bolt_holes(gear)]
    outer, *holes = walls
    return _repeated(gear, [flat_face(0.0, outer.bottom, [h.bottom for h in holes], up=True)])


def _is_open(gear: GearGeometry) -> bool:
    """Whether the row of teeth has two ends."""
    return bool(gear.gear.rack or gear.gear.sector_teeth)


def _repeated(gear: GearGeometry, faces: list[Face]) -> Solid:
    factors, offsets = gear.step(np.arange(gear.tooth_count + _is_open(gear)))
    steps = list(zip(factors.tolist(), offsets.tolist(), strict=True))
    return Solid(faces, 10 * fit_tolerance(gear), steps)


def _outside(gear: GearGeometry) -> list[Wall]:
    heights = 0.0, gear.gear.face_width
    whole_ring = gear.gear.internal and not gear.gear.sector_teeth
    return [round_wall(0j, gear.back_radius, heights, solid=True)] if whole_ring else []


def _grooved(gear: GearGeometry) -> Wall:
    """A herringbone's two helices, and the groove between them."""
    lower, upper = (_teeth(gear, band) for band in gear.bands)
    (_, low), (high, _) = gear.bands
    floor = round_wall(0j, gear.groove_radius, (low, high), solid=not gear.gear.internal)

    def side(z: float, teeth: list[Use], circle: list[Use]) -> Face:
        outer, hole = (circle, teeth) if gear.gear.internal else (teeth, circle)
        return flat_face(z, outer, [hole], up=z == low)

    groove = side(low, lower.top, floor.bottom), *floor.faces, side(high, upper.bottom, floor.top)
    return Wall([*lower.faces, *groove, *upper.faces], lower.bottom, upper.top)


def _teeth(gear: GearGeometry, band: Band) -> Wall:
    """The toothed side, all round; on a rack or sector, closed by its ends and back."""
    up, down, land = segments(gear)
    count, plain = gear.tooth_count, halves(gear, band)
    root = land_levels(gear, band, 0.0) if land else plain
    tip = land_levels(gear, band, gear.gear.chamfer)
    rising = [Rail(gear, piece, 0.0, plain if i else root) for i, piece in enumerate(up)]
    rising.append(Rail(gear, up[-1], 1.0, tip))
    falling = [Rail(gear, down[0], 0.0, tip)]
    falling += [Rail(gear, piece, 1.0, root if piece is down[-1] else plain) for piece in down]
    first, last = rising[0], falling[-1]
    strips = [curved_strip(gear, piece, *rising[i : i + 2]) for i, piece in enumerate(up)]
    strips.append(land_strip(gear, rising[-1], falling[0], count))
    strips += [curved_strip(gear, piece, *falling[i : i + 2]) for i, piece in enumerate(down)]
    if land:
        strips.append(land_strip(gear, last, first, count - _is_open(gear), (0, 1)))
    else:
        strips[-1] = _joined(strips[-1], last, first)
    placed = [(strip, k) for k in range(count) for strip in strips]
    faces = [face for strip in strips for face in strip.faces]
    start = first
    if gear.gear.rack and land:
        start = Rail(gear, up[0], 0.0, plain, -land / 2)
        lead_in = land_strip(gear, start, first, 1)
        lead_out = land_strip(gear, last, start, 1, (count - 1, count))
        placed = [(lead_in, 0), *placed[:-1], (lead_out, 0)]
        faces += [*lead_in.faces, *lead_out.faces]
    if gear.gear.sector_teeth:
        ends = [EndRail(gear, up[0], 0.0, root, angle=angle) for angle in gear.sector_span]
        foot, shift = (last, count - 1) if land else (first, count)
        lead_in = land_strip(gear, ends[0], first, 1)
        lead_out = land_strip(gear, foot, ends[1], 1, (shift, 0))
        placed = [(lead_in, 0), *(placed[:-1] if land else placed), (lead_out, 0)]
        faces += [*lead_in.faces, *lead_out.faces]
    bottom = [Use(strip.bottom.edge, shift=k) for strip, k in placed]
    top = [Use(strip.top.edge, shift=k) for strip, k in placed]
    teeth = Wall(faces, bottom, top)
    if gear.gear.sector_teeth:
        return closed_sector(gear, teeth, *ends)
    return _closed_rack(gear, teeth, start) if gear.gear.rack else teeth


def _joined(strip: Strip, last: Rail, first: Rail) -> Strip:
    """Where there is no root land, the last strip ends on the next tooth's first rail."""
    edges = {last.edges[span]: edge for span, edge in first.edges.items()}
    vertices = {last.vertices[z]: vertex for z, vertex in first.vertices.items()}
    moved: dict[shapes.Edge, shapes.Edge] = {}

    def joined(use: Use) -> Use:
        if use.edge in edges:
            return use._replace(edge=edges[use.edge], shift=1)
        if use.edge.end in vertices and use.edge not in moved:
            end = vertices[use.edge.end]
            moved[use.edge] = dataclasses.replace(use.edge, end=end, shifts=(0, 1))
        return use._replace(edge=moved.get(use.edge, use.edge))

    faces = [dataclasses.replace(f, loops=[list(map(joined, f.loops[0]))]) for f in strip.faces]
    return Strip(faces, joined(strip.bottom), joined(strip.top))


def _closed_rack(gear: GearGeometry, teeth: Wall, end: Rail) -> Wall:
    """Add the back and the ends, which follow the teeth so that racks join."""
    count, levels = gear.gear.teeth, end.levels
    length = count * gear.plan.pitch
    feet = {z: Vertex(complex(v.point.real, gear.back_radius), z) for z, v in end.vertices.items()}
    drops = {z: Use(shapes.straight_edge(end.vertices[z], feet[z])) for z in levels}
    heels = [Use(shapes.straight_edge(feet[a], feet[b])) for a, b in itertools.pairwise(levels)]

    def along(z: float) -> Use:
        line = shapes.line(xyz(feet[z].point, z), xyz(feet[z].point + length, z))
        return Use(shapes.Edge(*line, feet[z], feet[z], (0, count)))

    under, over = along(levels[0]), along(levels[-1])
    back = shapes.Plane(xyz(feet[0.0].point, 0), xyz(-1j, 0))
    faces = [Face(back, [[under, *shifted(heels, count), *backwards([*heels, over])]], True)]
    for shift in 0, count:
        for heel, (low, high) in zip(heels, itertools.pairwise(levels), strict=True):
            corners = end.vertices[low], feet[low], end.vertices[high]
            side = shapes.plane(*(xyz(v.point + shift * gear.plan.pitch, v.z) for v in corners))
            loop = [drops[low], heel, *backwards([*end.uses(low, high, None), drops[high]])]
            faces.append(Face(side, [shifted(loop, shift)], not shift))

    def closed(loop: list[Use], base: Use, z: float) -> list[Use]:
        return [drops[z], base, *backwards([*loop, *shifted([drops[z]], count)])]

    bottom, top = closed(teeth.bottom, under, levels[0]), closed(teeth.top, over, levels[-1])
    return Wall([*faces, *teeth.faces], bottom, top)
