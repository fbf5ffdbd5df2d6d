"""The CadQuery builder, and everything else that touches OpenCASCADE."""

import io
import math
from collections.abc import Iterable
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Pnt2d
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_AsciiString
from OCP.TopAbs import TopAbs_OUT

from asymgear.cad import step_files
from asymgear.cad.parts import check_complete
from asymgear.cad.triangles import triangulate as triangulate
from asymgear.cad.validity import is_plainly_valid, is_valid
from asymgear.errors import DesignError
from asymgear.geometry import GearGeometry
from asymgear.machine import Pose
from asymgear.solids.accuracy import Accuracy, KernelFace, in_layer, measure
from asymgear.solids.brep import brep_text
from asymgear.solids.parts import only_solid
from asymgear.solids.recipe import Placed, Recipe
from asymgear.solids.shapes import Solid

# OpenCASCADE prints transfer statistics on standard output, which belongs to the caller.
Message.DefaultMessenger_s().ChangePrinters().Clear()

_SLOW_REPAIRS = "SelfIntersection", "IntersectingWires"
"""They take cubic time on an end face, and a check has no business repairing."""
ALL_REPAIRS = (
    *("Solid", "FreeShell", "FreeFace", "FreeWire"),
    *("SameParameter", "VertexPosition", "VertexTolerance"),
)


def make(description: Solid) -> cq.Shape:
    return cq.Shape.importBrep(io.BytesIO(brep_text(description).encode()))


def build(recipe: Recipe) -> cq.Shape:
    """One solid. A recipe of a single piece takes no boolean operation."""
    shape, *others = map(_placed, recipe.add)
    if not others and not recipe.cut:
        return shape
    if others:
        shape = shape.fuse(*others)
    if recipe.cut:
        shape = shape.cut(*map(_placed, recipe.cut))
    return only_solid(shape.Solids())


def _placed(piece: Placed) -> cq.Shape:
    shape = make(piece.solid)
    if piece.lying:
        shape = shape.rotate((0, 0, 0), (0, 1, 0), 90)
    if piece.angle:
        shape = shape.rotate((0, 0, 0), (0, 0, 1), math.degrees(piece.angle))
    if piece.origin or piece.z:
        shape = shape.translate((piece.origin.real, piece.origin.imag, piece.z))
    return shape


def accuracy(
    shape: cq.Shape, gear: GearGeometry, *, align: bool = False, piece: Pose | None = None
) -> Accuracy:
    """Of a gear in its own frame, or of the `piece` of a compound solid."""
    if piece:
        shape = seen_from(shape, piece)
        layer = [f for f in shape.Faces() if in_layer(gear, (corner.Z for corner in f.Vertices()))]
        shape = cq.Compound.makeCompound(layer) if layer else shape
    vertices = np.array([vertex.toTuple() for vertex in shape.Vertices()])
    return measure(gear, [_sampled(face) for face in shape.Faces()], vertices, align=align)


def seen_from(shape: cq.Shape, piece: Pose) -> cq.Shape:
    """A solid in the frame of one of its pieces."""
    if not piece.z and not piece.angle:
        return shape
    lowered = shape.translate((0, 0, -piece.z))
    return lowered.rotate((0, 0, 0), (0, 0, 1), -math.degrees(piece.angle))


def _sampled(face: cq.Face) -> KernelFace:
    value = BRepAdaptor_Surface(face.wrapped, False).Value

    def contains(u: float, v: float) -> bool:
        return BRepTopAdaptor_FClass2d(face.wrapped, 1e-7).Perform(gp_Pnt2d(u, v)) != TopAbs_OUT

    bounds = BRepTools.UVBounds_s(face.wrapped)
    return KernelFace(bounds, lambda u, v: value(u, v).Coord(), contains)


def read_step(path: Path, left_out: Iterable[str] = _SLOW_REPAIRS) -> list[cq.Shape]:
    """The file's solids. Those of an assembly come back in their own frames.

    `left_out` names the repairs that the reader is not to make.
    """
    path.open("rb").close()
    reader = STEPControl_Reader()
    if reader.ReadFile(str(path)) != IFSelect_RetDone:
        raise DesignError(f"{path} is not a STEP file; give one that `build` wrote")
    if hasattr(reader, "SetShapeFixParameters"):  # OpenCASCADE 7.9 and later
        settings = Resource_DataMapOfAsciiStringAsciiString()
        for repair in left_out:
            mode = TCollection_AsciiString(f"FixShape.Fix{repair}Mode")
            settings.Bind(mode, TCollection_AsciiString("0"))
        reader.SetShapeFixParameters(settings)
    solids = cq.Shape.cast(reader.OneShape()).Solids() if reader.TransferRoots() else []
    if not solids:
        raise DesignError(f"{path} holds no solid; export the gear as a solid")
    return list(solids) if len(solids) == 1 else [s.located(cq.Location()) for s in solids]


def stored(shape: cq.Shape, path: Path, recipe: Recipe | None) -> tuple[cq.Shape, bool]:
    """Write STEP. Returns what reads back, and whether it is valid. Most need no repair at all."""
    write_step(shape, path, recipe)
    shape = read_step(path, ALL_REPAIRS)[0]
    if is_plainly_valid(shape):
        return shape, True
    shape = read_step(path)[0]
    return shape, is_valid(shape)


def write_step(shape: cq.Shape, path: Path, recipe: Recipe | None = None) -> None:
    """Given the shape's `recipe`, a solid of one piece is written straight from its description."""
    if recipe and recipe == Recipe([Placed(recipe.add[0].solid)]):
        step_files.write_solid(recipe.add[0].solid, path)
    else:
        shape.exportStep(str(path))
    check_complete(path)
