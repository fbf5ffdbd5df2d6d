"""The joints that make a train move as its scheme says, with one degree of freedom."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import FreeCAD

from asymgear.machine.frames import Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses
from freecad_asymgear.solids import placement

HOUSING = "housing"
_ALONG_X = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Vector(0, 1, 0), 90)
"""A slider runs along its Z axis, and a rack along its X axis."""


@dataclass(frozen=True)
class Joint:
    kind: str
    """As the Assembly workbench calls it."""
    parts: tuple[str, str]
    """Roles of members, or the housing."""
    frames: tuple[Any, Any]
    """Where it sits on each part, in that part's own frame."""
    role: str
    """Stays the same while the joint does the same job."""
    radii: tuple[float, float] = (0.0, 0.0)


def joints_of(train: Machine, rotation: float) -> list[Joint]:
    pieces = piece_poses(train, rotation)
    at = {pose.name: placement(pose) for pose in pieces} | {HOUSING: FreeCAD.Placement()}
    return [
        Joint(kind, parts, (at[parts[0]].inverse() * a, at[parts[1]].inverse() * b), role, radii)
        for role, kind, parts, (a, b), radii in (*_bearings(train, pieces), *_meshes(train, pieces))
    ]


_Found = tuple[str, str, tuple[str, str], tuple[Any, Any], tuple[float, float]]
"""Role, kind, parts, frames in the housing, and radii."""


def _bearings(train: Machine, pieces: list[Pose]) -> Iterator[_Found]:
    """What holds each solid: the housing, its carrier, or the output of the stage before.

    A further plate is fixed to the carrier or the ring that it is screwed to.
    """
    stages = train.stages

    def solid(stage: int, body: int) -> str:
        return next(pose.part for pose in pieces if (pose.stage, pose.body) == (stage, body))

    for pose in (pose for pose in pieces if pose.name == pose.part):
        scheme, frame = stages[pose.stage].scheme, placement(pose)
        body, kind, holder = scheme.bodies[pose.body], "Revolute", HOUSING
        if (main := solid(pose.stage, pose.body)) != pose.name and pose.gear is None:
            kind, holder = "Fixed", main
        elif pose.stage and pose.body == scheme.input:
            kind, holder = "Fixed", solid(pose.stage - 1, stages[pose.stage - 1].scheme.output)
        elif body.carrier is not None:
            holder = solid(pose.stage, body.carrier)
        elif body.held:
            kind = "Fixed"
        elif pose.gear is not None and train.gears[pose.gear].gear.rack:
            kind, frame = "Slider", frame * _ALONG_X
        yield f"{pose.name} on {holder}", kind, (holder, pose.name), (frame, frame), (0.0, 0.0)


def _meshes(train: Machine, pieces: list[Pose]) -> Iterator[_Found]:
    """The sun turns every planet, and the first planet turns the rings: more would be redundant.

    FreeCAD's gear joint measures both angles from the line of centres, so it holds for planets
    too. Its belt joint is the same with the other sense, which is that of an internal mesh.
    """
    for mesh in train.meshes:
        firsts, seconds = ([p for p in pieces if p.gear == mesh.indices[i]] for i in (0, 1))
        for second in seconds:
            ends = firsts[0], second
            a, b = (
                placement(pose) * _raised(gear.gear.face_width / 2)
                for pose, gear in zip(ends, mesh.gears, strict=True)
            )
            role, parts = f"{ends[0].name} with {second.name}", (ends[0].part, second.part)
            radius = abs(mesh.gears[0].radius_at(mesh.pitch_heights[0]))
            if mesh.gears[1].gear.rack:
                yield role, "RackPinion", (parts[1], parts[0]), (b * _ALONG_X, a), (radius, 0.0)
            else:
                other = radius * mesh.gears[1].gear.teeth / mesh.gears[0].gear.teeth
                yield role, "Belt" if mesh.internal else "Gears", parts, (a, b), (radius, other)


def _raised(z: float) -> Any:
    return FreeCAD.Placement(FreeCAD.Vector(0, 0, z), FreeCAD.Rotation())
