"""The gear seen from its top face (+Z), with tooth 0 and any keyway pointing up."""

import cmath
import math

import numpy as np

from asymgear.geometry.bores import FLATS, across_flat
from asymgear.geometry.cylindrical.outline import back_outline, contours, tooth_outline
from asymgear.report.sheet.drafting import TIER, callouts, dimension
from asymgear.report.sheet.sketch import CHAIN, DASHED, THICK, Pen, Sketch, circle
from asymgear.report.sheet.subject import Subject

RACK_TEETH = 8
"""A longer rack is drawn shortened."""
_FINEST = 0.4
"""Teeth of a smaller module on paper are drawn as their tip circle (ISO 2203)."""
_SAG = 0.02


def outer_radius(subject: Subject) -> float:
    gear = subject.geometry
    return max(gear.tip_radius, gear.back_radius, gear.gear.hub_diameter / 2)


def wheel(subject: Subject, scale: float) -> Sketch:
    gear, sketch, paper = subject.geometry, Sketch(), 1j * scale
    stated, reach, module = gear.gear, outer_radius(subject) * scale, gear.plan.module * scale
    if module < _FINEST and not stated.sector_teeth:
        holes = [centre + circle(gear.bolt_radius) for centre in gear.bolt_centres]
        shapes = [circle(gear.tip_radius), back_outline(gear), *holes]
    else:
        shapes = contours(gear, _SAG / scale, stated.face_width)
    for number, shape in enumerate(filter(len, shapes)):
        pen = THICK if number or not _FINEST <= module < 1.5 else Pen(0.25)
        sketch.line(shape * paper, pen, closed=True, role="" if number else "teeth")
    start, end = gear.sector_span if stated.sector_teeth else (0.0, math.tau)
    reference = circle(abs(gear.plan.radius), start, end) * paper
    sketch.line(reference, CHAIN, role="reference")
    if stated.hub_length:
        hub_pen = THICK if stated.hub_side == "top" else DASHED
        sketch.line(circle(stated.hub_diameter / 2) * paper, hub_pen)
    if gear.seat_floor is not None:
        sketch.line(circle(gear.shoulder_radius) * paper, THICK)
    if stated.bolt_holes:
        sketch.line(circle(gear.bolt_circle_radius, start, end) * paper, CHAIN)
    for way in 1, 1j:
        sketch.line([-way * (reach + 2), way * (reach + 2)], CHAIN)
    _cut_marks(sketch, 0.0, -reach - 2, reach + 2)
    if subject.turning:
        radius = max(reach + 5, 16)
        arc = circle(radius, math.radians(15), math.radians(50))
        sketch.arrow(arc[:: subject.turning], Pen(0.7), role="rotation")
    pointed = reference[np.argmin(np.abs(np.angle(reference * cmath.rect(1, -2.3))))]
    notes = [(point * paper, lines) for point, lines in _fittings(subject)]
    callouts(sketch, [(pointed, ["Reference circle"]), *notes], -reach - 7)
    return sketch


def rack(subject: Subject, scale: float) -> Sketch:
    gear, sketch = subject.geometry, Sketch()
    count, pitch = min(gear.gear.teeth, RACK_TEETH), gear.plan.pitch
    one = tooth_outline(gear, _SAG / scale, gear.gear.face_width)
    teeth = (one - one[0].real + pitch * np.arange(count)[:, None]).ravel()
    length, back, tip = count * pitch * scale, gear.back_radius * scale, gear.tip_radius * scale
    ends = [complex(length, teeth[0].imag * scale), complex(length, back), 1j * back]
    sketch.line([*teeth * scale, *ends], THICK, closed=True, role="teeth")
    sketch.line([-3, length + 3], CHAIN, role="reference")
    whole = subject.size(gear.gear.teeth * pitch)
    if count < gear.gear.teeth:
        whole += " (drawn shortened)"
        for x in length / 2 - 0.8, length / 2 + 0.8:
            sketch.line(x + np.array([0, 0, 1, -1, 0, 0]) + 1j * np.linspace(back - 2, tip + 2, 6))
    dimension(sketch, (1j * back, ends[1]), back - 2 * TIER - 2, whole, length, up=False)
    _cut_marks(sketch, length * 0.75, back - 1, tip + 1, length / 4 if length < 20 else 0.0)
    way = -subject.turning * np.array([-8, 8])
    sketch.arrow(length / 2 + way + 1j * (tip + 13), Pen(0.7), role="rotation")
    callouts(sketch, [(-1 + 0j, ["Reference line"])], -10)
    return sketch


