"""The symbols that fill a gear's TechDraw pages, and follow its design.

They have no `Shape`, so the task panel leaves them alone until OK. Each is redrawn only when
what it shows has changed, and is saved as SVG, which TechDraw shows without the add-on.
"""

import hashlib
import math
import re
from functools import lru_cache
from typing import TYPE_CHECKING, Any
from xml.sax.saxutils import escape

import FreeCAD

from asymgear.design import Design
from asymgear.errors import DesignError
from freecad_asymgear.features.base import shape_key
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.features.parameters.properties import HIDDEN, OUTPUT, READ_ONLY, ensure
from freecad_asymgear.features.proxy import Stateless
from freecad_asymgear.features.units import unit_system
from freecad_asymgear.support import missing_library

if TYPE_CHECKING:
    from asymgear.geometry.cylindrical.gear import GearGeometry
    from asymgear.machine.model import Machine

WIDTH, HEIGHT = 420, 297
_PIXELS_PER_MM = 3.78
"""What TechDraw assumes of a symbol, while Qt would read a size in mm at 90 dpi."""
_MOST_TEETH = 50
"""The time for removing hidden lines grows with the square of the teeth."""
_ROOM = 170
"""For each view of the solid, in mm."""
_SCALES = [step * 10.0**power for power in range(-3, 3) for step in (1, 2, 5)]
_STALE = re.compile(r'<g id="stale">.*?</g>', re.DOTALL)


class Sheet(Stateless):
    """The workshop drawing."""

    def attach_to(self, obj: Any, holder: Any, stem: str) -> None:
        ensure(obj, "LinkGlobal", "Source", "Base", "Holds the parameters.", holder, READ_ONLY)
        ensure(obj, "String", "Gear", "Base", "Which gear is drawn.", stem, READ_ONLY)
        ensure(obj, "String", "Error", "Base", "Why it is out of date.", "", READ_ONLY | OUTPUT)
        for name in "SheetKey", "SheetUnits":
            ensure(obj, "String", name, "Base", "What it was drawn from.", "", HIDDEN | OUTPUT)
        obj.Proxy = self

    def mustExecute(self, obj: Any) -> bool:
        return getattr(obj, "SheetUnits", "") != unit_system()

    def execute(self, obj: Any) -> None:
        """What cannot be redrawn is struck out, so that nobody cuts a gear from it."""
        obj.SheetUnits, error = unit_system(), missing_library(figures=True)
        try:
            if not error:
                self.draw(obj, *_subject(obj))
        except DesignError as refusal:
            error = refusal.cause
        if error and not obj.Error:
            obj.Symbol, obj.SheetKey = _struck_out(obj.Symbol), ""
        obj.Error = error

    def draw(self, obj: Any, train: "Machine", index: int) -> None:
        facts = train.design, index + 1, unit_system()
        key = hashlib.sha256(repr(facts).encode()).hexdigest()
        if key != obj.SheetKey:
            obj.Symbol, obj.SheetKey = symbol(*facts), key


class SolidSheet(Sheet):
    """The frame and heading around TechDraw's own views. It also keeps their solid up to date.

    That solid links to nothing, or a new torque or rotation would have the hidden lines removed
    again. FreeCAD recomputes its views in the second pass of the same recompute.
    """

    def mustExecute(self, obj: Any) -> bool:
        return False

    def draw(self, obj: Any, train: "Machine", index: int) -> None:
        from asymgear.machine.placement import piece_poses
        from asymgear.solids.recipe import gear_recipe
        from freecad_asymgear import solids

        gear = train.gears[index]
        part = next(pose.part for pose in piece_poses(train) if pose.gear == index)
        if obj.DrawnSolid and (key := shape_key(train, part)) != obj.SheetKey:
            shape = solids.build(gear_recipe(gear))
            obj.DrawnSolid.Shape = shape if quick(gear) else _envelope(shape, gear)
            obj.SheetKey = key
            scale_views(obj.DrawnSolid)
        what = "the solid" if quick(gear) else "its envelope only, as the teeth would take too long"
        heading = " ".join(filter(None, (obj.Source.Label, obj.Gear, gear.gear.name)))
        drawn = _framed(f"{heading[:90]}: {what}")
        if drawn != obj.Symbol:
            obj.Symbol = drawn


def quick(gear: "GearGeometry") -> bool:
    """Whether TechDraw removes the hidden lines of this gear within a few seconds."""
    return not gear.plan.helix_angle and gear.gear.teeth <= _MOST_TEETH


@lru_cache(maxsize=8)
def symbol(design: Design, gear: int, units: Any) -> str:
    from asymgear.report.sheet import sheet_svg

    return _in_pixels(sheet_svg(design, gear, units))


def _subject(obj: Any) -> tuple["Machine", int]:
    from asymgear.cad.parts import gear_stems
    from asymgear.layout import lay_out

    if obj.Source is None:
        raise DesignError("its gear has been deleted")
    train = lay_out(properties.read(obj.Source))
    if obj.Gear not in (stems := gear_stems(train)):
        raise DesignError(f"{obj.Source.Label} has no {obj.Gear} any more")
    return train, stems.index(obj.Gear)


def _envelope(shape: Any, gear: "GearGeometry") -> Any:
    import Part

    box = shape.BoundBox
    if gear.gear.rack:
        corner = FreeCAD.Vector(box.XMin, box.YMin, box.ZMin)
        return Part.makeBox(box.XLength, box.YLength, box.ZLength, corner)
    radius = max(math.hypot(vertex.X, vertex.Y) for vertex in shape.Vertexes)
    heights = [vertex.Z for vertex in shape.Vertexes]
    return Part.makeCylinder(
        radius, max(heights) - min(heights), FreeCAD.Vector(0, 0, min(heights))
    )


def scale_views(solid: Any) -> None:
    box = solid.Shape.BoundBox
    size = max(box.XLength, box.YLength, box.ZLength)
    scale = max((scale for scale in _SCALES if scale * size <= _ROOM), default=_SCALES[0])
    for view in solid.InList:
        if view.TypeId == "TechDraw::DrawViewPart" and view.ScaleType == "Custom":
            view.Scale = scale


def _in_pixels(svg: str) -> str:
    return re.sub(
        r'(width|height)="([\d.]+)mm"',
        lambda match: f'{match[1]}="{round(float(match[2]) * _PIXELS_PER_MM)}"',
        svg,
        count=2,
    )


def _text(text: str, x: float, y: float, size: float, colour: str = "#000000") -> str:
    """Large letters are scaled down, because Qt rounds a font's size to whole units."""
    return (
        f'<text transform="translate({x},{y}) scale({size / 100})" font-size="100" fill="{colour}"'
        f' font-family="DejaVu Sans, Arial, sans-serif" text-anchor="middle">'
        f"{escape(''.join(filter(str.isprintable, text)))}</text>"
    )


def _framed(heading: str) -> str:
    return _in_pixels(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}mm" height="{HEIGHT}mm"'
        f' viewBox="0 0 {WIDTH} {HEIGHT}"><path d="M20 10H410V287H20ZM20 273H410" fill="none"'
        f' stroke="#000000" stroke-width="0.5"/>{_text(heading, 215, 281.5, 4)}</svg>'
    )


def _struck_out(svg: str) -> str:
    stamp = _text("OUT OF DATE", WIDTH / 2, HEIGHT / 2 + 10, 30, "#c01800")
    cross = '<path d="M20 10L410 287M410 10L20 287" stroke="#c01800" stroke-width="1"/>'
    return _STALE.sub("", svg).replace("</svg>", f'<g id="stale">{cross}{stamp}</g></svg>')
