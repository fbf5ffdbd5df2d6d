"""The `Part` builder, and the accuracy check of its solids."""

import cmath
import math
from typing import Any

import FreeCAD
import numpy as np
import Part

from asymgear.geometry.cylindrical.gear import GearGeometry
from asymgear.machine.frames import UPRIGHT, Pose
from asymgear.machine.model import Machine
from asymgear.machine.placement import piece_poses
from asymgear.results import Values
from asymgear.solids.accuracy import Accuracy, KernelFace, in_layer, measure
from asymgear.solids.brep import brep_text
from asymgear.solids.parts import only_solid
from asymgear.solids.recipe import Placed, Recipe
from asymgear.solids.shapes import Solid


def make(description: Solid) -> Any:
    shape = Part.Shape()
    shape.importBrepFromString(brep_text(description), False)
    return shape


def build(recipe: Recipe) -> Any:
    """One solid. A recipe of a single piece takes no boolean operation."""
    shape, *others = map(_placed, recipe.add)
    if not others and not recipe.cut:
        return shape
    if others:
        shape = shape.fuse(others)
    if recipe.cut:
        shape = shape.cut([_placed(piece) for piece in recipe.cut])
    return only_solid(shape.Solids)


def _placed(piece: Placed) -> Any:
    """The geometry itself is moved, since a feature overwrites its shape's placement."""
    shape = make(piece.solid)
    if piece.lying or piece.angle or piece.origin or piece.z:
        turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), math.degrees(piece.angle))
        laid = FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), 90 * piece.lying)
        origin = FreeCAD.Vector(piece.origin.real, piece.origin.imag, piece.z)
        shape.transformShape(FreeCAD.Placement(origin, turn.multiply(laid)).toMatrix(), True)
    return shape


def seen_from(shape: Any, piece: Pose) -> Any:
    """A solid in the frame of one of its pieces."""
    seen = shape.copy()
    seen.transformShape(placement(piece).inverse().toMatrix(), True)
    return seen


def accuracy(shape: Any, gear: GearGeometry, *, piece: Pose | None = None) -> Accuracy:
    """Of a gear in its own frame, or of the `piece` of a compound solid."""
    if piece:
        shape = seen_from(shape, piece)
        layer = [f for f in shape.Faces if in_layer(gear, (vertex.Z for vertex in f.Vertexes))]
        shape = Part.makeCompound(layer) if layer else shape
    faces = [KernelFace(f.ParameterRange, f.Surface.value, f.isPartOfDomain) for f in shape.Faces]
    return measure(gear, faces, np.array([tuple(vertex.Point) for vertex in shape.Vertexes]))


def placement(pose: Pose) -> Any:
    origin, up = FreeCAD.Vector(pose.origin.real, pose.origin.imag, pose.z), FreeCAD.Vector(0, 0, 1)
    within = FreeCAD.Placement(origin, up, math.degrees(pose.angle))
    if pose.base == UPRIGHT:
        return within
    x, z = FreeCAD.Vector(pose.base.x), FreeCAD.Vector(pose.base.z)
    turn = FreeCAD.Rotation(x, z.cross(x), z, "ZXY")
    return FreeCAD.Placement(FreeCAD.Vector(pose.base.origin), turn).multiply(within)


def polygon(points: Values) -> Any:
    corners = [FreeCAD.Vector(point.real, point.imag, 0) for point in points.tolist()]
    return Part.makePolygon([*corners, corners[0]])


def pitch_circles(train: Machine) -> Any:
    """The working pitch circles on each middle plane; of a planetary set, the planets' orbit."""
    placed = {pose.gear: pose for pose in piece_poses(train)}
    circles = set()
    for mesh, link in zip(train.meshes, train.scheme.links, strict=True):
        first = placed[mesh.first]
        z = round(first.z + mesh.gears[0].gear.face_width / 2, 9)
        if link.carrier is not None:
            if train.scheme.bodies[train.scheme.body_of(mesh.first)].carrier is None:
                circles.add((z, first.origin, mesh.center_distance))
            continue
        circles |= {
            (z, placed[mesh.indices[i]].origin, round(gear.radius_at(mesh.pitch_heights[i]), 9))
            for i, gear in enumerate(mesh.gears)
            if not gear.gear.rack
        }
    ordered = sorted(circles, key=lambda circle: (-circle[0], cmath.polar(circle[1]), circle[2]))
    return Part.makeCompound(
        [Part.makeCircle(r, FreeCAD.Vector(c.real, c.imag, z)) for z, c, r in ordered]
    )
