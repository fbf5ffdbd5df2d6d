"""A gear's section as DXF or SVG, at true scale, in millimetres. This needs numpy only."""

import math
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

import numpy as np

from asymgear.cad.dxf import dxf_text
from asymgear.cad.loops import Circle, Loop, distinct, fitted
from asymgear.cad.parts import printable
from asymgear.errors import DesignError, at_most, refuse
from asymgear.findings import Finding, Place
from asymgear.geometry import GearGeometry
from asymgear.geometry.cylindrical.outline import contours, segments
from asymgear.results import Values

_TOLERANCE = 1e-4
"""In modules. A fifth goes to the polygon, and three fifths to the arcs that replace it."""
_CLEARANCE = 0.25
"""In modules: the mate's tips stay this far from the root, so a cut need not fit in below."""

Contour = Loop | Circle | Values
"""An array of points is a polygon."""


def section(gear: GearGeometry, kerf: float = 0.0) -> list[Loop | Circle]:
    """The contours at z = 0; with a kerf, the path of the middle of a cut of that width."""
    check_kerf([gear], kerf)
    tolerance = _TOLERANCE * gear.plan.module
    polygons = contours(gear, 0.2 * tolerance)
    outer = max(polygons, key=lambda points: np.ptp(points.real))
    return [fitted(p, 0.6 * tolerance, kerf / 2 if p is outer else -kerf / 2) for p in polygons]


def check_kerf(gears: Sequence[GearGeometry], kerf: float) -> None:
    """Refuse a cut that does not fit into every opening of all these gears."""
    if not 0 <= kerf < math.inf:
        raise DesignError(f"kerf = {kerf:g} cannot be used; give the cut's width in mm, or 0")
    if not kerf:
        return
    openings = ((*opening, i) for i, gear in enumerate(gears) for opening in _openings(gear))
    width, what, index = min(openings)
    if kerf > (limit := 0.99 * width):
        whose = Finding(" of {}", Place("gear", index + 1)) if len(gears) > 1 else ""
        largest = at_most(limit)
        raise refuse("kerf = {:g} closes {}{}; give at most {: mm}", kerf, what, whose, largest)


def _openings(gear: GearGeometry) -> list[tuple[float, str]]:
    """The width of each, where it is narrowest."""
    floor = min(gear.tooth.root_height + _CLEARANCE * gear.plan.module, gear.plan.tip_height)
    sides = []
    for pieces in segments(gear)[:2]:
        arc, height = np.concatenate([piece(np.linspace(0, 1, 300)) for piece in pieces], axis=1)
        sides.append(gear.point(arc, height)[height >= min(floor, height.max())])
    factor, offset = gear.step(1)
    openings = [(np.abs(sides[0][:, None] * factor + offset - sides[1]).min(), "the tooth spaces")]
    if gear.bore:
        points = gear.bore.points()
        openings.append((np.abs(points + np.roll(points, 1)).min(), "the bore"))
        if gear.gear.keyway[0]:
            openings.append((gear.gear.keyway[0] + gear.fit_allowance, "the keyway"))
    if gear.bolt_centres:
        openings.append((2 * gear.bolt_radius, "the bolt holes"))
    return openings


def _loops(contours: Sequence[Contour]) -> list[Loop | Circle]:
    def polygon(points: Values) -> Loop:
        points = distinct(points, 1e-8)
        return Loop(points, np.zeros(len(points)))

    return [item if isinstance(item, Loop | Circle) else polygon(item) for item in contours]


def write_dxf(contours: Sequence[Contour], path: Path) -> None:
    """Each contour is a circle, or one closed polyline of lines and arcs."""
    path.write_text(dxf_text(_loops(contours)), encoding="ascii")


def write_svg(contours: Sequence[Contour], path: Path, title: str) -> None:
    """Seen from +Z, so y is negated for SVG's downward axis."""
    loops = [_halves(loop) if isinstance(loop, Circle) else loop for loop in _loops(contours)]
    points = np.concatenate([_along(loop) for loop in loops]).conj()
    margin = 0.01 * np.ptp(points.imag)
    left, top = points.real.min() - margin, points.imag.min() - margin
    width, height = (f"{np.ptp(axis) + 2 * margin:.6f}" for axis in (points.real, points.imag))
    style = f'fill="none" stroke="black" stroke-width="{margin / 4:.6f}"'
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
        f' viewBox="{left:.6f} {top:.6f} {width} {height}">',
        f"<title>{escape(printable(title))}</title>",
        *(f'<path d="{_path(loop)}" {style}/>' for loop in loops),
        "</svg>\n",
    ]
    path.write_text("\n".join(lines), encoding="utf-8")


def _halves(circle: Circle) -> Loop:
    return Loop(circle.centre + circle.radius * np.array([1, -1 + 0j]), np.ones(2))


def _along(loop: Loop) -> Values:
    """Enough points of every arc to find the extent."""
    half, t = 2 * np.arctan(loop.bulges), np.linspace(0, 1, 33)[:, None]
    chords = t * np.sinc(t * half / np.pi) / np.sinc(half / np.pi) * np.exp(1j * half * (t - 1))
    return (loop.points + (np.roll(loop.points, -1) - loop.points) * chords).ravel()


def _path(loop: Loop) -> str:
    def place(point: complex) -> str:
        return f"{point.real:.7f},{-point.imag:.7f}"

    steps = [f"M {place(loop.points[0])}"]
    for start, bulge, end in zip(*loop, np.roll(loop.points, -1), strict=True):
        if bulge:
            # Rounded down: a reader enlarges a half circle's radius to fit, but never shrinks it.
            radius = abs((end - start) * (bulge + 1 / bulge)) / 4 - 2e-7 * (bulge == 1)
            flags = f"{int(abs(bulge) > 1)} {int(bulge < 0)}"
            steps.append(f"A {radius:.7f} {radius:.7f} 0 {flags} {place(end)}")
        else:
            steps.append(f"L {place(end)}")
    return " ".join([*steps, "Z"])
