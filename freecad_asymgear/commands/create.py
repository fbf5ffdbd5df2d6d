"""Making features, and the designs that they start from."""

import dataclasses
from typing import Any

import FreeCAD
import FreeCADGui

from asymgear.design import Design, Gear, Load
from asymgear.errors import DesignError
from freecad_asymgear.commands.base import document, fit_view
from freecad_asymgear.scripting import add_design
from freecad_asymgear.support import tr


def _design(kind: str, *gears: dict[str, Any], torque: float | None = None) -> Design:
    return Design(
        kind=kind,
        module=2,
        drive_pressure_angle=30,
        coast_pressure_angle=20,
        backlash=0.1,
        gears=tuple(Gear(face_width=15, **gear) for gear in gears),
        load=Load(torque=torque),
    )


STARTS = {
    "gear": _design("gear", {"teeth": 20}),
    "ring": _design("gear", {"teeth": 60, "internal": True, "addendum": 0.8}),
    "rack": _design("gear", {"teeth": 20, "rack": True}),
    "pair": _design("pair", {"teeth": 20}, {"teeth": 40}, torque=50),
    "chain": _design("chain", {"teeth": 20}, {"teeth": 27}, {"teeth": 40}, torque=50),
    "planetary": _design(
        "planetary",
        {"teeth": 21},
        {"teeth": 24, "bore": 12},
        {"teeth": 69, "addendum": 0.8},
        torque=120,
    ),
}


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
    FreeCAD.setActiveTransaction(tr("Create gears"), True)
    feature = add_design(doc, design, "additive" if body and use == "solid" else use, body)
    if getattr(feature, "BaseFeature", None) and not feature.Error:
        feature.BaseFeature.Visibility = False
    fit_view()
    open_panel(feature)
