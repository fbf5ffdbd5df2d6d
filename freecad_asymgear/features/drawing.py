"""Making the TechDraw pages of a gear, or of each gear of a train."""

from pathlib import Path
from typing import Any

import FreeCAD

from asymgear.errors import DesignError
from freecad_asymgear.features import sheets
from freecad_asymgear.features.membership import member_of
from freecad_asymgear.features.parameters import properties
from freecad_asymgear.features.parameters.properties import HIDDEN, ensure
from freecad_asymgear.features.parameters.slots import camel
from freecad_asymgear.features.sheets import HEIGHT, WIDTH, Sheet, SolidSheet
from freecad_asymgear.features.train import owner
from freecad_asymgear.features.units import unit_system

_TEMPLATE = "A3_Landscape_blank.svg"
_VIEWS = ("Face", 125, (0, 0, 1), (1, 0, 0)), ("Side", 315, (-1, 0, 0), (0, 0, 1))
"""Name, place on the page, direction and X direction, in first-angle projection."""


def make_drawing(feature: Any) -> list[Any]:
    """Make the TechDraw page of a gear or member, or one for each gear of a train, and return them.

    A gear that has its page keeps it. A gear whose hidden lines are quickly removed gets a second
    page, with TechDraw's own views of the solid.
    """
    from asymgear.cad.parts import gear_stems
    from asymgear.layout import lay_out
    from asymgear.solids.parts import pieces

    member = member_of(feature)
    holder = owner(member or feature)
    train = lay_out(properties.read(holder))
    indices = list(range(len(train.gears)))
    if member:
        indices = [piece.gear for piece in pieces(train, member.Role) if piece.gear is not None]
    if not indices:
        raise DesignError(f"{feature.Label} has no teeth to draw; choose a gear or the whole train")
    for index in indices:  # a refusal comes before the document is changed
        sheets.symbol(train.design, index + 1, unit_system())
    stems, pages = gear_stems(train), []
    for index in indices:
        stem, gear = stems[index], train.gears[index]
        if not (page := _page_of(holder, stem, Sheet)):
            title = gear.gear.name or stem.replace("-", " ")
            label = f"{holder.Label} {title}" if train.meshes else holder.Label
            page = _add_page(holder, stem, Sheet(), f"{label} drawing")[0]
            if sheets.quick(gear) and not _page_of(holder, stem, SolidSheet):
                _add_views(*_add_page(holder, stem, SolidSheet(), f"{label} views"))
        pages.append(page)
    holder.Document.recompute()
    return pages


def _page_of(holder: Any, stem: str, kind: type) -> Any:
    marked = (obj for obj in holder.InList if type(getattr(obj, "Proxy", None)) is kind)
    pages = (page for obj in marked if obj.Gear == stem for page in obj.InList)
    return next((page for page in pages if page.TypeId == "TechDraw::DrawPage"), None)


def _add_page(holder: Any, stem: str, proxy: Sheet, label: str) -> tuple[Any, Any]:
    folder = Path(FreeCAD.getResourceDir(), "Mod", "TechDraw", "Templates")
    if not (paper := next(folder.rglob(_TEMPLATE), None)):
        raise DesignError(f"TechDraw's {_TEMPLATE} is not in {folder}; export the drawing as PDF")
    doc, name = holder.Document, camel(stem) + "Solid" * isinstance(proxy, SolidSheet)
    page = doc.addObject("TechDraw::DrawPage", f"{name}Page")
    template = doc.addObject("TechDraw::DrawSVGTemplate", f"{name}Paper")
    template.Template = str(paper)
    page.Label, page.Template, page.KeepUpdated = label, template, True
    sheet = doc.addObject("TechDraw::DrawViewSymbolPython", f"{name}Sheet")
    proxy.attach_to(sheet, holder, stem)
    page.Views = [sheet]  # `addView` of FreeCAD 1.0 refuses a symbol with a proxy
    sheet.ScaleType, sheet.Scale = "Custom", 1.0
    sheet.X, sheet.Y, sheet.LockPosition = WIDTH / 2, HEIGHT / 2, True
    return page, sheet


def _add_views(page: Any, sheet: Any) -> None:
    doc, name = page.Document, camel(sheet.Gear)
    solid = doc.addObject("Part::Feature", f"{name}Drawn")
    solid.Label, solid.Visibility = f"{page.Label} solid", False
    ensure(sheet, "LinkHidden", "DrawnSolid", "Base", "What the views show.", solid, HIDDEN)
    sheet.recompute()  # a view complains of an empty solid
    for word, x, direction, along in _VIEWS:
        view = doc.addObject("TechDraw::DrawViewPart", name + word)
        view.Direction, view.XDirection = FreeCAD.Vector(*direction), FreeCAD.Vector(*along)
        view.Source, view.ScaleType = [solid], "Custom"
        sheets.scale_views(solid)
        page.addView(view)
        view.ScaleType, view.X, view.Y = "Custom", x, 155
