"""One tooth, enlarged and with its tip up; and the hand of the helix."""

import math

import numpy as np

from asymgear.geometry import Flank
from asymgear.geometry.cylindrical.outline import tooth_outline
from asymgear.report.sheet.drafting import scale_name, to_scale
from asymgear.report.sheet.sketch import BLACK, CHAIN, HEAVY, RED, THICK, Box, Pen, Sketch
from asymgear.report.sheet.subject import Subject
from asymgear.results import Values

_STEPS = 1, 1.5, 2, 2.5, 4, 5, 8
"""With scales between those of ISO 5455, so that the tooth is always large."""


def tooth(subject: Subject, box: Box) -> Sketch:
    gear = subject.geometry
    size = complex(0.6 * gear.plan.pitch, gear.tooth.depth)
    return to_scale(lambda scale: _tooth(subject, scale), box, size, _STEPS)[0]


def _tooth(subject: Subject, scale: float) -> Sketch:
    gear, sketch = subject.geometry, Sketch()
    plan, centre = gear.plan, gear.point(0.0, 0.0)
    up = gear.point(0.0, 0.1 * plan.module) - centre

    def paper(points: Values) -> Values:
        return (points - centre) * 1j * scale * abs(up) / up

    one, (factor, offset) = tooth_outline(gear, 0.02 / scale), gear.step(1)
    sketch.line(paper(np.append(one, one[0] * factor + offset)), THICK)
    arcs = np.linspace(-0.45, 0.45, 31) * plan.pitch
    sketch.line(paper(gear.point(arcs, 0 * arcs)), CHAIN)
    taken = sketch.box
    for flank in Flank:
        side, hand = gear.tooth.side(flank), subject.hand_of(flank)
        arc, height = side.flank(np.linspace(side.form_roll, side.tip_roll, 41))
        points, drive = paper(gear.point(flank.sign * arc, height)), flank is Flank.DRIVE
        sketch.line(points, HEAVY if drive else THICK, role=f"{flank.value}-flank")
        way, colour = -1 if hand == "left" else 1, RED if drive else BLACK
        x, point = (taken.left if way < 0 else taken.right) + 2 * way, points[33]
        loads = [f"gear {number}" for number in subject.loaded_by(flank)]
        lines = [f"{math.degrees(plan.normal_angle(flank)):.6g}°, {hand} flank"]
        if loads:
            lines += ["Forward, it bears", f"on {loads[0]}", *(f"and {g}" for g in loads[1:])]
        elif subject.mates:
            lines += ["Forward, no load"]
        anchor, y = "end" if way < 0 else "start", point.imag + 4
        name = f"{flank.value.upper()} FLANK"
        sketch.text(name, complex(x, y), 3.5, anchor, bold=True, colour=colour)
        for row, line in enumerate(lines, 1):
            sketch.text(line, complex(x, y - 0.5 - 3.9 * row), anchor=anchor)
        sketch.line([complex(x - way, y + 1.2), point], Pen(0.25, colour))
        sketch.arrowhead(point, point - complex(x - way, y + 1.2), Pen(0.25, colour))
    top = sketch.box.top
    if subject.turning:
        way = -subject.turning * plan.outward * np.array([-12, 10])
        sketch.arrow(way + 1j * (top + 4), Pen(0.9), role="motion")
        top += 7
    sketch.text(subject.motion, 1j * (top + 2), 3.2, "middle", bold=True)
    title = f"TOOTH, SEEN FROM THE TOP FACE ({scale_name(scale)})"
    sketch.text(title, 1j * (top + 10), 3.5, "middle", bold=True)
    where = {"ring": " of the lowest tooth in the ring", "external": " of the uppermost tooth"}
    caption = "Transverse section" + where.get(gear.gear.form, "")
    sketch.text(caption, 1j * (sketch.box.bottom - 5), anchor="middle")
    return sketch


def hand(subject: Subject) -> str:
    """Of the helix, in words."""
    gear = subject.geometry
    if not gear.plan.helix_angle:
        return "spur"
    side, other = ("right", "left")[:: 1 if gear.plan.helix_angle > 0 else -1]
    return f"{other} at the top face, {side} at the bottom" if gear.herringbone else f"{side} hand"


def helix(subject: Subject, box: Box) -> Sketch:
    """The teeth as one sees them with the top face up: on a ring, from its axis."""
    gear, sketch, centre = subject.geometry, Sketch(), box.centre - 0.3j
    sketch.line(centre + Box(-15, -6, 15, 6).corners, THICK, closed=True)
    lean = np.sign(gear.plan.helix_angle) * gear.plan.outward * 3
    shape = [-lean, lean, -lean] if gear.herringbone and lean else [-lean, 0, lean]
    for x in -4, 0, 4:
        sketch.line(centre + x + np.array(shape) + np.array([-6j, 0, 6j]), role="helix")
    name = "herringbone" if gear.herringbone and lean else hand(subject)
    sketch.text(name.upper(), centre + 11.5j, 3.2, "middle", bold=True)
    sketch.text("top face", centre + 7.2j, 2.5, "middle")
    seen = "seen from the axis" if gear.gear.internal else "looking at the teeth"
    sketch.text(seen, centre - 10.5j, 2.5, "middle")
    return sketch
