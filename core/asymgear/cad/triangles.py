"""A CadQuery solid as a watertight mesh, whose distance from the solid is measured."""

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from asymgear.cad.meshes import Mesh, welded
from asymgear.errors import refuse

_ANGLE = 1.0
"""In radians: so wide that the tolerance alone sets the size of the triangles."""
_MARGIN = 0.9
"""For what lies between the points at which a triangle is measured."""
_PROBES = np.array([[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6


def triangulate(shape: cq.Shape, tolerance: float) -> Mesh:
    """OpenCASCADE takes its deflection as a hint, so that is lowered until the mesh is close."""
    deflection = 0.8 * tolerance
    for _ in range(8):
        copy = shape.copy()
        BRepMesh_IncrementalMesh(copy.wrapped, deflection, False, _ANGLE, True)
        meshes, deviations = zip(*map(_of_face, copy.Faces()), strict=True)
        starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
        triangles = [mesh.triangles + n for mesh, n in zip(meshes, starts, strict=False)]
        mesh = welded(np.concatenate([m.vertices for m in meshes]), np.concatenate(triangles))
        if max(deviations) <= _MARGIN * tolerance and mesh.watertight:
            return mesh
        deflection *= 0.6
    text = "OpenCASCADE finds no closed mesh within {tolerance=:g}; try {:g}, or the format step"
    raise refuse(text, tolerance, 2 * tolerance)


def _of_face(face: cq.Face) -> tuple[Mesh, float]:
    """Its triangles, and how far their middles and those of their edges lie from it."""
    location = TopLoc_Location()
    triangulation = BRep_Tool.Triangulation_s(face.wrapped, location)
    if triangulation is None:
        return Mesh(np.empty((0, 3)), np.empty((0, 3), int)), np.inf
    nodes, move = range(1, triangulation.NbNodes() + 1), location.Transformation()
    vertices = np.array([triangulation.Node(i).Transformed(move).Coord() for i in nodes])
    from_one = [triangulation.Triangle(i + 1).Get() for i in range(triangulation.NbTriangles())]
    triangles = np.array(from_one) - 1
    backwards = face.wrapped.Orientation() == TopAbs_REVERSED
    mesh = Mesh(vertices, triangles[:, ::-1] if backwards else triangles)
    if face.geomType() == "PLANE":
        return mesh, 0.0
    value = BRepAdaptor_Surface(face.wrapped, False).Value
    places = _PROBES @ np.array([triangulation.UVNode(i).Coord() for i in nodes])[triangles]
    exact = np.array([value(u, v).Coord() for u, v in places.reshape(-1, 2).tolist()])
    apart = exact.reshape(-1, len(_PROBES), 3) - _PROBES @ vertices[triangles]
    areas = mesh.areas
    normals = areas / np.maximum(np.linalg.norm(areas, axis=1, keepdims=True), 1e-300)
    return mesh, float(np.abs(apart @ normals[:, :, None]).max())
