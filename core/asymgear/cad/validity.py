"""Whether a solid is valid, in a time that grows linearly with its teeth.

OpenCASCADE's own check compares every edge of an end face with every other. Here it checks all
other faces, and the end faces' outlines are searched for crossings with a tree.
"""

import math

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Plane
from OCP.TopAbs import TopAbs_EDGE, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Iterator, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape
from scipy.spatial import KDTree

from asymgear.results import Values

_MANY_EDGES = 100
_CHORDS = 3
_ARC_STEP = 0.05
"""In radians."""


def is_valid(shape: cq.Shape) -> bool:
    """What the quick check doubts, OpenCASCADE's full check decides."""
    return is_plainly_valid(shape) or bool(shape.isValid())


def is_plainly_valid(solid: cq.Shape) -> bool:
    shells = _children(solid.wrapped)
    if solid.ShapeType() != "Solid" or len(shells) != 1:
        return False
    builder, others, ends = BRep_Builder(), TopoDS_Compound(), []
    builder.MakeCompound(others)
    for face in _children(shells[0]):
        if sum(wire.NbChildren() for wire in _children(face)) > _MANY_EDGES:
            ends.append(face)
        else:
            builder.Add(others, face)
    closed = bool(ends) and _is_closed(shells[0]) and all(map(_is_sound_end, ends))
    return closed and BRepCheck_Analyzer(others).IsValid()


def _children(shape: TopoDS_Shape) -> list[TopoDS_Shape]:
    children, iterator = [], TopoDS_Iterator(shape)
    for _ in range(shape.NbChildren()):
        children.append(iterator.Value())
        iterator.Next()
    return children


def _is_closed(shell: TopoDS_Shape) -> bool:
    """Whether the faces use each edge once in each direction."""
    edges, explorer, uses = TopTools_IndexedMapOfShape(), TopExp_Explorer(shell, TopAbs_EDGE), []
    while explorer.More():
        edge = explorer.Current()
        uses.append((edges.Add(edge), edge.Orientation() == TopAbs_REVERSED))
        explorer.Next()
    return len(uses) == len(set(uses)) == 2 * edges.Extent()


def _is_sound_end(face: TopoDS_Shape) -> bool:
    """A level face whose loops lie in it, close, run the right way round and do not cross."""
    surface = BRepAdaptor_Surface(TopoDS.Face_s(face), False)
    if surface.GetType() != GeomAbs_Plane:
        return False
    axis, backward = surface.Plane().Axis(), face.Orientation() == TopAbs_REVERSED
    up, loops = axis.Direction().Z() * (-1 if backward else 1), []
    for wire in _children(face):
        edges = [_points(edge) for edge in _children(wire)]
        starts, ends = (np.array([edge[i] for edge in edges]) for i in (0, -1))
        if KDTree(starts).query(ends)[0].max() > 1e-5:
            return False
        points = np.array([point for edge in edges for point in edge])
        if abs(up) < 1 - 1e-12 or np.abs(points[:, 2] - axis.Location().Z()).max() > 1e-6:
            return False
        within = np.ones(len(points) - 1, bool)
        within[np.cumsum([len(edge) for edge in edges])[:-1] - 1] = False
        flat = points[:, 0] + 1j * points[:, 1]
        loops.append(np.array([flat[:-1][within], flat[1:][within]]))
    loops.sort(key=lambda loop: -up * _area(loop))
    outer, *holes = loops
    return (
        up * _area(outer) > 0
        and all(up * _area(hole) < 0 and _winding(outer, hole[0, 0]) for hole in holes)
        and not any(_winding(a, b[0, 0]) for a in holes for b in holes if a is not b)
        and not _cross(*np.concatenate(loops, axis=1))
    )


def _points(edge: TopoDS_Shape) -> list[tuple[float, float, float]]:
    curve = BRepAdaptor_Curve(TopoDS.Edge_s(edge))
    start, span = curve.FirstParameter(), curve.LastParameter() - curve.FirstParameter()
    count = 1 + int(span / _ARC_STEP) if curve.GetType() == GeomAbs_Circle else _CHORDS
    points = [curve.Value(start + span * i / count) for i in range(count + 1)]
    corners = [(point.X(), point.Y(), point.Z()) for point in points]
    return corners[::-1] if edge.Orientation() == TopAbs_REVERSED else corners


def _area(chords: Values) -> float:
    return float((chords[0].conj() * chords[1]).imag.sum() / 2)


def _winding(chords: Values, point: complex) -> int:
    return round(float(np.angle((chords[1] - point) * (chords[0] - point).conj()).sum()) / math.tau)


def _cross(starts: Values, ends: Values) -> bool:
    """Whether two chords cross. Their middles are then no further apart than the longer is long."""
    middles = np.stack([(starts + ends).real, (starts + ends).imag], axis=1) / 2
    near = KDTree(middles).query_ball_point(middles, np.abs(ends - starts))
    one, other = np.repeat(np.arange(len(near)), list(map(len, near))), np.concatenate(near)

    def straddles(a: Values, b: Values) -> Values:
        along = np.exp(-1j * np.angle(ends[a] - starts[a]))
        sides = np.array([((at[b] - starts[a]) * along).imag for at in (starts, ends)])
        return (sides.min(axis=0) < -1e-7) & (sides.max(axis=0) > 1e-7)

    return bool((straddles(one, other) & straddles(other, one)).any())
