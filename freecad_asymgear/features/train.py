"""A train of any kind: one object with all parameters, and one for each part."""

import hashlib
import re
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from asymgear.design import Design
from asymgear.errors import DesignError
from freecad_asymgear.features import roles
from freecad_asymgear.features.base import (
    GEAR_RESULTS,
    DesignFeature,
    Feature,
    Results,
    rebuild,
    shape_key,
    show_gear,
)
from freecad_asymgear.features.membership import (
    Assembly,
    follow_visibility,
    followers,
    is_feature,
    members,
    users,
)
from freecad_asymgear.features.parameters import properties, stages
from freecad_asymgear.features.parameters.properties import HIDDEN, OUTPUT, READ_ONLY, ensure
from freecad_asymgear.features.parameters.slots import camel

if TYPE_CHECKING:
    from asymgear.machine.model import Machine


__all__ = ["GearTrain", "Member", "create_train", "is_feature", "members", "owner", "rated"]

_RESULTS: Results = {
    "Verdict": ("String", "What limits the design."),
    "VerdictStatus": ("String", "holds, fails or incomplete; empty if not rated."),
    "TorqueCapacity": ("Float", "The torque on gear 1 that it can carry, in N·m; 0 if not rated."),
    "SafetyContact": ("Float", "Lowest safety against pitting; 0 if not rated."),
    "SafetyRoot": ("Float", "Lowest safety against breakage; 0 if not rated."),
    "DriveContactRatio": ("Float", "Lowest of all meshes, in forward running."),
    "CoastContactRatio": ("Float", "Lowest of all meshes, in reverse."),
    "ActualCenterDistance": ("Distance", "Of the first mesh."),
    "ActualCoastPressureAngle": ("Angle", "As stated or derived; of the first stage."),
    "AsymmetryFactor": ("Float", "K: coast over drive base diameter."),
    "Ratio": ("Float", "Input speed over output speed; 0 with a rack."),
}
_OUTDATED = "Not rated by this version of asymgear; recompute the document."
_DECIDES_MEMBERS = re.compile(
    r"(Stage\d)?(Planets|GearCount|Compound|CarrierPlates|Motor|OutputBearing)"
)


class GearTrain(Assembly, DesignFeature):
    """Its own shape is the pitch circles. Its members hold the solids."""

    results = _RESULTS
    _train: "Machine | None" = None

    def add_properties(self, obj: Any) -> None:
        ensure(
            obj, "Float", "Rotation", "Design", "Turn of the input, counter-clockwise. In degrees."
        )
        ensure(
            obj, "StringList", "MemberRoles", "Base", "The members present.", flags=HIDDEN | OUTPUT
        )
        super().add_properties(obj)

    def onDocumentRestored(self, obj: Any) -> None:
        """A copy holds only what the train depends on, so a pasted one lacks its members."""
        super().onDocumentRestored(obj)
        if obj.Document.Importing:
            _complete(obj)

    def onChanged(self, obj: Any, name: str) -> None:
        self._train = None
        super().onChanged(obj, name)

    def laid_out(self, obj: Any) -> "Machine":
        """The geometry, read once for all members."""
        from asymgear.layout import lay_out

        if self._train is None:
            self._train = lay_out(properties.read(obj))
        return self._train

    def lose_member(self, obj: Any, member: Any) -> None:
        """The tree asks for children only when their parent changes, as it then does on undo."""
        obj.MemberRoles = [other.Role for other in members(obj) if other != member]

    def upgrade(self, obj: Any) -> None:
        """An older verdict rests on fewer checks, so it is not shown as if it were this one's."""
        super().upgrade(obj)
        if obj.Verdict:
            obj.Verdict, obj.SafetyContact, obj.SafetyRoot = _OUTDATED, 0.0, 0.0
        _show_capacity(obj, None)

    def mustExecute(self, obj: Any) -> bool:
        return self.revived or (getattr(obj, "Verdict", "") == _OUTDATED and not obj.Error)

    def compute(self, obj: Any) -> None:
        from asymgear.layout import lay_out
        from freecad_asymgear.solids import pitch_circles

        design = properties.read(obj)
        train, rating = lay_out(design), rated(design)
        obj.positionBySupport()
        circles = pitch_circles(train)
        key = repr([(edge.Curve.Center, edge.Curve.Radius) for edge in circles.Edges])
        rebuild(obj, hashlib.sha256(key.encode()).hexdigest(), lambda: circles)
        obj.Warnings = list(map(str, rating.warnings))
        verdict = rating.verdict
        obj.Verdict, obj.VerdictStatus = (verdict.text, verdict.status) if verdict else ("", "")
        _show_capacity(obj, verdict.torque_capacity if verdict else None)
        obj.SafetyContact = rating.lowest("safety_contact") or 0.0
        obj.SafetyRoot = rating.lowest("safety_root") or 0.0
        rated_stages = rating.each_stage
        meshes = [mesh for stage in rated_stages for mesh in stage.meshes]
        obj.DriveContactRatio = min(mesh.drive.contact_ratio for mesh in meshes)
        obj.CoastContactRatio = min(mesh.coast.contact_ratio for mesh in meshes)
        obj.ActualCenterDistance = meshes[0].center_distance
        obj.ActualCoastPressureAngle = rated_stages[0].coast_pressure_angle
        obj.AsymmetryFactor = rated_stages[0].asymmetry_factor
        obj.Ratio = rating.ratio or 0.0
        self._train = train
        _complete(obj)

    def follow_edit(self, obj: Any, name: str) -> None:
        super().follow_edit(obj, name)
        stages.follow_edit(obj, name)
        if name == "Visibility":
            follow_visibility(obj, followers(obj))
        elif _DECIDES_MEMBERS.fullmatch(name):
            self.follow_outline(obj)

    def follow_outline(self, obj: Any) -> None:
        """Nothing is removed during a recompute: FreeCAD 0.20 would go on removing that name."""
        if not obj.Document.Recomputing and members(obj):
            wanted = roles.roles(obj)
            _add_members(obj, wanted)
            for member in members(obj):
                if member.Role not in wanted and not users(member):
                    obj.Document.removeObject(member.Name)


