"""A solid as a watertight mesh, or as a flat section, whatever FreeCAD's preferences are."""

from typing import Any

import FreeCAD
import MeshPart
import numpy as np

from asymgear.cad.loops import Circle, Loop, distinct, fitted
from asymgear.cad.meshes import Mesh, welded
from asymgear.errors import DesignError, refuse
from asymgear.results import Values

_ANGLE = 1.0
"""In radians: so wide that the tolerance alone sets the size of the triangles."""
_MARGIN = 0.9
"""For what lies between the points that are measured."""
_PROBES = np.array([[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6
_MEASURED = 500
"""Triangles. Teeth are alike, so these stand for all of them."""


def triangulate(shape: Any, tolerance: float) -> Mesh:
    """OpenCASCADE takes its deflection as a hint, so that is lowered until the mesh is close."""
    deflection = 0.8 * tolerance
    for _ in range(8):
        copy = shape.copy()
        meshed = MeshPart.meshFromShape(
            Shape=copy,
            LinearDeflection=deflection,
            AngularDeflection=_ANGLE,
            Relative=False,
            Segments=True,
        )
        points, triangles = meshed.Topology
        raw = Mesh(np.array([tuple(point) for point in points]), np.array(triangles))
        mesh, faces = welded(*raw), copy.Faces
        if mesh.watertight and meshed.countSegments() == len(faces):
            segments = [meshed.getSegment(index) for index in range(len(faces))]
            if _deviation(raw, faces, segments) <= _MARGIN * tolerance:
                return mesh
        deflection *= 0.6
    raise refuse(
        "OpenCASCADE finds no closed mesh within {tolerance=:g}; try {:g (mm)}, or the format step",
        tolerance,
        2 * tolerance,
    )


def _deviation(mesh: Mesh, faces: list[Any], segments: list[list[int]]) -> float:
    """Of the middles of a sample of triangles, and of their edges, from the curved faces."""
    surfaces = [face.Surface for face in faces]
    curved = [
        (surface, triangle)
        for surface, segment in zip(surfaces, segments, strict=True)
        if surface.TypeId != "Part::GeomPlane"
        for triangle in segment
    ]
    worst = 0.0
    for index in np.random.default_rng(0).permutation(len(curved))[:_MEASURED]:
        surface, triangle = curved[index]
        for probe in (_PROBES @ mesh.vertices[mesh.triangles[triangle]]).tolist():
            point = FreeCAD.Vector(*probe)
            place = surface.parameter(point)
            worst = max(worst, abs((point - surface.value(*place)).dot(surface.normal(*place))))
    return worst


def section(shape: Any, z: float, tolerance: float, kerf: float) -> list[Loop | Circle]:
    """The contours at a height; with a kerf, the path of the middle of a cut of that width."""
    wires, polygons = shape.slice(FreeCAD.Vector(0, 0, 1), z), []
    for wire in wires:
        points = wire.discretize(Deflection=0.2 * tolerance)
        polygons.append(distinct(np.array([complex(p.x, p.y) for p in points]), 0.01 * tolerance))
    if not polygons:
        raise DesignError("a Body has nothing left where its teeth were; leave out dxf and svg")
    contours: list[Loop | Circle] = []
    for wire, polygon in zip(wires, polygons, strict=True):
        hole = sum(_encloses(other, polygon[0]) for other in polygons if other is not polygon) % 2
        if hole and kerf > (limit := 0.99 * min(np.ptp(polygon.real), np.ptp(polygon.imag))):
            raise refuse("{kerf=:g} closes a hole of a Body; give under {:.2g mm}", kerf, limit)
        grow, curve = -kerf / 2 if hole else kerf / 2, wire.Edges[0].Curve
        if len(wire.Edges) == 1 and curve.TypeId == "Part::GeomCircle":
            contours.append(Circle(complex(curve.Center.x, curve.Center.y), curve.Radius + grow))
        else:
            contours.append(fitted(polygon, 0.6 * tolerance, grow))
    return contours


def _encloses(polygon: Values, point: complex) -> bool:
    return bool(abs(np.angle((np.roll(polygon, -1) - point) / (polygon - point)).sum()) > np.pi)