def _cut_marks(sketch: Sketch, x: float, low: float, high: float, aside: float = 0.0) -> None:
    """The letters stand `aside` where a line would cross them."""
    for y, way in (low, -1j), (high, 1j):
        end = complex(x, y) + 5 * way
        sketch.line([complex(x, y) + way, end], Pen(0.7))
        sketch.line([end - way - 7, end - way])
        sketch.arrowhead(end - way, 1)
        sketch.text("A", end - way + aside + 1.2 - 1.2j, 3.5)


def _fittings(subject: Subject) -> list[tuple[complex, list[str]]]:
    """Points of the own frame and their notes. Sizes are as made, with any fit allowance."""
    gear, size, callouts = subject.geometry, subject.size, []
    stated, radius, more = gear.gear, gear.back_radius, gear.fit_allowance
    if gear.seat and gear.bore:
        seat = [f"Seat Ø{size(2 * radius)}", f"for bearing {stated.bearing[:16]}"]
        callouts.append((cmath.rect(radius, 2.2), seat))
    elif gear.bore and stated.bore_shape in ("hexagon", "square"):
        corner = max(gear.bore.corners, key=lambda point: point.imag - point.real / 2)
        words = [stated.bore_shape.capitalize(), f"{size(2 * radius)} across flats"]
        callouts.append((corner, words))
    elif gear.bore:
        angle = math.pi / 2 + (0.1 if stated.bore_shape == "double D" else 0.6)
        callouts.append((cmath.rect(radius, angle), [f"Bore Ø{size(2 * radius)}"]))
    if gear.bore and stated.bore_shape in FLATS:
        across = across_flat(stated.bore_shape, stated.bore, stated.bore_flat) + more
        flats = "flat" if stated.bore_shape == "D" else "flats"
        callouts.append((gear.bore.corners[1], [f"{size(across)} across {flats}"]))
    width, depth = stated.keyway
    if gear.bore and width:
        keyway = [f"Keyway {size(width + more)} wide", f"{size(2 * radius + depth)} over the bore"]
        callouts.append((gear.bore.corners[2], keyway))
    if stated.set_screw:
        screw = [f"Ø{size(stated.set_screw + more)} radial hole,", "halfway along the hub"]
        callouts.append((complex(stated.hub_diameter / 2), screw))
    if centres := gear.bolt_centres:
        holes = [
            f"{len(centres)} × Ø{size(2 * gear.bolt_radius)} through",
            f"on Ø{size(2 * abs(centres[0]))},",
            f"{360 / stated.bolt_holes:.5g}° apart, one at",
            f"{round(math.degrees(cmath.phase(centres[0])), 4) % 360:g}° ↺ from the top",
        ]
        centre = max(centres, key=lambda point: point.imag - point.real / 4)
        callouts.append((centre + 1j * gear.bolt_radius, holes))
    if stated.sector_teeth:
        start, end = gear.sector_span
        ends = [f"Sector of {math.degrees(end - start):.2f}°,"]
        ends += [f"starting {-math.degrees(start):.2f}° ↻", "from the top"]
        callouts.append((cmath.rect((gear.root_radius + gear.sector_radius) / 2, end), ends))
        if not stated.internal:
            disc = cmath.rect(gear.sector_radius, max(end + 0.2, 2.8))
            callouts.append((disc, [f"Disc R{size(gear.sector_radius)}"]))
    return callouts
