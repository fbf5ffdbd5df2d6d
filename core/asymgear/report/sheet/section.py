"""The section through the axis, or across a rack. The top face is on the right.

Points are z + i radius. As is the custom, teeth are drawn uncut (ISO 2203).
"""

import numpy as np

from asymgear.geometry import GearGeometry
from asymgear.report.sheet.drafting import TIER, dimension, hatch
from asymgear.report.sheet.sketch import CHAIN, THICK, Box, Pen, Sketch
from asymgear.report.sheet.subject import Subject
from asymgear.results import Values


def section(subject: Subject, scale: float) -> Sketch:
    gear, sketch = subject.geometry, Sketch()
    stated, (low, high) = gear.gear, gear.extent
    bodies, holes = [], []
    for side in (1,) if stated.rack else (1, -1):
        bare = _bare_radius(gear, side)
        if bare is not None and stated.internal:
            continue
        bodies.append(_on(side, _outside(gear, bare) + _inside(gear, side)) * scale)
        holes += [_on(side, hole.corners) * scale for hole in _holes(gear, side)]
        if bare is None:
            for tooth in _teeth(gear):
                sketch.line(_on(side, tooth) * scale, THICK)
            reference = 1j * side * gear.radius_at(0.0) * scale
            sketch.line(reference + np.array([-2, stated.face_width * scale + 2]), CHAIN)
    if stated.form == "external" and not gear.bore:
        bodies = [np.concatenate([bodies[0][:-2], bodies[1][-3::-1]])]
    hatch(sketch, bodies + holes)
    for polygon in bodies + holes:
        sketch.line(polygon, THICK, closed=True)
    if not stated.rack:
        sketch.line([low * scale - 2, high * scale + 2], CHAIN)
    if len(bodies) == 2:
        for z in low, high:
            radius = gear.tip_radius if stated.internal else _bore_edge(gear, -1)
            top = gear.root_radius if stated.internal else _bore_edge(gear, 1)
            lowest = -max(radius, top * stated.internal)
            sketch.line(scale * (z + 1j * np.array([lowest, top])), THICK)
    if (floor := gear.seat_floor) is not None:
        sketch.line(scale * (floor + 1j * gear.back_radius * np.array([-1, 1])), THICK)
    taken = sketch.box
    _diameters(sketch, subject, scale, taken)
    _widths(sketch, subject, scale, taken)
    face = complex(taken.right + 1, (taken.top + taken.bottom) / 2 if stated.rack else 0)
    sketch.arrow([face + 10, face + 3.5], Pen(0.5))
    label = complex(face.real + 14, max(face.imag, taken.bottom + 5))
    sketch.text("TOP FACE", label, anchor="middle", bold=True, upright=True)
    return sketch


def _on(side: int, points: Values) -> Values:
    return np.array(points) if side > 0 else np.conj(points)


def _bare_radius(gear: GearGeometry, side: int) -> float | None:
    """How far a sector reaches on a side without teeth; None where the cut meets teeth."""
    if side > 0 or not gear.gear.sector_teeth or gear.sector_span[1] > np.pi:
        return None
    return gear.sector_radius


def _outside(gear: GearGeometry, bare: float | None) -> list[complex]:
    """From the lowest z to the highest, along the root, the groove and the hub."""
    stated, root = gear.gear, 1j * (gear.root_radius if bare is None else bare)
    points = [root, stated.face_width + root]
    if gear.gap and bare is None:
        (_, start), (end, _), floor = *gear.bands, 1j * gear.groove_radius
        points[1:1] = [start + root, start + floor, end + floor, end + root]
    if not stated.hub_length:
        return points
    hub = [z + 0.5j * stated.hub_diameter for z in gear.hub_span]
    return points + hub if stated.hub_side == "top" else hub + points


def _bore_edge(gear: GearGeometry, side: int) -> float:
    """Where the cut meets the bore, its flat or its keyway; or the back."""
    if not gear.bore:
        return gear.back_radius
    return float(np.max(side * gear.bore.points().real))


def _inside(gear: GearGeometry, side: int) -> list[complex]:
    (low, high), edge, floor = gear.extent, 1j * _bore_edge(gear, side), gear.seat_floor
    if floor is None:
        return [high + edge, low + edge]
    shoulder = 1j * gear.shoulder_radius
    return [high + edge, floor + edge, floor + shoulder, low + shoulder]


