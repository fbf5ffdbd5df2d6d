"""An Assembly of a train, for FreeCAD 1.0 and later: a housing, a link to each part, and joints.

A joint refers to whole parts and carries its own frames, so no change of shape can break it.
FreeCAD's gear joints keep whatever phase they find. So whenever the train changes, the housing
puts the links back in mesh and brings the joints up to date, before the Assembly is solved.
"""

import importlib.util
from typing import TYPE_CHECKING, Any

import FreeCAD

from asymgear.errors import DesignError
from freecad_asymgear.features.membership import finished, member_of, members
from freecad_asymgear.features.parameters.properties import HIDDEN, OUTPUT, ensure
from freecad_asymgear.features.proxy import Stateless
from freecad_asymgear.features.train import owner
from freecad_asymgear.support import missing_library

if TYPE_CHECKING:
    from asymgear.machine.model import Machine
    from freecad_asymgear.features.joints import Joint

_GROUND = "ground"


def check_available() -> None:
    if importlib.util.find_spec("JointObject") is None:
        version = ".".join(FreeCAD.Version()[:2])
        raise DesignError(
            f"FreeCAD {version} has no Assembly workbench here; an Assembly needs FreeCAD 1.0 or"
            " later. Play turns the train without one, and Export STEP writes it as an assembly."
        )


def make_assembly(feature: Any) -> Any:
    """Make an Assembly of a train with its joints, hide the train, and return the Assembly."""
    check_available()
    import JointObject

    train = owner(member_of(feature) or feature)
    if train.Kind == "gear":
        raise DesignError(f"{train.Label} is a single gear, which has no joints; choose a train")
    doc = train.Document
    doc.recompute()
    if train.Error:
        raise DesignError(f"{train.Label} cannot be assembled: {train.Error}")
    assembly = doc.addObject("Assembly::AssemblyObject", f"{train.Name}Assembly")
    assembly.Type, assembly.Label = "Assembly", f"{train.Label} assembly"
    if container := train.getParentGeoFeatureGroup():
        container.addObject(assembly)
    group = assembly.newObject("Assembly::JointGroup", "Joints")
    housing = assembly.newObject("Part::FeaturePython", "Housing")
    ensure(housing, "LinkGlobal", "Train", "Base", "What it bears.", flags=HIDDEN)
    ensure(housing, "StringList", "TrainRoles", "Base", "Made so far.", flags=HIDDEN | OUTPUT)
    housing.Train, housing.Proxy = train, Housing()
    ground = _marked(group.newObject("App::FeaturePython", "GroundedJoint"), _GROUND)
    JointObject.GroundedJoint(ground, housing)
    if FreeCAD.GuiUp:
        JointObject.ViewProviderGroundedJoint(ground.ViewObject)
        ground.Visibility = False  # its padlock would cover the first gear
        housing.ViewObject.Proxy, housing.ViewObject.DrawStyle = 0, "Dashdot"
    train.Visibility = False
    housing.Proxy.execute(housing)
    doc.recompute()
    return assembly


class Housing(Stateless):
    """The frame in which the train's axes stand still. Its shape is those axes."""

    def execute(self, obj: Any) -> None:
        """While the train is refused, everything stays as it last was."""
        holder, assembly = obj.Train, obj.getParentGeoFeatureGroup()
        if holder is None or holder.Error or assembly is None or missing_library():
            return
        from freecad_asymgear.features.joints import HOUSING, joints_of

        train = holder.Proxy.laid_out(holder)
        joints, existing = joints_of(train, holder.Rotation), made(obj)
        if ground := existing.pop(_GROUND, None):
            obj.Placement = ground.Placement = holder.Placement
            ground.purgeTouched()
        obj.Shape = _axes(train, joints)
        parts = {member.Role: finished(member) for member in members(holder)}
        wanted = [role for role in parts if any(role in joint.parts for joint in joints)]
        for role in wanted:
            if role not in existing and role not in obj.TrainRoles:
                existing[role] = _marked(assembly.newObject("App::Link", "Link"), role)
                existing[role].Label = f"{member_of(parts[role]).Label} part"
            if role in existing and existing[role].LinkedObject != parts[role]:
                existing[role].LinkedObject = parts[role]
        ends = existing | {HOUSING: obj}
        for joint in (joint for joint in joints if set(joint.parts) <= set(ends)):
            if joint.role not in existing and joint.role not in obj.TrainRoles:
                existing[joint.role] = _new_joint(
                    assembly, joint, [ends[role] for role in joint.parts]
                )
            if joint.role in existing:
                _update(existing[joint.role], joint)
            wanted.append(joint.role)
        obj.TrainRoles = wanted  # so that what the user deletes does not come back
        place_links(obj, train, holder.Rotation)
        for role, child in existing.items():
            child.purgeTouched()
            if role not in wanted:
                _remove(child)
        _joint_group(assembly).purgeTouched()


