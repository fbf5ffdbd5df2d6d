"""Making a Body of a train's member, and an Assembly of a train."""

import FreeCADGui

from asymgear.errors import DesignError
from freecad_asymgear import window
from freecad_asymgear.commands.base import Command
from freecad_asymgear.features.assembly import check_available, make_assembly
from freecad_asymgear.features.body import make_body
from freecad_asymgear.features.membership import member_of
from freecad_asymgear.support import noop, tr


def body() -> None:
    """Of each selected member. The last Body becomes the active one, ready for a sketch."""
    chosen = [member for obj in FreeCADGui.Selection.getSelection() if (member := member_of(obj))]
    if not chosen:
        raise DesignError(
            tr("Select a gear, a planet or the carrier of a train, in the tree or in the 3D view.")
        )
    doc = chosen[0].Document
    with window.waiting(), window.transaction(doc, tr("Make a Body")):
        bodies = [make_body(member) for member in chosen if member.Document == doc]
    FreeCADGui.Selection.clearSelection()
    view = FreeCADGui.getDocument(doc.Name).ActiveView
    if hasattr(view, "setActiveObject"):
        view.setActiveObject("pdbody", bodies[-1])


def assembly() -> None:
    check_available()
    train = window.at_hand(window.TRAINS)
    with window.waiting(), window.transaction(train.Document, tr("Make an Assembly")):
        make_assembly(train)
    FreeCADGui.Selection.clearSelection()


COMMANDS = [
    Command(
        "body",
        noop("Make a Body"),
        noop("A PartDesign Body of the selected part of a train, which stays in mesh"),
        body,
    ),
    Command(
        "assembly",
        noop("Make an Assembly"),
        noop("The train's parts with their joints; needs FreeCAD 1.0"),
        assembly,
        window.TRAINS,
    ),
]