class Member(Feature):
    """One gear, planet or carrier, placed and phased by its train."""

    results = GEAR_RESULTS
    reports_errors = False

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "LinkGlobal", "Train", "Base", "Holds the parameters.", flags=HIDDEN)
        ensure(obj, "String", "Role", "Base", "Which part of the train this is.", flags=READ_ONLY)
        ensure(
            obj, "Bool", "HiddenWithTrain", "Base", "Shown again with it.", flags=HIDDEN | OUTPUT
        )
        obj.setEditorMode("Placement", 1)

    def compute(self, obj: Any) -> None:
        import Part

        from asymgear.machine.placement import poses
        from asymgear.solids.parts import part_recipe
        from freecad_asymgear import solids

        parent = owner(obj)
        train = parent.Proxy.laid_out(parent)
        pose = next((p for p in poses(train, parent.Rotation) if p.name == obj.Role), None)
        if pose is None and not users(obj):  # left over when an expression lowered the count
            obj.Shape, obj.ShapeKey = Part.makeCompound([]), ""
            return
        if pose is None:
            raise DesignError(f"{parent.Label} has no {obj.Role} any more; this is its last shape")
        index, key = pose.gear, shape_key(train, pose.name)

        def built() -> Any:
            """Planets are mostly alike."""
            for twin in members(parent):
                if twin.ShapeKey == key and not twin.Shape.isNull():
                    return twin.Shape.copy()
            return solids.build(part_recipe(train, pose.name))

        rebuild(obj, key, built)
        placed = parent.Placement.multiply(solids.placement(pose))
        if placed.toMatrix() != obj.Placement.toMatrix():
            obj.Placement = placed
        if index is not None:
            show_gear(obj, train, index)


def create_train(doc: Any, design: Design) -> Any:
    obj = doc.addObject("Part::FeaturePython", camel(design.kind))
    obj.addExtension("Part::AttachExtensionPython")
    GearTrain().attach_design(obj, design)
    obj.Label = design.name or obj.Label
    _add_members(obj, roles.roles(obj))
    return obj


@lru_cache(maxsize=4)
def rated(design: Design) -> Any:
    """Moving or turning a train, or undoing an edit, needs no second rating."""
    from asymgear.analysis.rate import rate

    return rate(design)


def owner(obj: Any) -> Any:
    """The object that holds a feature's parameters."""
    holder = getattr(obj, "Train", obj)
    if not isinstance(getattr(holder, "Proxy", None), DesignFeature):
        raise DesignError(f"{obj.Label} belongs to no asymgear design; choose a gear or a train")
    return holder


def _show_capacity(obj: Any, capacity: float | None) -> None:
    """A number cannot be empty, so where there is no capacity, it is 0 and hidden."""
    obj.TorqueCapacity = capacity or 0.0
    obj.setPropertyStatus("TorqueCapacity", "Hidden" if capacity is None else "-Hidden")


def _add_members(obj: Any, wanted: list[str]) -> list[Any]:
    """Add the members that are missing, and return them."""
    present, added = {member.Role for member in members(obj)}, []
    for role in (role for role in wanted if role not in present):
        member, proxy = obj.Document.addObject("Part::FeaturePython", camel(role)), Member()
        proxy.add_properties(member)
        member.Role, member.Train = role, obj
        member.Label = roles.label(obj, role) or member.Label
        proxy.attach_to(member)
        if container := obj.getParentGeoFeatureGroup():
            container.addObject(member)
        added.append(member)
    if added:
        obj.MemberRoles = [member.Role for member in members(obj)]
        follow_visibility(obj, added)
    return added


def _complete(obj: Any) -> None:
    """Add and build the missing members, of which a recompute under way does not know."""
    for member in _add_members(obj, roles.roles(obj)):
        member.Proxy.execute(member)
        member.purgeTouched()
