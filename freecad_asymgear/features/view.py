"""How features look and behave in the tree and the 3D view."""

from typing import Any

from freecad_asymgear.features.base import Stateless
from freecad_asymgear.features.train import GearTrain, members
from freecad_asymgear.support import icon, missing_library

_COLOURS = (0.62, 0.72, 0.85), (0.85, 0.77, 0.62), (0.66, 0.81, 0.66)
_ROLE_COLOURS = {
    "sun": _COLOURS[0],
    "planet": _COLOURS[1],
    "ring": _COLOURS[2],
    "carrier": (0.6, 0.6, 0.62),
}


class View(Stateless):
    def attach(self, view: Any) -> None:
        self.obj = view.Object

    def getIcon(self) -> str:
        obj = self.obj
        if getattr(obj, "Error", ""):
            return icon("error")
        if isinstance(obj.Proxy, GearTrain):
            return icon(obj.Kind)
        if obj.isDerivedFrom("Part::Part2DObject"):
            return icon("profile")
        if obj.isDerivedFrom("PartDesign::FeatureSubtractivePython"):
            return icon("subtractive")
        ring = getattr(obj, "Internal", False) or getattr(obj, "Role", "") == "ring"
        return icon("ring" if ring else "rack" if getattr(obj, "Rack", False) else "gear")

    def updateData(self, obj: Any, name: str) -> None:
        if name in ("Error", "Internal", "Rack"):
            obj.ViewObject.signalChangeIcon()
        elif name == "Role" and not obj.Document.Restoring and obj.Role:
            _colour(obj)

    def claimChildren(self) -> list[Any]:
        return members(self.obj)

    def doubleClicked(self, view: Any) -> bool:
        from freecad_asymgear.commands.base import guarded, tell

        if problem := missing_library():
            tell(problem)
        else:
            from freecad_asymgear.panels.task import edit

            guarded(edit, view.Object)
        return True

    def setEdit(self, view: Any, mode: int) -> bool | None:
        """The panel keeps its own transaction, so FreeCAD's edit mode is declined."""
        return not self.doubleClicked(view) if mode == 0 else None

    def canDelete(self, linked: Any) -> bool:
        """A member does not stand in the way of deleting its train, and goes with it."""
        return linked == getattr(self.obj, "Train", None)

    def onDelete(self, view: Any, selected: Any) -> bool:
        obj = view.Object
        for member in members(obj):
            obj.Document.removeObject(member.Name)
        # Answering here skips PartDesign's own handler, which mends the Body.
        if obj.isDerivedFrom("PartDesign::Feature") and (body := obj.getParentGeoFeatureGroup()):
            if obj.BaseFeature and obj.Visibility:
                obj.BaseFeature.Visibility = True
            body.removeObject(obj)
        return True


def ensure_view(obj: Any) -> None:
    """Also for an object that was made, or saved, without the GUI."""
    view = obj.ViewObject
    if isinstance(view.Proxy, View):
        return
    view.Proxy = View()
    view.Deviation, view.AngularDeflection = 0.05, 12
    if isinstance(obj.Proxy, GearTrain):
        view.DrawStyle, view.LineWidth = "Dashdot", 1
    elif getattr(obj, "Role", ""):
        _colour(obj)
    if not obj.isDerivedFrom("PartDesign::Feature"):
        view.Visibility = True


def _colour(member: Any) -> None:
    role = member.Role.rstrip("0123456789")
    number = int(member.Role[len(role) :] or 1)
    member.ViewObject.ShapeColor = _ROLE_COLOURS.get(role, _COLOURS[(number - 1) % len(_COLOURS)])
    member.ViewObject.LineWidth = 1
