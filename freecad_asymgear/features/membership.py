"""Which objects make up a train, and how they act as one. Nothing here asks for its kind.

Members link to their train, so that they are recomputed after it. A link back would be a cycle,
so FreeCAD does not take a train for a group, and what a group does is done here.
"""

from typing import Any

import FreeCAD

from freecad_asymgear.features.proxy import FeatureProxy

_OBJECT_MATRIX_AND_SHAPE = 2
_AS_THE_MEMBER_SAYS = -1


def is_feature(obj: Any) -> bool:
    return isinstance(getattr(obj, "Proxy", None), FeatureProxy)


def members(train: Any) -> list[Any]:
    """The objects that hold a train's solids, in the order in which they were made."""
    linked = {
        obj.ID: obj
        for obj in train.InList
        if is_feature(obj) and getattr(obj, "Train", None) == train
    }
    return [linked[key] for key in sorted(linked)]


def body_of(member: Any) -> Any:
    """The Body that has been made of a member, or None. Of copies, the first counts."""
    bodies = [obj for obj in member.InList if getattr(obj, "TrainMember", None) == member]
    return min(bodies, key=lambda body: body.ID, default=None)


def finished(member: Any) -> Any:
    """The object that has a part's final shape: its Body, or else the member itself."""
    return body_of(member) or member


def member_of(obj: Any) -> Any:
    """The member for which an object stands: itself, its Body, a feature in that, or a link."""
    obj = obj.getLinkedObject()
    for holder in obj, obj.getParentGeoFeatureGroup():
        if member := getattr(holder, "TrainMember", None):
            return member
    return obj if is_feature(obj) and hasattr(obj, "Role") else None


def housings(train: Any) -> list[Any]:
    """The housing of each Assembly that has been made of a train."""
    return list({obj.ID: obj for obj in train.InList if hasattr(obj, "TrainRoles")}.values())


def users(member: Any) -> list[Any]:
    """The objects that are built on a member.

    A group that merely holds it is none, nor is its link in the train's own Assembly.
    """
    by_name = {user.FullName: user for user in member.InList if not hasattr(user, "TrainRole")}
    return [user for user in by_name.values() if member not in getattr(user, "Group", ())]


def selected() -> list[Any]:
    if not FreeCAD.GuiUp:
        return []
    import FreeCADGui

    return FreeCADGui.Selection.getSelection("*")


def followers(train: Any) -> list[Any]:
    """The members to which a command on the train is passed on.

    Those that are selected with the train get the command from FreeCAD, and must not get it twice.
    """
    chosen = selected()
    return [member for member in members(train) if not (train in chosen and member in chosen)]


def follow_visibility(train: Any, parts: list[Any]) -> None:
    """Hide members and Bodies with their train. Showing it brings back those, and no others."""
    for member in [*parts, *filter(None, map(body_of, parts))]:
        if not train.Visibility and member.Visibility:
            member.HiddenWithTrain, member.Visibility = True, False
        elif train.Visibility and getattr(member, "HiddenWithTrain", False):
            member.HiddenWithTrain, member.Visibility = False, True


class Assembly:
    """Shows the members, or their Bodies, to FreeCAD's exporters as sub-objects of their train."""

    _offered: frozenset[str] = frozenset()

    def getSubObjects(self, obj: Any, reason: int) -> list[str]:
        """Except those that a group or Part around the train lists itself."""
        chosen = selected()
        holders = [user for user in obj.InList if obj in getattr(user, "Group", ())]
        if obj in chosen:
            holders = [h for h in holders if any(o in chosen for o in (h, *h.InListRecursive))]
        listed = {name for holder in holders for name in holder.getSubObjects()}
        parts = [p for p in map(finished, followers(obj)) if not (obj in chosen and p in chosen)]
        solid = [part for part in parts if not part.Shape.isNull() and part.Shape.Solids]
        names = [part.Name for part in solid if f"{part.Name}." not in listed]
        self._offered = frozenset(names)
        return [f"{name}." for name in names]

    def getSubObject(
        self, obj: Any, path: str, wanted: int, matrix: Any, transform: bool, depth: int
    ) -> Any:
        """False leaves the answer to FreeCAD. A member's placement includes its train's."""
        name, dot, rest = path.partition(".")
        part: Any = obj.Document.getObject(name) if dot and name else None
        if getattr(getattr(part, "TrainMember", part), "Train", None) != obj:
            return False
        if not transform:
            matrix = matrix.multiply(obj.Placement.inverse().toMatrix())
        return part.getSubObject(rest, _OBJECT_MATRIX_AND_SHAPE, matrix, True, depth + 1)

    def isElementVisible(self, obj: Any, element: str) -> int:
        """An exporter asks once about each member that it was offered; the tree asks too.

        Told of a hidden member, the mesh exporters would leave it out, and the STEP writer of
        FreeCAD 1.0 would crash. The tree has to be told the truth.
        """
        name = element.rstrip(".")
        exporting, self._offered = name in self._offered, self._offered - {name}
        return 1 if exporting else _AS_THE_MEMBER_SAYS