def made(housing: Any) -> dict[str, Any]:
    """The links and joints that a housing looks after, by their roles."""
    assembly = housing.getParentGeoFeatureGroup()
    inside = [*assembly.Group, *_joint_group(assembly).Group] if assembly else []
    inside.sort(key=lambda obj: -obj.ID)  # a copy is the user's own
    return {obj.TrainRole: obj for obj in inside if "TrainRole" in obj.PropertiesList}


def place_links(housing: Any, train: "Machine", rotation: float) -> None:
    from asymgear.machine.placement import poses
    from freecad_asymgear.solids import placement

    existing = made(housing)
    for pose in poses(train, rotation):
        if link := existing.get(pose.name):
            link.Placement = housing.Placement.multiply(placement(pose))
            link.purgeTouched()


def lose_part(housing: Any, part: Any) -> None:
    """A link goes from a deleted Body back to its member; with a member, it and its joints go."""
    existing, member = made(housing), getattr(part, "TrainMember", None)
    for role, link in existing.items():
        if getattr(link, "LinkedObject", None) != part:
            continue
        if member:
            link.LinkedObject = member
            return
        gone = [key for key, joint in existing.items() if link.Name in _joined(joint)] + [role]
        housing.TrainRoles = [key for key in housing.TrainRoles if key not in gone]
        for key in gone:
            _remove(existing[key])
        return


def _joined(joint: Any) -> list[str]:
    references = (getattr(joint, f"Reference{n}", None) for n in (1, 2))
    return [reference[1][0].partition(".")[0] for reference in references if reference]


def _joint_group(assembly: Any) -> Any:
    import UtilsAssembly

    return UtilsAssembly.getJointGroup(assembly)


def _marked(obj: Any, role: str) -> Any:
    ensure(obj, "String", "TrainRole", "Base", "Its job in the train.", role, HIDDEN | OUTPUT)
    return obj


def _new_joint(assembly: Any, joint: "Joint", ends: list[Any]) -> Any:
    import JointObject

    obj = _marked(_joint_group(assembly).newObject("App::FeaturePython", "Joint"), joint.role)
    JointObject.Joint(obj, JointObject.JointTypes.index(joint.kind))
    obj.Label, obj.Detach1, obj.Detach2 = joint.role.capitalize(), True, True
    if FreeCAD.GuiUp:
        JointObject.ViewProviderJoint(obj.ViewObject)
        obj.Visibility = False
    obj.Reference1, obj.Reference2 = ((assembly, [f"{end.Name}."] * 2) for end in ends)
    return obj


def _update(obj: Any, joint: "Joint") -> None:
    if obj.JointType != joint.kind:
        obj.JointType = joint.kind
    obj.Placement1, obj.Placement2 = joint.frames
    obj.Distance, obj.Distance2 = joint.radii


def _remove(obj: Any) -> None:
    """During a recompute FreeCAD removes it only afterwards, and the solver must not see it."""
    if "Activated" in obj.PropertiesList:
        obj.Activated = False
    obj.Document.removeObject(obj.Name)


def _axes(train: "Machine", joints: list["Joint"]) -> Any:
    import Part

    from freecad_asymgear.features.joints import HOUSING

    reach = FreeCAD.Vector(0, 0, max(gear.gear.face_width for gear in train.gears))
    frames = [joint.frames[0] for joint in joints if joint.parts[0] == HOUSING]
    return Part.makeCompound(
        [Part.makeLine(f.multVec(-reach), f.multVec(reach * 2)) for f in frames]
    )
