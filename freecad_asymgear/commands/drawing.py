"""Making the TechDraw pages of what is selected."""

import FreeCADGui

from freecad_asymgear import window
from freecad_asymgear.features.drawing import make_drawing
from freecad_asymgear.features.membership import member_of
from freecad_asymgear.support import tr


def drawing() -> None:
    """Of the selected members, or else of the whole design. The first page comes to the front."""
    holder = window.at_hand()
    selected = FreeCADGui.Selection.getSelection()
    members = [] if holder in selected else list(filter(None, map(member_of, selected)))
    with window.waiting(), window.transaction(holder.Document, tr("Drawing")):
        pages = [page for member in members or [holder] for page in make_drawing(member)]
    FreeCADGui.Selection.clearSelection()
    workbench = FreeCADGui.activeWorkbench().name()
    pages[0].ViewObject.doubleClicked()
    FreeCADGui.activateWorkbench(workbench)  # FreeCAD 1.0 has switched to TechDraw
