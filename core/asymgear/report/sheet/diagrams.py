"""What is taken off each flank, along its profile and across its face."""

import numpy as np

from asymgear.geometry import Flank
from asymgear.report.sheet import lettering
from asymgear.report.sheet.sketch import BLACK, DASHED, RED, Box, Pen, Sketch
from asymgear.report.sheet.subject import Subject
from asymgear.results import Values

_SIZE = 2.4


def diagrams(subject: Subject, box: Box) -> Sketch:
    gear, sketch, width = subject.geometry, Sketch(), subject.geometry.gear.face_width
    title = f"MODIFICATIONS, depth in {subject.unit('µm')}"
    sketch.text(title, complex(box.centre.real, box.top - 6), 3.5, "middle", bold=True)
    wide, high = box.width / 2, (box.height - 9) / 2
    for row, flank in enumerate(Flank):
        side, top = gear.tooth.side(flank), box.top - 9 - row * high
        name, pen = flank.value.capitalize(), Pen(0.5, RED if flank is Flank.DRIVE else BLACK)
        ends = side.form_roll, side.tip_roll
        starts = sorted({ramp.start for ramp in side.ramps if ends[0] < ramp.start < ends[1]})
        rolls = np.union1d(np.linspace(*ends, 121), starts)
        levels = [(roll, _level(subject, side.involute.height(roll))) for roll in (*ends, *starts)]
        marks = [((roll - ends[0]) / (ends[1] - ends[0]), level) for roll, level in levels]
        cell = Box(box.left, top - high, box.left + wide, top)
        curve = (rolls - ends[0]) / (ends[1] - ends[0]) + 1e3j * side.relief(rolls)
        _diagram(sketch, subject, cell, f"{name} profile, root to tip", [curve], marks, pen)
        starts = gear.end_relief_starts(flank)
        zs = [np.linspace(*band, 121) for band in gear.bands]
        curves = [z / width + 1e3j * gear.lead_relief(flank, z) for z in zs]
        marks = [(z / width, subject.size(z)) for z in (0, width, *starts)]
        cell = Box(box.left + wide, top - high, box.right, top)
        _diagram(sketch, subject, cell, f"{name} helix, bottom to top face", curves, marks, pen)
    return sketch


def _level(subject: Subject, height: float) -> str:
    """A diameter, or the height above a rack's back."""
    gear = subject.geometry
    if gear.gear.rack:
        return subject.size(height - gear.back_radius)
    return f"Ø{subject.size(2 * gear.radius_at(height))}"


def _diagram(
    sketch: Sketch,
    subject: Subject,
    cell: Box,
    title: str,
    curves: list[Values],
    marks: list[tuple[float, str]],
    pen: Pen,
) -> None:
    """Curves are share + i depth. Depth runs down from the unmodified flank, into the material."""
    plot = Box(cell.left + 3, cell.bottom + 12, cell.right - 3, cell.top - 11)
    sketch.text(title, complex(plot.left, cell.top - 4.5), 2.7, bold=True, colour=pen.colour)
    deepest = max(curve.imag.max() for curve in curves)
    sketch.line(plot.corners, closed=True)
    for curve in curves:
        down = curve.imag / (deepest or 1) * (plot.height - 2)
        points = plot.left + curve.real * plot.width + 1j * (plot.top - down)
        sketch.line(points, pen, role="modification" if deepest else "")
    if deepest:
        first, last = curves[0][0].imag, curves[-1][-1].imag
        above = 1j * (plot.top + 1.5)
        sketch.text(subject.fine(first), plot.left + above, bold=True)
        sketch.text(subject.fine(last), plot.right + above, anchor="end", bold=True)
        if deepest > max(first, last) + 0.05:
            sketch.text(f"deepest {subject.fine(deepest)}", plot.centre.real + above, 2.4, "middle")
    else:
        sketch.text("not modified", plot.centre - 1j, anchor="middle")
    rows: list[list[tuple[float, float]]] = [[], [], []]
    for share, text in marks:
        x, length = plot.left + share * plot.width, lettering.width(text, _SIZE)
        left = min(max(x - length / 2, plot.left), plot.right - length)
        if 0 < share < 1:
            sketch.line([complex(x, plot.top), complex(x, plot.bottom - 0.8)], DASHED)
        for number, taken in enumerate(rows):
            if all(left > end + 1.5 or left + length < start - 1.5 for start, end in taken):
                taken.append((left, left + length))
                sketch.text(text, complex(left, plot.bottom - 3.4 - 3.2 * number), _SIZE)
                break
