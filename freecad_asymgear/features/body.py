"""A PartDesign Body that starts from a member of a train, and stays where the member is.

It is FreeCAD's own Body: the member is its base feature, and an expression gives its placement.
"""

from typing import Any

import FreeCAD

from asymgear.errors import DesignError
from freecad_asymgear.features.membership import body_of, housings, member_of
from freecad_asymgear.features.parameters.properties import HIDDEN, OUTPUT, ensure

_LOOK = "Deviation", "AngularDeflection", "LineWidth", "ShapeColor", "ShapeAppearance"


def make_body(member: Any) -> Any:
    """Make a Body of one gear, planet or carrier of a train, recompute, and return the Body.

    A member has one Body: if it has been made before, that is returned.
    """
    label, member = member.Label, member_of(member)
    if member is None or member.Train is None:
        raise DesignError(f"{label} is no part of a train; choose one of its gears or its carrier")
    if body := body_of(member):
        return body
    doc, train = member.Document, member.Train
    doc.recompute()
    if member.Shape.isNull() or not member.Shape.Solids:
        raise DesignError(f"{label} has no solid yet. {train.Error or member.Error}".strip())
    body = doc.addObject("PartDesign::Body", f"{member.Name}Body")
    body.Label = f"{member.Label} body"
    if container := member.getParentGeoFeatureGroup():
        container.addObject(body)
    ensure(body, "LinkGlobal", "TrainMember", "Base", "What it is made of.", flags=HIDDEN)
    ensure(
        body,
        "Bool",
        "HiddenWithTrain",
        "Base",
        "Shown again with the train.",
        flags=HIDDEN | OUTPUT,
    )
    body.TrainMember = body.BaseFeature = member
    body.Group[0].Placement = FreeCAD.Placement()
    body.setExpression("Placement", f"{member.Name}.Placement")
    if FreeCAD.GuiUp:
        _copy_look(member, body)
    if not train.Visibility and housings(train):  # the Assembly shows it
        body.HiddenWithTrain, body.Visibility = True, False
    member.HiddenWithTrain = member.Visibility = False
    for housing in housings(train):
        housing.touch()
    doc.recompute()
    return body


def release(body: Any) -> None:
    """The member takes the place of a Body that is being deleted."""
    if member := body.TrainMember:
        member.HiddenWithTrain, member.Visibility = body.HiddenWithTrain, not body.HiddenWithTrain


def _copy_look(member: Any, body: Any) -> None:
    for view in body.ViewObject, body.Group[0].ViewObject:
        for name in _LOOK:
            if hasattr(member.ViewObject, name):
                setattr(view, name, getattr(member.ViewObject, name))
    body.Group[0].Visibility = True
