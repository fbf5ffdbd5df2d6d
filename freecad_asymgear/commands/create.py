"""Making features."""

import dataclasses

import FreeCAD
import FreeCADGui

from asymgear.errors import DesignError
from freecad_asymgear.scripting import add_design
from freecad_asymgear.starts import STARTS
from freecad_asymgear.support import tr
from freecad_asymgear.window import document, fit_view


def create(start: str, use: str = "solid") -> None:
    """Make a feature and open its panel. A single gear goes into the active Body, if any."""
    from freecad_asymgear.panels.task import open_panel

    doc, design = document(), STARTS[start]
    view = FreeCADGui.ActiveDocument.ActiveView
    body = (
        view.getActiveObject("pdbody")
        if design.kind == "gear" and hasattr(view, "getActiveObject")
        else None
    )
    if body is None and use == "subtractive":
        raise DesignError(tr("Activate a PartDesign Body to cut the gear from."))
    if use == "subtractive":
        design = dataclasses.replace(design, backlash=0.0)
    transaction = FreeCAD.setActiveTransaction(tr("Create gears"), True)
    feature = add_design(doc, design, "additive" if body and use == "solid" else use, body)
    if getattr(feature, "BaseFeature", None) and not feature.Error:
        feature.BaseFeature.Visibility = False
    fit_view()
    open_panel(feature, transaction)