def _holes(gear: GearGeometry, side: int) -> list[Box]:
    stated, radius = gear.gear, gear.bolt_radius
    cut = [abs(c) for c in gear.bolt_centres if abs(c - side * abs(c)) < 1e-6 * abs(c)]
    holes = [Box(0, centre - radius, stated.face_width, centre + radius) for centre in cut]
    if stated.set_screw and side > 0:
        middle, half = sum(gear.hub_span) / 2, (stated.set_screw + gear.fit_allowance) / 2
        screw = Box(middle - half, _bore_edge(gear, 1), middle + half, stated.hub_diameter / 2)
        holes.append(screw)
    return holes


def _teeth(gear: GearGeometry) -> list[list[complex]]:
    chamfer, width, shapes = gear.gear.chamfer, gear.gear.face_width, []
    for low, high in gear.bands:
        zs = [low, *(z for z in (chamfer, width - chamfer) if low < z < high), high]
        tips = [complex(z, gear.radius_at(gear.tip_height(z))) for z in zs]
        shapes.append([complex(low, gear.root_radius), *tips, complex(high, gear.root_radius)])
    return shapes


def _diameters(sketch: Sketch, subject: Subject, scale: float, taken: Box) -> None:
    """To the left, the smallest nearest."""
    gear, stated = subject.geometry, subject.geometry.gear
    radii = [(gear.tip_radius, 0.0), (gear.radius_at(0.0), 0.0)]
    if stated.internal:
        radii.append((gear.back_radius, 0.0))
    if stated.hub_length:
        radii.append((stated.hub_diameter / 2, gear.hub_span[0]))
    if gear.gap:
        radii.append((gear.groove_radius, gear.bands[0][1]))
    if gear.seat_floor is not None:
        radii.append((gear.shoulder_radius, gear.extent[0]))
    for tier, (radius, z) in enumerate(sorted(radii)):
        if stated.rack:
            start, text = gear.back_radius, subject.size(radius - gear.back_radius)
        elif _bare_radius(gear, -1) is not None and radius > stated.hub_diameter / 2:
            start, text = 0.0, f"R{subject.size(radius)}"
        else:
            start, text = -radius, f"Ø{subject.size(2 * radius)}"
        text = f"({text})" if radius == gear.radius_at(0.0) else text
        ends = scale * complex(z, start), scale * complex(z, radius)
        dimension(sketch, ends, taken.left - 4 - TIER * tier, text, taken.top, up=True)


def _widths(sketch: Sketch, subject: Subject, scale: float, taken: Box) -> None:
    """Below, the shortest nearest; the chamfer as a note above."""
    gear, stated, size = subject.geometry, subject.geometry.gear, subject.size
    (low, high), bottom = gear.extent, taken.bottom / scale
    spans = [(0.0, stated.face_width, bottom, bottom)]
    if gear.gap:
        spans.append((gear.bands[0][1], gear.bands[1][0], bottom, bottom))
    if stated.hub_length:
        hub = max(-stated.hub_diameter / 2, bottom)
        spans.append((low, high, hub if low else bottom, bottom if low else hub))
    if gear.seat_floor is not None:
        spans.append((gear.seat_floor, high, -gear.back_radius, -gear.back_radius))
    for tier, (start, end, first, last) in enumerate(sorted(spans, key=lambda s: s[1] - s[0]), 1):
        ends = scale * complex(start, first), scale * complex(end, last)
        level = taken.bottom - 1 - TIER * tier
        dimension(sketch, ends, level, size(end - start), taken.right, up=False)
    if stated.chamfer:
        z = stated.face_width - stated.chamfer / 2
        point = scale * complex(z, gear.radius_at(gear.tip_height(z)))
        knee = complex(point.real + 2, max(taken.top, taken.bottom + 13, 10) + 7)
        sketch.line([point, knee, knee + 2])
        sketch.arrowhead(point, point - knee)
        sketch.text(f"{size(stated.chamfer)} × 45°", knee + 3 + 0.8j)
        sketch.text("both faces", knee + 3 - 2.8j)
